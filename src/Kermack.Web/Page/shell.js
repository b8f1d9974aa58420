// The page's frame: its sections, their views, the address of each, and asking Kermack when a control changes.

import { adviseFor } from "./advice.js";
import { all, bearsOn, button, byId, fields, form, make, one, showControlsFor } from "./controls.js";
import { kept, restore, save, settings } from "./store.js";
import * as work from "./work.js";

/** @import { Field } from "./controls.js" */
/** @import { Reply } from "./server.js" */
/** @import { Source } from "./store.js" */

/**
 * A tab. Its named controls are sent with its requests and kept for the user, with no code of its own; for anything
 * else that should be kept, see `kept` in store.js.
 * @typedef {object} View
 * @property {string} name Its address after the `#`, and its word in `data-for`.
 * @property {string} title
 * @property {"analysis" | "study" | "simulator"} section
 * @property {string} [markup] An HTML file of its controls. They go beside the result, or to the id in `data-place`.
 * @property {string} [command] The section of a set-up file that it gives; by default, its name.
 * @property {boolean} [hasSliders] Whether a phone opens it with the controls in view.
 * @property {() => void} [start] Runs once, when its markup is on the page.
 * @property {() => boolean} [isOffered] Whether its tab suits the data.
 * @property {() => string} [route] What it asks the server for; by default, its name.
 * @property {() => Field[]} [fields] What it sends besides its controls.
 * @property {(reply: Reply, isCurrent: boolean) => void} [answered] Sees each new reply, and whether the controls still stand as sent.
 * @property {(reply: Reply) => void} [shown] Runs whenever its result has been put on the page.
 */

const TypingPauseMs = 500;

// The server keeps compiled models beside an upload, so the simulator sends an empty one.
const NoData = new File([], "simulator");

/** The last view of each section. */
const lastViews = kept("views", /** @type {Record<string, string>} */ ({}));

/** @type {View[]} */
let views = [];

/** @type {View} */
let view;

/** @type {Source | null} */
let source = null;

/** Resolves to whether the file could be looked at. @type {() => Promise<boolean>} */
let prepare;

/** Each view keeps its last request and reply, so that coming back to it is instant. @type {Map<View, { request: string, reply: Reply }>} */
const answers = new Map();

let typing = 0;

export const currentView = () => view;
export const allViews = () => views;
export const currentSource = () => source;

/** @param {View} asker @returns {Field[]} */
export const fieldsOf = asker => [...fields(asker), ...(asker.fields?.() ?? [])];

/** @param {View} asker */
export const fileOf = asker => (asker.section === "simulator" ? null : source?.file) ?? NoData;

/** @param {Source} given */
export function setSource(given) {
  source = given;
  answers.clear();
  byId("file-name").textContent = given.file.name;
  all("[data-with-data]").forEach(part => (part.hidden = false));
}

/** Opens a view, or a section at its last view, as a step in the browser's history. @param {string} name */
export function visit(name) {
  if (location.hash !== `#${name}`) history.pushState(null, "", `#${name}`);
  return follow();
}

/** Shows what the address names. A view that needs data asks for them first. */
export function follow() {
  const name = location.hash.slice(1),
    isChoosing = name.startsWith("open-"),
    wanted = name.replace(/^open-/, "");
  const inSection = views.filter(other => other.section === wanted);
  const found =
    views.find(other => other.name === wanted) ??
    inSection.find(other => other.name === lastViews.get()[wanted]) ??
    inSection[0];
  const isReady = found && !isChoosing && (source !== null || found.section === "simulator");
  clearTimeout(typing);
  work.cancel();
  work.clear();
  [byId("start").hidden, byId("desk").hidden] = [Boolean(isReady), !isReady];
  document.body.dataset.section = found?.section ?? "home";
  document.title = isReady ? `${found.title} · Kermack` : "Kermack";
  for (const link of all("#sections a")) link.ariaCurrent = link.matches(`[href="#${found?.section}"]`) ? "page" : null;
  byId("file-name").setAttribute("href", `#open-${found?.section === "study" ? "study" : "analysis"}`);
  scrollTo(0, 0);
  if (!isReady) return Promise.resolve();

  view = found;
  history.replaceState(null, "", `#${view.name}`);
  lastViews.set({ ...lastViews.get(), [view.section]: view.name });
  form.dataset.view = view.name;
  showTabs();
  showControlsFor(view);
  openSheet(Boolean(view.hasSliders));
  return update();
}

function showTabs() {
  for (const other of views) {
    const tab = byId(`tab-${other.name}`);
    tab.hidden = other !== view && (other.section !== view.section || other.isOffered?.() === false);
    tab.ariaSelected = String(other === view);
    tab.tabIndex = other === view ? 0 : -1;
  }
  form.setAttribute("aria-labelledby", `tab-${view.name}`);
  byId(`tab-${view.name}`).scrollIntoView({ block: "nearest", inline: "center" });
}

/** On a phone the controls lie in a sheet at the foot of the screen. @param {boolean} isOpen */
const openSheet = isOpen => (byId("sheet").ariaExpanded = String(isOpen));

/** Brings the result up to date with the controls. @returns {Promise<void>} */
export async function update() {
  clearTimeout(typing);
  save();
  const asker = view;
  if (byId("desk").hidden || (asker.section !== "simulator" && !(await prepare())) || asker !== view) return;
  showTabs();
  const route = () => asker.route?.() ?? asker.name,
    request = () => JSON.stringify([route(), fieldsOf(asker)]);
  const asked = request(),
    known = answers.get(asker);
  if (known?.request === asked) {
    work.cancel();
    return show(known.reply);
  }
  const { reply, problem } = await work.run(route(), fileOf(asker), fieldsOf(asker));
  const isCurrent = request() === asked;
  // A listener that can mend the problem itself cancels this event.
  if (problem && !form.dispatchEvent(new CustomEvent("problem", { detail: problem, cancelable: true }))) return;
  if (problem) work.showProblem(problem);
  if (problem && one(".wanted")) openSheet(true);
  if (reply) {
    asker.answered?.(reply, isCurrent);
    answers.set(asker, { request: isCurrent ? request() : asked, reply });
    save();
    show(reply);
  }
  // A slider that moved during the request is answered now, so a drag never builds a queue.
  if (!isCurrent && (reply || problem)) await update();
}

