// Fields for numbers. What is typed counts at Enter, and when the field is left, before whatever took the focus acts.
// So it goes to the key that the field showed.

import {refuse} from "./message.js";
import {control} from "./model.js";

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** @type {{input: HTMLInputElement, report: (value: number | undefined) => void} | undefined} */
let typing;

/**
 * With a decimal point or comma. It is NaN for anything else, and nothing for an empty field.
 * @param {HTMLInputElement} input
 */
export function numberIn(input) {
  const typed = input.value.trim().replace(",", ".").replaceAll("−", "-");
  if (typed === "") return undefined;
  return NUMBER.test(typed) && Number.isFinite(Number(typed)) ? Number(typed) : NaN;
}

/** @param {HTMLInputElement} input */
export function notANumber(input) {
  return `“${input.value}” is not a number`;
}

/**
 * What is being typed is left alone.
 * @param {string} id
 * @param {number | undefined} value none disables the field
 * @param {number} digits
 */
export function showNumber(id, value, digits) {
  const input = control(id);
  input.dataset.shown = value === undefined ? "" : String(Number(value.toPrecision(digits)));
  if (typing?.input !== input && input.value !== input.dataset.shown) {
    const isAllSelected = document.activeElement === input && input.selectionStart === 0;
    input.value = input.dataset.shown;
    if (isAllSelected) input.select();
  }
  input.disabled = value === undefined;
}

/** Takes back what is being typed, and says whether there was any. */
export function cancelTyping() {
  if (!typing) return false;
  typing.input.value = typing.input.dataset.shown ?? "";
  typing = undefined;
  return true;
}

/** Reports what is being typed. Gives false if that is no number. */
export function finishTyping() {
  if (!typing) return true;
  const {input, report} = typing;
  const value = numberIn(input);
  if (Number.isNaN(value)) refuse(notANumber(input));
  cancelTyping();
  if (!Number.isNaN(value)) report(value);
  return !Number.isNaN(value);
}

/**
 * @param {string} id
 * @param {(value: number | undefined) => void} report
 */
export function onNumber(id, report) {
  const input = control(id);
  input.oninput = () => {
    typing = {input, report};
  };
  input.onkeydown = (event) => {
    if (event.key === "Enter") finishTyping();
  };
  // A field keeps the focus while another window is in front, and then the typing is not over.
  input.onblur = () => document.activeElement === input || finishTyping();
}
