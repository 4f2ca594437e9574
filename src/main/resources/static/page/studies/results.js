import { ALGORITHMS } from "../ui/algorithms.js";
import { h, table } from "../ui/dom.js";
import { decimalsFor, fixed, significant } from "../ui/format.js";
import { legendEntry, linePlot } from "../ui/plot.js";

/** @import { Result, Series } from "../api/studies.js" */

/** @typedef {[string, Result][]} Results with their algorithms */

/** @type {Record<string, (result: Result, distributed: boolean) => string>} */
const COLUMNS = {
  "Error, m": ({ error }) => significant(error),
  "Standard error": ({ error, standardError }) =>
    standardError === null ? "–" : fixed(standardError, decimalsFor(error ?? 0, 3)),
  Disagreement: ({ acee }, distributed) => significant(distributed ? acee.kinematics : null),
  "Position NEES": ({ nees }) => significant(nees.position),
  "Numbers sent": ({ numbersSent }, distributed) => significant(distributed ? numbersSent : null, 2),
  "ms a scan": ({ secondsPerScan }) => significant(secondsPerScan && 1000 * secondsPerScan, 2),
};

/** @param {string} algorithm */
const isDistributed = (algorithm) => ALGORITHMS[algorithm]?.distributed ?? false;

/** @param {Results} results */
function summary(results) {
  const best = Math.min(...results.map(([, { error }]) => error ?? Infinity));
  const rows = results.map(([algorithm, result]) => {
    const texts = Object.values(COLUMNS).map((text) => text(result, isDistributed(algorithm)));
    const cells = texts.map((text, i) => h("td", {}, i === 0 && result.error === best ? h("b", {}, text) : text));
    return h("tr", {}, h("th", { scope: "row", title: ALGORITHMS[algorithm]?.name }, h("b", {}, algorithm)), ...cells);
  });
  const means = table("Results", ["Algorithm", ...Object.keys(COLUMNS)], h("tbody", {}, ...rows));
  const note =
    "Means over runs, scans and nodes. Numbers sent are one node’s in one scan. An honest covariance has a position NEES of 2.";
  return h(
    "div",
    { className: "stack" },
    h("div", { className: "scrolls" }, means),
    h("p", { className: "hint" }, note),
  );
}

/**
 * One figure for each algorithm: against time or, where there is only one scan, against the node.
 * @param {{ title: string, note: string, values: (series: Series) => (number | null)[] }} figure
 * @param {Results} results
 * @param {AbortSignal} signal
 */
function plot({ title, note, values }, results, signal) {
  if (results.length === 0) return "";
  const { byScan, byNode } = results[0][1].series;
  const dots = byScan.time.length === 1;
  // An algorithm has the same line in every plot and every study.
  const lines = results.map(([label]) => ({ label, style: Math.max(Object.keys(ALGORITHMS).indexOf(label), 0) }));
  const { element, setData } = linePlot({ title, xLabel: dots ? "Node" : "Time, s", lines, height: 220, dots }, signal);
  setData(
    dots ? byNode.node.map((_, i) => i + 1) : byScan.time,
    results.map(([, { series }]) => values(dots ? series.byNode : series.byScan)),
  );
  return h(
    "figure",
    {},
    h("figcaption", {}, h("h3", {}, title), h("small", {}, note)),
    h("p", { className: "legend" }, ...lines.map((line) => legendEntry(line))),
    element,
  );
}

/**
 * The table and plots of a finished study.
 * @param {Record<string, Result>} byAlgorithm
 * @param {AbortSignal} signal
 */
export function studyResults(byAlgorithm, signal) {
  const all = Object.entries(byAlgorithm);
  const distributed = all.filter(([algorithm]) => isDistributed(algorithm));
  const plotted = all.every(([, { series }]) => series.byScan.time.length > 1) ? all : distributed;
  return [
    summary(all),
    plot(
      { title: "Error", note: "Metres between the estimated outline and the true one.", values: ({ error }) => error },
      plotted,
      signal,
    ),
    plot(
      {
        title: "Disagreement",
        note: "The mean distance between two nodes’ kinematic estimates (ACEE).",
        values: ({ acee }) => acee.kinematics,
      },
      distributed,
      signal,
    ),
    plot(
      {
        title: "Honesty",
        note: "Position NEES. Above 2 a filter is surer than it should be; below, more cautious.",
        values: ({ nees }) => nees.position,
      },
      plotted,
      signal,
    ),
  ];
}
