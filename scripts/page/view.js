// Between the curve's numbers and the pixels of the plot.

import {DAY, YEAR, labelOf, roundStep} from "./labels.js";
import {control, model} from "./model.js";

export const RULER = 24;
const LEAST_MARGIN = 52; // left of the plot, for the labels of y
const PIXELS_A_DIGIT = 7;
const RATE_SHARE = 0.19; // of the height, for each derivative
const PIXELS_A_TICK = [90, 48];
const DATE_ROOM = 1.3; // times as wide as a number
const MOST_PIXELS = 6000; // that the program draws for
const FIRST_REACH = 100; // of the view round a path of one point
const HOUR = 3600;
const DATE_STEPS = [1, 5, 15, 60, 300, 900, HOUR, 3 * HOUR, 6 * HOUR, DAY, 2 * DAY, 7 * DAY, 28 * DAY, 91 * DAY, YEAR];

/**
 * @typedef {object} Frame a plot's place in pixels, and the box that it shows
 * @property {import("./model.js").Box} box
 * @property {number} left
 * @property {number} top
 * @property {number} width
 * @property {number} height
 * @property {boolean} isDown
 */

/** The frame rate, if time is counted in frames; else 0. */
export function framesPerUnit() {
  return control("snap").value === "frames" && model.state.kind === "curve" ? model.fps : 0;
}

/**
 * @param {import("./model.js").Box} box
 * @param {number} height
 */
function stepOfY(box, height) {
  return roundStep(((box[3] - box[2]) / height) * Math.min(PIXELS_A_TICK[1], height / 3.5));
}

/**
 * Wide enough for the longest label.
 * @param {number} height
 */
function marginFor(height) {
  const [, , bottom, top] = model.box;
  const step = stepOfY(model.box, height);
  const labels = [bottom, bottom + step, top - step, top].map((y) => labelOf(y, step, model.state.y_axis));
  return Math.max(LEAST_MARGIN, PIXELS_A_DIGIT * (Math.max(...labels.map((label) => label.length)) + 1));
}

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
  const left = marginFor(height);
  return {
    box: model.box,
    left,
    top: RULER + (order > 0 ? height + (order - 1) * rate : 0),
    width: Math.max(whole.clientWidth - left, 20),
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
export function toPixels({box, left, top, width, height, isDown}, x, y) {
  const up = (y - box[2]) / (box[3] - box[2]);
  return [left + (width * (x - box[0])) / (box[1] - box[0]), top + height * (isDown ? up : 1 - up)];
}

/**
 * @param {import("./model.js").Point} pixel
 * @returns {import("./model.js").Point}
 */
export function fromPixels([across, down]) {
  const {box, left, top, width, height, isDown} = frameOf();
  const share = (down - top) / height;
  return [
    box[0] + ((box[1] - box[0]) * (across - left)) / width,
    box[2] + (box[3] - box[2]) * (isDown ? share : 1 - share),
  ];
}

/** @param {number} least */
function stepOfX(least) {
  const frames = framesPerUnit();
  if (frames) return Math.max(roundStep(least * frames), 1) / frames;
  const wanted = DATE_ROOM * least;
  if ((model.state.x_axis?.form ?? "number") === "number" || wanted < DATE_STEPS[0] / 2) return roundStep(least);
  return DATE_STEPS.find((step) => step >= wanted) ?? YEAR * roundStep(wanted / YEAR);
}

/**
 * The steps between the lines of the grid.
 * @param {Frame} frame
 */
export function gridSteps({box, width, height} = frameOf()) {
  const pixels = PIXELS_A_TICK[model.state.kind === "path" ? 1 : 0];
  return [stepOfX(((box[1] - box[0]) / width) * pixels), stepOfY(box, height)];
}

/** How much of x and of y one pixel covers. */
export function pixelSizes() {
  const {box, width, height} = frameOf();
  return [(box[1] - box[0]) / width, (box[3] - box[2]) / height];
}

/** What a drag snaps to. With no snapping that is less than a pixel, and only keeps the numbers short. */
export function snapSteps() {
  const [x, y] = pixelSizes().map((pixel) => Number(`1e${Math.floor(Math.log10(pixel))}`));
  if (framesPerUnit()) return {step_x: 1 / framesPerUnit(), step_y: y, snaps: "x"};
  if (control("snap").value !== "grid") return {step_x: x, step_y: y, snaps: undefined};
  const [across, up] = gridSteps();
  return {step_x: across, step_y: up, snaps: "xy"};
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
  if (model.state.kind === "path" && left === right && bottom === top) {
    show([left - FIRST_REACH, right + FIRST_REACH, bottom - FIRST_REACH, top + FIRST_REACH]);
    return keepScale();
  }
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
    width: Math.min(width, MOST_PIXELS),
    height: Math.min(height, MOST_PIXELS),
    hidden: model.hidden,
    overlays: model.overlays,
    rates: showsRates(),
  };
}
