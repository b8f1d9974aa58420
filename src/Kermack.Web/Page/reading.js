// The Data tab, and the controls that correct how a file is read.

import { all, byId, control, element, fields, form, list, make, one } from "./controls.js";
import { suggestScenarios } from "./scenarios.js";
import { choices } from "./server.js";
import { currentSource, goTo } from "./shell.js";
import { beforeRestore, put, stored } from "./store.js";
import * as work from "./work.js";

/** @import { Problem, Reply } from "./server.js" */
/** @import { View } from "./shell.js" */
/** @typedef {{ name: string, role: string, values: string[] }} Column */

/** The file that has been looked at, and its columns. @type {{ file: File, columns: Column[] } | null} */
let described = null;

/** The columns that divide the file into places or groups. */
export const placeColumns = () =>
  (described?.columns ?? []).filter(({ role, values }) => ["place", "group"].includes(role) && values.length > 1);

const option = (/** @type {string} */ text, value = text) => new Option(text, value);
const placeLists = () => /** @type {HTMLSelectElement[]} */ (all("#places select"));
const chosenPlaces = () => placeLists().map(places => places.value).filter(Boolean);
const columnOf = (/** @type {string} */ choice) => choice.split("=")[0];

/** @type {View} */
export const dataView = {
  name: "data",
  title: "Data",
  section: "analysis",
  hasSliders: true,
  answered: showDetected,
  start() {
    for (const diseases of all("[name='--disease']")) diseases.append(...choices.diseases.map(name => option(name)));
    byId("next").onclick = () => goTo(control("--model"));
    for (const name of ["--sheet", "--encoding"]) control(name).addEventListener("change", () => (described = null));
    form.addEventListener("remedy", followPlace);
    beforeRestore(() => {
      described = null;
      offerPlaces(stored("--where"));
    });
  },
};

/** Looks at a new file once, to fill the lists of its columns and places. Resolves to whether that is done. */
export async function prepareData() {
  const file = currentSource()?.file;
  if (!file || described?.file === file) return Boolean(file);
  const { reply, problem } = await work.run("describe", file, fields(dataView));
  if (problem) work.showProblem(problem);
  byId("other-data").hidden = !problem;
  if (!reply) return false;
  const description = { file, columns: reply.columns };
  described = description;
  offer(reply);
  let first = await work.run("data", file, fields(dataView));
  if (first.problem && pickPlace(first.problem)) first = await work.run("data", file, fields(dataView));
  if (first.reply) showDetected(first.reply);
  if (first.problem) byId("rows").closest("details")?.setAttribute("open", "");
  if (!first.reply && !first.problem && described === description) described = null;
  return Boolean(first.reply ?? first.problem);
}

/** @param {Reply} description */
function offer({ sheets, columns, date, rows }) {
  /** @param {string[]} roles */
  const named = (...roles) =>
    roles.flatMap(role =>
      /** @type {Column[]} */ (columns).filter(column => column.role === role).map(({ name }) => name),
    );
  /** @param {string} name @param {string} blank @param {string[]} names */
  function fill(name, blank, names) {
    const chosen = list(name).value;
    list(name).replaceChildren(option(blank, ""), ...names.map(text => option(text)));
    put(list(name), [chosen]);
  }

  list("--kind").options[0].text = "Detect";
  control("--from").placeholder = control("--to").placeholder = "";
  fill("--sheet", "Detect", sheets);
  list("--sheet").parentElement?.toggleAttribute("hidden", list("--sheet").length < 3);
  fill("--column", "Detect", named("count", "other", "population"));
  fill("--date", date ? `${date} (detected)` : "Detect", named("date", "other", "count"));
  fill("--report-date", "None", named("date"));
  fill("--snapshot", "Detect", named("date"));
  byId("rows").innerHTML = rows;
  byId("populations").replaceChildren(...named("population").map(name => option(name)));
  offerPlaces(chosenPlaces());
  form.dispatchEvent(new Event("described"));
}

/** Makes a list for each column of places, and for any other column that a choice names. @param {string[]} chosen */
function offerPlaces(chosen) {
  const names = new Set([...placeColumns().map(({ name }) => name), ...chosen.map(columnOf)]);
  byId("places").replaceChildren(
    ...[...names].flatMap(name => {
      const values =
        placeColumns()
          .find(column => column.name === name)
          ?.values.filter(Boolean) ?? [];
      values.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
      const own = chosen.filter(choice => columnOf(choice) === name);
      return (own.length > 0 ? own : [""]).map(choice => {
        const places = make(
          "select",
          { name: "--where" },
          option("All", ""),
          ...values.map(value => option(value, `${name}=${value}`)),
        );
        put(places, [choice]);
        return element("label", "", name, places);
      });
    }),
  );
}

/** Adds a choice of rows to those already made. Two in one column are read together. @param {string} choice */
const choosePlace = choice => offerPlaces([...new Set([...chosenPlaces(), choice])]);

/** @param {Event} event */
function followPlace(event) {
  const { option, value } = /** @type {CustomEvent} */ (event).detail;
  if (option !== "--where") return;
  event.preventDefault();
  if (value === null) offerPlaces([]);
  else choosePlace(value);
  byId("places").dispatchEvent(new CustomEvent("change", { bubbles: true, detail: { option, value } }));
}

/** Where an error asks for a place and none is chosen, takes its advice, so that there is something to see. @param {Problem} problem */
export function pickPlace({ html = "" }) {
  const choice = one("[data-mention='--where'][data-advice=set]", make("template", { innerHTML: html }).content)?.dataset.value;
  if (!choice || chosenPlaces().length > 0 || !placeColumns().some(({ name }) => name === columnOf(choice))) return false;
  choosePlace(choice);
  return true;
}

/** Shows in the controls what was worked out from the file. @param {Reply} reply */
export function showDetected(reply) {
  /** @param {HTMLSelectElement} choices @param {string} [found] */
  const say = (choices, found) => (choices.options[0].text = choices.value ? "Detect" : `${found} (detected)`);
  say(list("--column"), reply.column);
  say(list("--kind"), [...list("--kind").options].find(kind => kind.value === reply.kind)?.text);
  control("--from").placeholder = reply.first;
  control("--to").placeholder = reply.last;
  suggestScenarios(reply);
}
