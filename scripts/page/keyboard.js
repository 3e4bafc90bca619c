// Everything by the keyboard.

import {cancelTyping, finishTyping} from "./fields.js";
import {send} from "./link.js";
import {forgetRefusal} from "./message.js";
import {control, listOf, model} from "./model.js";
import {abandonDrag, chosenChannel, look} from "./pointer.js";
import {scrubBy, togglePlay} from "./transport.js";
import {frameOf, gridSteps, pan, snapSteps, zoom} from "./view.js";

/** @type {Record<string, [number, number]>} */
const ARROWS = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1]};
const ZOOM = 1.25;

/**
 * By one step of the snap, or else by a tenth of the grid.
 * @param {[number, number]} way
 * @param {KeyboardEvent} event
 */
function nudge([across, up], event) {
  const grid = gridSteps();
  const rise = frameOf().isDown ? -up : up;
  if (event.ctrlKey || event.metaKey || model.state.selected === 0) {
    pan(across * grid[0], rise * grid[1]);
    look();
    return;
  }
  const steps = snapSteps();
  const size = event.shiftKey ? 10 : 1;
  const dx = across * size * (steps.snaps ? steps.step_x : grid[0] / 10);
  const dy = rise * size * (steps.snaps === "xy" ? steps.step_y : grid[1] / 10);
  send({action: "move", dx, dy, ...(steps.snaps ? steps : {})});
}

/**
 * @param {number} factor
 * @param {KeyboardEvent} event
 */
function zoomBy(factor, event) {
  zoom([(model.box[0] + model.box[1]) / 2, (model.box[2] + model.box[3]) / 2], factor, event.altKey ? 1 : factor);
  look();
}

/** @param {number} step */
function chooseNext(step) {
  const ids = listOf(model.state.items).map(({id}) => id);
  const position = ids.indexOf(model.state.item ?? 0);
  if (position >= 0) send({action: "choose", id: ids[(position + step + ids.length) % ids.length]});
}

/** At the marker; or while a path is drawn, a step of the grid beyond its end. */
function insert() {
  if (control("draw").checked) send({action: "draw", dx: gridSteps()[0], ...snapSteps()});
  else send({action: "add", x: model.time, channel: chosenChannel(), ...snapSteps()});
}

/** Keys go to the marker, and points a step of the grid from where they were. */
function paste() {
  const [dx, dy] = gridSteps();
  send({action: "paste", x: model.time, dx, dy, channel: chosenChannel(), ...snapSteps()});
}

function escape() {
  if (abandonDrag()) return;
  if (control("draw").checked) control("draw").checked = false;
  else send({action: "none"});
}

/**
 * Presses a control, if the page shows it.
 * @param {string} id
 */
function press(id) {
  return () => control(id).offsetParent && control(id).click();
}

/** @type {Record<string, (event: KeyboardEvent) => void>} */
const PLAIN = {
  "[": () => send({action: "step", keys: -1}),
  "]": () => send({action: "step", keys: 1}),
  "{": () => send({action: "step", keys: -1, extend: true}),
  "}": () => send({action: "step", keys: 1, extend: true}),
  c: () => send({action: "step", channels: 1}),
  a: () => send({action: "box"}),
  i: insert,
  d: press("draw"),
  n: press("new"),
  f2: press("rename"),
  e: () => control("ease").focus(),
  s: () => control("scale_x").select(),
  f: () => send({action: "bounds"}),
  "+": (event) => zoomBy(1 / ZOOM, event),
  "=": (event) => zoomBy(1 / ZOOM, event),
  "-": (event) => zoomBy(ZOOM, event),
  ",": () => scrubBy(-1),
  ".": () => scrubBy(1),
  "?": () => control("help").click(),
  delete: () => send({action: "delete"}),
  backspace: () => send({action: "delete"}),
  escape,
  pageup: () => chooseNext(-1),
  pagedown: () => chooseNext(1),
};

// These mean something else on a button.
/** @type {Record<string, () => void>} */
const IN_PLOT = {" ": togglePlay, enter: () => control("x").select()};

/** @type {Record<string, (event: KeyboardEvent) => void>} */
const WITH_CONTROL = {
  z: (event) => send({action: event.shiftKey ? "redo" : "undo"}),
  y: () => send({action: "redo"}),
  a: () => send({action: "box"}),
  c: () => send({action: "copy"}),
  x: () => send({action: "cut"}),
  v: paste,
  d: press("duplicate"),
};

/**
 * A field keeps the keys that edit its text. Undo takes back what is being typed, or with none the last edit.
 * @param {string} key
 * @param {boolean} hasControl
 * @returns {((event: KeyboardEvent) => void) | undefined}
 */
function commandInField(key, hasControl) {
  if (hasControl && (key === "z" || key === "y")) return (event) => cancelTyping() || WITH_CONTROL[key](event);
  if (key !== "escape") return undefined;
  return () => {
    cancelTyping();
    control("plot").focus();
  };
}

/**
 * @param {KeyboardEvent} event
 * @returns {((event: KeyboardEvent) => void) | undefined}
 */
function commandFor(event) {
  const key = event.key.toLowerCase();
  const target = /** @type {HTMLElement} */ (event.target);
  const hasControl = event.ctrlKey || event.metaKey;
  if (hasControl && key === "s") return () => finishTyping() && send({action: "save"});
  if (target.matches("input:not([type])")) return commandInField(key, hasControl);
  if (hasControl && WITH_CONTROL[key]) return WITH_CONTROL[key];
  const ownsArrows = target.matches("select, input[type=range]");
  if (ARROWS[event.key]) return ownsArrows ? undefined : () => nudge(ARROWS[event.key], event);
  if (ownsArrows && key === "escape") return () => control("plot").focus();
  if (hasControl && !event.altKey) return undefined;
  if (target.id === "ease") return undefined; // where letters spell a name
  return PLAIN[key] ?? (target.matches("body, svg") ? IN_PLOT[key] : undefined);
}

/** After a control has been worked with the pointer, the keys go to the plot again. */
function handBackFocus() {
  let isByPointer = false;
  document.addEventListener("pointerdown", () => (isByPointer = true), true);
  document.addEventListener("keydown", () => (isByPointer = false), true);
  const handBack = (/** @type {Event} */ event) => {
    const done = event.type === "click" ? "button, button *" : "select, input[type]";
    const isDone = /** @type {Element} */ (event.target).matches(done);
    if (isByPointer && isDone && !document.querySelector("dialog[open]")) control("plot").focus();
  };
  for (const type of ["click", "change"]) document.addEventListener(type, handBack);
}

export function startKeyboard() {
  for (const type of ["pointerdown", "keydown"]) document.addEventListener(type, forgetRefusal, true);
  handBackFocus();
  control("copy-keys").onclick = () => send({action: "copy"});
  control("cut").onclick = () => send({action: "cut"});
  control("paste").onclick = paste;
  document.onkeydown = (event) => {
    const command = document.querySelector("dialog[open]") ? undefined : commandFor(event);
    if (!command) return;
    event.preventDefault();
    command(event);
  };
}
