// Playing and scrubbing. The program says where the markers are.

import {drawMarkers} from "./draw.js";
import {labelOf, numeral} from "./labels.js";
import {send} from "./link.js";
import {control, model} from "./model.js";
import {framesPerUnit, pixelSizes} from "./view.js";

const NATURAL_SECONDS = [0.2, 10]; // a domain of such a length plays in real time
const OTHER_SECONDS = 4;
const SCRUB_SHARE = 0.02; // of the domain, for one press of a key

let isPlaying = false;
let latestFrame = 0;

export function showTime() {
  const {domain, kind, x_axis, y_axis} = model.state;
  const [first, last] = domain;
  const [across, up] = pixelSizes();
  const frames = framesPerUnit();
  const time = frames
    ? `frame ${numeral(model.time * frames, across * frames)}`
    : labelOf(model.time, across, x_axis, true);
  const values = model.markers.flatMap(({at}) => (kind === "path" ? at : [at[1]]));
  control("scrub").value = String(last > first ? (model.time - first) / (last - first) : 0);
  control("readout").value = `${time} → ${values.map((value) => labelOf(value, up, y_axis)).join(", ")}`;
  drawMarkers();
}

/** @param {number} time */
function goTo(time) {
  model.time = time;
  send({action: "probe"});
}

/**
 * To a whole frame, if time is counted in those.
 * @param {number} time
 */
export function scrubTo(time) {
  const frames = framesPerUnit();
  goTo(frames ? Math.round(time * frames) / frames : time);
}

/** @param {number} direction -1 or 1 */
export function scrubBy(direction) {
  const [first, last] = model.state.domain;
  const step = framesPerUnit() ? 1 / framesPerUnit() : SCRUB_SHARE * (last - first);
  scrubTo(Math.max(Math.min(model.time + direction * step, last), first));
}

/** @param {number} now in milliseconds */
function advance(now) {
  if (!isPlaying) return;
  const [first, last] = model.state.domain;
  const span = last - first;
  const isNatural = model.state.kind === "curve" && span >= NATURAL_SECONDS[0] && span <= NATURAL_SECONDS[1];
  const gone =
    Math.max(model.time - first, 0) + (Math.max(now - latestFrame, 0) / 1000) * (isNatural ? 1 : span / OTHER_SECONDS);
  latestFrame = now;
  goTo(first + (span > 0 ? gone % span : 0));
  requestAnimationFrame(advance);
}

export function togglePlay() {
  isPlaying = !isPlaying;
  control("play").textContent = isPlaying ? "Pause" : "Play";
  latestFrame = performance.now();
  requestAnimationFrame(advance);
}

export function startTransport() {
  control("play").onclick = togglePlay;
  control("scrub").oninput = () => {
    const [first, last] = model.state.domain;
    scrubTo(first + Number(control("scrub").value) * (last - first));
  };
}
