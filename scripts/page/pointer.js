// Reports what the pointer does in the plot.

import {upTo} from "./controls.js";
import {draw, drawMarkers, gripsOf} from "./draw.js";
import {newGesture, send} from "./link.js";
import {control, listOf, model, rowsOf} from "./model.js";
import {scrubTo} from "./transport.js";
import {RULER, frameOf, fromPixels, pan, pixelSizes, snapSteps, toPixels, zoom} from "./view.js";

/** @typedef {import("./model.js").Point} Point */
/** @typedef {{move: (pixel: Point, event: PointerEvent) => void, drop?: (event: PointerEvent) => void}} Drag */

const REACH = 10; // pixels from which a key is caught
const SLOP = 3; // that a click may wander
const DOUBLE_CLICK_MILLISECONDS = 900; // the longest that systems allow

/** @type {(Drag & {start: Point, hasMoved: boolean, gesture: number}) | undefined} */
let drag;
/** @type {number | undefined} The revision of a new path, whose one point has yet to be placed. */
let unplaced;
/** @type {object | undefined} The selection before the first press of what may be a double click. */
let beforeClicks;
let latestPress = -Infinity;
/** @type {number[]} */
let latestPixel = [0, 0];

/**
 * @param {number[]} a
 * @param {number[]} b
 */
function isNear(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]) < REACH;
}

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
 * @returns {{key: number, channel: number, side?: string, numbering?: number} | undefined}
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
    if (distance < least) [best, least] = [{key, channel, side, numbering: model.state.numbering}, distance];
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
 * Pulls one side of the selection's box, while the other stays.
 * @param {Point} start
 * @param {number} side
 * @param {number} gesture
 * @returns {Drag}
 */
function scaleKeys(start, side, gesture) {
  const extent = model.picture.extent ?? [0, 1, 0, 1];
  const axis = side >> 1;
  const pivot = extent[side ^ 1];
  const from = fromPixels(start)[axis];
  return {
    move(pixel) {
      const factor = 1 + (fromPixels(pixel)[axis] - from) / (extent[side] - pivot);
      const scale = axis === 0 ? "scale_x" : "scale_y";
      send({action: "scale", gesture, x: pivot, y: pivot, [scale]: Number(factor.toPrecision(4)), ...snapSteps()});
    },
  };
}

/**
 * A click adds a point to a path. The first one of a new path puts its one point there.
 * @param {Point} start
 * @returns {Drag}
 */
function drawPoint(start) {
  const [x, y] = fromPixels(start);
  if (unplaced === model.state.revision) {
    send({action: "box"});
    send({action: "move", dx: x, dy: y, ...snapSteps()});
  } else {
    send({action: "draw", x, y, ...snapSteps()});
  }
  unplaced = undefined;
  return {move() {}};
}

export function startDrawing() {
  control("draw").checked = true;
  unplaced = model.state.revision;
}

/**
 * While drawing, a click on the far end closes the path.
 * @param {number} key
 */
function closesPath(key) {
  const {key: active, key_count: count, settings} = model.state;
  const isFarEnd = active?.number === 1 ? key === count : key === 1;
  return control("draw").checked && isFarEnd && count > 2 && !settings?.loop;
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
    scrubTo(fromPixels(start)[0]);
    return {move: (pixel) => scrubTo(fromPixels(pixel)[0])};
  }
  if (event.button !== 0 || model.state.kind === "table") return panView(start);
  const grip = gripsOf(frameOf()).grips.find(({pixel}) => isNear(pixel, start));
  if (grip && (!target || target.side)) return scaleKeys(start, grip.side, gesture);
  if (!target) return control("draw").checked ? drawPoint(start) : selectBox(start);
  if (!target.side && closesPath(target.key)) {
    control("draw").checked = false;
    send({action: "loop", on: true});
    return {move() {}};
  }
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

/** Lets go of a drag that is going on, and says whether there was one. */
export function forgetDrag() {
  const wasMoving = Boolean(drag?.hasMoved);
  model.selectionBox = undefined;
  drag = undefined;
  return wasMoving;
}

/** Takes back a drag that is going on, and says whether there was one. */
export function abandonDrag() {
  if (!drag) return false;
  send({action: "abandon", gesture: drag.gesture});
  forgetDrag();
  return true;
}

/** The channel that a new key is for. */
export function chosenChannel() {
  const shown = upTo(model.state.channels).filter((channel) => !model.hidden.includes(channel));
  return shown.find((channel) => channel === model.state.key?.channel) ?? shown[0] ?? 1;
}

/**
 * The channel whose line passes within reach, and nearest.
 * @param {Point} pixel
 */
function channelAt([across, down]) {
  const frame = frameOf();
  let best;
  let least = REACH;
  for (const {channel, points} of listOf(model.picture.lines).filter((line) => line.order === 0 && !line.overlay)) {
    const pixels = rowsOf(points).map(([x, y]) => toPixels(frame, x, y));
    for (let i = 1; i < pixels.length; i++) {
      const [[x0, y0], [x1, y1]] = [pixels[i - 1], pixels[i]];
      const level = Math.max(Math.min(down, Math.max(y0, y1)), Math.min(y0, y1)); // a steep piece is tall
      const distance = Math.hypot((x0 + x1) / 2 - across, level - down);
      if (distance < least) [best, least] = [channel, distance];
    }
  }
  return best;
}

/** @param {Point} pixel */
function addAt(pixel) {
  const {left, top, height} = frameOf();
  const isInPlot = pixel[0] >= left && pixel[1] >= top && pixel[1] < top + height;
  if (!isInPlot || targetAt(pixel) || control("draw").checked) return;
  const [x, y] = fromPixels(pixel);
  const channel = channelAt(pixel) ?? chosenChannel();
  // The first of the two clicks let go of the selection, which says from which end a path goes on.
  const selection = model.state.kind === "path" && beforeClicks ? {selection: beforeClicks} : {};
  send({action: "add", x, y, channel, reach: REACH * pixelSizes()[0], ...selection, ...snapSteps()});
}

export function startPointer() {
  const plot = control("plot");
  plot.oncontextmenu = (event) => event.preventDefault();
  plot.onpointerdown = (event) => {
    const gesture = newGesture();
    plot.focus(); // which ends any typing, before the selection changes
    if (event.timeStamp - latestPress > DOUBLE_CLICK_MILLISECONDS || !isNear(pixelOf(event), latestPixel))
      beforeClicks = model.selection;
    latestPress = event.timeStamp;
    latestPixel = pixelOf(event);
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
  plot.ondblclick = (event) => addAt(pixelOf(event));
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
