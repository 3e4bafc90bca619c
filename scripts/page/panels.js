// The header, and the right panel: the settings of a curve, its keys, or a table's fit.

import {showChoice, upTo} from "./controls.js";
import {onNumber, showNumber} from "./fields.js";
import {newGesture, send} from "./link.js";
import {sentence} from "./message.js";
import {channelName, control, listOf, model, rowsOf} from "./model.js";
import {framesPerUnit, snapSteps} from "./view.js";

const PLACE_DIGITS = 15; // of x and y: all that are sure
const FRAME_DIGITS = 12; // fewer, since a frame is worked out from x
const OTHER_DIGITS = 6;

/** @type {number | undefined} The gesture of the smoothness slider. */
let slide;

function keyFields() {
  return [...control("key-fields").querySelectorAll("input")].map((input) => input.id);
}

/** @param {import("./model.js").Settings} settings */
function showSettings(settings) {
  const isPath = model.state.kind === "path";
  const {methods, path_methods, bases, modes} = model.catalogue;
  showChoice("method", isPath ? path_methods : methods, settings.method);
  showChoice("basis", bases, settings.basis);
  showChoice("before", modes, settings.before);
  showChoice("after", modes, settings.after);
  showNumber("parameter", settings.basis === "two-quadratics" ? undefined : settings.parameter, OTHER_DIGITS);
  control("parameter-name").textContent = settings.basis === "exponential" ? "Rate" : "Degree";
  control("loop").checked = settings.loop;
  control("loop-name").textContent = isPath ? "Closed" : "Loop smoothly";
  control("flat").textContent = isPath ? "Corner" : "Flat";
  control("scale-x-name").textContent = isPath ? "Scale x by" : "Scale time by";
  control("scale-y-name").textContent = isPath ? "Scale y by" : "Scale value by";
}

function keyHeading() {
  const {key, selected, kind, channels} = model.state;
  const noun = kind === "path" ? "Point" : "Key";
  if (!key) return noun;
  const channel = channels > 1 ? `, channel ${channelName(key.channel)}` : "";
  return `${noun} ${key.number}${channel}${selected > 1 ? `, and ${selected - 1} more` : ""}`;
}

/** @param {string} ease */
function showEasing(ease) {
  const names = ["", ...model.catalogue.easings.map(({name}) => name)];
  showChoice("ease", names, ease, (name) => name || "none");
  for (const button of control("easings").querySelectorAll("button"))
    button.setAttribute("aria-pressed", String(button.value === ease));
}

function showKey() {
  const {key} = model.state;
  const frames = framesPerUnit();
  control("key").hidden = !key;
  control("no-key").hidden = Boolean(key);
  control("key-name").textContent = keyHeading();
  control("x-name").textContent = frames ? "Frame" : "x";
  for (const id of keyFields()) {
    const value = key?.fields[id];
    if (id === "x" && frames && value !== undefined) showNumber(id, value * frames, FRAME_DIGITS);
    else showNumber(id, value, id === "x" || id === "y" ? PLACE_DIGITS : OTHER_DIGITS);
  }
  control("scaling").hidden = !model.picture.extent;
  for (const id of ["scale_x", "scale_y"]) showNumber(id, 1, OTHER_DIGITS);
  showEasing(key?.ease ?? "");
}

function showTable() {
  const {df, smoothness, columns, x_axis, y_axis} = model.state;
  control("df").textContent = df ? `${Number(df.toPrecision(3))} degrees of freedom` : "through the points";
  if (slide === undefined) control("smoothness").value = String(smoothness ?? 0);
  control("columns-section").hidden = !columns;
  const numbers = upTo(columns?.length ?? 0).map(String);
  const labelOf = (/** @type {string} */ number) => columns?.[Number(number) - 1] ?? "the row's number";
  showChoice("x_column", numbers, String(x_axis?.column ?? ""), labelOf);
  showChoice("y_column", numbers, String(y_axis?.column ?? ""), labelOf);
  const notes = listOf(model.state.notes);
  control("notes-section").hidden = notes.length === 0;
  control("notes").replaceChildren(
    ...notes.map((note) => Object.assign(document.createElement("li"), {textContent: sentence(note)})),
  );
}

