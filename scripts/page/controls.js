// Lists of buttons and of choices. Names from a file are only ever set as text.

import {control} from "./model.js";

/**
 * Buttons are made anew only when their names change, so that one keeps the focus.
 * @param {string} id
 * @param {string[]} names
 * @param {(index: number) => boolean} isOn
 * @param {(index: number) => void} press
 */
export function showButtons(id, names, isOn, press) {
  const holder = control(id);
  if (holder.dataset.names !== JSON.stringify(names)) {
    holder.dataset.names = JSON.stringify(names);
    const make = (/** @type {string} */ name) =>
      Object.assign(document.createElement("button"), {textContent: name, title: name});
    holder.replaceChildren(...names.map(make));
  }
  const buttons = [...holder.querySelectorAll("button")];
  buttons.forEach((button, i) => {
    button.setAttribute("aria-pressed", String(isOn(i)));
    button.onclick = () => press(i);
  });
  return buttons;
}

/**
 * A value that is not among the choices joins them.
 * @param {string} id
 * @param {string[]} values
 * @param {string} value
 * @param {(value: string) => string} labelOf
 */
export function showChoice(id, values, value, labelOf = String) {
  const select = control(id);
  const all = values.includes(value) ? values : [...values, value];
  const labels = JSON.stringify(all.map((each) => [each, labelOf(each)]));
  if (select.dataset.labels !== labels) select.replaceChildren(...all.map((each) => new Option(labelOf(each), each)));
  select.dataset.labels = labels;
  select.value = value;
}

/**
 * 1, 2 and so on.
 * @param {number} count
 */
export function upTo(count) {
  return Array.from({length: count}, (_, i) => i + 1);
}
