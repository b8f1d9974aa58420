// Explains the field's terms where they stand, and lists them all in the glossary.

import { all, byId, element, make } from "./controls.js";

/** Each is a name, a pattern that finds it in a text, and its meaning. @type {[string, string, string][]} */
const Terms = [
  ["R0", "R0", "How many people one case infects, on average, when nobody is immune. Above 1, an outbreak can grow."],
  [
    "Rt",
    "Rt",
    "How many people one case infects at a given time, with the immunity and the measures of that time. Below 1, cases fall.",
  ],
  [
    "SSE",
    "SSE",
    "The sum of squared errors: take each gap between the curve and the data, square it, and add them up. Lower is closer.",
  ],
  [
    "RMSE",
    "RMSE",
    "The root of the mean squared error: a typical gap between the curve and the data, in the data's own unit.",
  ],
  [
    "AICc",
    "AICc",
    "A score of fit with a penalty for each parameter. Lower is better; a gap of less than 2 means little.",
  ],
  [
    "WIS",
    "WIS|[Ww]eighted interval score",
    "The weighted interval score: a forecast's error, counting both a miss and a needlessly wide interval. Lower is better.",
  ],
  [
    "Dispersion",
    "[Dd]ispersion",
    "How far counts scatter around the curve. The lower it is, the noisier they are; a very high value leaves only the scatter of pure chance.",
  ],
  [
    "Herd immunity threshold",
    "[Hh]erd[- ]immunity threshold",
    "The share of people who must be immune for infections to fall with no other measure. In a simple model it is 1 − 1/R0.",
  ],
  [
    "Final size",
    "[Ff]inal size",
    "All who are infected in the course of the outbreak. It passes the herd immunity threshold, because many are still infectious when that is reached.",
  ],
  [
    "Phase plane",
    "[Pp]hase plane",
    "A plot of the infected against the susceptible, with time left out. An outbreak moves from right to left.",
  ],
  [
    "Held-out data",
    "[Hh]eld[- ]out",
    "Values that are hidden from the fit and then used to test it. They show how well a model predicts.",
  ],
  ["Least squares", "[Ll]east squares", "Finding the parameters that give the lowest SSE."],
  ["Loss", "[Ll]oss", "The measure of misfit that a fit makes as low as it can, such as the SSE."],
  [
    "Likelihood",
    "(?:[Ll]og-)?[Ll]ikelihood",
    "How probable the data would be if the model were right. Higher is better.",
  ],
  [
    "Negative binomial",
    "[Nn]egative binomial",
    "A distribution for counts that scatter more than chance alone explains, as real reports do.",
  ],
  ["Residual", "[Rr]esiduals?", "The gap between an observation and the curve."],
  ["Interval", "\\d+% intervals?", "A range that should hold the true value that often, if the model is right."],
  [
    "Coverage",
    "[Cc]overage",
    "How often past intervals held what then happened. A 95% interval should do so about 19 times in 20.",
  ],
  [
    "Growth rate",
    "[Gg]rowth rate",
    "How fast infections multiply. At 0.1 a day they double in a week; below zero they shrink. In SIR it starts at beta − gamma.",
  ],
  [
    "Generation time",
    "[Gg]eneration time",
    "The average time from one person's infection to that of a person whom they infect.",
  ],
  [
    "Serial interval",
    "[Ss]erial interval",
    "The time from one person's first symptoms to those of a person whom they infect.",
  ],
  ["Latent period", "[Ll]atent period", "The time from being infected to being able to infect others."],
  ["Prevalence", "[Pp]revalence", "How many people are ill at one time, as opposed to how many fall ill in a day."],
  [
    "Euler's method",
    "[Ee]uler",
    "The simplest way to solve the equations: follow today's slope for one whole step. It errs when things change fast.",
  ],
  ["RK45", "RK45|rk45", "A Runge-Kutta solver that chooses its own steps to keep its error tiny."],
  ["Nowcast", "[Nn]owcasts?", "An estimate of what recent counts will come to when the late reports are in."],
];

const Finder = new RegExp(Terms.map(([, pattern]) => `\\b(${pattern})\\b`).join("|"), "g");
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
      word.setAttribute("aria-description", Terms[term][2]);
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
  const [name, , meaning] = Terms[Number(word.value)],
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
  const sorted = Terms.toSorted(([a], [b]) => a.localeCompare(b));
  byId("terms").append(...sorted.flatMap(([name, , meaning]) => [element("dt", "", name), element("dd", "", meaning)]));
  all(".explained").forEach(explainTerms);
}
