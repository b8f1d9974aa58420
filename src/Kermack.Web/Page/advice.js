// The library words its advice in command-line options. Here each option becomes the name of the control that sets
// it, as a link to that control. Advice that no control can follow is left out if it is only an alternative, and is
// otherwise marked as being for the command line.

import { all, bearsOn, button, element, form, isOnOtherView } from "./controls.js";
import { put } from "./store.js";

/** @import { Control, Place } from "./controls.js" */

// An option, in quotes or not, and the word after it, which may be its value.
const Mention = /(?<![\w-])('?)(--[a-z][a-z-]*[a-z])(?: (?!--)("[^"]*"|'[^']*'|[^\s'"]*[^\s'".,;:)]))?\1/g;
const Alternative = /, or (?:(?!, or |[.;] ).)*?(?=, or |[.;] |\.?$)/g;
const Command = /'kermack ([a-z]+)(?: (--[^']*))?'/g;

/** @type {{ view: () => Place, goTo: (input: HTMLElement) => void, homeOf: (input: HTMLElement) => { title: string } | undefined }} */
let shell;

/** @param {typeof shell} given */
export const adviseFor = given => (shell = given);

/** A control that stands for an option without having its name says so in `data-option`. @param {string} option */
function controlFor(option) {
  const named = all(`[name="${option}"], [data-option~="${option}"]`, form).filter(
    input => !input.matches(":disabled, [type=hidden]"),
  );
  const usable = named.filter(input => bearsOn(input, shell.view()));
  const inAnalysis = named.find(input => !input.closest("[data-scope=study], [data-scope=simulator]"));
  return usable.find(input => !isOnOtherView(input)) ?? usable[0] ?? inAnalysis;
}

/** @param {HTMLElement} input */
function labelOf(input) {
  const words = [...(input.closest("label")?.childNodes ?? [])].filter(node => !node.contains(input));
  return (
    input.dataset.label ??
    words
      .map(node => node.textContent)
      .join("")
      .trim()
  );
}

/**
 * The link for one mention. If the advice names one of a list's choices, following the link makes that choice.
 * @param {HTMLElement} input @param {string | undefined} word
 */
function link(input, word = "") {
  const choice =
    input instanceof HTMLSelectElement ? [...input.options].find(option => option.value === word && word) : null;
  const usual = input.dataset.usual === word && input instanceof HTMLSelectElement ? input.options[0] : null;
  const chosen = choice ?? usual;
  const isPlaceholder = /^[A-Z]+$/.test(word);
  const isOwnValue = input.matches("[type=checkbox]") && /^(beta\d?|R0)$/.test(word);
  const where = isOnOtherView(input) ? ` (in ${shell.homeOf(input)?.title.replace(/^\d+ /, "")})` : "";
  const made = button(
    labelOf(input) + (chosen ? `: ${chosen.text.split(":")[0]}` : "") + where,
    () => {
      shell.goTo(input);
      if (!chosen) return;
      put(/** @type {Control} */ (input), [chosen.value]);
      input.dispatchEvent(new Event("change", { bubbles: true }));
    },
    "mention",
  );
  if (/=[A-Z]+$/.test(word)) return [made, ` (${word.split("=")[0]})`];
  return chosen || isPlaceholder || isOwnValue || word === "" ? [made] : [made, ` ${word}`];
}

/** A text with its options put in the page's words, and the controls that it mentions. @param {string} message */
export function withControls(message) {
  const text = message
    .replace(Command, (whole, command, options) => {
      const tab = document.getElementById(`tab-${command}`);
      return tab ? (options ?? `the ${tab.textContent} tab`) : whole;
    })
    .replace(Alternative, clause => (clause.match(/--[a-z-]*[a-z]/g)?.every(controlFor) === false ? "" : clause));
  /** @type {HTMLElement[]} */
  const mentioned = [];
  /** @type {(Node | string)[]} */
  const nodes = [];
  let done = 0;
  for (const { 0: whole, 2: option, 3: word, index } of text.matchAll(Mention)) {
    const input = controlFor(option);
    nodes.push(
      text.slice(done, index),
      ...(input ? link(input, word) : [commandLineOnly(option), word ? ` ${word}` : ""]),
    );
    done = index + whole.length;
    if (input) mentioned.push(input);
  }
  return { nodes: [...nodes, text.slice(done)], mentioned };
}

/** @param {string} option */
const commandLineOnly = option => element("span", "elsewhere", "the command line's ", element("code", "", option));

/** Rewords the advice in a result. @param {HTMLElement} root */
export function nameControls(root) {
  for (const holder of all("p, li, dd, td", root).filter(part =>
    /(^|[\s('])--[a-z]|'kermack /.test(part.textContent),
  )) {
    all(".unbroken", holder).forEach(word => word.replaceWith(word.textContent));
    holder.normalize();
    for (const text of [...holder.childNodes].filter(node => node instanceof Text)) {
      text.replaceWith(...withControls(text.data).nodes);
    }
  }
}
