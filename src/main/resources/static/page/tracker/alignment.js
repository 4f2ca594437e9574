import { getTracker, putTracker } from "../api/trackers.js";
import { withPoses } from "../site/poses.js";
import { h, setText, whenChanged } from "../ui/dom.js";
import { fixed } from "../ui/format.js";
import { actionButton, toast } from "../ui/notices.js";

/** @import { Alignment, NodeConfig } from "../api/types.js" */
/** @import { Session } from "./session.js" */

/** Metres, degrees and seconds: less is not worth a change of configuration. */
const LEAST = { shift: 0.1, turn: 0.2, delay: 0.01 };
/** Nor is what lies within this many standard deviations. */
const SIGMAS = 2;
const DEGREES = 180 / Math.PI;

/**
 * How a sensor's alignment differs from its configuration, in words.
 * @type {(node: NodeConfig, alignment: Alignment) => string}
 */
function difference({ position: [x, y] = [0, 0], heading = 0, timeOffset = 0 }, alignment) {
  const shift = Math.hypot(alignment.position[0] - x, alignment.position[1] - y);
  const angle = alignment.heading - heading;
  const turn = Math.atan2(Math.sin(angle), Math.cos(angle)) * DEGREES;
  const delay = alignment.timeOffset - timeOffset;
  const [x2, y2, heading2, time2] = alignment.covariance.map((row, i) => row[i]);
  /** @type {(size: number, least: number, variance: number) => boolean} */
  const matters = (size, least, variance) => Math.abs(size) >= Math.max(least, SIGMAS * Math.sqrt(variance));
  return [
    matters(shift, LEAST.shift, x2 + y2) && `move it ${fixed(shift, 2)} m`,
    matters(turn, LEAST.turn, heading2 * DEGREES ** 2) &&
      `turn it ${fixed(Math.abs(turn), 1)}° ${turn > 0 ? "left" : "right"}`,
    matters(delay, LEAST.delay, time2) &&
      `set its clock ${fixed(1000 * Math.abs(delay))} ms ${delay > 0 ? "on" : "back"}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/**
 * The corrections that the tracker suggests. A moving sensor's belong in its batches, so they are not offered.
 * @param {Session} session
 */
export function alignmentOffers(session) {
  const element = h("ul", { className: "offers", ariaLabel: "Suggested alignments" });
  function suggestions() {
    const { tracker, sensors, live } = session;
    const texts = sensors.map(({ id, alignment }) => {
      const node = tracker?.config.nodes.find((each) => each.id === id);
      return { id, text: node && alignment && !live.isMoving(id) ? difference(node, alignment) : "" };
    });
    return texts.filter(({ text }) => text);
  }

  /** @param {string} id */
  async function accept(id) {
    const { config, status, tag } = await getTracker(session.id);
    const alignment = status.nodes.find((node) => node.id === id)?.alignment;
    if (!alignment) return;
    const { position, heading, timeOffset } = alignment;
    const aligned = withPoses(config, new Map([[id, { position, heading, timeOffset }]]));
    session.setTracker(await putTracker(session.id, JSON.stringify(aligned), tag));
    toast(`Aligned ${id}, from the next scan on.`);
  }

  // The buttons stay while the figures change, so that a click is never lost.
  const list = whenChanged(() =>
    element.replaceChildren(
      ...suggestions().map(({ id }) => {
        const button = actionButton("", () => accept(id), "Accept");
        return h("li", {}, h("p"), Object.assign(button, { ariaLabel: `Accept the alignment of ${id}` }));
      }),
    ),
  );
  function render() {
    const current = suggestions();
    list(current.map(({ id }) => id).join());
    element.querySelectorAll("p").forEach((p, i) => setText(p, `To align ${current[i].id}: ${current[i].text}.`));
  }
  return { element, render };
}
