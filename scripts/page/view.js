// Between the curve's numbers and the pixels of the plot.

import {control, model} from "./model.js";

export const RULER = 24;
export const MARGIN = 52;
const RATE_SHARE = 0.19;
const PIXELS_A_TICK = [90, 48];
const DAY = 86400;
const DATE_STEPS = [
  1,
  5,
  15,
  60,
  300,
  900,
  3600,
  3 * 3600,
  6 * 3600,
  DAY,
  2 * DAY,
  7 * DAY,
  28 * DAY,
  91 * DAY,
  365.2425 * DAY,
];

/** @typedef {{box: import("./model.js").Box, top: number, width: number, height: number, isDown: boolean}} Frame */

export function showsRates() {
  return control("rates").checked && model.state.kind !== "path";
}

/**
 * The main plot, or that of a derivative beneath it.
 * @param {number} order
 * @returns {Frame}
 */
export function frameOf(order = 0) {
  const whole = control("stage");
  const rate = showsRates() ? Math.round(whole.clientHeight * RATE_SHARE) : 0;
  const height = Math.max(whole.clientHeight - RULER - 2 * rate, 20);
  return {
    box: model.box,
    top: RULER + (order > 0 ? height + (order - 1) * rate : 0),
    width: Math.max(whole.clientWidth - MARGIN, 20),
    height: order > 0 ? rate : height,
    isDown: model.state.kind === "path" && control("down").checked,
  };
}

/**
 * @param {Frame} frame
 * @param {number} x
 * @param {number} y
 * @returns {import("./model.js").Point}
 */
export function toPixels({box, top, width, height, isDown}, x, y) {
  const up = (y - box[2]) / (box[3] - box[2]);
  return [MARGIN + (width * (x - box[0])) / (box[1] - box[0]), top + height * (isDown ? up : 1 - up)];
}

/**
 * @param {import("./model.js").Point} pixel
 * @returns {import("./model.js").Point}
 */
export function fromPixels([across, down]) {
  const {box, top, width, height, isDown} = frameOf();
  const share = (down - top) / height;
  return [
    box[0] + ((box[1] - box[0]) * (across - MARGIN)) / width,
    box[2] + (box[3] - box[2]) * (isDown ? share : 1 - share),
  ];
}

/**
 * 1, 2 or 5 times a power of ten.
 * @param {number} least
 */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return Number((power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10)).toPrecision(1));
}

/**
 * The steps between the lines of the grid.
 * @param {Frame} frame
 */
export function gridSteps({box, width, height} = frameOf()) {
  const isPath = model.state.kind === "path";
  const across = ((box[1] - box[0]) / width) * PIXELS_A_TICK[isPath ? 1 : 0];
  const year = DATE_STEPS[DATE_STEPS.length - 1];
  const dated = () => DATE_STEPS.find((step) => step >= 1.3 * across) ?? year * roundStep((1.3 * across) / year);
  return [
    model.state.has_dates ? dated() : roundStep(across),
    roundStep(((box[3] - box[2]) / height) * Math.min(PIXELS_A_TICK[1], height / 3.5)),
  ];
}

/** What a drag snaps to. With no snapping that is less than a pixel, and only keeps the numbers short. */
export function snapSteps() {
  const {box, width, height} = frameOf();
  const fine = [(box[1] - box[0]) / width, (box[3] - box[2]) / height].map((pixel) =>
    Number(`1e${Math.floor(Math.log10(pixel))}`),
  );
  const [x, y] = control("snap").value === "grid" ? gridSteps() : fine;
  const fps = Number(control("fps").value);
  return {step_x: control("snap").value === "frames" && fps > 0 ? 1 / fps : x, step_y: y};
}

/**
 * A view that doubles cannot show is not taken.
 * @param {import("./model.js").Box} box
 */
function show(box) {
  const isSound = (/** @type {number} */ low, /** @type {number} */ high) =>
    high - low > 1e-12 * Math.max(Math.abs(low), Math.abs(high), 1e-280) && high - low < 1e300;
  if (isSound(box[0], box[1]) && isSound(box[2], box[3])) model.box = box;
}

/** A path keeps one scale on both axes. */
export function keepScale() {
  if (model.state.kind !== "path") return;
  const {box, width, height} = frameOf();
  const unit = Math.max((box[1] - box[0]) / width, (box[3] - box[2]) / height) / 2;
  const [x, y] = [(box[0] + box[1]) / 2, (box[2] + box[3]) / 2];
  show([x - unit * width, x + unit * width, y - unit * height, y + unit * height]);
}

/** @param {import("./model.js").Box} bounds */
export function fit([left, right, bottom, top]) {
  const across = 0.06 * (right - left) || 0.1 * Math.abs(left) || 1;
  const up = 0.1 * (top - bottom) || 0.1 * Math.abs(top) || 1;
  show([left - across, right + across, bottom - up, top + up]);
  keepScale();
}

/**
 * @param {import("./model.js").Point} centre
 * @param {number} across a factor
 * @param {number} up
 */
export function zoom([x, y], across, up) {
  const [left, right, bottom, top] = model.box;
  if (model.state.kind === "path") across = up = across === 1 ? up : across;
  show([x + (left - x) * across, x + (right - x) * across, y + (bottom - y) * up, y + (top - y) * up]);
}

/**
 * @param {number} dx
 * @param {number} dy
 */
export function pan(dx, dy) {
  const [left, right, bottom, top] = model.box;
  show([left + dx, right + dx, bottom + dy, top + dy]);
}

/** What the program needs to know of the view. */
export function describeView() {
  const {box, width, height} = frameOf();
  return {
    box,
    width: Math.min(width, 6000),
    height: Math.min(height, 6000),
    hidden: model.hidden,
    overlays: model.overlays,
    rates: showsRates(),
  };
}
