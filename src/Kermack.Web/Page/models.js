// The lists of models, and the text of the chosen one. Editing a built-in model makes a new model of the user's own,
// which every list then offers, so no edit is ever overwritten.

import { control, form, make } from "./controls.js";
import { editor, fill } from "./editor.js";
import { choices } from "./server.js";
import { beforeRestore, kept } from "./store.js";

const Regions = "group,population,city,town\ncity,800000,0,0.001\ntown,200000,0.004,0\n";
const Inputs = "Inputs: a column of dates or days, and a column for each input of the model";
const builtIn = new Map(choices.models.map(({ name, text }) => [name, text]));

/** The user's models, by the names of their files. */
export const ownModels = kept("models", /** @type {Record<string, string>} */ ({}));

/** @type {(() => void)[]} */
const relists = [];

/** @param {string} text */
export const hasGroups = text => /^\s*(compartments[^#\n]*|d\w+)\[/m.test(text);

/** A name that none of these models has. @param {Record<string, string>} models */
export function freeName(models) {
  let name = "my.model";
  for (let n = 2; name in models; n++) name = `my-${n}.model`;
  return name;
}

/**
 * Fills a list with the models, and a place on the page with the editors of the chosen one.
 * @param {HTMLSelectElement} models @param {HTMLElement} place
 * @param {(isOther: boolean) => void} [changed] Told of an edit, or that another model was chosen.
 */
export function offerModels(models, place, changed) {
  const groupsBox = editor(
    "groups-text",
    "Groups",
    "Groups: their populations, and one person's daily contacts with each (it starts as a made-up example)",
  );
  const inputsBox = editor("inputs-text", "Inputs", Inputs);
  place.append(editor("model-text", "Model text", "See or edit the model"), groupsBox, inputsBox);
  const [text, groups, inputs] = ["model-text", "groups-text", "inputs-text"].map(name => control(name, place));
  Object.assign(text.dataset, { option: "--bounds", label: "the ranges in the model's text" });
  Object.assign(groups.dataset, { option: "--groups", label: "Groups" });
  Object.assign(inputs.dataset, { option: "--inputs", label: "Inputs" });
  inputs.placeholder = "date,births\n2021-01-01,30";
  groupsBox.open = inputsBox.open = true;

  function relist() {
    const chosen = models.value,
      own = Object.keys(ownModels.get()).map(name => new Option(name));
    const usual = [...builtIn].map(
      ([name, lines]) =>
        new Option(`${name}: ${lines.split("\n")[0].replace(/^#\s*/, "")}`, name, name === models.dataset.first),
    );
    models.replaceChildren(...(own.length > 0 ? [make("optgroup", { label: "Your models" }, ...own)] : []), ...usual);
    models.value = chosen || (models.dataset.first ?? "");
  }

  function adjust() {
    groups.disabled = groupsBox.hidden = !hasGroups(text.value);
    inputs.disabled = inputsBox.hidden = !/^\s*input\s/m.test(text.value);
    // Travel needs another sample table than contacts do. One that the user wrote stays.
    const isSample = [choices.groups, Regions].includes(groups.value) && builtIn.has(models.value);
    if (!groups.disabled && (groups.value === "" || isSample))
      fill(groups, models.value === "sir-regions" ? Regions : choices.groups);
  }

  function show() {
    const wanted = builtIn.get(models.value) ?? ownModels.get()[models.value] ?? "";
    if (text.value !== wanted) fill(text, wanted);
    adjust();
  }

  relists.push(() => {
    relist();
    show();
  });
  beforeRestore(relist);
  form.addEventListener("restored", show);
  models.addEventListener("change", () => {
    show();
    changed?.(true);
  });
  groups.addEventListener("input", () => changed?.(false));
  text.addEventListener("input", () => {
    const name = builtIn.has(models.value) ? freeName(ownModels.get()) : models.value;
    ownModels.set({ ...ownModels.get(), [name]: text.value });
    relist();
    models.value = name;
    relists.forEach(other => other());
    changed?.(false);
  });
}
