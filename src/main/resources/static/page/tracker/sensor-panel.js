import { sensorShape } from "../chart/symbols.js";
import { h, setText, svg, table, whenChanged } from "../ui/dom.js";
import { duration, fixed, significant } from "../ui/format.js";
import { SERIES_COLOURS } from "../ui/theme.js";
import { alignmentOffers } from "./alignment.js";
import { isSilent } from "./session.js";

/** @import { NodeStatus } from "../api/types.js" */
/** @import { Session } from "./session.js" */

/** Seconds within which a sensor was heard "just now". */
const JUST_NOW = 3;

/** @param {number} sensor */
function symbol(sensor) {
  const attributes = { viewBox: "-1.5 -1.5 3 3", class: `symbol series-${sensor % SERIES_COLOURS}` };
  return svg(
    "svg",
    { ...attributes, "aria-hidden": "true" },
    svg("polygon", { points: sensorShape(sensor).join(" ") }),
  );
}

/** @param {NodeStatus} status */
function heard(status) {
  const { silentFor } = status;
  if (silentFor === undefined) return "never";
  if (isSilent(status)) return `silent for ${duration(silentFor)}`;
  return silentFor < JUST_NOW ? "just now" : `${duration(silentFor)} ago`;
}

/** @type {(status: NodeStatus, sensor: number) => HTMLElement[]} */
function rows(status, sensor) {
  const refusals = Object.entries(status.refusals).map(([reason, number]) => `${fixed(number)} ${reason}`);
  const row = h(
    "tr",
    {},
    h("th", { scope: "row" }, symbol(sensor), status.id),
    h("td", { className: isSilent(status) && status.silentFor ? "warning" : "" }, heard(status)),
    h("td", {}, status.rate > 0 ? `${significant(status.rate, 2)} Hz` : "–"),
  );
  if (refusals.length === 0) return [row];
  return [row, h("tr", { className: "refusals" }, h("td", { colSpan: 3 }, `Refused: ${refusals.join(", ")}`))];
}

/**
 * Each sensor's symbol and health.
 * @param {Session} session
 */
export function sensorPanel(session) {
  const tally = h("span", { className: "hint" });
  const body = h("tbody");
  const offers = alignmentOffers(session);
  const element = h(
    "section",
    { ariaLabel: "Sensors", className: "sensors" },
    h("header", {}, h("h2", {}, "Sensors"), tally),
    table("Sensor health", ["Sensor", "Heard", "Rate"], body),
    offers.element,
  );
  const refresh = whenChanged(() => {
    const { sensors, silentSensors, network } = session;
    setText(tally, `${sensors.length - silentSensors.size} of ${sensors.length} reporting`);
    body.replaceChildren(...sensors.flatMap((status) => rows(status, network.sensorIndex.get(status.id) ?? 0)));
    offers.render();
  });
  return { element, render: () => refresh(session.sensors) };
}
