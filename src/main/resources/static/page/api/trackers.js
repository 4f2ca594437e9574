import { BASE, Problem, arrived, request, requestJson } from "./client.js";
import { authorization, subprotocols } from "./key.js";

/** @import { HistoryPage, Tracker, Update } from "./types.js" */

/** @typedef {Tracker & { tag: string }} TaggedTracker with the ETag that a change must name */

/** @param {string} id */
const path = (id) => `/trackers/${encodeURIComponent(id)}`;

/** @type {(response: Response) => Promise<TaggedTracker>} */
const tagged = async (response) => ({ ...(await arrived(response.json())), tag: response.headers.get("ETag") });

/** @type {(limit: number, after?: string) => Promise<{ trackers: { id: string }[], next: string | null }>} */
export function listTrackers(limit, after) {
  return requestJson(`/trackers?${new URLSearchParams({ limit: String(limit), ...(after && { after }) })}`);
}

/** @param {string} id */
export async function getTracker(id) {
  return tagged(await request(path(id)));
}

/**
 * Creates a tracker or, given its tag, changes it.
 * @type {(id: string, json: string, tag?: string) => Promise<TaggedTracker>}
 */
export async function putTracker(id, json, tag) {
  return tagged(await request(path(id), { method: "PUT", json, headers: tag ? { "If-Match": tag } : {} }));
}

/** @param {string} id */
export async function deleteTracker(id) {
  await request(path(id), { method: "DELETE" });
}

/** @type {(id: string, after: number | undefined, limit: number) => Promise<HistoryPage>} */
export function getHistory(id, after, limit) {
  return requestJson(`${path(id)}/updates?limit=${limit}${after === undefined ? "" : `&after=${after}`}`);
}

/** @param {string} id */
export async function getHistoryCsv(id) {
  return arrived((await request(`${path(id)}/updates`, { headers: { Accept: "text/csv" } })).blob());
}

/** @type {(name: string) => Promise<{ tracker: string }>} */
export function startDemo(name) {
  return requestJson(`/demos/${name}`, { method: "POST" });
}

/** @type {(id: string, query: { after?: number, nodes: boolean }, onUpdate: (update: Update) => void) => WebSocket} */
export function openStream(id, { after, nodes }, onUpdate) {
  const url = new URL(
    `${BASE}${path(id)}/stream?detections=true&nodes=${nodes}`,
    location.origin.replace("http", "ws"),
  );
  if (after !== undefined) url.searchParams.set("after", String(after));
  const socket = new WebSocket(url, subprotocols());
  socket.onmessage = ({ data }) => onUpdate(JSON.parse(data));
  return socket;
}

/**
 * Posts a file of scans. Only XMLHttpRequest tells how much has been sent.
 * @type {(id: string, file: File, onSent: (fraction: number) => void) => Promise<void>}
 */
export function postRecording(id, file, onSent) {
  return new Promise((resolve, reject) => {
    const xhr = new XMLHttpRequest();
    xhr.open("POST", `${BASE}${path(id)}/recordings`);
    const type = /\.(ndjson|jsonl)(\.gz)?$/i.test(file.name) ? "application/x-ndjson" : "text/csv";
    for (const header of Object.entries({ ...authorization(), "Content-Type": type })) xhr.setRequestHeader(...header);

    xhr.upload.onprogress = ({ loaded, total }) => onSent(loaded / total);
    xhr.onerror = () => reject(Problem.unreachable());
    xhr.onload = () => reject(Problem.parse(xhr.status, xhr.responseText));
    xhr.onreadystatechange = () => {
      if (xhr.status !== 200) return;
      // The reply begins once the whole file is applied, and only repeats the updates that the stream has brought.
      resolve();
      xhr.abort();
    };
    xhr.send(file);
  });
}
