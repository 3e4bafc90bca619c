// Calls to the program, one at a time and in order. Each says what this tab shows when its turn comes, so it acts on
// what the calls before it have left. If the curve turns out to have changed elsewhere, the edits that wait are
// dropped: they were meant for what was shown before.

import {control, model} from "./model.js";
import {describeView} from "./view.js";

/** @typedef {{action: string, gesture?: number} & Record<string, unknown>} Call */
/** @typedef {import("./model.js").Answer} Answer */

const PING_MILLISECONDS = 1000;
const REPLACEABLE = ["look", "probe", "ping"];
const FOR_ANY_STATE = [...REPLACEABLE, "bounds", "choose", "save", "cancel"];
const TAB = String(newGesture());

/** @type {Call[]} */
let waiting = [];
let isBusy = false;
let hasEnded = false;
/** @type {(answer: Answer, call: Call) => void} */
let listener = () => {};

/**
 * Covers the page with a last word, or with none takes that away.
 * @param {string} words
 */
function cover(words) {
  control("gone").textContent = words;
  control("gone").hidden = !words;
  for (const part of document.querySelectorAll("header, aside, main")) part.toggleAttribute("inert", Boolean(words));
  if (words) document.querySelector("dialog[open]")?.removeAttribute("open");
}

/**
 * Ends the page's work.
 * @param {string} words
 */
export function end(words) {
  hasEnded = true;
  cover(words);
}

/**
 * Only what the program has said is claimed.
 * @param {boolean} hasLostAnEdit
 */
function wordsOnWork(hasLostAnEdit) {
  const {path, is_whole, has_failed} = model.safety;
  const lost = hasLostAnEdit ? " What you did last did not reach it." : "";
  if (!model.state.is_changed) return `Nothing was unsaved.${lost}`;
  if (path && is_whole) return `Your unsaved work is in ${path}.${lost}`;
  if (path) return `Your unsaved work is in ${path}, though the last few seconds of it may be missing.`;
  if (has_failed) return "It could not write a recovery file, so the unsaved work is probably lost.";
  return "If it had time to keep your unsaved work, opening the file again offers that.";
}

/**
 * @param {Call} call
 * @returns {Promise<Answer | undefined>} nothing if the program has gone
 */
async function post(call) {
  const {item, revision, seen} = model.state;
  const shown = {tab: TAB, item, revision, seen, selection: model.selection, view: describeView(), time: model.time};
  try {
    const response = await fetch("call", {method: "POST", body: JSON.stringify({...shown, ...call})});
    if (response.status === 403) return undefined; // another program has the port by now
    return response.ok ? await response.json() : {refusal: "that is beyond what the editor can do"};
  } catch {
    return undefined;
  }
}

/** Drops the edits that wait, and says whether there were any. */
export function dropEdits() {
  const count = waiting.length;
  waiting = waiting.filter((call) => FOR_ANY_STATE.includes(call.action));
  return waiting.length < count;
}

async function work() {
  isBusy = true;
  document.body.setAttribute("aria-busy", "true");
  for (let call = waiting.shift(); call && !hasEnded; call = waiting.shift()) {
    const answer = await post(call);
    const isCovered = !control("gone").hidden;
    if (answer && isCovered) cover("");
    if (answer) listener(answer, call);
    if (answer || isCovered) continue;
    const hasLostAnEdit = dropEdits() || !REPLACEABLE.includes(call.action);
    cover(`The batten program has stopped, so nothing more can be saved from here. ${wordsOnWork(hasLostAnEdit)}`);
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

/** A number that no earlier gesture had, even in another tab. */
export function newGesture() {
  return Date.now() + Math.random();
}

/** @param {(answer: Answer, call: Call) => void} onAnswer */
export function connect(onAnswer) {
  const ping = () => isBusy || send({action: "ping"});
  listener = onAnswer;
  const item = Number(sessionStorage.getItem("item")) || undefined;
  send({action: "hello", item});
  setInterval(ping, PING_MILLISECONDS);
  window.addEventListener("focus", ping);
  document.addEventListener("visibilitychange", ping);
}
