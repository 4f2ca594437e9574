import { asProblem } from "../api/client.js";
import { getBackgrounds, getTracker, openStream } from "../api/trackers.js";
import { pause, poll } from "../ui/pause.js";
import { pictureAt, reach } from "./picture.js";

/** @import { TaggedTracker } from "../api/trackers.js" */
/** @import { Session } from "./session.js" */

/** Milliseconds. */
const FIRST_RETRY = 250;
const SLOWEST_RETRY = 5000;
const STATUS_INTERVAL = 2000;
const BACKGROUND_INTERVAL = 10_000;
/** A page that is more updates behind than this, as after a large upload, skips to the latest. */
const MOST_LAG = 100;
/** The close codes after which updates do not follow on: the tracker was deleted, or the database lost some. */
const BROKEN_OFF = [1000, 4409];
/** Each node's estimates are asked for while an update has no more of them than about this. */
const MOST_NODE_ESTIMATES = 600;

/**
 * Keeps a session's map of what its sensors have learnt. It is asked for often only while there is none.
 * @param {Session} session
 */
export function followBackgrounds(session) {
  let [fetchedFor, due] = [0, 0];
  return poll(STATUS_INTERVAL / 2, session.signal, async () => {
    const { network, live } = session;
    const learns = network.sensors.some(({ background }) => background === "learn");
    if (!learns || live.sequence === fetchedFor || performance.now() < due) return;
    const { sequence } = live;
    session.backgrounds = (await getBackgrounds(session.id)).backgrounds;
    fetchedFor = sequence;
    due = session.backgrounds.some(({ points }) => points.length > 0) ? performance.now() + BACKGROUND_INTERVAL : 0;
    session.changed();
  });
}

/** Keeps a session up to date from the stream and the tracker's status, and reconnects whenever it must. */
export class Feed {
  #failures = 0;
  /** Whether the last stream gave updates that the next can go on from. */
  #resumable = false;
  #nodes = true;
  #connection = new AbortController();
  #session;

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    session.signal.addEventListener("abort", () => this.#connection.abort());
    addEventListener("online", () => this.#connection.abort(), { signal: session.signal });
  }

  /** Starts afresh, without waiting for the next retry. */
  restart() {
    this.#resumable = false;
    this.#failures = 0;
    this.#connection.abort();
  }

  async run() {
    const session = this.#session;
    while (!session.signal.aborted) {
      this.#connection = new AbortController();
      const { signal } = this.#connection;
      try {
        await this.#connect(signal);
        if (!signal.aborted) session.setConnection("reconnecting");
      } catch (error) {
        const problem = asProblem(error);
        if (problem.isPassing) session.setConnection("reconnecting");
        else session.setConnection("refused", problem);
        // A tracker that is not there may be made at any time. Other refusals stand until the user acts.
        if (!problem.isPassing && problem.status !== 404) return;
      }
      // Jitter keeps the pages that lost one server from all coming back at once.
      const wait = Math.min(FIRST_RETRY * 2 ** this.#failures++, SLOWEST_RETRY);
      await pause(wait * (0.5 + Math.random() / 2), signal);
    }
  }

  /**
   * Returns when the stream has ended.
   * @param {AbortSignal} signal
   */
  async #connect(signal) {
    const session = this.#session;
    const tracker = await getTracker(session.id);
    const after = await this.#catchUp(tracker);
    session.setTracker(tracker);
    if (signal.aborted) return;

    this.#resumable = false;
    this.#nodes = this.#wantsNodes();
    const socket = openStream(session.id, { after, nodes: this.#nodes }, (update) => {
      session.live.add(update);
      session.changed();
      this.#resumable = true;
      this.#failures = 0;
      if (this.#nodes !== this.#wantsNodes()) this.#connection.abort();
    });
    const closed = new AbortController();
    socket.onopen = () => session.setConnection("live");
    socket.onclose = ({ code }) => {
      if (BROKEN_OFF.includes(code)) this.#resumable = false;
      closed.abort();
    };
    try {
      await this.#watchStatus(AbortSignal.any([signal, closed.signal]));
    } finally {
      socket.onmessage = socket.onclose = null;
      // Closing a socket that is still connecting is logged as an error.
      socket.onopen = () => socket.close();
      if (socket.readyState === WebSocket.OPEN) socket.close();
    }
  }

  /**
   * @param {TaggedTracker} tracker
   * @returns {Promise<number | undefined>} the sequence to resume after, unless the picture had to be rebuilt
   */
  async #catchUp(tracker) {
    const session = this.#session;
    const missed = tracker.status.sequence - session.live.sequence;
    if (this.#resumable && session.live.update && missed >= 0 && missed <= reach(tracker)) return session.live.sequence;
    const { picture, oldest } = await pictureAt(tracker, tracker.status.sequence);
    session.live = picture;
    session.oldest = oldest;
    session.linkChanges = [];
    if (session.past && session.past.sequence > picture.sequence) session.past = undefined;
    return undefined;
  }

  /**
   * Refreshes the status until the signal, or until it shows that the stream has died without a word.
   * @param {AbortSignal} signal
   */
  async #watchStatus(signal) {
    const session = this.#session;
    let interval = STATUS_INTERVAL / 4;
    for (let stalls = 0; stalls < 3; interval = STATUS_INTERVAL) {
      const before = session.live.sequence;
      await pause(interval, signal);
      if (signal.aborted) return;
      const known = session.tracker;
      const tracker = await getTracker(session.id);
      // The reply to a change that the user has made meanwhile is the newer.
      if (session.tracker === known) session.setTracker(tracker);
      stalls = session.live.sequence === before && tracker.status.sequence !== before ? stalls + 1 : 0;
      if (interval === STATUS_INTERVAL && tracker.status.sequence > session.live.sequence + MOST_LAG) this.restart();
    }
  }

  #wantsNodes() {
    const { live, network } = this.#session;
    const estimates = network.distributed ? live.tracks.length * network.nodes.length : 0;
    // Two thresholds, so that a count near one of them does not reconnect at every scan.
    return live.tracks.length <= 1 || estimates <= MOST_NODE_ESTIMATES * (this.#nodes ? 1 : 0.7);
  }
}
