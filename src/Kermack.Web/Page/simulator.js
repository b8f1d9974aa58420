// The simulator: any model, run from sliders, with no data.

import { all, button, byId, control, controlsIn, fields, form, list, make, one } from "./controls.js";
import { offerModels, ownModels } from "./models.js";
import { choices } from "./server.js";
import { download, notify, undoButton, update } from "./shell.js";
import { evenTrack, followBoxes, logTrack, rounded, slider, trackAround } from "./sliders.js";
import { beforeRestore, kept, put, settings } from "./store.js";

/** @import { Field } from "./controls.js" */
/** @import { Dial } from "./sliders.js" */
/** @typedef {{ name: string, meaning: string, value: number, lower: number | null, upper: number | null }} Other */
/** @typedef {Record<string, string | number>} Values */

const MostKept = 4;

/** The sliders, by the part of the page that holds them. @type {Record<string, Dial[]>} */
const Dials = {
  disease: [
    { name: "r0", label: "R0", value: 2.5, unit: "", track: logTrack(0.5, 20, 2) },
    { name: "latent", label: "Latent period", value: 3, unit: "days", track: logTrack(0.5, 30, 2) },
    { name: "infectious", label: "Infectious for", value: 7, unit: "days", track: logTrack(1, 30, 2) },
    { name: "immunity", label: "Immune for", value: 180, unit: "days", track: logTrack(10, 3000, 2) },
  ],
  lockdown: [
    { name: "lockdown", label: "Cut contacts by", value: 0, unit: "%", track: evenTrack(0, 100, 1) },
    { name: "lockdown-from", label: "From day", value: 30, unit: "", track: evenTrack(0, 200, 1) },
    { name: "lockdown-days", label: "Lasting", value: 45, unit: "days", track: evenTrack(0, 365, 1) },
  ],
  vaccination: [
    { name: "vaccinated", label: "Before it starts", value: 0, unit: "%", track: evenTrack(0, 100, 1) },
    { name: "campaign", label: "Of the rest, daily", value: 0, unit: "%", track: evenTrack(0, 5, 0.05) },
    { name: "campaign-from", label: "Daily from day", value: 0, unit: "", track: evenTrack(0, 200, 1) },
  ],
  town: [
    { name: "population", label: "Population", value: 100000, unit: "", track: logTrack(100, 1e8, 1) },
    { name: "first-cases", label: "First cases", value: 10, unit: "", track: evenTrack(1, 100, 1) },
    { name: "days", label: "Run for", value: 200, unit: "days", track: logTrack(30, 3000, 2) },
  ],
};

/** Each has a name, what to watch for, its values, and those of a run to keep beside it. @type {[string, string, Values, Values?][]} */
const Lessons = [
  ["A plain outbreak", "Watch the peak come when S crosses the threshold, and the outbreak overshoot it.", {}],
  [
    "Flatten the curve",
    "Fewer contacts make the peak lower and later, and spare some people altogether.",
    { show: "ill", days: 365, lockdown: 35, "lockdown-from": 20, "lockdown-days": 345 },
    { days: 365 },
  ],
  [
    "Lifted too soon",
    "A hard, early lockdown leaves everyone susceptible, so the wave only comes later.",
    { show: "ill", days: 250, lockdown: 75, "lockdown-from": 25, "lockdown-days": 60 },
    { days: 250 },
  ],
  [
    "Herd immunity by vaccine",
    "Raise the share who are vaccinated past the threshold, and the outbreak never starts.",
    { days: 400, vaccinated: 35 },
    { days: 400 },
  ],
  [
    "Luck in a small town",
    "With one first case, about 1 in R0 outbreaks dies out by chance.",
    { show: "ill", chance: "on", population: 500, "first-cases": 1, days: 120 },
  ],
  [
    "Immunity that wanes",
    "The waves die down to an endemic level, and the phase plane spirals in.",
    { "--model": "sirs", days: 1000 },
  ],
];

const curves = kept("kept-curves", /** @type {string[]} */ ([]));
const others = kept("other-rates", /** @type {Other[]} */ ([]));

/** Whether the disease's sliders are to take their values from the model's text. */
const followsText = kept("follows-text", false);

/** Whether the kept curve came with a lesson, so that the next lesson may replace it without a word. */
let isFromLesson = false;

const parts = () => all("[data-for=simulator]");
const named = (/** @type {string} */ name) =>
  parts()
    .flatMap(controlsIn)
    .filter(input => input.name === name);
const diseaseNames = Dials.disease.map(({ name }) => name);

/** @param {Other[]} given */
function offerOthers(given) {
  others.set(given);
  byId("other-rates").hidden = given.length === 0;
  one("div", byId("other-rates")).replaceChildren(
    ...given.map(other =>
      slider({ ...other, name: `rate:${other.name}`, label: other.name, track: trackAround(other) }),
    ),
  );
}

