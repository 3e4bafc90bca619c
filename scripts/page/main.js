// The editor's page. It draws what the program sends, and reports gestures; all the maths is the program's.

import {draw} from "./draw.js";
import {startKeyboard} from "./keyboard.js";
import {connect, end, send} from "./link.js";
import {control, listOf, model, rowsOf} from "./model.js";
import {say, showCatalogue, showPanels, startPanels} from "./panels.js";
import {look, startPointer} from "./pointer.js";
import {showTime, startTransport} from "./transport.js";
import {fit, keepScale} from "./view.js";

const PASSIVE = ["look", "probe", "ping", "bounds"];

/**
 * @param {string} name
 * @param {(choice: string) => void} [onChoice]
 */
function ask(name, onChoice) {
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById(`${name}-dialog`));
  dialog.returnValue = "";
  dialog.onclose = () => dialog.returnValue && onChoice?.(dialog.returnValue);
  dialog.showModal();
}

/** @param {NonNullable<import("./model.js").Answer["download"]>} file */
function download({name, text, hex}) {
  const content = text ?? Uint8Array.from(hex?.match(/../g) ?? [], (digits) => parseInt(digits, 16));
  const address = URL.createObjectURL(new Blob([content], {type: "application/octet-stream"}));
  Object.assign(document.createElement("a"), {href: address, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}

/** @param {string} text */
function copy(text) {
  navigator.clipboard.writeText(text).then(
    () => say("Copied the Lua."),
    () => download({name: "curve.lua", text}),
  );
}

/** @param {import("./model.js").State} state */
function takeState(state) {
  const isAnother = state.current !== model.state.current || state.kind !== model.state.kind;
  model.state = state;
  if (!isAnother) return;
  model.hidden = [];
  model.time = state.domain[0];
  send({action: "bounds"});
}

/**
 * @param {import("./model.js").Answer} answer
 * @param {import("./link.js").Call} call
 */
function onAnswer(answer, call) {
  if (answer.catalogue) showCatalogue(answer.catalogue);
  if (answer.refusal || !PASSIVE.includes(call.action)) say(answer.refusal ?? answer.notice, Boolean(answer.refusal));
  if (answer.markers) model.markers = listOf(answer.markers);
  if (answer.state && answer.picture) {
    takeState(answer.state);
    model.picture = answer.picture;
    model.keys = rowsOf(answer.picture.keys);
    if (answer.bounds) fit(answer.bounds);
    if (answer.bounds) send({action: "look"});
    showPanels();
    draw();
  }
  if (answer.markers) showTime();
  if (answer.download) download(answer.download);
  if (answer.clipboard) copy(answer.clipboard);
  if (answer.has_conflict)
    ask("conflict", (choice) => send(choice === "reload" ? {action: "reload"} : {action: "save", on: true}));
  if (answer.outcome)
    end(
      answer.outcome === "done"
        ? "Your script has the result. You can close this page."
        : "Cancelled. You can close this page.",
    );
}

function exportFile() {
  const tolerance = control("tolerance").value.trim();
  send({
    action: "export",
    form: control("form").value,
    type: control("type").value,
    name: control("name").value.trim() || undefined,
    tolerance: tolerance ? Number(tolerance) || 0 : undefined,
  });
}

/** @param {string} theme */
function setTheme(theme) {
  document.documentElement.dataset.theme = theme;
  sessionStorage.setItem("theme", theme);
}

setTheme(sessionStorage.getItem("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light"));
control("theme").onclick = () => setTheme(document.documentElement.dataset.theme === "dark" ? "light" : "dark");
control("export").onclick = () => ask("export", exportFile);
control("help").onclick = () => ask("help");
startPanels();
startPointer();
startKeyboard();
startTransport();
connect(onAnswer);
new ResizeObserver(() => {
  keepScale();
  look();
}).observe(control("stage"));
