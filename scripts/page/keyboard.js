// Everything by the keyboard.

import {send} from "./link.js";
import {control, model} from "./model.js";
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
  const snap = control("snap").value;
  const steps = snapSteps();
  const size = event.shiftKey ? 10 : 1;
  const dx = across * size * (snap === "off" ? grid[0] / 10 : steps.step_x);
  const dy = rise * size * (snap === "grid" ? steps.step_y : grid[1] / 10);
  send({action: "move", dx, dy, ...(snap === "off" ? {} : steps)});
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
  const count = model.state.items.length;
  send({action: "choose", index: ((model.state.current - 1 + step + count) % count) + 1});
}

/** @type {Record<string, (event: KeyboardEvent) => void>} */
const PLAIN = {
  "[": () => send({action: "step", keys: -1}),
  "]": () => send({action: "step", keys: 1}),
  "{": () => send({action: "step", keys: -1, extend: true}),
  "}": () => send({action: "step", keys: 1, extend: true}),
  c: () => send({action: "step", channels: 1}),
  a: () => send({action: "box"}),
  i: () => send({action: "add", x: model.time, channel: chosenChannel(), ...snapSteps()}),
  f: () => send({action: "bounds"}),
  "+": (event) => zoomBy(1 / ZOOM, event),
  "=": (event) => zoomBy(1 / ZOOM, event),
  "-": (event) => zoomBy(ZOOM, event),
  ",": () => scrubBy(-0.02),
  ".": () => scrubBy(0.02),
  "?": () => control("help").click(),
  delete: () => send({action: "delete"}),
  backspace: () => send({action: "delete"}),
  escape: () => abandonDrag() || send({action: "none"}),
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
};

/**
 * @param {KeyboardEvent} event
 * @returns {((event: KeyboardEvent) => void) | undefined}
 */
function commandFor(event) {
  const key = event.key.toLowerCase();
  const target = /** @type {HTMLElement} */ (event.target);
  const hasControl = event.ctrlKey || event.metaKey;
  if (hasControl && key === "s") {
    return () => {
      control("plot").focus(); // a number that is being typed counts
      send({action: "save"});
    };
  }
  if (target.matches("input:not([type])")) return key === "escape" ? () => control("plot").focus() : undefined;
  if (hasControl && WITH_CONTROL[key]) return WITH_CONTROL[key];
  if (target.matches("select, input[type=range]")) return undefined;
  if (ARROWS[event.key]) return () => nudge(ARROWS[event.key], event);
  return hasControl && !event.altKey
    ? undefined
    : (PLAIN[key] ?? (target.matches("body, svg") ? IN_PLOT[key] : undefined));
}

export function startKeyboard() {
  document.onkeydown = (event) => {
    const command = document.querySelector("dialog[open]") ? undefined : commandFor(event);
    if (!command) return;
    event.preventDefault();
    command(event);
  };
}
