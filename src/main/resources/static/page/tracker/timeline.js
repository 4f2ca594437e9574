import { getHistory } from "../api/trackers.js";
import { h, iconButton, setText } from "../ui/dom.js";
import { fixed, scanTime } from "../ui/format.js";
import { attempt } from "../ui/notices.js";
import { pause } from "../ui/pause.js";
import { pictureAt, reach } from "./picture.js";

/** @import { Session } from "./session.js" */

/** Milliseconds between the updates of a replay. */
const REPLAY_INTERVAL = 100;

/** Scrubs through a tracker's history and replays it, while the live picture goes on behind. */
export class Timeline {
  #slider = h("input", { type: "range", ariaLabel: "History", step: "1" });
  #play = iconButton("play", "Replay", () => attempt(() => this.#replay()));
  #pause = iconButton("pause", "Pause", () => this.#hold());
  #latest = h("button", { onclick: () => this.#toLatest() }, "Latest");
  #time = h("b");
  #position = h("span");
  /** @type {number | undefined} the sequence that is being fetched, or is next to be */
  #wanted;
  #seeking = false;
  /** @type {AbortController | undefined} */
  #replaying;
  #session;

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    this.#slider.oninput = () => attempt(() => this.#seek(this.#slider.valueAsNumber));
    const clock = h("p", { className: "clock" }, this.#time, this.#position);
    this.element = h("div", { className: "timeline" }, this.#play, this.#pause, this.#slider, clock, this.#latest);
  }

  render() {
    const { live, past, picture, first } = this.#session;
    const slider = this.#slider;
    slider.min = String(first);
    slider.max = String(Math.max(live.sequence, first));
    slider.value = String(this.#wanted ?? picture.sequence);
    slider.disabled = this.#play.disabled = live.sequence <= first;
    const time = picture.update ? scanTime(picture.update.time) : "No scans yet";
    slider.ariaValueText = time;
    setText(this.#time, time);
    const outOf = past ? ` of ${fixed(live.sequence)}` : "";
    setText(this.#position, picture.update ? `update ${fixed(picture.sequence)}${outOf}` : "");
    this.#latest.disabled = !past;
    this.#latest.classList.toggle("primary", Boolean(past));

    const [shown, hidden] = this.#replaying ? [this.#pause, this.#play] : [this.#play, this.#pause];
    shown.hidden = false;
    if (document.activeElement === hidden) shown.focus();
    hidden.hidden = true;
  }

  #hold() {
    this.#replaying?.abort();
    this.#replaying = undefined;
    this.#session.changed();
  }

  #toLatest() {
    this.#hold();
    this.#wanted = this.#session.past = undefined;
  }

  /**
   * A drag asks for many places, so only the last is fetched once the one before has come.
   * @param {number} sequence
   */
  async #seek(sequence) {
    const session = this.#session;
    this.#hold();
    if (sequence >= session.live.sequence) this.#toLatest();
    else this.#wanted = sequence;
    if (this.#seeking) return;
    this.#seeking = true;
    try {
      for (let fetched; this.#wanted !== undefined && this.#wanted !== fetched && session.tracker;) {
        fetched = this.#wanted;
        const { picture, oldest } = await pictureAt(session.tracker, fetched);
        if (this.#wanted !== undefined) Object.assign(session, { past: picture, oldest });
        session.changed();
      }
    } finally {
      this.#seeking = false;
      this.#wanted = undefined;
    }
  }

  async #replay() {
    const session = this.#session;
    if (!session.past) await this.#seek(session.first);
    const { past, tracker } = session;
    if (!past || !tracker) return;
    this.#hold();
    this.#replaying = new AbortController();
    const signal = AbortSignal.any([this.#replaying.signal, session.signal]);
    try {
      while (!signal.aborted && past.sequence < session.live.sequence) {
        const { updates } = await getHistory(session.id, past.sequence, reach(tracker), true);
        if (updates.length === 0) break;
        for (const update of updates) {
          await pause(REPLAY_INTERVAL, signal);
          if (signal.aborted) return;
          past.add(update);
          session.changed();
        }
      }
    } finally {
      if (!signal.aborted) this.#toLatest();
    }
  }
}