export function showPanels() {
  const {state} = model;
  for (const part of document.querySelectorAll("[data-kinds]")) {
    part.toggleAttribute("hidden", !part.getAttribute("data-kinds")?.includes(state.kind));
  }
  control("undo").disabled = !state.can_undo;
  control("redo").disabled = !state.can_redo;
  control("changed").hidden = !state.is_changed;
  for (const id of ["copy", "export"]) control(id).disabled = state.kind === "none";
  control("count").textContent =
    `${state.key_count} ${state.kind === "path" ? "point" : "key"}${state.key_count === 1 ? "" : "s"}` +
    (model.picture.keys === undefined ? "; zoom in to see them" : "");
  control("x-axis").textContent = state.x_axis?.name ?? (framesPerUnit() ? "frames" : "");
  control("y-axis").textContent = state.y_axis?.name ?? "";
  if (state.kind === "table") showTable();
  if (state.settings) showSettings(state.settings);
  showKey();
}

/** @param {{name: string, points: string}} easing */
function easingButton({name, points}) {
  const title = name || "The method's own shape";
  const button = Object.assign(document.createElement("button"), {value: name, title});
  const line = rowsOf(points).map(([u, progress]) => `${u} ${-progress}`);
  button.innerHTML = name ? `<svg viewBox="-0.3 -1.4 1.6 1.8"><path d="M${line.join("L")}"/></svg>` : "none";
  button.tabIndex = -1; // the list of names serves the keyboard
  button.onclick = () => send({action: "ease", name});
  return button;
}

export function showCatalogue() {
  const {title, gives_back, easings} = model.catalogue;
  control("title").textContent = title;
  document.title = `${title} – Batten`;
  control("cancel").hidden = !gives_back;
  control("save").textContent = gives_back ? "Done" : "Save";
  control("easings").replaceChildren(...[{name: "", points: ""}, ...easings].map(easingButton));
}

function startKey() {
  for (const field of keyFields()) {
    onNumber(field, (typed) => {
      const frames = field === "x" && framesPerUnit();
      const value = frames && typed !== undefined ? typed / frames : typed;
      send({action: "set", field, value, broken: control("broken").checked});
    });
  }
  for (const field of ["scale_x", "scale_y"]) {
    onNumber(field, (factor) => {
      const [left, , bottom] = model.picture.extent ?? [];
      if (factor !== undefined) send({action: "scale", x: left, y: bottom, [field]: factor, ...snapSteps()});
    });
  }
  for (const kind of ["auto", "flat", "joined"]) control(kind).onclick = () => send({action: "tangents", kind});
  control("ease").onchange = () => send({action: "ease", name: control("ease").value});
}

function startTable() {
  for (const id of ["x_column", "y_column"])
    control(id).onchange = () => send({action: "columns", [id]: Number(control(id).value)});
  control("smoothness").oninput = () =>
    send({action: "smooth", gesture: (slide ??= newGesture()), value: Number(control("smoothness").value)});
  control("smoothness").onchange = () => {
    slide = undefined;
  };
}

export function startPanels() {
  startKey();
  startTable();
  onNumber("parameter", (value) => send({action: "basis", name: control("basis").value, value}));
  for (const action of ["undo", "redo", "save", "cancel", "delete"]) control(action).onclick = () => send({action});
  control("method").onchange = () => send({action: "method", name: control("method").value});
  control("basis").onchange = () => send({action: "basis", name: control("basis").value});
  control("before").onchange = () => send({action: "extrapolate", side: "in", name: control("before").value});
  control("after").onchange = () => send({action: "extrapolate", side: "out", name: control("after").value});
  control("loop").onchange = () => send({action: "loop", on: control("loop").checked});
  control("fit").onclick = () => send({action: "bounds"});
  control("copy").onclick = () => send({action: "lua"});
}
