// Text boxes with numbered lines, which show a mistake where it is.

import { all, element, form, make, one } from "./controls.js";

/** @import { Control } from "./controls.js" */

/** @param {string} name @param {string} label @param {string} summary */
export function editor(name, label, summary) {
  const text = make("textarea", { name, ariaLabel: label, spellcheck: false, wrap: "off" });
  return make(
    "details",
    { className: "editor" },
    make("summary", {}, summary),
    element("div", "lines", make("pre", { ariaHidden: "true" }), text),
    make("pre", { className: "error", role: "alert", hidden: true }),
  );
}

/**
 * Numbers the lines of an editor's text, and shows a message under it or clears the last one.
 * @param {Control} text @param {string} [message] @param {number} [wrong] The line to mark.
 */
export function refresh(text, message, wrong) {
  const box = /** @type {HTMLDetailsElement} */ (text.closest(".editor")),
    problem = one(".error", box);
  const numbers = text.value.split("\n").map((_, i) => element(i + 1 === wrong ? "mark" : "span", "", `${i + 1}\n`));
  one(".lines pre", box).replaceChildren(...numbers);
  text.setAttribute("rows", String(Math.max(numbers.length + 1, 4)));
  text.ariaInvalid = String(Boolean(message));
  problem.textContent = message ?? "";
  problem.hidden = !message;
  if (message) box.open = true;
}

export function refreshAll() {
  for (const text of all(".editor textarea")) refresh(/** @type {HTMLTextAreaElement} */ (text));
}

/** @param {Control} text @param {string} value */
export function fill(text, value) {
  text.value = value;
  refresh(text);
}

form.addEventListener("restored", refreshAll);
form.addEventListener("input", ({ target }) => {
  if (target instanceof HTMLTextAreaElement && target.closest(".editor")) refresh(target);
});
