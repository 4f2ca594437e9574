import { getCounts } from "../api/trackers.js";
import { poll } from "../ui/pause.js";
import { Totals } from "./totals.js";

/** @import { Session } from "../tracker/session.js" */

/** Seconds that a bar may stand for. */
const INTERVALS = [1, 2, 5, 10, 30, 60, 120, 300, 900, 1800, 3600, 3 * 3600, 6 * 3600, 86400];
const MOST_BARS = 32;

/** @param {number} span */
const intervalFor = (span) => INTERVALS.find((every) => span / every <= MOST_BARS) ?? 86400;

/**
 * Keeps a session's totals up to the time that it shows. The bars are as fine as the counts so far allow.
 * @param {Session} session
 */
export function followCounts(session) {
  let fetchedFor = "";
  /** @type {() => Promise<void>} */
  async function refresh() {
    const { picture, shapes, countedSpan, totals } = session;
    const to = picture.update?.time;
    if (to === undefined || !shapes.some(({ id }) => id)) return;
    /** @param {Totals | undefined} known */
    const finest = (known) => intervalFor(Math.min(to - (known?.start ?? -Infinity), countedSpan));
    const every = finest(totals);
    const period = { from: every * Math.floor((to - countedSpan) / every), to, every };
    const key = JSON.stringify([picture.sequence, period]);
    if (key === fetchedFor && totals) return;
    const fresh = new Totals(await getCounts(session.id, period), period);
    if (countedSpan !== session.countedSpan) return;
    session.totals = fresh;
    fetchedFor = key;
    session.changed();
    if (finest(fresh) < every) await refresh();
  }
  return poll(1000, session.signal, refresh);
}
