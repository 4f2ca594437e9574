import { BASE, arrived, request, requestJson } from "./client.js";
import { subprotocols } from "./key.js";

/** @import { Counts, HistoryPage, Sample, Tracker, Update } from "./types.js" */

/** @typedef {Tracker & { tag: string }} TaggedTracker with the ETag that a change must name */

/** @param {string} id */
export const trackerPath = (id) => `/trackers/${encodeURIComponent(id)}`;

/** @type {(response: Response) => Promise<TaggedTracker>} */
const tagged = async (response) => ({ ...(await arrived(response.json())), tag: response.headers.get("ETag") });

/** @type {(limit: number, after?: string) => Promise<{ trackers: { id: string }[], next: string | null }>} */
export function listTrackers(limit, after) {
  return requestJson(`/trackers?${new URLSearchParams({ limit: String(limit), ...(after && { after }) })}`);
}

/** @param {string} id */
export async function getTracker(id) {
  return tagged(await request(trackerPath(id)));
}

/**
 * Creates a tracker or, given its tag, changes it.
 * @type {(id: string, json: string, tag?: string) => Promise<TaggedTracker>}
 */
export async function putTracker(id, json, tag) {
  return tagged(await request(trackerPath(id), { method: "PUT", json, headers: tag ? { "If-Match": tag } : {} }));
}

/** @param {string} id */
export async function deleteTracker(id) {
  await request(trackerPath(id), { method: "DELETE" });
}

/** @param {string} id */
export async function resetTracker(id) {
  await request(`${trackerPath(id)}/reset`, { method: "POST" });
}

/** @type {(id: string, after: number | undefined, limit: number, detections?: boolean) => Promise<HistoryPage>} */
export function getHistory(id, after, limit, detections = false) {
  const query = `limit=${limit}&detections=${detections}${after === undefined ? "" : `&after=${after}`}`;
  return requestJson(`${trackerPath(id)}/updates?${query}`);
}

/** @param {{ from: number, to: number, every: number }} period with its end, which the API would leave out */
export const countsRoute = ({ from, to, every }) =>
  `counts?${new URLSearchParams({ from: String(from), to: String(to + 1e-6), every: String(every) })}`;

/** @type {(id: string, period: Parameters<typeof countsRoute>[0]) => Promise<Counts>} */
export function getCounts(id, period) {
  return requestJson(`${trackerPath(id)}/${countsRoute(period)}`);
}

/** @type {(id: string) => Promise<{ backgrounds: Sample[] }>} */
export function getBackgrounds(id) {
  return requestJson(`${trackerPath(id)}/background`);
}

/** @type {(name: string) => Promise<{ tracker: string }>} */
export function startDemo(name) {
  return requestJson(`/demos/${name}`, { method: "POST" });
}

/** @type {(id: string, query: { after?: number, nodes: boolean }, onUpdate: (update: Update) => void) => WebSocket} */
export function openStream(id, { after, nodes }, onUpdate) {
  const url = new URL(
    `${BASE}${trackerPath(id)}/stream?detections=true&nodes=${nodes}`,
    location.origin.replace("http", "ws"),
  );
  if (after !== undefined) url.searchParams.set("after", String(after));
  const socket = new WebSocket(url, subprotocols());
  socket.onmessage = ({ data }) => onUpdate(JSON.parse(data));
  return socket;
}
