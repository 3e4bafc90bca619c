// Draws the picture that the program sent. The markup is made of numbers alone: no text from a file gets into it.

import {ticksOf} from "./labels.js";
import {control, listOf, model, rowsOf} from "./model.js";
import {RULER, frameOf, framesPerUnit, gridSteps, showsRates, toPixels} from "./view.js";

/** @typedef {import("./view.js").Frame} Frame */

const FAR = 1e6; // pixels; browsers lose a line that goes much further

const tenths = (/** @type {number} */ pixel) => Math.round(Math.max(Math.min(pixel, FAR), -FAR) * 10) / 10;
const BOX_ROOM = 16; // pixels between the selected keys and their box, so that a grip hides none
const COLOURS = 6;
const RATE_NAMES = ["", "slope", "curvature"];

/** @param {number} number from 1 */
export function colourOf(number) {
  return `c${((number - 1) % COLOURS) + 1}`;
}

/**
 * @param {Frame} frame
 * @param {number} x
 * @param {number} y
 */
function at(frame, x, y) {
  const [across, down] = toPixels(frame, x, y);
  return `${tenths(across)} ${tenths(down)}`;
}

/**
 * A value that is no number breaks the line.
 * @param {Frame} frame
 * @param {number[][]} points
 */
function trace(frame, points) {
  return points
    .map(([x, y], i) => (Number.isFinite(y) ? (Number.isFinite(points[i - 1]?.[1]) ? "L" : "M") + at(frame, x, y) : ""))
    .join("");
}

const path = (/** @type {string} */ classes, /** @type {string} */ data) => `<path class="${classes}" d="${data}"/>`;

/** @param {Frame} frame */
function ticksOfX(frame) {
  const [step] = gridSteps(frame);
  const scale = framesPerUnit() || 1;
  const ticks = ticksOf(frame.box[0] * scale, frame.box[1] * scale, step * scale, model.state.x_axis);
  return ticks.map(({place, label}) => ({pixel: tenths(toPixels(frame, place / scale, 0)[0]), label}));
}

/**
 * @param {Frame} frame
 * @param {import("./model.js").Axis} [axis] of y
 */
function grid(frame, axis) {
  const {box, left, top, width, height} = frame;
  const levels = ticksOf(box[2], box[3], gridSteps(frame)[1], axis).map(({place, label}) => ({
    pixel: tenths(toPixels(frame, 0, place)[1]),
    label,
  }));
  const level = (/** @type {{pixel: number}} */ {pixel}) => `M${left} ${pixel}h${width}`;
  const columns = ticksOfX(frame).map(({pixel}) => `M${pixel} ${top}v${height}`);
  const zero = levels.filter(({label}) => label === "0");
  const labels = levels
    .filter(({pixel}) => pixel > top + 7 && pixel < top + height - 5)
    .map(({pixel, label}) => `<text class="y" x="${left - 6}" y="${pixel + 4}" text-anchor="end">${label}</text>`);
  return (
    path("grid", columns.join("") + levels.map(level).join("")) +
    path("axis", `M0 ${top + 0.5}h${left + width}${zero.map(level).join("")}`) +
    labels.join("")
  );
}

/** @param {Frame} frame */
function ruler(frame) {
  const labels = ticksOfX(frame).map(
    ({pixel, label}) => `<text class="x" x="${pixel}" y="16" text-anchor="middle">${label}</text>`,
  );
  return `<rect class="ruler" width="100%" height="${RULER}"/>${labels.join("")}`;
}

/**
 * What lies beyond the domain is shaded.
 * @param {Frame} frame
 */
function outside(frame) {
  if (model.state.kind === "path" || model.state.kind === "none") return "";
  const [first, last] = model.state.domain.map((x) =>
    Math.max(Math.min(toPixels(frame, x, 0)[0], frame.left + frame.width), frame.left),
  );
  return path(
    "outside",
    `M${frame.left} ${frame.top}H${first}v${frame.height}H${frame.left}z` +
      `M${last} ${frame.top}H${frame.left + frame.width}v${frame.height}H${last}z`,
  );
}

/**
 * @param {Frame} frame
 * @param {string} content
 */
function clipped({left, top, width, height}, content) {
  const place = `x="${left}" y="${top}" width="${width}" height="${height}"`;
  return `<svg ${place} viewBox="${left} ${top} ${width} ${height}">${content}</svg>`;
}

/**
 * @param {Frame} frame
 * @param {{line: import("./model.js").Line, points: number[][]}[]} lines
 */
function strokes(frame, lines) {
  return lines
    .map(({line, points}) =>
      path(
        line.overlay ? `overlay ${colourOf(model.state.channels + line.overlay)}` : `line ${colourOf(line.channel)}`,
        trace(frame, points),
      ),
    )
    .join("");
}

/** @param {Frame} frame */
function table(frame) {
  const band = rowsOf(model.picture.band).filter((row) => row.every(Number.isFinite));
  const outline = [...band.map(([x, low]) => [x, low]), ...band.map(([x, , high]) => [x, high]).reverse()];
  return (
    path(
      "rows",
      rowsOf(model.picture.rows)
        .map(([x, low, high]) => `M${at(frame, x, low)}L${at(frame, x, high)}`)
        .join(""),
    ) + path("band", trace(frame, outline))
  );
}

