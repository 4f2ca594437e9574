// Recordings in, and tracks out.
import { getHistoryCsv, getTracker, postRecording } from "../api/trackers.js";
import { h, setText } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { attempt, toast } from "../ui/notices.js";

/** @import { Session } from "./session.js" */

/** @param {string} id */
export async function downloadTracks(id) {
  const href = URL.createObjectURL(await getHistoryCsv(id));
  h("a", { href, download: `${id}-tracks.csv` }).click();
  // The browser may read it only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Takes a file that is chosen or dropped, posts it, and shows how far it has got. */
export class Upload {
  #input = h("input", { type: "file", hidden: true, accept: ".csv,.tsv,.txt,.ndjson,.jsonl,.gz" });
  #label = h("p");
  #bar = h("progress", { ariaLabel: "Upload" });
  #progress = h("div", { className: "upload", hidden: true }, this.#label, this.#bar);
  element = h("div", {}, this.#input, this.#progress);
  /** @type {{ file: File, sent: number, before: number } | undefined} */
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
    this.#input.onchange = () => {
      this.#take(this.#input.files);
      this.#input.value = "";
    };
  }

  get isRunning() {
    return this.#running !== undefined;
  }

  choose() {
    this.#input.click();
  }

  /** @param {HTMLElement} target */
  acceptDropsOn(target) {
    target.ondragover = (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      target.classList.add("dropping");
    };
    target.ondragleave = () => target.classList.remove("dropping");
    target.ondrop = (event) => {
      event.preventDefault();
      target.classList.remove("dropping");
      this.#take(event.dataTransfer?.files);
    };
  }

  render() {
    this.#progress.hidden = !this.#running;
    if (!this.#running) return;
    const { file, sent, before } = this.#running;
    const tracked = this.#session.live.sequence - before;
    if (sent < 1) {
      this.#bar.value = sent;
      setText(this.#label, `Sending ${file.name}: ${Math.floor(100 * sent)}%`);
    } else {
      this.#bar.removeAttribute("value");
      setText(this.#label, tracked > 0 ? `Tracking ${file.name}: ${count(tracked, "scan")}` : `Checking ${file.name}`);
    }
  }

  /** @param {FileList | null | undefined} files */
  #take(files) {
    if (!files?.length) return;
    const file = files[0];
    if (files.length > 1 || this.#running) toast("Give one file at a time, in the order of their scans.", "error");
    else attempt(() => this.#post(file));
  }

  /** @param {File} file */
  async #post(file) {
    const session = this.#session;
    const running = (this.#running = { file, sent: 0, before: session.live.sequence });
    session.changed();
    try {
      await postRecording(session.id, file, (sent) => {
        running.sent = sent;
        session.changed();
      });
      const tracker = await getTracker(session.id);
      const added = tracker.status.sequence - running.before;
      toast(added > 0 ? `Tracked ${count(added, "scan")} from ${file.name}.` : `${file.name} has no new scans.`);
      session.setTracker(tracker);
      this.#onDone();
    } finally {
      this.#running = undefined;
      session.changed();
    }
  }
}
