import { cutLinks } from "./links.js";
import { Network } from "./network.js";
import { Picture } from "./picture.js";

/** @import { Problem } from "../api/client.js" */
/** @import { TaggedTracker } from "../api/trackers.js" */
/** @import { NodeStatus } from "../api/types.js" */

/** A sensor is silent once it has missed this many of its batches, and for at least this many seconds. */
const MISSED_BATCHES = 3;
const LEAST_SILENCE = 5;

/** @param {NodeStatus} node */
export function isSilent({ silentFor = Infinity, rate }) {
  return silentFor > Math.max(LEAST_SILENCE, rate > 0 ? MISSED_BATCHES / rate : 0);
}

/** All that the page knows of the tracker that it shows. Whoever alters it calls `changed`. */
export class Session {
  /** @type {TaggedTracker | undefined} */
  tracker;
  network = new Network();
  /** @type {NodeStatus[]} */
  sensors = [];
  /** @type {Set<string>} */
  silentSensors = new Set();
  /** @type {"connecting" | "live" | "reconnecting" | "refused"} */
  connection = "connecting";
  /** @type {Problem | undefined} why the connection was refused */
  refusal;
  live = new Picture();
  /** @type {Picture | undefined} set while the user looks at history */
  past;
  /** The first sequence that the server still keeps. */
  oldest = 1;
  showsNodeOutlines = true;
  /** @type {number[]} the times of the scans after which the links changed */
  linkChanges = [];
  /** @type {string | undefined} */
  #selectedId;
  #awaitsFrame = false;
  #render;

  /**
   * @param {string} id
   * @param {AbortSignal} signal ends the session
   * @param {() => void} render is called once for all the changes between two frames
   */
  constructor(id, signal, render) {
    this.id = id;
    this.signal = signal;
    this.#render = render;
  }

  changed() {
    if (this.#awaitsFrame) return;
    this.#awaitsFrame = true;
    requestAnimationFrame(() => {
      this.#awaitsFrame = false;
      if (!this.signal.aborted) this.#render();
    });
  }

  get picture() {
    return this.past ?? this.live;
  }

  /** A lone track needs no picking. */
  get selected() {
    const { tracks } = this.picture;
    return tracks.length === 1 ? tracks[0] : tracks.find(({ id }) => id === this.#selectedId);
  }

  /** @param {string | undefined} id */
  select(id) {
    this.#selectedId = id;
    this.changed();
  }

  /** @param {1 | -1} step */
  selectNext(step) {
    const { tracks } = this.picture;
    const index = this.selected ? tracks.indexOf(this.selected) + step : Math.min(step, 0);
    this.select(tracks.at(index % tracks.length)?.id);
  }

  /** @param {TaggedTracker} tracker */
  setTracker(tracker) {
    if (tracker.tag !== this.tracker?.tag) this.#setNetwork(new Network(tracker.config, cutLinks(this.id)));
    this.tracker = tracker;
    this.sensors = tracker.status.nodes.filter(({ id }) => this.network.sensorIndex.has(id));
    this.silentSensors = new Set(this.sensors.filter(isSilent).map(({ id }) => id));
    this.changed();
  }

  /** @param {Network} network */
  #setNetwork(network) {
    const [before, after] = [this.network, network].map(({ links }) => links.filter(({ up }) => up).length);
    if (this.tracker && this.live.update && before !== after) this.linkChanges.push(this.live.update.time);
    this.network = network;
  }

  /** @type {(connection: Session["connection"], refusal?: Problem) => void} */
  setConnection(connection, refusal) {
    this.connection = connection;
    this.refusal = refusal;
    if (refusal) {
      this.tracker = this.past = undefined;
      this.network = new Network();
      this.live = new Picture();
    }
    this.changed();
  }
}
