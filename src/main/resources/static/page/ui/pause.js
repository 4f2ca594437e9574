import { asProblem } from "../api/client.js";

/**
 * Waits, but no longer than the signal lasts.
 * @type {(milliseconds: number, signal: AbortSignal) => Promise<void>}
 */
export function pause(milliseconds, signal) {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, signal.aborted ? 0 : milliseconds);
    signal.addEventListener("abort", end);
  });
}

/** A task that is slow may take no more than one part in this many of the time. */
const DUTY = 4;

/**
 * Runs a request again and again until the signal. A failure is left to the feed, which tells the user of it.
 * @type {(milliseconds: number, signal: AbortSignal, task: () => Promise<void>) => Promise<void>}
 */
export async function poll(milliseconds, signal, task) {
  while (!signal.aborted) {
    const start = performance.now();
    await task().catch(asProblem);
    await pause(Math.max(milliseconds, Math.min(DUTY * (performance.now() - start), 30_000)), signal);
  }
}
