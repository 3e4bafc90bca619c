// The panels round the plot. Names from a file are only ever set as text.

import {colourOf} from "./draw.js";
import {newGesture, send} from "./link.js";
import {control, model, rowsOf} from "./model.js";
import {look} from "./pointer.js";

const MESSAGE_MILLISECONDS = 6000;

/** @type {import("./model.js").Catalogue} */
let choices = {title: "", methods: [], path_methods: [], overlays: [], bases: [], modes: [], easings: []};
let messageTimer = 0;
/** @type {number | undefined} */
let slide;

/**
 * @param {string | undefined} words
 * @param {boolean} isRefusal
 */
export function say(words, isRefusal = false) {
  const message = control("message");
  message.textContent = words ? words[0].toUpperCase() + words.slice(1) : "";
  message.className = isRefusal ? "refusal" : "";
  message.hidden = !words;
  clearTimeout(messageTimer);
  messageTimer = window.setTimeout(() => message.toggleAttribute("hidden", true), MESSAGE_MILLISECONDS);
}

/**
 * Buttons are made anew only when their names change, so that one keeps the focus.
 * @param {string} id
 * @param {string[]} names
 * @param {(index: number) => boolean} isOn
 * @param {(index: number) => void} press
 */
function showButtons(id, names, isOn, press) {
  const holder = control(id);
  if (holder.dataset.names !== JSON.stringify(names)) {
    holder.dataset.names = JSON.stringify(names);
    holder.replaceChildren(
      ...names.map((name, i) =>
        Object.assign(document.createElement("button"), {textContent: name, title: name, onclick: () => press(i)}),
      ),
    );
  }
  [...holder.children].forEach((button, i) => button.setAttribute("aria-pressed", String(isOn(i))));
  return [...holder.children];
}

/**
 * @param {string} id
 * @param {string[]} names
 * @param {string} value
 */
function showChoice(id, names, value) {
  const select = control(id);
  const all = names.includes(value) ? names : [...names, value];
  if (select.dataset.names !== all.join()) select.replaceChildren(...all.map((name) => new Option(name)));
  select.dataset.names = all.join();
  select.value = value;
}

/**
 * What is being typed is left alone.
 * @param {string} id
 * @param {number | undefined} value
 */
function showNumber(id, value) {
  const input = control(id);
  const digits = id === "x" || id === "y" ? 15 : 6;
  if (input.dataset.isTyped !== "yes")
    input.value = value === undefined ? "" : String(Number(value.toPrecision(digits)));
  input.disabled = value === undefined;
}

/**
 * @template T
 * @param {T[]} list
 * @param {T} item
 */
function toggled(list, item) {
  return list.includes(item) ? list.filter((each) => each !== item) : [...list, item];
}

function showLists() {
  const {items, current, channels} = model.state;
  control("items-section").hidden = items.length < 2;
  control("channels-section").hidden = channels < 2;
  showButtons(
    "items",
    items,
    (i) => i + 1 === current,
    (i) => send({action: "choose", index: i + 1}),
  );
  showButtons(
    "channels",
    Array.from({length: Math.min(channels, 256)}, (_, i) => String(i + 1)),
    (i) => !model.hidden.includes(i + 1),
    (i) => {
      model.hidden = toggled(model.hidden, i + 1);
      send({action: "none"});
    },
  ).forEach((button, i) => button.setAttribute("class", colourOf(i + 1)));
  showButtons(
    "overlays",
    choices.overlays,
    (i) => model.overlays.includes(choices.overlays[i]),
    (i) => {
      model.overlays = toggled(model.overlays, choices.overlays[i]);
      send({action: "look"});
    },
  ).forEach((button, i) => {
    const place = Math.max(model.overlays.indexOf(choices.overlays[i]), 0);
    button.setAttribute("class", colourOf(channels + 1 + place));
  });
}

/** @param {import("./model.js").Settings} settings */
function showSettings(settings) {
  const isPath = model.state.kind === "path";
  showChoice("method", isPath ? choices.path_methods : choices.methods, settings.method);
  showChoice("basis", choices.bases, settings.basis);
  showChoice("before", choices.modes, settings.before);
  showChoice("after", choices.modes, settings.after);
  showNumber("parameter", settings.basis === "two-quadratics" ? undefined : settings.parameter);
  control("parameter-name").textContent = settings.basis === "exponential" ? "Rate" : "Degree";
  control("loop").checked = settings.loop;
  control("loop-name").textContent = isPath ? "Closed" : "Loop smoothly";
  control("flat").textContent = isPath ? "Corner" : "Flat";
}

