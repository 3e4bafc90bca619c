// The line of words over the plot. A notice fades. A refusal stays until the user does something else, and what is
// said meanwhile goes after it.

import {control} from "./model.js";

const NOTICE_MILLISECONDS = 6000;

let refusal = "";
let timer = 0;

/** @param {string} words */
export function sentence(words) {
  return words[0].toUpperCase() + words.slice(1) + (/[.?]$/.test(words) ? "" : ".");
}

/** @param {string | undefined} notice */
export function say(notice) {
  const message = control("message");
  message.textContent = [refusal, notice && sentence(notice)].filter(Boolean).join(" ");
  message.className = refusal ? "refusal" : "";
  message.hidden = !message.textContent;
  clearTimeout(timer);
  if (!refusal) timer = window.setTimeout(() => message.toggleAttribute("hidden", true), NOTICE_MILLISECONDS);
}

/** @param {string} words */
export function refuse(words) {
  refusal = sentence(words);
  say(undefined);
}

/** It stays in view until the next answer. */
export function forgetRefusal() {
  refusal = "";
}
