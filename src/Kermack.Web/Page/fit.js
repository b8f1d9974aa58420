// The Fit and Compare tabs. On Fit, a change only scores the guess on the sliders; fitting waits for the button.

import { byId, control, form, list, tick } from "./controls.js";
import { hasGroups, offerModels } from "./models.js";
import { choices } from "./server.js";
import { currentView, update } from "./shell.js";
import { slider, trackAround } from "./sliders.js";
import { beforeRestore, kept } from "./store.js";

/** @import { View } from "./shell.js" */
/** @typedef {{ name: string, meaning?: string, value: number, lower: number | null, upper: number | null, held: boolean }} Parameter */

const parameters = kept("data/sliders", /** @type {Parameter[]} */ ([]));
// A set-up from the command line gives only the held values, which come without their meanings.
const hasOnlySome = () => parameters.get().some(({ meaning }) => meaning === undefined);
const isFitted = kept("data/fitted", false);

/** @param {Parameter[]} given */
function setSliders(given) {
  parameters.set(given);
  byId("sliders").replaceChildren(
    ...given.map(parameter => {
      const { name, value, held, meaning } = parameter;
      const hold = tick("hold", {
        name: "hold",
        value: name,
        defaultChecked: held,
        ariaLabel: `Hold ${name} when fitting`,
      });
      return slider({ name: `value:${name}`, label: name, value, meaning, track: trackAround(parameter) }, hold);
    }),
  );
}

/** @param {Event} event */
function edited(event) {
  const { target, type } = event;
  const input = /** @type {HTMLInputElement} */ (target);
  if (currentView().section !== "analysis" && !input.closest("#reading")) return;
  // A remedy mends the fit that advised it, so that fit is made again at once.
  if (currentView() === fitView && !(event instanceof CustomEvent)) isFitted.set(false);
  const isOtherProblem =
    input.closest("#reading") || [control("--disease"), control("--window", byId("more-fit"))].includes(input);
  // What the user holds stays held while the data are read in another way.
  const holdsOwn = parameters
    .get()
    .some(({ name, held }) => held !== Boolean(byId("sliders").querySelector(`[value="${CSS.escape(name)}"]:checked`)));
  if (type === "change" && isOtherProblem && !(holdsOwn && input.closest("#reading"))) setSliders([]);
}

/** @type {View} */
export const fitView = {
  name: "fit",
  title: "Fit",
  section: "analysis",
  hasSliders: true,
  route: () => (isFitted.get() ? "fit" : "guess"),
  fields: () => (hasOnlySome() ? [["some-sliders", "on"]] : []),
  answered: (reply, isCurrent) => reply.parameters && isCurrent && setSliders(reply.parameters),
  start() {
    offerModels(list("--model"), byId("fit-model"), () => setSliders([]));
    beforeRestore(() => setSliders(parameters.get()));
    for (const type of ["input", "change"]) form.addEventListener(type, edited);
    byId("fit").onclick = () => {
      isFitted.set(true);
      update();
    };
  },
};

/** @type {View} */
export const compareView = {
  name: "compare",
  title: "Compare",
  section: "analysis",
  start() {
    for (const { name } of choices.models.filter(({ text }) => !hasGroups(text))) {
      byId("compared").append(
        tick(name, { name: "models", value: name, defaultChecked: ["sir", "seir"].includes(name) }),
      );
    }
  },
};
