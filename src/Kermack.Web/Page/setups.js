// Set-up files: all the settings, models and notes, without the data. docs/setups.md describes the format.

import { bearsOn, byId, controlsIn, form, isTick } from "./controls.js";
import { freeName, ownModels } from "./models.js";
import { allViews, currentSource, download, fieldsOf, notify, undoButton, visit } from "./shell.js";
import { kept, keyOf, restore, settings } from "./store.js";

/** @import { Field } from "./controls.js" */
/** @import { Settings } from "./store.js" */
/** @typedef {{ options?: Record<string, string | string[] | boolean>, files?: Record<string, string> }} Section */

const Format = "kermack-set-up", Version = 1;

/** The name of a set-up file whose settings are in use, and so hold for the next data too. */
export const setUpName = kept("set-up", "");

/** @param {import("./shell.js").View} view */
const commandOf = view => view.command ?? view.name;

/** What the server needs to write a set-up file. @returns {Field[]} */
export const setUpFields = () => [
  ["page", JSON.stringify({ view: location.hash.slice(1), ...settings() })],
  ...allViews().filter(view => view.section === "analysis" || view.command)
    .map(view => /** @type {Field} */ ([`tab:${commandOf(view)}`, JSON.stringify(fieldsOf(view))])),
];

export const saveSetUp = () => download("set-up", setUpFields());

/** @param {string} start The first part of a file's text. */
export const isSetUp = start => start.includes(`"${Format}"`) && start.trimStart().startsWith("{");

/**
 * The settings that stand for the options of a set-up from the command line, and the options that have no control.
 * @param {Record<string, Section>} commands
 */
function fromOptions(commands) {
  /** @type {Settings["controls"]} */
  const controls = {};
  /** @type {Record<string, string>} */
  const models = {};
  const leftOut = [];
  for (const [command, { options = {}, files = {} }] of Object.entries(commands)) {
    const view = allViews().find(other => commandOf(other) === command);
    const usable = controlsIn(form).filter(input => view && bearsOn(input, view));
    for (const [option, value] of Object.entries(options)) {
      const texts = [value].flat().map(String), text = files[texts[0]];
      const inputs = usable.filter(input => input.name === option || input.dataset.option === option);
      const isModelList = option === "--model" && command === "compare";
      if (option === "--where") controls[option] = texts;
      else if (inputs.length === 0 || isModelList) leftOut.push(option);
      else if (inputs[0].matches("textarea:not([data-prefix])")) controls[keyOf(inputs[0])] = [text ?? texts.join("\n")];
      else if (isTick(inputs[0]) && (value === true || /^(beta|R0)$/.test(texts.join()))) controls[keyOf(inputs[0])] = [inputs[0].value];
      else if (texts.length > inputs.length || isTick(inputs[0]) || !texts.every(one => inputs.some(input => one.startsWith(input.dataset.prefix ?? "")))) leftOut.push(option);
      else controls[keyOf(inputs[0])] = texts;
      if (option === "--model" && text !== undefined) models[texts[0]] = text;
    }
  }
  return { wanted: { controls, kept: { models } }, leftOut };
}

/** The set-up's models, and the user's own beside them, under new names where they differ. @param {Settings} wanted */
function withOwnModels(wanted) {
  const models = { ...(/** @type {Record<string, string>} */ (wanted.kept.models)) };
  for (const [name, text] of Object.entries(ownModels.get())) {
    if (!Object.values(models).includes(text)) models[name in models ? freeName({ ...ownModels.get(), ...models }) : name] = text;
  }
  return models;
}

/** Applies a set-up file. Returns why it cannot be used, or nothing. @param {string} name @param {string} text */
export function openSetUp(name, text) {
  const before = settings();
  try {
    const file = JSON.parse(text);
    if (file.version !== Version) return `“${name}” is a set-up of version ${file.version}, and this Kermack reads version ${Version}. Update Kermack.`;
    const { wanted, leftOut } = file.page ? { wanted: file.page, leftOut: [] } : fromOptions(file.commands);
    restore({ controls: wanted.controls, kept: { ...wanted.kept, models: withOwnModels(wanted), "set-up": name } });
    notify(`The set-up “${name}” is in use${currentSource() ? "" : ", and will be applied to the data that you open"}.`,
      leftOut.length > 0 ? ` The page cannot take its ${leftOut.join(", ")}, so results may differ from the command's.` : "", undoButton(before));
    byId("start-error").hidden = true;
    visit(allViews().find(view => view.name === wanted.view || commandOf(view) === Object.keys(file.page ? {} : file.commands).at(-1))?.name ?? "analysis");
  } catch {
    restore(before);
    return `“${name}” is damaged, so nothing was changed. Save the set-up again.`;
  }
}
