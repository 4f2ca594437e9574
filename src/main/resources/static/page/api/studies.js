import { request, requestJson } from "./client.js";

/**
 * @typedef {object} StudyRequest
 * @property {string} scenario
 * @property {string[]} algorithms
 * @property {number} iterations
 * @property {number} [rate]
 * @property {number} linkLoss
 * @property {number} runs
 */

/**
 * @template T
 * @typedef {{ error: T, acee: { kinematics: T, extent: T }, nees: { position: T, extent: T } }} Accuracy
 */
/** @typedef {Accuracy<(number | null)[]>} Series */

/**
 * @typedef {object} ResultFields
 * @property {number | null} standardError
 * @property {number | null} numbersSent
 * @property {number | null} secondsPerScan
 * @property {{ byScan: Series & { time: number[] }, byNode: Series & { node: string[] } }} series
 */
/** @typedef {Accuracy<number | null> & ResultFields} Result */

/**
 * @typedef {object} Study
 * @property {string} id
 * @property {"running" | "done" | "failed"} status
 * @property {number} progress
 * @property {string} [detail] why it failed
 * @property {Record<string, Result>} results by algorithm
 */

/** @type {(study: StudyRequest) => Promise<Study>} */
export function startStudy(study) {
  return requestJson("/studies", { method: "POST", json: JSON.stringify(study) });
}

/** @type {(id: string) => Promise<Study>} */
export function getStudy(id) {
  return requestJson(`/studies/${encodeURIComponent(id)}`);
}

/** @param {string} id */
export async function cancelStudy(id) {
  await request(`/studies/${encodeURIComponent(id)}`, { method: "DELETE" });
}
