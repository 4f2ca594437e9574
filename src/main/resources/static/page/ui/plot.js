import uPlot from "/webjars/uplot/1.6.30/dist/uPlot.esm.js";
import { h, svg } from "./dom.js";
import { SANS, SERIES_COLOURS, onThemeChange, palette } from "./theme.js";

/** @typedef {{ label: string, style: number }} Line the style picks a colour and a dash, so that neither stands alone */

const DASHES = [[], [7, 3], [2, 2], [10, 2, 2, 2], [4, 2], [14, 3], [1, 4]];

/** @param {number} style */
const dashOf = (style) => DASHES[style % DASHES.length];

/** @type {(line: Line, ...extra: Node[]) => HTMLElement} */
export function legendEntry({ label, style }, ...extra) {
  const sample = svg("path", { d: "M0 5h26", "stroke-dasharray": dashOf(style).join(" ") || "none" });
  const key = svg("svg", { class: `series-${style % SERIES_COLOURS}`, "aria-hidden": "true" }, sample);
  return h("span", {}, key, `${label} `, ...extra);
}

/** @type {(plot: uPlot, marks: number[]) => void} */
function drawMarks(plot, marks) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.fillStyle = palette().danger;
  for (const x of marks) ctx.fillRect(Math.round(plot.valToPos(x, "x", true)), bbox.top, devicePixelRatio, bbox.height);
  ctx.restore();
}

/**
 * A line plot that follows the theme and the width of its place.
 * @param {{ title: string, xLabel: string, lines: Line[], height: number, compact?: boolean, dots?: boolean }} layout
 * @param {AbortSignal} signal ends it
 */
export function linePlot({ title, xLabel, lines, height, compact, dots }, signal) {
  const element = h("div", { className: "plot", role: "img", ariaLabel: title });
  /** @type {uPlot.Axis} */
  const axis = {
    stroke: () => palette().muted,
    font: `11px ${SANS}`,
    labelFont: `12px ${SANS}`,
    grid: { stroke: () => palette().rule, width: 1 },
    ticks: { show: false },
    gap: 4,
  };
  /** @type {uPlot.Series[]} */
  const series = lines.map(({ label, style }) => ({
    label,
    stroke: () => palette().sensors[style % SERIES_COLOURS],
    dash: dashOf(style).map((length) => length * devicePixelRatio),
    width: 1.75,
    points: { show: Boolean(dots), size: 5 },
  }));
  const labelled = { label: xLabel, labelSize: 18 };
  /** @type {uPlot.Axis} */
  const inSeconds = { space: 60, values: (_, ticks) => ticks.map((tick) => `${tick} s`.replace("-", "−")) };
  /** @type {number[]} */
  let marks = [];
  const plot = new uPlot(
    {
      width: 300,
      height,
      padding: [8, 12, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: { range: (_, least, most) => [0, most > 0 ? 1.1 * most : 1] } },
      axes: [
        { ...axis, ...(compact ? inSeconds : labelled), size: 22, grid: { show: false } },
        { ...axis, size: compact ? 34 : 42, space: 26 },
      ],
      series: [{ label: xLabel }, ...series],
      hooks: { drawAxes: [(self) => drawMarks(self, marks)] },
    },
    [[], ...lines.map(() => [])],
    element,
  );
  const sizes = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height }));
  sizes.observe(element);
  onThemeChange(() => plot.redraw(false), signal);
  signal.addEventListener("abort", () => {
    sizes.disconnect();
    plot.destroy();
  });
  /** @type {(x: number[], ys: (number | null)[][], marked?: number[]) => void} with a rule at each marked x */
  const setData = (x, ys, marked = []) => {
    marks = marked.filter((mark) => mark >= x[0] && mark <= x[x.length - 1]);
    plot.setData([x, ...ys]);
  };
  return { element, setData };
}
