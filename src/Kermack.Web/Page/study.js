// The guided study: a view for each step of the course assignment, with the student's notes beside each.

import { all, byId, control, controlsIn, element, form, list, make } from "./controls.js";
import { offerModels } from "./models.js";
import { showDetected } from "./reading.js";
import { setUpFields } from "./setups.js";
import { currentView, download, update, visit } from "./shell.js";
import { followBoxes, logTrack, rounded, slider } from "./sliders.js";
import { beforeRestore, kept } from "./store.js";

/** @import { View } from "./shell.js" */
/** @typedef {{ name: string, meaning: string, usual: string }} Rate */

const Steps = [
  ["data", "Data"],
  ["compartments", "S, I, R"],
  ["guess", "Guess"],
  ["grid", "Grid"],
  ["least-squares", "Least squares"],
  ["held-out", "Predict"],
  ["solvers", "Solvers"],
  ["richer", "Richer model"],
  ["literature", "R0"],
  ["conclusion", "Finish"],
];
const Rates = { beta: "infectious contacts a day", gamma: "1 / days infectious" };
const richerRates = kept("data/richer-rates", /** @type {Rate[]} */ ([]));

/** @param {string} name @param {string} rate */
const boxOf = (name, rate) =>
  /** @type {HTMLInputElement} */ (form.querySelector(`[name="${name}"][data-prefix="${rate}="]`));

/** The sliders stay blank until Kermack has suggested a guess that lies near the data. */
function offerGuess() {
  for (const [rate, meaning] of Object.entries(Rates)) {
    const made = slider({ name: "--guess", label: rate, meaning, track: logTrack(0.02, 20) });
    control("--guess", made).dataset.prefix = `${rate}=`;
    byId("guess").append(made);
  }
  const [beta, gamma] = Object.keys(Rates).map(rate => boxOf("--guess", rate));
  let growth = 0;
  const noteGrowth = () => (growth = Number(beta.value) - Number(gamma.value));
  for (const type of ["focusin", "pointerdown"]) byId("guess").addEventListener(type, noteGrowth);
  gamma.parentElement?.addEventListener("input", () => {
    if (!control("together").checked || !(Number(gamma.value) + growth >= 0)) return;
    beta.value = String(rounded(Number(gamma.value) + growth, 6));
    followBoxes(beta.parentElement ?? form);
  });
  byId("guess-again").onclick = () => {
    beta.value = gamma.value = "";
    update();
  };
}

/** Three boxes for each rate make up the value of its option. One that is blank counts as it was last shown. */
function offerGrid() {
  for (const rate of Object.keys(Rates)) {
    const whole = make("input", { type: "hidden", name: "--grid" });
    whole.dataset.prefix = `${rate}=`;
    const labels = ["From", "To", "Values"],
      boxes = labels.map(label => make("input", { inputMode: "decimal", ariaLabel: `${rate}: ${label}` }));
    const row = make(
      "fieldset",
      { id: `grid-${rate}` },
      make("legend", {}, element("b", "", rate)),
      whole,
      element("div", "triple", ...boxes.map((box, i) => element("label", "", labels[i], box))),
    );
    row.onchange = () =>
      (whole.value = boxes.some(box => box.value) ? boxes.map(box => box.value || box.placeholder).join(":") : "");
    form.addEventListener("restored", () => boxes.forEach((box, i) => (box.value = whole.value.split(":")[i] ?? "")));
    byId("grid").append(row);
  }
}

/** @param {Rate[]} rates */
function offerRates(rates) {
  const typed = new Map(controlsIn(byId("richer-rates")).map(box => [box.dataset.prefix, box.value]));
  richerRates.set(rates);
  byId("richer-rates").replaceChildren(
    ...rates.map(({ name, meaning, usual }) => {
      const box = make("input", {
        type: "text",
        name: "--set",
        placeholder: usual,
        ariaLabel: `Value of ${name}`,
        value: typed.get(`${name}=`) ?? "",
      });
      Object.assign(box.dataset, { prefix: `${name}=`, label: "a fixed value" });
      return element("div", "slider", element("b", "", name), box, element("small", "", meaning));
    }),
  );
}

function offerNotes() {
  for (const [step] of Steps) {
    const note = make("textarea", {
      name: "--note",
      rows: 5,
      placeholder: "What do you see? This goes into your download.",
    });
    const label = element("label", "", step === "conclusion" ? "Your conclusion" : "Your notes on this step", note);
    note.dataset.prefix = `${step}=`;
    Object.assign(label.dataset, { for: `study-${step}`, also: "study-conclusion" });
    byId("notes").append(label);
  }
}

function start() {
  offerGuess();
  offerGrid();
  offerNotes();
  offerModels(list("--model", byId("richer")), byId("richer-model"), () => offerRates([]));
  beforeRestore(() => offerRates(richerRates.get()));
  const move = (/** @type {number} */ by) => () => visit(studyViews[studyViews.indexOf(currentView()) + by].name);
  byId("step-back").onclick = move(-1);
  byId("step-on").onclick = move(1);
  byId("study-zip").onclick = () => download("study-download", setUpFields());
  byId("study-page").onclick = () => download("study-download", [["page-only", "on"]]);
}

/** What some steps do beyond the usual. @type {Record<string, Partial<View>>} */
const Special = {
  data: { markup: "study.html", start, route: () => "data", answered: showDetected, hasSliders: true },
  guess: {
    hasSliders: true,
    answered({ guess }, isCurrent) {
      const blank = Object.keys(Rates).filter(
        rate => isCurrent && !boxOf("--guess", rate).value && document.activeElement !== boxOf("--guess", rate),
      );
      blank.forEach(rate => (boxOf("--guess", rate).value = guess[rate]));
      if (blank.length > 0) followBoxes(byId("guess"));
    },
  },
  grid: {
    shown({ grid }) {
      for (const { name, range } of grid)
        all("label input", byId(`grid-${name}`)).forEach((box, i) => box.setAttribute("placeholder", range[i]));
    },
  },
  richer: {
    answered: ({ rates }, isCurrent) =>
      isCurrent && JSON.stringify(rates) !== JSON.stringify(richerRates.get()) && offerRates(rates),
  },
  literature: { hasSliders: true },
  conclusion: { command: "study", hasSliders: true },
};

/** @type {View[]} */
export const studyViews = Steps.map(([step, title], place) => ({
  name: `study-${step}`,
  title: `${place + 1} ${title}`,
  section: "study",
  route: () => "study",
  fields: () => [["step", step]],
  ...Special[step],
}));
