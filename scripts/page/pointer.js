// Reports what the pointer does in the plot.

import {draw, drawMarkers} from "./draw.js";
import {newGesture, send} from "./link.js";
import {control, listOf, model} from "./model.js";
import {goTo} from "./transport.js";
import {RULER, frameOf, fromPixels, pan, snapSteps, toPixels, zoom} from "./view.js";

/** @typedef {import("./model.js").Point} Point */
/** @typedef {{move: (pixel: Point, event: PointerEvent) => void, drop?: (event: PointerEvent) => void}} Drag */

const REACH = 10; // pixels from which a key is caught
const SLOP = 3; // that a click may wander

/** @type {(Drag & {start: Point, hasMoved: boolean, gesture: number}) | undefined} */
let drag;

/**
 * @param {MouseEvent} event
 * @returns {Point}
 */
function pixelOf(event) {
  const corner = control("plot").getBoundingClientRect();
  return [event.clientX - corner.left, event.clientY - corner.top];
}

/**
 * The key or the handle that is nearest, within reach. Of keys in one place, a selected one wins.
 * @param {Point} pixel
 * @returns {{key: number, channel: number, side?: string} | undefined}
 */
function targetAt([across, down]) {
  const frame = frameOf();
  const targets = [
    ...model.keys.map(([key, channel, x, y, mark]) => ({key, channel, x, y, bias: -mark / 10, side: undefined})),
    ...listOf(model.picture.handles).map(({key, channel, side, to: [x, y]}) => ({key, channel, x, y, bias: 0.5, side})),
  ];
  let best;
  let least = down < frame.top + frame.height ? REACH : 0;
  for (const {key, channel, side, x, y, bias} of targets) {
    const pixel = toPixels(frame, x, y);
    const distance = Math.hypot(pixel[0] - across, pixel[1] - down) + bias;
    if (distance < least) [best, least] = [{key, channel, side}, distance];
  }
  return best;
}

export function look() {
  draw();
  send({action: "look"});
}

/**
 * @param {Point} start
 * @param {number} gesture
 * @returns {Drag}
 */
function moveKeys(start, gesture) {
  const from = fromPixels(start);
  return {
    move(pixel, event) {
      const to = fromPixels(pixel);
      const isAcross = Math.abs(pixel[0] - start[0]) > Math.abs(pixel[1] - start[1]);
      const dx = event.shiftKey && !isAcross ? 0 : to[0] - from[0];
      const dy = event.shiftKey && isAcross ? 0 : to[1] - from[1];
      send({action: "move", gesture, dx, dy, ...snapSteps()});
    },
  };
}

/**
 * @param {object} handle
 * @param {number} gesture
 * @returns {Drag}
 */
function moveHandle(handle, gesture) {
  return {
    move(pixel, event) {
      const [x, y] = fromPixels(pixel);
      const weighted = control("weighted").checked !== (event.ctrlKey || event.metaKey);
      send({
        action: "handle",
        gesture,
        ...handle,
        x,
        y,
        broken: control("broken").checked !== event.altKey,
        weighted,
        ...snapSteps(),
      });
    },
  };
}

/**
 * @param {Point} start
 * @returns {Drag}
 */
function selectBox(start) {
  const [x0, y0] = fromPixels(start);
  return {
    move(pixel) {
      const [x, y] = fromPixels(pixel);
      model.selectionBox = [Math.min(x0, x), Math.max(x0, x), Math.min(y0, y), Math.max(y0, y)];
      drawMarkers();
    },
    drop(event) {
      if (model.selectionBox) send({action: "box", box: model.selectionBox, extend: event.shiftKey});
      else if (!event.shiftKey) send({action: "none"});
      model.selectionBox = undefined;
    },
  };
}

/**
 * @param {Point} start
 * @returns {Drag}
 */
function panView(start) {
  const held = fromPixels(start);
  return {
    move(pixel) {
      const [x, y] = fromPixels(pixel);
      pan(held[0] - x, held[1] - y);
      look();
    },
  };
}

/** @param {Point} pixel */
function isOnRuler(pixel) {
  return pixel[1] < RULER && model.state.kind !== "path";
}

/**
 * @param {PointerEvent} event
 * @param {number} gesture
 * @returns {Drag}
 */
function dragFor(event, gesture) {
  const start = pixelOf(event);
  const target = targetAt(start);
  if (event.button === 0 && isOnRuler(start)) {
    goTo(fromPixels(start)[0]);
    return {move: (pixel) => goTo(fromPixels(pixel)[0])};
  }
  if (event.button !== 0 || model.state.kind === "table") return panView(start);
  if (!target) return selectBox(start);
  if (target.side) return moveHandle(target, gesture);
  const isSelected = model.keys.some(
    ([key, channel, , , mark]) => key === target.key && channel === target.channel && mark > 0,
  );
  send({action: "pick", ...target, extend: event.shiftKey && !isSelected});
  return {
    ...moveKeys(start, gesture),
    drop() {
      if (drag?.hasMoved || !isSelected) return;
      if (!event.shiftKey) send({action: "none"});
      send({action: "pick", ...target, extend: event.shiftKey});
    },
  };
}

/** Takes back a drag that is going on, and says whether there was one. */
export function abandonDrag() {
  if (!drag) return false;
  model.selectionBox = undefined;
  send({action: "abandon", gesture: drag.gesture});
  drag = undefined;
  return true;
}

/** The channel that a new key is for. */
export function chosenChannel() {
  const shown = Array.from({length: model.state.channels}, (_, i) => i + 1).filter(
    (channel) => !model.hidden.includes(channel),
  );
  return shown.find((channel) => channel === model.state.key?.channel) ?? shown[0] ?? 1;
}

export function startPointer() {
  const plot = control("plot");
  plot.oncontextmenu = (event) => event.preventDefault();
  plot.onpointerdown = (event) => {
    const gesture = newGesture();
    plot.setPointerCapture(event.pointerId);
    drag = {...dragFor(event, gesture), start: pixelOf(event), hasMoved: false, gesture};
  };
  plot.onpointermove = (event) => {
    const pixel = pixelOf(event);
    if (drag) drag.hasMoved ||= Math.hypot(pixel[0] - drag.start[0], pixel[1] - drag.start[1]) > SLOP;
    if (drag?.hasMoved) drag.move(pixel, event);
    if (!drag) plot.setAttribute("class", isOnRuler(pixel) ? "over-ruler" : targetAt(pixel) ? "over-key" : "");
  };
  plot.onpointerup = (event) => {
    drag?.drop?.(event);
    drag = undefined;
  };
  plot.onpointercancel = abandonDrag;
  plot.ondblclick = (event) => {
    const [x, y] = fromPixels(pixelOf(event));
    if (!targetAt(pixelOf(event)) && !isOnRuler(pixelOf(event)))
      send({action: "add", x, y, channel: chosenChannel(), ...snapSteps()});
  };
  plot.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const factor = Math.exp(
        Math.max(Math.min((event.deltaY || event.deltaX) * (event.deltaMode ? 0.04 : 0.0015), 1), -1),
      );
      zoom(fromPixels(pixelOf(event)), event.shiftKey ? 1 : factor, event.altKey ? 1 : factor);
      look();
    },
    {passive: false},
  );
}
