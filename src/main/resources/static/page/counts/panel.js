import { downloadCsv } from "../api/files.js";
import { countsRoute } from "../api/trackers.js";
import { ofType, wayAcross } from "../site/shapes.js";
import { h, icon, setText, table, whenChanged } from "../ui/dom.js";
import { duration, fixed } from "../ui/format.js";
import { actionButton } from "../ui/notices.js";
import { barPlot, legendEntry } from "../ui/plot.js";

/** @import { Shape } from "../site/shapes.js" */
/** @import { Session } from "../tracker/session.js" */
/** @import { Totals } from "./totals.js" */

const SPANS = { "Last hour": 3600, "Last day": 86400, "Last 30 days": 30 * 86400 };
const ARROWS = [..."→↗↑↖←↙↓↘"];
const MOST_MOVEMENTS = 12;

/** @type {(name: string, ...cells: (string | HTMLElement)[]) => HTMLElement} */
const row = (name, ...cells) => h("tr", {}, h("th", { scope: "row" }, name), ...cells.map((cell) => h("td", {}, cell)));

/** @type {(line: Shape, side: "left" | "right", totals: Totals) => HTMLElement} the arrow points as on the chart */
function crossings(line, side, totals) {
  const arrow = ARROWS.at(Math.round(wayAcross(line, side) / (Math.PI / 4)) % ARROWS.length);
  return h("span", { title: `To its ${side}` }, `${arrow} ${fixed(totals.of(line, side).count)}`);
}

/** @type {(totals: Totals, session: Session) => HTMLElement[]} */
function tables(totals, { savedShapes, speedUnit }) {
  const lines = ofType(savedShapes, "line").map((line) => {
    const { speed } = totals.of(line);
    const mean = speed === undefined ? "–" : speedUnit.format(speed);
    return row(line.id, crossings(line, "left", totals), crossings(line, "right", totals), mean);
  });
  const zones = ofType(savedShapes, "zone").map((zone) => {
    const { count, dwell } = totals.of(zone);
    const inside = totals.inside.get(zone.id)?.length ?? 0;
    return row(zone.id, fixed(count), fixed(inside), dwell === undefined ? "–" : duration(dwell));
  });
  const movements = totals.movements
    .slice(0, MOST_MOVEMENTS)
    .map(({ fromZone, toZone, count }) => row(`${fromZone} → ${toZone}`, fixed(count)));
  /** @type {[string, string[], HTMLElement[]][]} */
  const all = [
    ["Crossings", ["Line", "To left", "To right", "Speed"], lines],
    ["Zones", ["Zone", "Entered", "Inside", "Stay"], zones],
    ["Movements", ["Commonest movements", "Count"], movements],
  ];
  return all
    .filter(([, , rows]) => rows.length > 0)
    .map(([label, headings, rows]) => table(label, headings, h("tbody", {}, ...rows)));
}

/**
 * What has happened at the zones and lines: a plot by interval and kind, and the totals.
 * @param {Session} session
 */
export function countsPanel(session) {
  const span = h(
    "select",
    { ariaLabel: "Period" },
    ...Object.entries(SPANS).map(([text, value]) => new Option(text, String(value))),
  );
  span.onchange = () => Object.assign(session, { countedSpan: Number(span.value), totals: undefined });
  const place = h("select", { ariaLabel: "Place to plot", onchange: () => show() });
  const csv = actionButton(
    "quiet",
    async () => session.totals && downloadCsv(session.id, countsRoute(session.totals.period), "counts"),
    icon("download"),
    "CSV",
  );
  csv.ariaLabel = "Download counts";
  const [each, legend] = [h("span", { className: "hint" }), h("div", { className: "legend" })];
  const [plotting, lists] = [h("div"), h("div", { className: "totals" })];
  const figure = h("figure", {}, h("figcaption", {}, place, each), plotting, legend);
  const element = h(
    "section",
    { ariaLabel: "Counts", className: "counts" },
    h("header", {}, h("h2", {}, "Counts"), h("div", { className: "buttons" }, span, csv)),
    figure,
    lists,
  );

  /** @type {Shape[][]} what each choice of the list plots */
  let choices = [];
  const listPlaces = whenChanged(() => {
    const [lines, zones] = ["line", "zone"].map((type) => ofType(session.savedShapes, type));
    const groups = [lines, zones].filter(({ length }) => length > 1);
    choices = [...groups, ...[...lines, ...zones].map((shape) => [shape])];
    const names = choices.map(([{ type, id }, more]) => (more ? `All ${type}s` : id));
    place.replaceChildren(...names.map((name) => new Option(name)));
  });

  let plotted = new AbortController();
  /** @type {ReturnType<typeof barPlot> | undefined} */
  let plot;
  const makePlot = whenChanged(() => {
    const bars = session.totals?.kinds.map((kind, style) => ({ label: kind, style })) ?? [];
    plotted.abort();
    plotted = new AbortController();
    plot = barPlot(
      { title: "Counts by interval", bars, height: 104 },
      AbortSignal.any([plotted.signal, session.signal]),
    );
    plotting.replaceChildren(plot.element);
    legend.replaceChildren(...bars.filter(({ label }) => label).map((bar) => legendEntry({ ...bar, solid: true })));
  });

  function show() {
    const { totals } = session;
    figure.hidden = !totals?.kinds.length;
    csv.disabled = !totals;
    lists.replaceChildren(...(totals ? tables(totals, session) : [h("p", { className: "hint" }, "Nothing yet.")]));
    if (!totals || figure.hidden) return;
    makePlot(totals.kinds.join("\n"));
    const { starts, counts } = totals.byInterval(choices[place.selectedIndex] ?? []);
    plot?.setData(starts, totals.period.every, counts);
    setText(each, `in each ${duration(totals.period.every)}`);
  }
  const refresh = whenChanged(show);

  function render() {
    element.hidden = !session.savedShapes.some(({ id }) => id);
    listPlaces(session.savedShapes);
    refresh(session.totals ?? session.savedShapes);
  }
  return { element, render };
}
