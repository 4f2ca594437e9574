import { asProblem } from "../api/client.js";
import { postRecording } from "../api/files.js";
import { getTracker, resetTracker } from "../api/trackers.js";
import { h, setText } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { attempt, toast } from "../ui/notices.js";
import { askForSource } from "./dialog.js";
import { RECORDING_OPTIONS } from "./options.js";

/** @import { Problem } from "../api/client.js" */
/** @import { Source } from "../api/files.js" */
/** @import { Tracker } from "../api/types.js" */
/** @import { Session } from "../tracker/session.js" */

const PURPOSE = { title: "Play a recording", verb: "Play", options: RECORDING_OPTIONS };

/** @param {Tracker | undefined} tracker */
const batchesOf = (tracker) => tracker?.status.nodes.reduce((sum, { batches }) => sum + batches, 0) ?? 0;

/** Plays a recording to a tracker, shows how far it has got, and can play it again. */
export class Upload {
  #label = h("p");
  #bar = h("progress", { ariaLabel: "Upload" });
  element = h("div", { className: "upload", hidden: true }, this.#label, this.#bar);
  /** @type {"repeated" | "late" | undefined} why the last recording added nothing, where a reset would help */
  blocked;
  /** @type {{ file: File, sent: number, before: Tracker } | undefined} */
  #running;
  #session;
  #onDone;

  /**
   * @param {Session} session
   * @param {() => void} onDone
   */
  constructor(session, onDone) {
    this.#session = session;
    this.#onDone = onDone;
  }

  get isRunning() {
    return this.#running !== undefined;
  }

  /** Asks for a file and its options. */
  async open(failure = "", last = this.#session.files.recording) {
    const { files, signal } = this.#session;
    const source = await askForSource(PURPOSE, last, failure, signal);
    // The same file with other options is meant to take the place of what it gave before.
    if (source) this.#play(source, source.file === files.recording?.file);
  }

  /**
   * A file of the last one's type is taken to need its options too.
   * @param {File} file
   */
  take(file) {
    const last = this.#session.files.recording;
    const alike = last && last.file.name.split(".").pop() === file.name.split(".").pop();
    this.#play({ file, options: alike ? last.options : new URLSearchParams() }, false);
  }

  playAgain() {
    const { recording } = this.#session.files;
    if (recording) this.#play(recording, true);
  }

  render() {
    const { files, connection, live, tracker } = this.#session;
    if (files.due && files.recording && connection === "live") {
      files.due = false;
      this.#play(files.recording, false);
    }
    this.element.hidden = !this.#running;
    if (!this.#running) return;
    const { file, sent, before } = this.#running;
    const tracked = Math.max(live.sequence, tracker?.status.sequence ?? 0) - before.status.sequence;
    const known = files.batches && files.recording?.file === file && tracked > 0;
    if (sent < 1) this.#bar.value = sent;
    else if (known) this.#bar.value = (batchesOf(tracker) - batchesOf(before)) / (files.batches ?? 1);
    else this.#bar.removeAttribute("value");
    const stage = tracked > 0 ? `Tracking ${file.name}: ${count(tracked, "scan")}` : `Checking ${file.name}`;
    setText(this.#label, sent < 1 ? `Sending ${file.name}: ${Math.floor(100 * sent)}%` : stage);
  }

  /** @type {(source: Source, afresh: boolean) => void} */
  #play(source, afresh) {
    const session = this.#session;
    if (this.#running || !session.tracker) {
      toast("Wait until the last file has been played.", "error");
      return;
    }
    const running = (this.#running = { file: source.file, sent: 0, before: session.tracker });
    this.blocked = session.past = undefined;
    session.changed();
    attempt(async () => {
      try {
        if (afresh) await resetTracker(session.id);
        session.setTracker((running.before = await getTracker(session.id)));
        await this.#post(source, running, afresh);
      } catch (error) {
        this.#refused(asProblem(error), source);
      } finally {
        this.#running = undefined;
        session.changed();
      }
    });
  }

  /** @type {(source: Source, running: { sent: number, before: Tracker }, afresh: boolean) => Promise<void>} */
  async #post(source, running, afresh) {
    const session = this.#session;
    const { files } = session;
    const { before } = running;
    const { added, warnings } = await postRecording(session.id, source, (sent) => {
      running.sent = sent;
      session.changed();
    });
    const tracker = await getTracker(session.id);
    const batches = batchesOf(tracker) - batchesOf(before);
    Object.assign(files, { recording: source, tag: tracker.tag, batches, warnings: added > 0 ? warnings : [] });
    if (afresh) files.after = before.status.sequence;
    if (added > 0) toast(`Tracked ${count(added, "scan")} from ${source.file.name}.`);
    else this.blocked = "repeated";
    session.setTracker(tracker);
    this.#onDone();
  }

  /**
   * Offers the cure: a reset for a file at odds with earlier scans, and options for one that was misread.
   * @type {(problem: Problem, source: Source) => void}
   */
  #refused(problem, source) {
    const session = this.#session;
    if (problem.status === 409 && session.tracker?.status.time !== undefined) {
      session.files.recording = source;
      this.blocked = "late";
      throw problem;
    }
    if (problem.isPassing || problem.status === 401 || problem.status === 403) throw problem;
    this.open(problem.message, source);
  }
}
