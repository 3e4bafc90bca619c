// Playing and scrubbing. The program says where the markers are.

import {drawMarkers, labelOf} from "./draw.js";
import {send} from "./link.js";
import {control, model} from "./model.js";

const NATURAL_SECONDS = [0.2, 10]; // a domain of such a length plays in real time
const OTHER_SECONDS = 4;

let isPlaying = false;
let latestFrame = 0;

export function showTime() {
  const [first, last] = model.state.domain;
  const values = model.markers.flatMap(({at}) => (model.state.kind === "path" ? at : [at[1]]));
  const brief = (/** @type {number} */ value) => Number(value.toPrecision(3));
  control("scrub").value = String(last > first ? (model.time - first) / (last - first) : 0);
  control("readout").value =
    `${model.state.has_dates ? labelOf(model.time, 86400) : brief(model.time)} → ${values.map(brief).join(", ")}`;
  drawMarkers();
}

/** @param {number} time */
export function goTo(time) {
  model.time = time;
  send({action: "probe"});
}

/** @param {number} share of the domain */
export function scrubBy(share) {
  const [first, last] = model.state.domain;
  goTo(Math.max(Math.min(model.time + share * (last - first), last), first));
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
    goTo(first + Number(control("scrub").value) * (last - first));
  };
}
