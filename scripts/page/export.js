// The export dialog. It offers only what goes with the chosen form, and stays open to show a refusal.

import {showChoice, upTo} from "./controls.js";
import {ask, dialogOf, dismiss} from "./dialogs.js";
import {notANumber, numberIn} from "./fields.js";
import {send} from "./link.js";
import {sentence} from "./message.js";
import {channelName, control, listOf, model} from "./model.js";

/** @type {Record<string, {label: string, types?: string[]}>} Those with types are code. */
const FORMS = {
  json: {label: "JSON"},
  batten: {label: "Batten's bytes"},
  h: {label: "C header", types: ["float", "double", "int32"]},
  glsl: {label: "GLSL", types: ["float", "double"]},
  lua: {label: "Lua", types: ["double"]},
  css: {label: "CSS", types: ["float"]},
};
const NUMBERS = ["tolerance", "from", "to"];
const KEEP_MILLISECONDS = 60000; // for the browser to fetch a download

/**
 * Keeps what was chosen, if it is still among the choices.
 * @param {string} id
 * @param {string[]} values
 * @param {(value: string) => string} [labelOf]
 */
function offer(id, values, labelOf) {
  const chosen = control(id).value;
  showChoice(id, values, values.includes(chosen) ? chosen : (values[0] ?? ""), labelOf);
  control(id).parentElement?.toggleAttribute("hidden", values.length < 2);
}

function showOptions() {
  const {kind, channels, outside} = model.state;
  const forms = Object.keys(FORMS).filter((form) => kind !== "path" || !FORMS[form].types);
  offer("form", forms, (form) => FORMS[form].label);
  const {types} = FORMS[control("form").value];
  const isCss = control("form").value === "css";
  const isWhole = types?.includes("int32") && control("type").value === "int32"; // which has no NaN
  const singles = channels > 1 ? upTo(channels).map(String) : [];
  control("code-options").hidden = !types;
  offer("type", types ?? []);
  const choices = isCss && channels > 1 ? singles : ["", ...singles];
  offer("export-channel", choices, (number) => (number ? channelName(Number(number)) : "all"));
  const modes = isCss ? [] : listOf(outside).filter((mode) => !(isWhole && mode === "nan"));
  offer("outside", modes, (mode) => (mode === "own" ? "as the curve does" : mode));
}

/** @param {string} words */
function showRefusal(words) {
  control("export-refusal").textContent = words && sentence(words);
  control("export-refusal").hidden = !words;
}

/** @param {{item?: number, revision?: number}} shown */
function submit(shown) {
  const form = control("form").value;
  const call = {action: "export", ...shown, form, name: control("name").value.trim() || undefined};
  if (!FORMS[form].types) return send(call);
  const faulty = NUMBERS.map(control).find((input) => Number.isNaN(numberIn(input)));
  if (faulty) return showRefusal(notANumber(faulty));
  send({
    ...call,
    ...Object.fromEntries(NUMBERS.map((id) => [id, numberIn(control(id))])),
    type: control("type").value,
    outside: control("outside").value || undefined,
    channel: Number(control("export-channel").value) || undefined,
  });
}

/** @param {NonNullable<import("./model.js").Answer["download"]>} file */
export function download({name, text, hex}) {
  const content = text ?? Uint8Array.from(hex?.match(/../g) ?? [], (digits) => parseInt(digits, 16));
  const address = URL.createObjectURL(new Blob([content], {type: "application/octet-stream"}));
  Object.assign(document.createElement("a"), {href: address, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(address), KEEP_MILLISECONDS);
}

/** @param {import("./model.js").Answer} answer to an export */
export function finishExport({refusal}) {
  if (refusal && dialogOf("export").open) showRefusal(refusal);
  else dismiss("export");
}

export function askForExport() {
  const {item} = model.state;
  showOptions();
  showRefusal("");
  control("form").onchange = showOptions;
  control("type").onchange = showOptions;
  ask("export", () => {
    submit({item});
    return true;
  });
}
