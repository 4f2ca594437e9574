import { asProblem } from "../api/client.js";
import { getHistory } from "../api/trackers.js";

/** @import { Disagreement, Point, Sample, Tracker, Update } from "../api/types.js" */
/** @import { Pose } from "../site/poses.js" */

/** @typedef {{ time: number, position: Point, disagreement?: Disagreement }} Fix a track at one scan */
/** @typedef {Sample & { time: number, sequence: number }} Echo a sensor's latest detections */

/** Fixes in a trail: a lone object shows its whole way, and a crowd stays legible. */
const TRAIL = { one: 500, many: 40 };
/** About the most track estimates that are fetched to draw the trails of one picture. */
const MOST_FETCHED = 1500;
/** The most updates whose points are fetched for one picture. */
const MOST_WITH_POINTS = 24;
/** Metres between the poses in a sensor's path. A standing sensor that is being aligned creeps by less. */
const STRIDE = 0.25;
/** A sensor that is put elsewhere once or twice is not yet a moving one. */
const LEAST_PATH = 5;
const LONGEST_PATH = 300;

/** One update, with what the chart remembers of those before it. */
export class Picture {
  /** @type {Update | undefined} */
  update;
  /** @type {Map<string, Fix[]>} by track */
  trails = new Map();
  /** @type {Map<string, Echo>} by node */
  echoes = new Map();
  /** @type {Map<string, Pose[]>} where each sensor has been, ending where it last was */
  paths = new Map();
  #trailLength;

  /** @param {"one" | "many"} objects */
  constructor(objects = "one") {
    this.#trailLength = TRAIL[objects];
  }

  get tracks() {
    return this.update?.tracks ?? [];
  }

  get sequence() {
    return this.update?.sequence ?? 0;
  }

  /** @param {string} node */
  poseOf(node) {
    return this.paths.get(node)?.at(-1);
  }

  /** @param {string} node */
  isMoving(node) {
    return (this.paths.get(node)?.length ?? 0) >= LEAST_PATH;
  }

  /** @param {Sample} sample */
  #follow({ node, position, heading = 0 }) {
    if (!position) return;
    const path = this.paths.get(node) ?? [];
    // The last pose is only kept once it is a stride from the one before.
    const [before, last] = path.slice(-2).map((pose) => pose.position);
    if (last && Math.hypot(last[0] - before[0], last[1] - before[1]) < STRIDE) path.pop();
    if (path.push({ position, heading }) > LONGEST_PATH) path.shift();
    this.paths.set(node, path);
  }

  /** @param {Update} update */
  add(update) {
    const { sequence, time } = update;
    const trails = new Map();
    for (const { id, kinematics, disagreement } of update.tracks) {
      const fixes = this.trails.get(id) ?? [];
      // A revision has the time of the update that it corrects.
      if (fixes.at(-1)?.time === time) fixes.pop();
      if (fixes.push({ time, position: kinematics.position, disagreement }) > this.#trailLength) fixes.shift();
      trails.set(id, fixes);
    }
    // Sensors that are out of step take turns, so each one's detections stay for two rounds of them all.
    for (const sample of update.detections ?? []) {
      this.echoes.set(sample.node, { ...sample, time, sequence });
      this.#follow(sample);
    }
    for (const echo of this.echoes.values()) {
      if (sequence - echo.sequence >= 2 * this.echoes.size) this.echoes.delete(echo.node);
    }
    this.trails = trails;
    this.update = update;
  }
}

/**
 * How many updates are worth fetching at once.
 * @param {Tracker} tracker
 */
export function reach({ config, status }) {
  return Math.min(TRAIL[config.objects], Math.ceil(MOST_FETCHED / Math.max(status.tracks, 1)));
}

/**
 * Rebuilds the picture at a sequence from history, with the points of its last few updates.
 * @returns {Promise<{ picture: Picture, oldest: number }>} with the first sequence that is still kept
 * @param {Tracker} tracker
 * @param {number} sequence
 */
export async function pictureAt(tracker, sequence) {
  const picture = new Picture(tracker.config.objects);
  if (sequence === 0) return { picture, oldest: 1 };
  const { oldest } = await getHistory(tracker.id, undefined, 1);
  const last = Math.max(sequence, oldest);
  let after = Math.max(last - reach(tracker), oldest - 1);
  const lastBare = last - Math.min(LEAST_PATH * tracker.config.nodes.length, MOST_WITH_POINTS);
  while (after < last) {
    const end = after < lastBare ? lastBare : last;
    const { updates } = await getHistory(tracker.id, after, end - after, end === last).catch(unlessExpired);
    if (updates.length === 0) break;
    for (const update of updates) picture.add(update);
    after = picture.sequence;
  }
  return { picture, oldest };
}

/** @param {unknown} error */
function unlessExpired(error) {
  if (asProblem(error).status !== 410) throw error;
  return { updates: [] };
}