function showKey() {
  const {key, selected, kind, channels} = model.state;
  const noun = kind === "path" ? "Point" : "Key";
  control("key").hidden = !key;
  control("no-key").hidden = Boolean(key);
  control("key-name").textContent = !key
    ? noun
    : `${noun} ${key.number}${channels > 1 ? `, channel ${key.channel}` : ""}` +
      (selected > 1 ? `, and ${selected - 1} more` : "");
  for (const input of control("key-fields").querySelectorAll("input")) showNumber(input.id, key?.fields[input.id]);
  control("ease-name").textContent = key?.ease || "none";
  for (const button of control("easings").querySelectorAll("button"))
    button.setAttribute("aria-pressed", String(button.value === key?.ease));
}

export function showPanels() {
  const {state} = model;
  for (const part of document.querySelectorAll("[data-kinds]")) {
    part.toggleAttribute("hidden", !part.getAttribute("data-kinds")?.includes(state.kind));
  }
  control("undo").disabled = !state.can_undo;
  control("redo").disabled = !state.can_redo;
  control("changed").hidden = !state.is_changed;
  control("count").textContent =
    `${state.key_count} ${state.kind === "path" ? "points" : "keys"}` +
    (model.picture.keys === undefined ? "; zoom in to see them" : "");
  control("df").textContent = state.df ? `${Number(state.df.toPrecision(3))} degrees of freedom` : "through the points";
  if (slide === undefined) control("smoothness").value = String(state.smoothness ?? 0);
  showLists();
  if (state.settings) showSettings(state.settings);
  showKey();
}

/** @param {import("./model.js").Catalogue} catalogue */
export function showCatalogue(catalogue) {
  choices = catalogue;
  control("title").textContent = catalogue.title;
  document.title = `${catalogue.title} – Batten`;
  control("cancel").hidden = !catalogue.gives_back;
  control("save").textContent = catalogue.gives_back ? "Done" : "Save";
  control("easings").replaceChildren(
    ...[{name: "", points: ""}, ...catalogue.easings].map(({name, points}) => {
      const button = Object.assign(document.createElement("button"), {
        value: name,
        title: name || "The method's own shape",
      });
      button.innerHTML = name
        ? `<svg viewBox="-0.3 -1.4 1.6 1.8"><path d="M${rowsOf(points)
            .map(([u, e]) => `${u} ${-e}`)
            .join("L")}"/></svg>`
        : "none";
      button.onclick = () => send({action: "ease", name});
      return button;
    }),
  );
}

/**
 * Reports a number when it has been typed. An empty field gives none.
 * @param {HTMLInputElement} input
 * @param {(value: number | undefined) => void} report
 */
function onNumber(input, report) {
  input.oninput = () => input.setAttribute("data-is-typed", "yes");
  input.onblur = () => input.removeAttribute("data-is-typed");
  input.onchange = () => {
    const typed = input.value.trim().replace(",", ".").replace("−", "-");
    input.removeAttribute("data-is-typed");
    if (Number.isFinite(Number(typed))) {
      report(typed === "" ? undefined : Number(typed));
    } else {
      say(`“${input.value}” is not a number.`, true);
      showPanels();
    }
  };
}

export function startPanels() {
  for (const input of control("key-fields").querySelectorAll("input")) {
    onNumber(input, (value) => send({action: "set", field: input.id, value, broken: control("broken").checked}));
  }
  onNumber(control("parameter"), (value) => send({action: "basis", name: control("basis").value, value}));
  for (const action of ["undo", "redo", "save", "cancel", "delete"]) control(action).onclick = () => send({action});
  for (const kind of ["auto", "flat", "joined"]) control(kind).onclick = () => send({action: "tangents", kind});
  control("method").onchange = () => send({action: "method", name: control("method").value});
  control("basis").onchange = () => send({action: "basis", name: control("basis").value});
  control("before").onchange = () => send({action: "extrapolate", side: "in", name: control("before").value});
  control("after").onchange = () => send({action: "extrapolate", side: "out", name: control("after").value});
  control("loop").onchange = () => send({action: "loop", on: control("loop").checked});
  control("snap").onchange = () => control("fps-label").toggleAttribute("hidden", control("snap").value !== "frames");
  control("rates").onchange = control("down").onchange = look;
  control("fit").onclick = () => send({action: "bounds"});
  control("copy").onclick = () => send({action: "lua"});
  control("smoothness").oninput = () =>
    send({action: "smooth", gesture: (slide ??= newGesture()), value: Number(control("smoothness").value)});
  control("smoothness").onchange = () => {
    slide = undefined;
  };
}