/** The controls that make the curve, as text. */
const settingsNow = () =>
  JSON.stringify(fields(simulatorView).filter(([name]) => !["show", "chance", "--seed"].includes(name)));

/** @param {string[]} given */
function keep(given) {
  isFromLesson = false;
  curves.set([...new Set(given)].slice(-MostKept));
  update();
}

/** Sets these controls, and all other sliders and switches as they first were. @param {Values} values */
function setAll(values) {
  const names = [
    ...Object.values(Dials)
      .flat()
      .map(({ name }) => name),
    "show",
    "chance",
    "--model",
  ];
  for (const name of names)
    named(name).forEach(input => put(input, name in values ? [String(values[name])] : undefined));
  followsText.set(false);
  offerOthers([]);
  form.dispatchEvent(new Event("restored"));
}

function offerPresets() {
  const presets = /** @type {HTMLSelectElement} */ (byId("presets"));
  presets.append(
    make("optgroup", { label: "A lesson" }, ...Lessons.map(([name]) => new Option(name))),
    make("optgroup", { label: "A disease" }, ...choices.presets.map(({ name }) => new Option(name))),
  );
  presets.onchange = () => {
    const lesson = Lessons.find(([name]) => name === presets.value),
      disease = choices.presets.find(({ name }) => name === presets.value);
    const before = settings();
    if (curves.get().length > 0 && lesson && !isFromLesson)
      notify(`The simulator now shows “${presets.value}”.`, undoButton(before));
    byId("preset-note").textContent = lesson?.[1] ?? disease?.source ?? "";
    byId("preset-note").hidden = !lesson && !disease;
    if (lesson) {
      const [, , values, beside] = lesson;
      setAll(beside ?? {});
      curves.set(beside ? [settingsNow()] : []);
      setAll(values);
      isFromLesson = true;
    }
    if (disease)
      setAll({
        "--model": "seir",
        days: 365,
        ...Object.fromEntries(Object.entries(disease.values).map(([name, value]) => [name, rounded(value, 3)])),
      });
    update();
  };
}

/** @param {boolean} isOn */
function present(isOn) {
  document.body.classList.toggle("presenting", isOn);
  byId("present").ariaPressed = String(isOn);
  // A browser may refuse the whole screen, and the larger type is still of use.
  if (isOn) document.documentElement.requestFullscreen?.().catch(() => null);
  else if (document.fullscreenElement) document.exitFullscreen();
}

/** @type {import("./shell.js").View} */
export const simulatorView = {
  name: "simulator",
  title: "Simulator",
  section: "simulator",
  markup: "simulator.html",
  hasSliders: true,

  fields: () => [
    ...curves.get().map(curve => /** @type {Field} */ (["kept", curve])),
    ...(followsText.get() ? diseaseNames.map(name => /** @type {Field} */ (["own", name])) : []),
  ],

  answered({ values, others: rates }, isCurrent) {
    if (!isCurrent) return;
    if (JSON.stringify(rates) !== JSON.stringify(others.get())) offerOthers(rates);
    if (!followsText.get()) return;
    for (const name of diseaseNames.filter(name => name in values))
      named(name)[0].value = String(rounded(values[name], 6));
    followBoxes(byId("disease"));
    followsText.set(false);
  },

  shown({ values }) {
    for (const { name } of Object.values(Dials).flat())
      named(name)[0].parentElement?.toggleAttribute("hidden", !(name in values));
    for (const id of ["lockdown", "vaccination"]) byId(id).hidden = !(Dials[id][0].name in values);
    byId("unkeep").hidden = curves.get().length === 0;
    byId("downloads").prepend(button("Download a handout", () => download("handout"), "primary"));
  },

  start() {
    for (const [id, dials] of Object.entries(Dials)) byId(id).append(...dials.map(dial => slider(dial)));
    Object.assign(named("days")[0].dataset, { option: "--days", label: "Run for" });
    Object.assign(named("population")[0].dataset, { option: "--population", label: "Population" });
    Object.assign(byId("disease").dataset, { option: "--set", label: "the sliders" });
    const models = list("--model", byId("dials"));

    // A built-in model keeps the disease on the sliders, so that models can be compared. The user's own says what it is.
    offerModels(models, byId("simulated-model"), () => {
      followsText.set(models.value in ownModels.get());
      offerOthers([]);
    });
    offerPresets();
    beforeRestore(() => offerOthers(others.get()));
    byId("edit-model").onclick = () => one("details", byId("simulated-model")).toggleAttribute("open");
    byId("keep").onclick = () => keep([...curves.get(), settingsNow()]);
    byId("unkeep").onclick = () => keep([]);
    byId("reseed").onclick = () => {
      control("--seed").value = String(Number(control("--seed").value || 1) + 1);
      update();
    };
    byId("present").onclick = () => present(!document.body.classList.contains("presenting"));
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || present(false));
    addEventListener("popstate", () => present(false));
  },
};
