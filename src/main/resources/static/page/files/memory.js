/** @import { Source } from "../api/files.js" */

/**
 * @typedef {object} Remembered
 * @property {Source} [recording] the last that was played
 * @property {Source} [truth]
 * @property {boolean} [due] whether the recording is to be played as soon as its tracker is shown
 * @property {string} [tag] of the configuration with which it was played
 * @property {number} [batches] how many it has, if that is known
 * @property {string[]} [warnings] what the server said of it
 * @property {number} [after] the last update before it was played again
 */

/** @type {Map<string, Remembered>} */
const trackers = new Map();

/**
 * The files of a tracker, which outlast a visit to its configuration. A browser lets them go when the page is closed.
 * @param {string} id
 */
export function filesOf(id) {
  const files = trackers.get(id) ?? {};
  trackers.set(id, files);
  return files;
}

/** @param {string} id */
export function forgetFiles(id) {
  trackers.delete(id);
}
