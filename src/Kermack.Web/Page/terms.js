// Explains the field's terms where they stand, and lists them all in the glossary.

import { all, byId, element, make } from "./controls.js";

/** The manual's glossary, whose tables give each word and its meaning. */
const Glossary = [...(await (await fetch("glossary.md")).text()).matchAll(/^\| (?!Word |-)(.+?) \| (.+) \|\r?$/gm)].map(
  ([, name, meaning]) => ({ name, meaning: meaning.replace(/\]\(.*?\)|[[`*]/g, "") + "." }),
);

/** The words that are explained wherever they stand. Each is in the glossary, under this name or beside it. */
const Explained = [
  "R0", "Rt", "SSE", "RMSE", "AICc", "WIS", "Weighted interval score", "Dispersion", "Herd-immunity threshold",
  "Final size", "Phase plane", "Held out", "Least squares", "Loss", "Log-likelihood", "Likelihood", "Negative binomial",
  "Residual", "95% interval", "Coverage", "Growth rate", "Generation time", "Serial interval", "Latent period",
  "Prevalence", "Euler", "RK45", "Nowcast",
];
const Terms = Explained.map(word =>
  Glossary.find(({ name }) => name.toLowerCase().split(", ").includes(word.toLowerCase())) ?? { name: word, meaning: "" },
);

// A word may begin in lower case, have a hyphen for a space or be a plural, and an interval may have any level.
const patternOf = (/** @type {string} */ word) =>
  `(?:${word}|${/^R[0t]$/.test(word) ? word : word.toLowerCase()})s?`.replace(/[- ]/g, "[- ]").replaceAll("95", "\\d+");
const Finder = new RegExp(Explained.map(word => `\\b(${patternOf(word)})\\b`).join("|"), "g");
const Skipped = "svg, script, pre, code, button, a, label, summary, h1, .warning b, .legend, .tip, td.number";

/** Makes each term a button: at its first use in running text, and in every heading of a table or a tile. @param {HTMLElement} root */
export function explainTerms(root) {
  const seen = new Set();
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT, node =>
    node instanceof Text
      ? NodeFilter.FILTER_ACCEPT
      : node instanceof Element && node.matches(Skipped)
        ? NodeFilter.FILTER_REJECT
        : NodeFilter.FILTER_SKIP,
  );
  const texts = [];
  while (walker.nextNode()) texts.push(/** @type {Text} */ (walker.currentNode));
  for (const text of texts) {
    const parts = [];
    let done = 0;
    for (const match of text.data.matchAll(Finder)) {
      const term = match.slice(1).findIndex(Boolean);
      if (seen.has(term) && !text.parentElement?.closest("dt, thead")) continue;
      seen.add(term);
      const word = make("button", { type: "button", className: "term", value: String(term) }, match[0]);
      word.setAttribute("aria-description", Terms[term].meaning);
      parts.push(text.data.slice(done, match.index), word);
      done = match.index + match[0].length;
    }
    if (done > 0) text.replaceWith(...parts, text.data.slice(done));
  }
}

/** @param {Event} event */
function explain({ target, type }) {
  const note = byId("meaning"),
    word = target instanceof Element && target.closest("button.term");
  if (!(word instanceof HTMLButtonElement)) return void (type === "pointerover" && note.hidePopover());
  const { name, meaning } = Terms[Number(word.value)],
    box = word.getBoundingClientRect(),
    gap = 8;
  note.replaceChildren(element("b", "", name), meaning);
  note.showPopover();
  const fitsBelow = box.bottom + gap + note.offsetHeight < innerHeight;
  note.style.left = `${Math.max(gap, Math.min(box.left, document.documentElement.clientWidth - note.offsetWidth - gap))}px`;
  note.style.top = `${fitsBelow ? box.bottom + gap : box.top - gap - note.offsetHeight}px`;
}

export function offerTerms() {
  document.addEventListener("click", explain);
  document.addEventListener("pointerover", event => event.pointerType === "mouse" && explain(event));
  addEventListener("scroll", () => byId("meaning").hidePopover(), true);
  const sorted = Glossary.toSorted((a, b) => a.name.localeCompare(b.name));
  byId("terms").append(...sorted.flatMap(({ name, meaning }) => [element("dt", "", name), element("dd", "", meaning)]));
  all(".explained").forEach(explainTerms);
}
