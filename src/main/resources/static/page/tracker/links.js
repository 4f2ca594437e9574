// Cutting a link takes it out of the configuration, so the browser remembers it in order to offer it back.
import { getTracker, putTracker } from "../api/trackers.js";
import { browserStorage } from "../ui/storage.js";
import { keyOf, pairsOf } from "./network.js";

/** @import { Link, Pair } from "./network.js" */

/** @param {string} id */
const stored = (id) => `ambit.cut.${id}`;

/** @type {Promise<unknown>} */
let lastChange = Promise.resolve();

/** @type {(id: string) => Pair[]} */
export function cutLinks(id) {
  return JSON.parse(browserStorage.getItem(stored(id)) ?? "[]");
}

/** @param {string} id */
export function forgetCutLinks(id) {
  browserStorage.removeItem(stored(id));
}

/**
 * Cuts links or restores them. Changes take turns, since each must name the tag that the one before it gave.
 * @param {string} id
 * @param {Link[]} changed
 * @param {boolean} up
 */
export function setLinks(id, changed, up) {
  const change = async () => {
    const { config, tag } = await getTracker(id);
    const keys = new Set(changed.map(({ key }) => key));
    /** @type {(pairs: Pair[], included: boolean) => Pair[]} */
    const edit = (pairs, included) => [
      ...pairs.filter((pair) => !keys.has(keyOf(pair))),
      ...(included ? changed.map(({ pair }) => pair) : []),
    ];
    const links = edit(pairsOf(config), up);
    const tracker = await putTracker(id, JSON.stringify({ ...config, linkRange: undefined, links }), tag);
    browserStorage.setItem(stored(id), JSON.stringify(edit(cutLinks(id), !up)));
    return tracker;
  };
  const result = lastChange.then(change, change);
  lastChange = result;
  return result;
}