/** Saves a file that takes work to make, and so is made only when it is asked for. @param {string} route @param {Field[]} more */
export async function download(route, more = []) {
  const file = route === "set-up" ? (source?.file ?? NoData) : fileOf(view),
    wasWorking = work.isWorking();
  const { reply, problem } = await work.run(route, file, [...fieldsOf(view), ...more]);
  if (reply) work.save(reply.downloads[0]);
  if (problem) notify(problem.message);
  byId("result").classList.remove("stale");
  if (wasWorking) await update();
}

/** @param {Reply} reply */
function show(reply) {
  const file = fileOf(view),
    isOnlyHere = file !== NoData && !source?.onDisk && reply.command !== "";
  work.showResult(reply, isOnlyHere ? [{ label: `The data (${file.name})`, name: file.name, text: file }] : []);
  view.shown?.(reply);
}

/** The view that shows a control which is now hidden. @param {HTMLElement} input */
function homeOf(input) {
  const names = input.closest("[data-for][hidden]")?.getAttribute("data-for")?.split(" ") ?? [];
  const homes = views.filter(other => names.includes(other.name) || names.includes(other.section));
  return homes.find(other => other.section === view.section && bearsOn(input, view)) ?? homes.at(0);
}

/** Brings a control into view, on whichever tab it is. @param {HTMLElement} input */
export function goTo(input) {
  const home = homeOf(input);
  if (home) visit(home.name);
  openSheet(true);
  input.closest("details")?.setAttribute("open", "");
  (input.matches("[name]") ? input : one("input:not([type=hidden]), select, textarea", input))?.focus();
}

/** Shows a line above the result, or with no parts takes it away. @param {(Node | string)[]} parts */
export function notify(...parts) {
  one("span", byId("notice")).replaceChildren(...parts);
  byId("notice").hidden = parts.length === 0;
}

/** A button for a notice, which changes something and shows the result. @param {string} label @param {() => unknown} change */
export const noticeButton = (label, change) =>
  button(label, () => {
    change();
    notify();
    follow();
  });

/** @param {import("./store.js").Settings} before */
export const undoButton = before => noticeButton("Undo", () => restore(before));

/** @param {string} words @param {() => void} change */
function undoably(words, change) {
  const before = settings();
  change();
  notify(words, undoButton(before));
}

/** @param {View} added */
function addTab(added) {
  const tab = make("button", { id: `tab-${added.name}`, role: "tab", onclick: () => visit(added.name) }, added.title);
  tab.onkeydown = ({ key }) => {
    const tabs = all("[role=tab]:not([hidden])"),
      place = tabs.indexOf(tab);
    const next = { ArrowLeft: place - 1, ArrowRight: (place + 1) % tabs.length, Home: 0, End: -1 }[key];
    if (next !== undefined) tabs.at(next)?.focus();
  };
  byId("tabs").append(tab);
}

/** @param {string} html */
function addMarkup(html) {
  for (const part of [...make("template", { innerHTML: html }).content.children]) {
    byId(part.getAttribute("data-place") ?? "side").append(part);
  }
}

/** Text is answered after a pause, a slider at once, and anything else when it changes. @param {Event} event */
function edited({ target, type }) {
  const input = /** @type {HTMLInputElement} */ (target);
  const isTyped = input.matches("textarea, .slider [type=text]");
  save();
  // A notice's buttons would undo this change too.
  if (input.name || input.type === "range") notify();
  if (input.closest("[data-quiet]")) return;
  if (input.type === "range") return void (type === "input" && !work.isWorking() && update());
  if (!isTyped && type === "change") update();
  if (!isTyped || type !== "input") return;
  clearTimeout(typing);
  typing = setTimeout(update, TypingPauseMs);
}

/** @param {View[]} given In the order of their tabs. @param {typeof prepare} prepareData */
export async function startViews(given, prepareData) {
  [views, view, prepare] = [given, given[0], prepareData];
  const files = views.flatMap(({ markup }) => markup ?? []);
  (await Promise.all(files.map(async name => (await fetch(name)).text()))).forEach(addMarkup);
  views.forEach(addTab);
  views.forEach(added => added.start?.());
  adviseFor({ view: currentView, goTo, homeOf, visit, undoably });

  // These listen above the form, so that a view's own listeners have had their turn.
  for (const type of ["input", "change"]) byId("desk").addEventListener(type, edited);
  form.onsubmit = event => event.preventDefault();
  addEventListener("popstate", follow);
  // A report's links to its own parts must not be taken for the addresses of views.
  byId("content").addEventListener("click", event => {
    const id = /** @type {Element} */ (event.target).closest("a[href^='#']")?.getAttribute("href")?.slice(1);
    const part = id && byId("content").querySelector(`[id="${CSS.escape(id)}"]`);
    if (!part) return;
    event.preventDefault();
    part.scrollIntoView();
  });
  byId("sheet").onclick = () => openSheet(byId("sheet").ariaExpanded !== "true");
  one("#notice > button").onclick = () => notify();
  byId("again").onclick = update;
  byId("cancel").onclick = () => {
    work.cancel();
    work.showProblem({ message: "Cancelled." });
    byId("again").focus();
  };
}