/**
 * @param {string} centre
 * @param {number} radius
 */
function disc(centre, radius) {
  return `M${centre}m${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
}

/** @param {Frame} frame */
function keysAndHandles(frame) {
  const radius = model.keys.length > frame.width / 6 ? 2 : 4.5;
  /** @type {Record<string, string>} */
  const groups = {};
  for (const [, channel, x, y, mark] of [...model.keys].sort((a, b) => a[4] - b[4])) {
    const classes = `key ${[colourOf(channel), "selected", "active"][mark]}`;
    const size = mark ? Math.max(radius, 3.5) : radius;
    groups[classes] =
      (groups[classes] ?? "") + (size < 3 ? `M${at(frame, x, y)}m-1.5-1.5h3v3h-3z` : disc(at(frame, x, y), size));
  }
  const handles = listOf(model.picture.handles);
  return (
    path("handle", handles.map(({from, to}) => `M${at(frame, ...from)}L${at(frame, ...to)}`).join("")) +
    path("handle", handles.map(({to}) => `M${at(frame, ...to)}m0-5 5 5-5 5-5-5z`).join("")) +
    Object.entries(groups)
      .map(([classes, data]) => path(classes, data))
      .join("")
  );
}

/**
 * The box round the selected keys, in pixels, and the grips on those sides that can be pulled. A grip's `side` is
 * its place in a Box.
 * @param {Frame} frame
 */
export function gripsOf(frame) {
  const {extent} = model.picture;
  if (!extent) return {corners: [], grips: []};
  const [x0, y0] = toPixels(frame, extent[0], extent[2]);
  const [x1, y1] = toPixels(frame, extent[1], extent[3]);
  const up = frame.isDown ? BOX_ROOM : -BOX_ROOM;
  const [left, right, bottom, top] = [x0 - BOX_ROOM, x1 + BOX_ROOM, y0 - up, y1 + up].map(tenths);
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  const middles = [
    [left, y],
    [right, y],
    [x, bottom],
    [x, top],
  ];
  const grips = middles.map((pixel, side) => ({side, pixel})).filter(({side}) => extent[side] !== extent[side ^ 1]);
  return {corners: [left, right, bottom, top], grips};
}

/** @param {Frame} frame */
function scalingBox(frame) {
  const {corners, grips} = gripsOf(frame);
  if (grips.length === 0) return "";
  const [left, right, bottom, top] = corners;
  return (
    path("extent", `M${left} ${bottom}H${right}V${top}H${left}z`) +
    path("grip", grips.map(({pixel: [x, y]}) => `M${x - 4} ${y - 4}h8v8h-8z`).join(""))
  );
}

/** @param {number} order */
function linesOf(order) {
  return listOf(model.picture.lines)
    .filter((line) => line.order === order)
    .map((line) => ({line, points: rowsOf(line.points)}));
}

/**
 * A derivative has the range of what is in view.
 * @param {number} order
 */
function rate(order) {
  const lines = linesOf(order);
  const values = lines.flatMap(({points}) => points.map(([, y]) => y)).filter(Number.isFinite);
  const low = values.reduce((a, b) => Math.min(a, b), 0);
  const high = values.reduce((a, b) => Math.max(a, b), 0);
  const room = 0.12 * (high - low) || 1;
  /** @type {Frame} */
  const frame = {...frameOf(order), box: [model.box[0], model.box[1], low - room, high + room]};
  return (
    grid(frame) +
    outside(frame) +
    clipped(frame, strokes(frame, lines)) +
    `<text x="${frame.left + 8}" y="${frame.top + 16}">${RATE_NAMES[order]}</text>`
  );
}

/** The playhead, the markers and a box that is being dragged, which change without the rest. */
export function drawMarkers() {
  const frame = frameOf();
  const isPath = model.state.kind === "path";
  const across = toPixels(frame, model.time, 0)[0];
  const hasPlayhead = !isPath && model.state.kind !== "none" && across >= frame.left && across < FAR;
  const line = hasPlayhead ? path("playhead", `M${across} ${RULER - 5}v${FAR}`) : "";
  const dots = model.markers.map(({channel, at: [x, y]}) =>
    path(
      `marker ${colourOf(channel)}`,
      disc(at(frame, x, y), isPath ? 7 : 3.5) +
        (isPath ? "" : disc(`${frame.left + frame.width - 14} ${at(frame, x, y).split(" ")[1]}`, 8)),
    ),
  );
  const box = model.selectionBox;
  const outline = box
    ? path(
        "box",
        trace(frame, [
          [box[0], box[2]],
          [box[1], box[2]],
          [box[1], box[3]],
          [box[0], box[3]],
        ]) + "z",
      )
    : "";
  const layer = document.getElementById("markers");
  if (layer) layer.innerHTML = line + clipped(frame, dots.join("") + outline);
}

export function draw() {
  const frame = frameOf();
  const plot = control("plot");
  plot.innerHTML =
    grid(frame, model.state.y_axis) +
    outside(frame) +
    clipped(frame, table(frame) + strokes(frame, linesOf(0))) +
    (showsRates() ? rate(1) + rate(2) : "") +
    ruler(frame) +
    `<g id="markers"></g>` +
    clipped(frame, scalingBox(frame) + keysAndHandles(frame));
  drawMarkers();
}
