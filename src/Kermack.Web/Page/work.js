// Runs one request at a time, and shows its progress, its result or its problem.

import { labels, offerAdvice } from "./advice.js";
import { all, button, byId, control, one } from "./controls.js";
import { refresh, refreshAll } from "./editor.js";
import { ask } from "./server.js";
import { explainTerms } from "./terms.js";

/** @import { Field } from "./controls.js" */
/** @import { Download, Problem, Reply } from "./server.js" */

const PatienceMs = 300;

/** @type {AbortController | null} */
let running = null;

export const isWorking = () => running !== null;

export function cancel() {
  running?.abort();
  running = null;
  byId("working").hidden = true;
}

/**
 * Resolves to the reply or the problem, or to neither if other work took over.
 * @param {string} route @param {File} file @param {Field[]} fields
 * @returns {Promise<{ reply?: Reply, problem?: Problem }>}
 */
export async function run(route, file, fields) {
  cancel();
  const mine = (running = new AbortController());
  const started = performance.now();
  const clock = setInterval(() => {
    if (running !== mine) return;
    byId("working").hidden = false;
    byId("result").classList.add("stale");
    byId("elapsed").textContent = `${Math.round((performance.now() - started) / 1000)} s`;
  }, PatienceMs);
  const showStage = (/** @type {string} */ stage) => (byId("stage").textContent = stage);
  showStage("Working");
  const outcome = await ask(route, file, [...fields, ...labels()], mine.signal, showStage).then(
    reply => ({ reply }),
    problem => ({ problem }),
  );
  clearInterval(clock);
  if (running !== mine) return {};
  running = null;
  byId("working").hidden = true;
  return outcome;
}

export function clear() {
  byId("result").hidden = true;
  clearProblems();
}

function clearProblems() {
  byId("problem").hidden = true;
  all(".wanted").forEach(input => input.classList.remove("wanted"));
  refreshAll();
}

/** @param {Download} download */
export function save({ name, text = "", base64 }) {
  Kermack.save(new Blob([base64 ? Uint8Array.from(atob(base64), letter => letter.charCodeAt(0)) : text]), name);
}

/** @param {Reply} reply @param {Download[]} extraFiles */
export function showResult({ html, command, downloads }, extraFiles) {
  const content = byId("content");

  // A new answer to the same view keeps its log scales and its open folds.
  const isSameView = !byId("result").hidden;
  const scales = all(".figure", content).map(figure => isSameView && figure.classList.contains("logarithmic"));
  const unfolded = all("details[open] > summary", content).map(summary => isSameView && summary.textContent);
  clearProblems();
  content.innerHTML = html;
  all(".figure", content).forEach((figure, i) => scales[i] && Kermack.setLog(figure, true));
  for (const summary of all("summary", content)) {
    if (unfolded.includes(summary.textContent)) summary.parentElement?.setAttribute("open", "");
  }
  offerAdvice(content);
  explainTerms(content);
  byId("command").innerHTML = command;
  byId("downloads").replaceChildren(...[...downloads, ...extraFiles].map(file => button(file.label, () => save(file))));
  byId("result").hidden = false;
  byId("result").classList.remove("stale");
}

/** @param {Partial<Problem> & { message: string }} problem */
export function showProblem({ message, html, control: name, line }) {
  clearProblems();
  // What is on show no longer answers the controls. It stays, faded, only while a text is being mended.
  byId("result").classList.add("stale");
  if (name) return refresh(control(name), message, line);
  byId("result").hidden = true;
  const words = one("span", byId("problem"));
  if (html) words.innerHTML = html;
  else words.textContent = message;
  const mentioned = offerAdvice(words);
  byId("problem").hidden = false;
  byId("again").hidden = mentioned.length > 0;
  for (const input of mentioned) {
    input.classList.add("wanted");
    input.closest("details")?.setAttribute("open", "");
  }
}
