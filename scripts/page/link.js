// Calls to the program, one at a time and in order.

import {control, model} from "./model.js";
import {describeView} from "./view.js";

/** @typedef {{action: string, gesture?: number} & Record<string, unknown>} Call */
/** @typedef {import("./model.js").Answer} Answer */

const PING_MILLISECONDS = 2000;
const REPLACEABLE = ["look", "probe", "ping"];
const GONE =
  "The batten program has stopped, so nothing more can be saved from here. " +
  "If there was unsaved work, it said where it put that.";

/** @type {Call[]} */
const waiting = [];
let isBusy = false;
let hasEnded = false;
/** @type {(answer: Answer, call: Call) => void} */
let listener = () => {};

/**
 * Ends the page's work, with a last word.
 * @param {string} words
 */
export function end(words) {
  hasEnded = true;
  control("gone").textContent = words;
  control("gone").hidden = false;
  for (const part of document.querySelectorAll("header, aside, main")) part.setAttribute("inert", "");
}

/**
 * @param {Call} call
 * @returns {Promise<Answer | undefined>} nothing if the program has gone
 */
async function post(call) {
  try {
    const response = await fetch("call", {
      method: "POST",
      body: JSON.stringify({...call, view: describeView(), time: model.time}),
    });
    return response.ok ? await response.json() : {refusal: await response.text()};
  } catch {
    return undefined;
  }
}

async function work() {
  isBusy = true;
  document.body.setAttribute("aria-busy", "true");
  for (let call = waiting.shift(); call && !hasEnded; call = waiting.shift()) {
    const answer = await post(call);
    if (answer) listener(answer, call);
    else end(GONE);
  }
  isBusy = false;
  document.body.setAttribute("aria-busy", "false");
}

/**
 * A later step of a gesture takes the place of one that is still waiting.
 * @param {Call} call
 */
export function send(call) {
  const last = waiting[waiting.length - 1];
  const isSameGesture = call.gesture !== undefined && last?.gesture === call.gesture;
  if (last?.action === call.action && (isSameGesture || REPLACEABLE.includes(call.action))) waiting.pop();
  waiting.push(call);
  if (!isBusy) work();
}

/** A number that no earlier gesture had, even before the page was loaded again. */
export function newGesture() {
  return Date.now() + Math.random();
}

/** @param {(answer: Answer, call: Call) => void} onAnswer */
export function connect(onAnswer) {
  listener = onAnswer;
  send({action: "hello"});
  setInterval(() => isBusy || send({action: "ping"}), PING_MILLISECONDS);
}
