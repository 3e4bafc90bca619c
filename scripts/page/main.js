// The editor's page. It draws what the program sends, and reports gestures; all the maths is the program's.

import {ask, askAboutConflict, offerRecovery} from "./dialogs.js";
import {draw, gripsOf} from "./draw.js";
import {askForExport, download, finishExport} from "./export.js";
import {cancelTyping} from "./fields.js";
import {startKeyboard} from "./keyboard.js";
import {connect, dropEdits, end, send} from "./link.js";
import {showLists, startLists} from "./lists.js";
import {refuse, say} from "./message.js";
import {control, listOf, model, rowsOf} from "./model.js";
import {showCatalogue, showPanels, startPanels} from "./panels.js";
import {forgetDrag, look, startDrawing, startPointer} from "./pointer.js";
import {showTime, startTransport} from "./transport.js";
import * as view from "./view.js";

/** @typedef {import("./model.js").Answer} Answer */
/** @typedef {import("./link.js").Call} Call */

const PASSIVE = ["look", "probe", "ping", "bounds"];
const LAST_WORDS = {
  done: "Your script has the result. You can close this page.",
  cancelled: "Cancelled. You can close this page.",
};

/** @param {string} text */
function copy(text) {
  navigator.clipboard.writeText(text).then(
    () => say("Copied the Lua."),
    () => download({name: "curve.lua", text}),
  );
}

/** @param {import("./model.js").State} state */
function takeState(state) {
  const isAnother = state.item !== model.state.item || state.kind !== model.state.kind;
  if (isAnother || state.channels !== model.state.channels) model.hidden = [];
  model.state = state;
  if (!isAnother) return;
  sessionStorage.setItem("item", String(state.item));
  control("draw").checked = false;
  model.time = state.domain[0];
  send({action: "bounds"});
}

/** What the user was in the middle of was meant for a curve that has changed since. */
function catchUp() {
  const interrupted = [dropEdits(), cancelTyping(), forgetDrag()];
  if (interrupted.includes(true)) refuse("this was changed elsewhere, so what you had begun was dropped");
}

/** @param {Answer} answer */
function show(answer) {
  if (answer.markers) model.markers = listOf(answer.markers);
  if (answer.state && answer.picture) {
    takeState(answer.state);
    model.selection = answer.selection;
    model.picture = answer.picture;
    model.keys = rowsOf(answer.picture.keys);
    if (answer.bounds) view.fit(answer.bounds);
    if (answer.bounds) send({action: "look"});
    showPanels();
    showLists();
    draw();
    offerRecovery();
  }
  if (answer.markers) showTime();
}

/**
 * @param {Answer} answer
 * @param {Call} call
 */
function onAnswer(answer, call) {
  model.safety = answer.safety ?? model.safety;
  if (answer.catalogue) {
    model.catalogue = answer.catalogue;
    showCatalogue();
  }
  if (answer.is_behind && !answer.catalogue) catchUp();
  if (answer.refusal) refuse(answer.refusal);
  else if (!PASSIVE.includes(call.action)) say(answer.notice);
  show(answer);
  if (call.action === "export") finishExport(answer);
  if (call.starter === "path" && !answer.refusal) startDrawing();
  if (answer.download) download(answer.download);
  if (answer.clipboard) copy(answer.clipboard);
  if (answer.conflict) askAboutConflict(answer.conflict);
  if (answer.outcome) end(LAST_WORDS[answer.outcome]);
}

/** @param {string} theme */
function setTheme(theme) {
  document.documentElement.dataset.theme = theme;
  sessionStorage.setItem("theme", theme);
}

setTheme(sessionStorage.getItem("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light"));
control("theme").onclick = () => setTheme(document.documentElement.dataset.theme === "dark" ? "light" : "dark");
control("export").onclick = askForExport;
control("help").onclick = () => ask("help");
startPanels();
startLists();
startPointer();
startKeyboard();
startTransport();
Object.assign(window, {editor: {model, view, draw, gripsOf, send}}); // for the console, and for tests
connect(onAnswer);
new ResizeObserver(() => {
  view.keepScale();
  look();
}).observe(control("stage"));
