// The questions that the page asks.

import {showChoice, upTo} from "./controls.js";
import {send} from "./link.js";
import {channelName, control, model} from "./model.js";
import {chosenChannel} from "./pointer.js";

/** @param {string} name */
export function dialogOf(name) {
  return /** @type {HTMLDialogElement} */ (document.getElementById(`${name}-dialog`));
}

/**
 * The choice is acted on as its button is pressed, and so before any key that follows.
 * @param {string} name
 * @param {(choice: string) => boolean | void} [onChoice] gives true to keep the dialog open
 */
export function ask(name, onChoice) {
  const dialog = dialogOf(name);
  dialog.onsubmit = (event) => {
    event.preventDefault();
    const choice = /** @type {HTMLButtonElement} */ (event.submitter).value;
    if (!choice || !onChoice?.(choice)) dismiss(name);
  };
  if (!dialog.open) dialog.showModal();
}

/** @param {string} name */
export function dismiss(name) {
  dialogOf(name).close();
  control("plot").focus();
}

/** @param {"new" | "rename"} action */
export function askForName(action) {
  const isNew = action === "new";
  const input = control("item-name");
  control("name-heading").textContent = isNew ? "New" : "Rename";
  control("starter-label").hidden = !isNew;
  input.value = isNew ? "" : (model.state.own_name ?? "");
  input.placeholder = isNew ? "automatic" : "";
  const {item, revision} = model.state;
  ask("name", () => {
    const name = input.value.trim();
    send(isNew ? {action, starter: control("starter").value, name: name || undefined} : {action, name, item, revision});
  });
  input.select();
}

export function askForChannel() {
  const {item, revision, channels, channel_names} = model.state;
  const showName = () => {
    control("channel-name").value = channel_names?.[Number(control("channel").value) - 1] ?? "";
  };
  showChoice("channel", upTo(channels).map(String), String(chosenChannel()), (number) => channelName(Number(number)));
  control("channel").onchange = showName;
  control("remove-channel").disabled = channels < 2;
  showName();
  ask("channel", (action) => {
    const name = control("channel-name").value.trim();
    send({action, item, revision, channel: Number(control("channel").value), name});
  });
  control("channel-name").select();
}

/** @param {"changed" | "gone"} conflict */
export function askAboutConflict(conflict) {
  const isGone = conflict === "gone";
  control("conflict-heading").textContent = isGone ? "The file is gone" : "The file has changed on disk";
  control("conflict-changed").hidden = isGone;
  control("conflict-gone").hidden = !isGone;
  ask("conflict", (choice) => send(choice === "reload" ? {action: "reload"} : {action: "save", on: true}));
}

/** @type {string | undefined} */
let offered;

export function offerRecovery() {
  const {recovered} = model.state;
  if (!recovered) dialogOf("recovery").close();
  if (!recovered || recovered === offered) return;
  offered = recovered;
  control("recovered").textContent = recovered;
  ask("recovery", (choice) =>
    send(choice === "restore" ? {action: "restore"} : {action: "pass_over", on: choice === "discard"}),
  );
}
