// Set-up files: all the settings, models and notes, without the data. docs/setups.md describes the format.

import { bearsOn, byId, controlsIn, form, isTick } from "./controls.js";
import { freeName, ownModels } from "./models.js";
import { allViews, currentSource, download, fieldsOf, notify, undoButton, visit } from "./shell.js";
import { kept, keyOf, restore, settings } from "./store.js";

/** @import { Control, Field } from "./controls.js" */
/** @import { Settings } from "./store.js" */
/** @typedef {{ options?: Record<string, string | string[] | boolean>, files?: Record<string, string> }} Section */

const Format = "kermack-set-up",
  Version = 1;

/** The name of a set-up file whose settings are in use, and so hold for the next data too. */
export const setUpName = kept("set-up", "");

/** @param {import("./shell.js").View} view */
const commandOf = view => view.command ?? view.name;

/** What the server needs to write a set-up file. @returns {Field[]} */
export const setUpFields = () => [
  ["page", JSON.stringify({ view: location.hash.slice(1), ...settings() })],
  ...allViews()
    .filter(view => view.section === "analysis" || view.command)
    .map(view => /** @type {Field} */ ([`tab:${commandOf(view)}`, JSON.stringify(fieldsOf(view))])),
];

export const saveSetUp = () => download("set-up", setUpFields());

/** @param {string} start The first part of a file's text. */
export const isSetUp = start => start.includes(`"${Format}"`) && start.trimStart().startsWith("{");

/**
 * The values with which some controls give an option, or null if they cannot.
 * @param {Control[]} inputs @param {string[]} texts @param {string} [file] The text of the file that the option names.
 */
function valuesFor(inputs, texts, file) {
  const [first] = inputs;
  if (!first) return null;
  if (first.matches("textarea:not([data-prefix])")) return [file ?? texts.join("\n")];
  if (isTick(first)) return /^(true|beta|R0)$/.test(texts.join()) ? [first.value] : null;
  const fits = (/** @type {string} */ text) => inputs.some(input => text.startsWith(input.dataset.prefix ?? ""));
  return texts.length <= inputs.length && texts.every(fits) ? texts : null;
}

/** Held sliders for the values of `--set`, or null if one is no slider's, as R0 and formulas are not. @param {string[]} texts */
function heldSliders(texts) {
  const held = texts
    .map(text => text.split("="))
    .map(([name, number = ""]) => {
      const [above, below = 1] = number.split("/").map(Number);
      return { name, value: above / below, lower: 0, upper: null, held: true };
    });
  return held.every(({ name, value }) => Number.isFinite(value) && !["R0", "delay", "dispersion"].includes(name))
    ? held
    : null;
}

/**
 * The settings that stand for the options of a set-up from the command line, and the options that have no control.
 * @param {Record<string, Section>} commands
 */
function fromOptions(commands) {
  /** @type {Settings} */
  const wanted = { controls: {}, kept: {} };
  const leftOut = [];
  for (const [command, { options = {}, files = {} }] of Object.entries(commands)) {
    const view = allViews().find(other => commandOf(other) === command);
    const usable = controlsIn(form).filter(input => view && bearsOn(input, view));
    const followsFit = usable.some(input => keyOf(input) === "own-model");
    for (const [option, value] of Object.entries(options)) {
      const texts = [value].flat().map(String),
        file = files[texts[0]];
      const inputs = usable.filter(
        input => input.name === option || (input.dataset.option === option && input.name !== "model-text"),
      );
      const held = option === "--set" && (command === "fit" || followsFit) && heldSliders(texts);
      const values = option === "--model" && command === "compare" ? null : valuesFor(inputs, texts, file);
      if (held) wanted.kept["data/sliders"] = held;
      else if (option === "--where" || option === "--by") wanted.controls[option] = texts;
      else if (values) wanted.controls[keyOf(inputs[0])] = values;
      else leftOut.push(option);
      if (values && option === "--model" && file !== undefined) wanted.kept.models = { [texts[0]]: file };
      if (followsFit && (held || inputs[0]?.closest("[data-also~=report]"))) wanted.controls["own-model"] = ["on"];
    }
  }
  return { wanted, leftOut };
}

/** The set-up's models, and the user's own beside them, under new names where they differ. @param {Settings} wanted */
function withOwnModels(wanted) {
  const models = { .../** @type {Record<string, string>} */ (wanted.kept.models) };
  for (const [name, text] of Object.entries(ownModels.get())) {
    if (!Object.values(models).includes(text))
      models[name in models ? freeName({ ...ownModels.get(), ...models }) : name] = text;
  }
  return models;
}

/** Applies a set-up file. Returns why it cannot be used, or nothing. @param {string} name @param {string} text */
export function openSetUp(name, text) {
  const before = settings();
  try {
    const file = JSON.parse(text);
    if (file.version !== Version)
      return `“${name}” is a set-up of version ${file.version}, and this Kermack reads version ${Version}. Update Kermack.`;
    const { wanted, leftOut } = file.page ? { wanted: file.page, leftOut: [] } : fromOptions(file.commands);
    restore({ controls: wanted.controls, kept: { ...wanted.kept, models: withOwnModels(wanted), "set-up": name } });
    notify(
      `The set-up “${name}” is in use${currentSource() ? "" : ", and will be applied to the data that you open"}.`,
      leftOut.length > 0
        ? ` The page cannot take its ${leftOut.join(", ")}, so results may differ from the command's.`
        : "",
      undoButton(before),
    );
    byId("start-error").hidden = true;
    visit(
      allViews().find(
        view => view.name === wanted.view || commandOf(view) === Object.keys(file.page ? {} : file.commands).at(-1),
      )?.name ?? "analysis",
    );
  } catch {
    restore(before);
    return `“${name}” is damaged, so nothing was changed. Save the set-up again.`;
  }
}
