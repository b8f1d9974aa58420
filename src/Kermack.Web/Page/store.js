// Keeps the user's work in the browser: every named control, what views ask to keep, and the file of counts.
// Each tab has work of its own, so that two tabs never overwrite each other. A new tab starts from the latest.

import { controlsIn, form, isTick, valueOf } from "./controls.js";

/** @import { Control } from "./controls.js" */
/** @typedef {{ controls: Record<string, string[]>, kept: Record<string, unknown> }} Settings */

const Key = "kermack-work-1";
const MostFiles = 8;

/** @type {(() => void)[]} */
const builders = [];

/** @type {Settings & { file?: string }} */
let work = { controls: {}, kept: {} };
let isKeeping = true;
try {
  work = { ...work, ...JSON.parse(sessionStorage.getItem(Key) ?? localStorage.getItem(Key) ?? "{}") };
} catch {
  isKeeping = false;
}

// Closing the page asks first only if the browser has refused to store the work.
addEventListener("beforeunload", event => isKeeping || event.preventDefault());

/** Controls that share a name are told apart by the `data-scope` around them. @param {Control} input */
export function keyOf(input) {
  const scope = input.closest("[data-scope]")?.getAttribute("data-scope");
  return scope ? `${scope}/${input.name}` : input.name;
}

/** The stored values of a control that has yet to be made. @param {string} key */
export const stored = key => work.controls[key] ?? [];

/**
 * A value that is no control's, and that survives a reload and goes into set-up files. It must suit JSON.
 * @template T @param {string} name @param {T} initial
 */
export function kept(name, initial) {
  return {
    // A set-up file may have been edited, so a value of another kind is ignored.
    get: () => /** @type {T} */ (work.kept[name]?.constructor === initial?.constructor ? work.kept[name] : initial),
    /** @param {T} value */
    set(value) {
      work.kept[name] = value;
      write();
    },
  };
}

/** Names a function that makes controls from kept values. It runs before controls are restored. @param {() => void} build */
export const beforeRestore = build => builders.push(build);

/** Stores the controls as they now stand. */
export function save() {
  /** @type {Settings["controls"]} */
  const controls = {};
  for (const input of controlsIn(form)) {
    const isOn = isTick(input) ? input.checked : input.value !== "";
    if (isOn || usual(input) !== "") (controls[keyOf(input)] ??= []).push(...(isOn ? [valueOf(input)] : []));
  }
  work.controls = controls;
  write();
}

export function settings() {
  save();
  return structuredClone({ controls: work.controls, kept: work.kept });
}

/** Puts settings into the controls, by default those that were stored. @param {Settings} wanted */
export function restore(wanted = work) {
  work = { ...work, controls: wanted.controls, kept: wanted.kept };
  builders.forEach(build => build());
  for (const input of controlsIn(form).filter(input => !input.closest("[data-built]")))
    put(input, work.controls[keyOf(input)]);
  form.dispatchEvent(new Event("restored"));
  save();
}

/** Gives a control these values, or with none its usual one. @param {Control} input @param {string[]} [values] */
export function put(input, values = [usual(input)]) {
  const prefix = input.dataset.prefix ?? "";
  const given = values.findLast(one => one.startsWith(prefix))?.slice(prefix.length) ?? "";
  const value = given === input.dataset.usual ? "" : given;
  if (isTick(input)) return void (input.checked = values.includes(input.value));
  // A choice that the file lacks stays chosen, so that it gets a message and is not quietly replaced.
  if (input instanceof HTMLSelectElement && ![...input.options].some(option => option.value === value)) {
    input.add(new Option(value, value));
  }
  input.value = value;
}

/** @param {Control} input */
function usual(input) {
  // A hidden input has no default of its own.
  if (input.type === "hidden") return "";
  if (isTick(input)) return input.defaultChecked ? input.value : "";
  if (!(input instanceof HTMLSelectElement)) return input.defaultValue;
  return ([...input.options].find(option => option.defaultSelected) ?? input.options[0])?.value ?? "";
}

function write() {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(Key, JSON.stringify(work));
  } catch {
    isKeeping = false;
  }
}

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
const outcome = request =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function files() {
  const opening = indexedDB.open("kermack");
  opening.onupgradeneeded = () => opening.result.createObjectStore("files");
  return (await outcome(opening)).transaction("files", "readwrite").objectStore("files");
}

/** @typedef {{ file: File, onDisk: boolean }} Source */

/** Resolves to whether the browser took the file. @param {Source} source */
export async function keepSource({ file, onDisk }) {
  // Keys begin with the time, so the oldest files come first.
  const key = (work.file = `${Date.now()}-${crypto.randomUUID()}`);
  write();
  try {
    const bytes = await file.arrayBuffer(),
      shelf = await files();
    shelf.put({ name: file.name, bytes, onDisk }, key);
    for (const old of (await outcome(shelf.getAllKeys())).slice(0, -MostFiles)) shelf.delete(old);
    await new Promise((oncomplete, onabort) =>
      Object.assign(shelf.transaction, { oncomplete, onabort: () => onabort() }),
    );
    return true;
  } catch {
    return (isKeeping = false);
  }
}

/** @returns {Promise<Source | null>} */
export async function keptSource() {
  const key = work.file;
  const found =
    key &&
    (await files()
      .then(shelf => outcome(shelf.get(key)))
      .catch(() => null));
  return found ? { file: new File([found.bytes], found.name), onDisk: found.onDisk } : null;
}

/** Removes all that this browser holds of the user's work. */
export async function forget() {
  await files()
    .then(shelf => outcome(shelf.clear()))
    .catch(() => null);
  for (const storage of [sessionStorage, localStorage]) storage.removeItem(Key);
}
