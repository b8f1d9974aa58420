// What the other modules share: finding controls, making them, and reading the form.

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */
/** @typedef {[name: string, value: string]} Field */
/** @typedef {{ name: string, section: string }} Place A view, as far as its controls are concerned. */

export const { element } = Kermack;

/** @param {string} id */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

export const form = /** @type {HTMLFormElement} */ (byId("controls"));

/** @param {string} selector @param {ParentNode} root */
export const all = (selector, root = document) => /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);

/** @param {string} selector @param {ParentNode} root */
export const one = (selector, root = document) => all(selector, root)[0];

/** @param {ParentNode} root */
export const controlsIn = root => /** @type {Control[]} */ (all(":is(input, select, textarea)[name]", root));

/** @param {Element} input */
export const isOnOtherView = input => input.closest("[data-for][hidden]") !== null;

/** @param {Control} input @returns {input is HTMLInputElement & { type: "checkbox" | "radio" }} */
export const isTick = input => input.type === "checkbox" || input.type === "radio";

/**
 * Finds the control of that name. If several views have one, that of the view now shown is returned.
 * @param {string} name @param {ParentNode} root
 */
export function control(name, root = form) {
  const named = /** @type {HTMLInputElement[]} */ (all(`[name="${CSS.escape(name)}"]`, root));
  return named.find(input => !isOnOtherView(input)) ?? named[0];
}

/** @param {string} name @param {ParentNode} root */
export const list = (name, root = form) =>
  /** @type {HTMLSelectElement} */ (/** @type {Control} */ (control(name, root)));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} properties @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/** @param {string} label @param {() => unknown} onclick */
export const button = (label, onclick, className = "") => make("button", { type: "button", className, onclick }, label);

/** @param {string} text @param {Partial<HTMLInputElement>} properties */
export const tick = (text, properties) =>
  element("label", "tick", make("input", { type: "checkbox", ...properties }), text);

/** @param {string | undefined} names @param {Place} view */
const mentions = (names, view) => names?.split(" ").some(name => name === view.name || name === view.section);

/** @param {Place} view */
export function showControlsFor(view) {
  for (const part of all("[data-for]")) part.hidden = !mentions(part.dataset.for, view);
}

/** Whether a view sends a control, which it may do without showing it. @param {Element} input @param {Place} view */
export function bearsOn(input, view) {
  const part = /** @type {HTMLElement | null} */ (input.closest("[data-for]"));
  return part === null || Boolean(mentions(part.dataset.for, view) || mentions(part.dataset.also, view));
}

/** Several controls can give one repeatable option, each with a `data-prefix` such as `beta=`. @param {Control} input */
export const valueOf = input => (input.dataset.prefix ?? "") + input.value;

/** The names and values of the controls that bear on a view. @param {Place} view @returns {Field[]} */
export function fields(view) {
  return controlsIn(form)
    .filter(
      input =>
        !input.disabled && bearsOn(input, view) && (!isTick(input) || input.checked) && input.value.trim() !== "",
    )
    .map(input => [input.name, valueOf(input)]);
}
