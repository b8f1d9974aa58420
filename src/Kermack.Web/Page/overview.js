// The tabs for a file of many regions: their overview, one region's report, and nowcasts.

import { all, byId, form, list, one } from "./controls.js";
import { pickPlace, placeColumns } from "./reading.js";
import { currentView, update, visit } from "./shell.js";
import { kept, put } from "./store.js";

/** @import { Field } from "./controls.js" */
/** @import { View } from "./shell.js" */

const EachColumn = "columns";

/** How the table was left, so that it looks the same after a visit to a region. */
const table = kept("data/regions", { column: -1, order: "", find: "" });

/** Whether the last thing that the user did was to choose "All" in a list of places. */
let choseAll = false;

/** @param {string} column */
const placeList = column => /** @type {HTMLSelectElement | undefined} */ (
  all("#places select").find(places => places.previousSibling?.textContent === column));

// A column with blanks holds parts of regions, such as the provinces of only some countries.
function detectedColumn() {
  const columns = placeColumns(), whole = columns.filter(({ role, values }) => role === "place" && !values.includes(""));
  return (whole.find(({ name }) => placeList(name)?.value) ?? whole[0] ?? columns[0])?.name ?? "";
}

const regionColumn = () => list("--by").value || detectedColumn();

/** The list in which one region is chosen. The other tabs read it too, so they follow the region that was opened. */
const regionList = () => (regionColumn() === EachColumn ? list("--column") : placeList(regionColumn()));

const prefix = () => (regionColumn() === EachColumn ? "" : `${regionColumn()}=`);

/** @returns {Field[]} */
const byField = () => [["--by", regionColumn()]];

/** @param {string} name */
function openRegion(name) {
  const regions = regionList();
  if (regions) put(regions, [prefix() + name]);
  visit("region");
}

/** @param {Event} event */
function pressed(event) {
  const target = /** @type {HTMLElement} */ (event.target);
  if (target.dataset.region !== undefined) openRegion(target.dataset.region);
}

function offerColumns() {
  const by = list("--by"), chosen = by.value;
  by.replaceChildren(new Option(detectedColumn() ? `${detectedColumn()} (detected)` : "Detect", ""),
    ...placeColumns().map(({ name }) => new Option(name)), new Option("Column of counts", EachColumn));
  put(by, [chosen]);
  showWay();
}

/** Shows the way to the overview on the tabs that hold one region. */
function showWay() {
  const way = byId("to-regions"), name = currentView().name;
  way.hidden = regionColumn() === "";
  one("button", way).textContent = name === "region" ? "← All regions" : "See all regions";
  one("span", way).textContent = ["data", "region"].includes(name) ? ""
    : "This tab uses the chosen counts alone. In the overview, regions learn from each other.";
  for (const label of all("#reading label")) label.classList.toggle("names-region", label.contains(regionList() ?? null));
}

// "All" suits no tab that needs one place. It leads to the overview, and leaves a place chosen for the way back.
/** @param {Event} event */
function recover(event) {
  if (!pickPlace(/** @type {CustomEvent<import("./server.js").Problem>} */ (event).detail)) return;
  event.preventDefault();
  if (choseAll && currentView().section === "analysis") visit("regions");
  else update();
  choseAll = false;
}

/** @param {Event} event */
function changed({ target }) {
  choseAll = target instanceof HTMLSelectElement && target.name === "--where" && target.value === "";
  if (currentView() === regionView && target === regionList() && regionList()?.value === "") visit("regions");
  showWay();
}

function keepTable() {
  const head = /** @type {HTMLTableCellElement | undefined} */ (one(".regions [aria-sort]"));
  const find = /** @type {HTMLInputElement | undefined} */ (one("[data-find]"));
  if (find) table.set({ column: head?.cellIndex ?? -1, order: head?.ariaSort ?? "", find: find.value });
}

function restoreTable() {
  const { column, order, find } = table.get(), head = all(".regions thead th")[column];
  for (let presses = 0; presses < 2 && head && head.ariaSort !== order; presses++) one("[data-sort]", head)?.click();
  const box = /** @type {HTMLInputElement | undefined} */ (one("[data-find]"));
  if (!box) return;
  box.value = find;
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @type {View} */
export const regionsView = {
  name: "regions",
  title: "Regions",
  section: "analysis",
  markup: "overview.html",
  isOffered: () => regionColumn() !== "",
  fields: byField,
  shown: restoreTable,
  start() {
    form.addEventListener("described", offerColumns);
    form.addEventListener("problem", recover);
    form.addEventListener("change", changed);
    new MutationObserver(showWay).observe(form, { attributeFilter: ["data-view"] });
    one("#to-regions button").onclick = () => visit("regions");
    byId("content").addEventListener("click", pressed);

    // The window hears these after the document, where the table is sorted and filtered.
    for (const type of ["click", "input"]) {
      addEventListener(type, ({ target }) => target instanceof Element && target.closest(".overview") && keepTable());
    }
  },
};

/** @type {View} */
export const regionView = {
  name: "region",
  title: "One region",
  section: "analysis",
  isOffered: () => false,
  fields: () => [...byField(), ["--only", regionList()?.value.slice(prefix().length) ?? ""]],
};

/** @type {View} */
export const nowcastView = {
  name: "nowcast",
  title: "Nowcast",
  section: "analysis",
  // A nowcast needs a second column of dates. Each list has one more choice, which is its blank.
  isOffered: () => list("--report-date").length > 2 || list("--report-date").value + list("--snapshot").value !== "",
};
