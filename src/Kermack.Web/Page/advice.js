// Errors, warnings and notes name options as data: a `[data-mention]` has the option, a value, and what is advised.
// Here each becomes a button. A remedy is carried out where the user is; any other mention leads to its control.

import { all, bearsOn, button, control, form, isOnOtherView, isTick } from "./controls.js";
import { put } from "./store.js";

/** @import { Control, Field, Place } from "./controls.js" */

/**
 * @typedef {object} Shell
 * @property {() => Place} view
 * @property {(input: HTMLElement) => void} goTo
 * @property {(input: HTMLElement) => { title: string } | undefined} homeOf The view that shows a control, if this one does not.
 * @property {(name: string) => unknown} visit
 * @property {(words: string, change: () => void) => void} undoably Makes a change, and says so with a way back.
 */

/** @type {Shell} */
let shell;

/** @param {Shell} given */
export const adviseFor = given => (shell = given);

/** A control that stands for an option without having its name says so in `data-option`. @param {HTMLElement} input */
const optionOf = input => input.dataset.option ?? input.getAttribute("name") ?? "";

/** The control for each option: one that the view shows, else one that it sends, else that of another tab. */
function controlsByOption() {
  const view = shell.view();
  const offered = all("[name^='--'], [data-option]", form).filter(
    input => !input.matches(":disabled, [type=hidden], [data-takes-remedies] *, [data-built]:empty"),
  );
  const sent = offered.filter(input => bearsOn(input, view));
  const ranked = [
    ...sent.filter(input => !isOnOtherView(input)),
    ...sent,
    ...offered.filter(input => !input.closest("[data-scope=study], [data-scope=simulator]")),
  ];
  return new Map(ranked.reverse().map(input => [optionOf(input), input]));
}

/** @param {HTMLElement} input */
function labelOf(input) {
  const words = [...(input.closest("label")?.childNodes ?? [])].filter(node => !node.contains(input));
  return input.dataset.label ?? words.map(node => node.textContent).join("").trim();
}

/** The page's words for options and commands, in which Kermack writes its results and downloads. @returns {Field[]} */
export function labels() {
  /** @type {Field[]} */
  const found = all("[role=tab]").map(tab => [tab.id.replace("tab-", ""), tab.textContent]);
  for (const [option, input] of controlsByOption()) {
    const label = labelOf(input);
    found.push([option, label]);
    for (const value of input.dataset.means?.split(" ") ?? []) found.push([`${option} ${value}`, label]);
    for (const choice of input instanceof HTMLSelectElement ? input.options : []) {
      const value = choice.value || input.dataset.usual;
      if (value && value !== choice.text) found.push([`${option} ${value}`, `${label}: ${choice.text.split(":")[0]}`]);
    }
  }
  return found.map(([key, words]) => [`label:${key}`, words]);
}

/** Some views heed a control of the Fit tab only when told to use that tab's model. @param {HTMLElement} input */
function needsFitTab(input) {
  const { name } = shell.view();
  const isOfFit = name === "compare" ? optionOf(input) === "--model" : input.closest("[data-also~=report]") !== null;
  return ["compare", "report", "scenario"].includes(name) && isOfFit && !control("own-model").checked;
}

/** Whether a control can be given a value by script. A tick stands for only some. @param {HTMLElement} input @param {string} value */
const canTake = (input, value) =>
  input.matches("[type=checkbox]")
    ? ["", input.dataset.usual, ...(input.dataset.means?.split(" ") ?? [])].includes(value)
    : input.matches("[name^='--'], [data-takes-remedies]");

/**
 * Gives an option a value, or with none takes it away. A view whose controls are not plain fields does that itself, by
 * cancelling the `remedy` event.
 * @param {HTMLElement} input @param {string | null} value
 */
function carryOut(input, value) {
  const detail = { option: optionOf(input), value };
  if (!form.dispatchEvent(new CustomEvent("remedy", { detail, cancelable: true }))) return;
  const field = /** @type {Control} */ (input);
  if (isTick(field)) field.checked = value !== null && value !== field.dataset.usual;
  else put(field, value === null ? undefined : [value]);
  if (needsFitTab(input)) control("own-model").checked = true;
  field.dispatchEvent(new CustomEvent("change", { bubbles: true, detail }));
}

/** @param {HTMLElement} mention @param {HTMLElement} input */
function buttonFor({ textContent, dataset: { advice, value = "" } }, input) {
  const words = textContent.replace(/^“|”$/g, ""),
    home = shell.homeOf(input),
    where = home ? ` (in ${home.title.replace(/^\d+ /, "")})` : "",
    isLeftOut = advice === "leave-out";
  if (advice === "none" || !canTake(input, value))
    return button(words + where, () => shell.goTo(input), "mention");
  const isHere = bearsOn(input, shell.view()),
    also = needsFitTab(input) ? ", with the model and settings of the Fit tab" : "";
  function follow() {
    if (!isHere) shell.goTo(input);
    shell.undoably(`${isLeftOut ? "Left out" : "Now set"}: ${textContent}${also}.`, () => carryOut(input, isLeftOut ? null : value));
  }
  return button(words + (isHere ? also : where), follow, "mention remedy");
}

/** Makes a button of each option and command that is named. Returns the controls of those options. @param {HTMLElement} root */
export function offerAdvice(root) {
  for (const command of all("[data-command]", root)) {
    const name = command.dataset.command ?? "";
    if (document.getElementById(`tab-${name}`))
      command.replaceChildren(button(command.textContent, () => shell.visit(name), "mention"));
  }
  const controls = controlsByOption();
  return all("[data-mention]", root).flatMap(mention => {
    const input = controls.get(mention.dataset.mention ?? "");
    if (input) mention.replaceChildren(buttonFor(mention, input));
    return input ?? [];
  });
}
