// The Scenarios tab. It suggests scenarios, as lines of text that the user can then change.

import { all, control } from "./controls.js";
import { fill } from "./editor.js";
import { update } from "./shell.js";
import { kept } from "./store.js";

/** @import { Reply } from "./server.js" */

const suggested = kept("suggested-scenarios", "");

/** @type {Record<string, string>} */
let days = { EARLY: "now", LATER: "now+3w" };

/** @param {HTMLElement} button */
const lineOf = button => (button.dataset.scenario ?? "").replace(/EARLY|LATER/g, name => days[name]);

/** Dates the suggestions, and starts the text with the first two unless the user has written in it. @param {Reply} reply */
export function suggestScenarios({ early, later }) {
  const text = control("scenario-text"),
    untouched = ["", suggested.get()].includes(text.value);
  days = { EARLY: early, LATER: later };
  suggested.set(all("[data-scenario]").slice(0, 2).map(lineOf).join("\n"));
  if (untouched) fill(text, suggested.get());
}

/** @type {import("./shell.js").View} */
export const scenarioView = {
  name: "scenario",
  title: "Scenarios",
  section: "analysis",
  start() {
    for (const button of all("[data-scenario]")) {
      button.onclick = () => {
        const text = control("scenario-text"),
          line = lineOf(button),
          name = line.split(":")[0];
        if (!text.value.includes(`${name}:`)) fill(text, `${text.value.trimEnd()}\n${line}`.trimStart());
        update();
      };
    }
  },
};
