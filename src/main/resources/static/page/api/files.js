// Files to the server, and from it.
import { h } from "../ui/dom.js";
import { BASE, Problem, arrived, request } from "./client.js";
import { authorization, currentKey, replaceKey } from "./key.js";
import { trackerPath } from "./trackers.js";

/** @import { Inspection, Scores } from "./types.js" */

/** @typedef {{ file: File, options: URLSearchParams }} Source a file, and what it does not say itself */
/** @typedef {(fraction: number) => void} OnSent */

/** @param {File} file */
function mediaType({ name }) {
  if (/\.(ndjson|jsonl)(\.gz)?$/i.test(name)) return "application/x-ndjson";
  return /\.(csv|tsv|txt)(\.gz)?$/i.test(name) ? "text/csv" : "application/octet-stream";
}

/**
 * Only XMLHttpRequest tells how much has been sent.
 * @param {string} path
 * @param {Source} source
 * @param {OnSent} onSent
 * @param {number} until the ready state at which the reply says enough
 * @returns {Promise<XMLHttpRequest>}
 */
function transfer(path, { file, options }, onSent, until) {
  return new Promise((resolve, reject) => {
    const xhr = new XMLHttpRequest();
    xhr.open("POST", `${BASE}${path}?${options}`);
    const headers = { ...authorization(), "Content-Type": mediaType(file) };
    for (const header of Object.entries(headers)) xhr.setRequestHeader(...header);
    xhr.upload.onprogress = ({ loaded, total }) => onSent(loaded / total);
    xhr.onerror = () => reject(Problem.unreachable());
    xhr.onload = () => reject(Problem.parse(xhr.status, xhr.responseText));
    xhr.onreadystatechange = () => {
      if (xhr.status === 200 && xhr.readyState >= until) resolve(xhr);
    };
    xhr.send(file);
  });
}

/**
 * Posts a file, and asks for a key if the server wants one.
 * @type {typeof transfer}
 */
async function post(...parts) {
  for (;;) {
    const key = currentKey();
    try {
      return await transfer(...parts);
    } catch (error) {
      if (!(error instanceof Problem && error.status === 401 && (await replaceKey(key)))) throw error;
    }
  }
}

/** @type {(id: string, source: Source, onSent: OnSent) => Promise<{ added: number, warnings: string[] }>} */
export async function postRecording(id, source, onSent) {
  // The reply begins once the whole file is applied, and only repeats the updates that the stream has brought.
  const reply = await post(`${trackerPath(id)}/recordings`, source, onSent, XMLHttpRequest.HEADERS_RECEIVED);
  const added = Number(reply.getResponseHeader("Ambit-Scans-Added"));
  // Each is a sentence, and a browser joins them with commas.
  const warnings = reply.getResponseHeader("Ambit-Warning")?.split(/(?<=\.), /) ?? [];
  reply.abort();
  return { added, warnings };
}

/** @type {(source: Source, onSent: OnSent) => Promise<Inspection>} */
export async function inspect(source, onSent) {
  return JSON.parse((await post("/inspections", source, onSent, XMLHttpRequest.DONE)).responseText);
}

/** @type {(id: string, truth: Source) => Promise<Scores>} */
export async function score(id, { file, options }) {
  const source = { file, options: new URLSearchParams([...options, ["truth", "true"]]) };
  return JSON.parse((await post(`${trackerPath(id)}/scores`, source, () => {}, XMLHttpRequest.DONE)).responseText);
}

/**
 * Saves what a route of a tracker gives as CSV.
 * @type {(id: string, route: string, name: string) => Promise<void>}
 */
export async function downloadCsv(id, route, name) {
  const response = await request(`${trackerPath(id)}/${route}`, { headers: { Accept: "text/csv" } });
  const href = URL.createObjectURL(await arrived(response.blob()));
  h("a", { href, download: `${id}-${name}.csv` }).click();
  // The browser may read it only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
