// Draws the picture that the program sent. The markup is made of numbers alone: no text from a file gets into it.

import {control, listOf, model, rowsOf} from "./model.js";
import {MARGIN, RULER, frameOf, gridSteps, showsRates, toPixels} from "./view.js";

/** @typedef {import("./view.js").Frame} Frame */

const FAR = 1e6; // pixels; browsers lose a line that goes much further

const tenths = (/** @type {number} */ pixel) => Math.round(Math.max(Math.min(pixel, FAR), -FAR) * 10) / 10;
const COLOURS = 6;
const RATE_NAMES = ["", "slope", "curvature"];

/** @param {number} number from 1 */
export function colourOf(number) {
  return `c${((number - 1) % COLOURS) + 1}`;
}

/** @param {number} value */
export function shortly(value) {
  const size = Math.abs(value);
  return size !== 0 && (size >= 1e10 || size < 1e-4)
    ? Number(value.toPrecision(4)).toExponential()
    : String(Number(value.toPrecision(10)));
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

/**
 * @param {number} low
 * @param {number} high
 * @param {number} step
 */
function ticks(low, high, step) {
  const first = Math.ceil(low / step);
  return Array.from(
    {length: Math.max(Math.min(Math.floor(high / step) - first + 1, 200), 0)},
    (_, i) => (first + i) * step,
  );
}

/**
 * @param {number} x
 * @param {number} step
 */
export function labelOf(x, step) {
  if (!model.state.has_dates || Math.abs(x) > 2e11) return shortly(x);
  const text = new Date(1000 * (step > 3e7 ? x + 3 * 86400 : x)).toISOString().replace("T", " ");
  return step > 3e7
    ? text.slice(0, 4)
    : step >= 86400
      ? text.slice(0, 10)
      : text.slice(step >= 60 ? 5 : 11, step >= 60 ? 16 : 19);
}

/** @param {Frame} frame */
function grid(frame) {
  const {box, top, width, height} = frame;
  const [across, up] = gridSteps(frame);
  const columns = ticks(box[0], box[1], across).map((x) => `M${toPixels(frame, x, 0)[0].toFixed(1)} ${top}v${height}`);
  const levels = ticks(box[2], box[3], up).map((y) => [y, toPixels(frame, 0, y)[1]]);
  const labels = levels
    .filter(([, pixel]) => pixel > top + 7 && pixel < top + height - 5)
    .map(([y, pixel]) => `<text x="${MARGIN - 6}" y="${pixel + 4}" text-anchor="end">${shortly(y)}</text>`);
  return (
    path("grid", columns.join("") + levels.map(([, pixel]) => `M${MARGIN} ${pixel.toFixed(1)}h${width}`).join("")) +
    path(
      "axis",
      `M0 ${top + 0.5}h${MARGIN + width}` +
        levels.map(([y, pixel]) => (y === 0 ? `M${MARGIN} ${pixel}h${width}` : "")).join(""),
    ) +
    labels.join("")
  );
}

/** @param {Frame} frame */
function ruler(frame) {
  const [step] = gridSteps(frame);
  const labels = ticks(frame.box[0], frame.box[1], step).map(
    (x) => `<text x="${toPixels(frame, x, 0)[0]}" y="16" text-anchor="middle">${labelOf(x, step)}</text>`,
  );
  return `<rect class="ruler" width="100%" height="${RULER}"/>${labels.join("")}`;
}

/**
 * What lies beyond the domain is shaded.
 * @param {Frame} frame
 */
function outside(frame) {
  if (model.state.kind === "path") return "";
  const [first, last] = model.state.domain.map((x) =>
    Math.max(Math.min(toPixels(frame, x, 0)[0], MARGIN + frame.width), MARGIN),
  );
  return path(
    "outside",
    `M${MARGIN} ${frame.top}H${first}v${frame.height}H${MARGIN}z` +
      `M${last} ${frame.top}H${MARGIN + frame.width}v${frame.height}H${last}z`,
  );
}

/**
 * @param {Frame} frame
 * @param {string} content
 */
function clipped({top, width, height}, content) {
  const place = `x="${MARGIN}" y="${top}" width="${width}" height="${height}"`;
  return `<svg ${place} viewBox="${MARGIN} ${top} ${width} ${height}">${content}</svg>`;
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
    `<text x="${MARGIN + 8}" y="${frame.top + 16}">${RATE_NAMES[order]}</text>`
  );
}

/** The playhead, the markers and a box that is being dragged, which change without the rest. */
export function drawMarkers() {
  const frame = frameOf();
  const isPath = model.state.kind === "path";
  const across = toPixels(frame, model.time, 0)[0];
  const line = !isPath && across >= MARGIN && across < FAR ? path("playhead", `M${across} ${RULER - 5}v${FAR}`) : "";
  const dots = model.markers.map(({channel, at: [x, y]}) =>
    path(
      `marker ${colourOf(channel)}`,
      disc(at(frame, x, y), isPath ? 7 : 3.5) +
        (isPath ? "" : disc(`${MARGIN + frame.width - 14} ${at(frame, x, y).split(" ")[1]}`, 8)),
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
    grid(frame) +
    outside(frame) +
    clipped(frame, table(frame) + strokes(frame, linesOf(0))) +
    (showsRates() ? rate(1) + rate(2) : "") +
    ruler(frame) +
    `<g id="markers"></g>` +
    clipped(frame, keysAndHandles(frame));
  drawMarkers();
}
