// Talks to Kermack. An answer is lines of JSON: any number with `progress`, then the result or an `error`.

/** @import { Field } from "./controls.js" */
/** @typedef {{ label: string, name: string, text?: BlobPart, base64?: string }} Download */
/** @typedef {{ html: string, command: string, downloads: Download[] } & Record<string, any>} Reply */

/**
 * @type {{
 *   mostUploadBytes: number, groups: string, diseases: string[], models: { name: string, text: string }[],
 *   presets: { name: string, values: Record<string, number>, source: string }[]
 * }}
 */
export const choices = await (await fetch("choices.json")).json();

export const NotAnswering = "Kermack is not answering. Start it again with “kermack serve”; this page keeps your work.";

const Gone = 410;

/** @type {WeakMap<File, string>} */
const uploads = new WeakMap();

export class Problem extends Error {
  /**
   * @param {string} message
   * @param {{ html?: string, control?: string, line?: number }} details The message with its options as data, and the
   *   text box and the line that hold the mistake.
   */
  constructor(message, { html, control, line } = {}) {
    super(message);
    this.html = html;
    this.control = control;
    this.line = line;
  }
}

/** @param {string} path @param {BodyInit} body @param {AbortSignal} [signal] */
async function post(path, body, signal) {
  try {
    return await fetch(path, { method: "POST", body, signal });
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new Problem(NotAnswering);
  }
}

/** @param {Response} response @param {(stage: string) => void} [onProgress] @returns {Promise<Reply>} */
async function read(response, onProgress) {
  const reader = (response.body ?? new Blob().stream()).pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop() ?? "";
    for (const reply of lines.map(line => JSON.parse(line))) {
      if (reply.error) throw new Problem(reply.error, reply);
      if (!reply.progress) return reply;
      onProgress?.(reply.progress);
    }
  }
  throw new Problem("Kermack stopped before it had finished.");
}

/** @param {File} file @param {AbortSignal} [signal] */
async function upload(file, signal) {
  const response = await post(`upload?name=${encodeURIComponent(file.name)}`, file, signal);
  uploads.set(file, (await read(response)).upload);
}

/**
 * Asks for a view of a file, sending the file first if the server does not hold it.
 * @param {string} route @param {File} file @param {Field[]} fields
 * @param {AbortSignal} [signal] @param {(stage: string) => void} [onProgress]
 */
export async function ask(route, file, fields, signal, onProgress) {
  const send = () => post(route, JSON.stringify([["upload", uploads.get(file)], ...fields]), signal);
  let response = uploads.has(file) ? await send() : null;
  if (!response || response.status === Gone) {
    await upload(file, signal);
    response = await send();
  }
  return read(response, onProgress);
}
