import { nearest } from "../chart/geometry.js";
import { filesOf } from "../files/memory.js";
import { carried, hasOwnFrame } from "../site/poses.js";
import { shapesOf } from "../site/shapes.js";
import { cutLinks } from "./links.js";
import { Network } from "./network.js";
import { Picture } from "./picture.js";
import { KILOMETRES_AN_HOUR, KNOTS, isAfloat } from "./units.js";

/** @import { Problem } from "../api/client.js" */
/** @import { TaggedTracker } from "../api/trackers.js" */
/** @import { NodeStatus, Sample, Scores } from "../api/types.js" */
/** @import { Totals } from "../counts/totals.js" */
/** @import { Draft } from "../site/draft.js" */
/** @import { Shape } from "../site/shapes.js" */

/** A sensor is silent once it has missed this many of its batches, and for at least this many seconds. */
const MISSED_BATCHES = 3;
const LEAST_SILENCE = 5;
/** Seconds within which a time of the truth is that of a scan. */
const SAME_TIME = 0.02;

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
  /** @type {Shape[]} */
  savedShapes = [];
  /** @type {Draft | undefined} set while the user edits the site */
  draft;
  /** @type {Sample[]} */
  backgrounds = [];
  /** @type {Totals | undefined} */
  totals;
  /** The seconds that the totals reach back. */
  countedSpan = 3600;
  /** @type {Scores | undefined} */
  scores;
  showsTruth = true;
  /** Whether it watches water. It stays so once a ship is seen, or the chart would change colour as they come and go. */
  afloat = false;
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
    this.files = filesOf(id);
    this.#render = render;
  }

  changed() {
    if (this.#awaitsFrame) return;
    this.#awaitsFrame = true;
    requestAnimationFrame(() => {
      this.#awaitsFrame = false;
      if (this.signal.aborted) return;
      this.network.place((node) => this.draft?.poses.get(node) ?? this.picture.poseOf(node));
      this.afloat ||= this.tracker !== undefined && isAfloat(this.tracker.config, this.picture.tracks);
      this.#render();
    });
  }

  get picture() {
    return this.past ?? this.live;
  }

  /** The first sequence worth showing: a recording that was played again makes its earlier runs stale. */
  get first() {
    return Math.max(this.oldest, (this.files.after ?? 0) + 1);
  }

  get shapes() {
    return this.draft?.shapes ?? this.savedShapes;
  }

  get speedUnit() {
    return this.afloat ? KNOTS : KILOMETRES_AN_HOUR;
  }

  /** Whether scans are coming in. The stream knows of new ones before the status does. */
  get isActive() {
    return this.silentSensors.size < this.sensors.length || this.live.sequence > (this.tracker?.status.sequence ?? 0);
  }

  /** The true objects at the time that is shown. */
  get truth() {
    const now = this.picture.update?.time ?? NaN;
    const truth = this.showsTruth ? this.scores?.truth : undefined;
    return (truth && nearest(truth, SAME_TIME, ({ time }) => Math.abs(time - now))?.objects) ?? [];
  }

  /**
   * A sensor's points, which move with it while it is edited.
   * @param {Sample} sample
   */
  pointsOf({ node, points, position, heading = 0 }) {
    const pose = this.draft?.poses.get(node);
    const follows = pose && position && this.network.nodes.some((each) => each.id === node && hasOwnFrame(each));
    return follows ? carried(points, { position, heading }, pose) : points;
  }

  /**
   * Ends the editing, and leaves sensors and points where they were dragged to until new scans come.
   * @param {TaggedTracker} tracker as the draft was saved
   */
  keepDraft(tracker) {
    for (const sample of [...this.live.echoes.values(), ...this.backgrounds]) {
      Object.assign(sample, { points: this.pointsOf(sample) }, this.draft?.poses.get(sample.node));
    }
    for (const node of this.draft?.poses.keys() ?? []) this.live.paths.delete(node);
    this.draft = undefined;
    this.setTracker(tracker);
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
    if (tracker.tag !== this.tracker?.tag) {
      this.#setNetwork(new Network(tracker.config, cutLinks(this.id)));
      this.savedShapes = shapesOf(tracker.config);
    }
    if (tracker.status.sequence < (this.files.after ?? 0)) this.files.after = undefined;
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
      this.tracker = this.past = this.draft = this.totals = this.scores = undefined;
      this.savedShapes = [];
      this.backgrounds = [];
      this.network = new Network();
      this.live = new Picture();
    }
    this.changed();
  }
}
