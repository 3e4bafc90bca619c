// The left panel: the file's curves, their channels, what is laid over them, and snapping.

import {showButtons, upTo} from "./controls.js";
import {askForChannel, askForName} from "./dialogs.js";
import {colourOf} from "./draw.js";
import {onNumber, showNumber} from "./fields.js";
import {send} from "./link.js";
import {refuse} from "./message.js";
import {channelName, control, listOf, model} from "./model.js";
import {look} from "./pointer.js";

const MOST_CHIPS = 256;
const FPS_DIGITS = 6;

/**
 * @template T
 * @param {T[]} list
 * @param {T} item
 */
function toggled(list, item) {
  return list.includes(item) ? list.filter((each) => each !== item) : [...list, item];
}

function showItems() {
  const {item, own_name} = model.state;
  const items = listOf(model.state.items);
  control("items-section").hidden = items.length < 2 && Boolean(model.catalogue.is_fixed);
  control("item-edits").hidden = Boolean(model.catalogue.is_fixed);
  control("rename").disabled = own_name === undefined;
  control("duplicate").disabled = item === undefined;
  control("remove").disabled = item === undefined;
  showButtons(
    "items",
    items.map(({name}) => name || "(no name)"),
    (i) => items[i].id === item,
    (i) => send({action: "choose", id: items[i].id}),
  );
}

function showChannels() {
  const {channels} = model.state;
  control("shared").hidden = model.hidden.length === 0;
  const buttons = showButtons(
    "channels",
    upTo(Math.min(channels, MOST_CHIPS)).map(channelName),
    (i) => !model.hidden.includes(i + 1),
    (i) => {
      model.hidden = toggled(model.hidden, i + 1);
      send({action: "none"});
    },
  );
  buttons.forEach((button, i) => button.setAttribute("class", colourOf(i + 1)));
}

function showOverlays() {
  const methods = model.catalogue.overlays;
  const buttons = showButtons(
    "overlays",
    methods,
    (i) => model.overlays.includes(methods[i]),
    (i) => {
      model.overlays = toggled(model.overlays, methods[i]);
      send({action: "look"});
    },
  );
  buttons.forEach((button, i) => {
    const place = Math.max(model.overlays.indexOf(methods[i]), 0);
    button.setAttribute("class", colourOf(model.state.channels + 1 + place));
  });
}

export function showLists() {
  showItems();
  showChannels();
  showOverlays();
  control("fps-label").hidden = control("snap").value !== "frames";
  showNumber("fps", model.fps, FPS_DIGITS);
}

export function startLists() {
  control("new").onclick = () => askForName("new");
  control("rename").onclick = () => askForName("rename");
  for (const action of ["duplicate", "remove", "add_channel"]) control(action).onclick = () => send({action});
  control("edit-channel").onclick = askForChannel;
  for (const id of ["snap", "rates", "down"]) control(id).onchange = look;
  onNumber("fps", (value) => {
    if (value && value > 0) model.fps = value;
    else refuse("the frame rate must be above 0");
    look();
  });
}
