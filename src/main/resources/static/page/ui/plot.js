import uPlot from "/webjars/uplot/1.6.30/dist/uPlot.esm.js";
import { h, svg } from "./dom.js";
import { axisTime } from "./format.js";
import { SANS, SERIES_COLOURS, onThemeChange, palette } from "./theme.js";

/** @typedef {{ label: string, style: number, solid?: boolean }} Line the style picks a colour and a dash, so that neither stands alone */

const DASHES = [[], [7, 3], [2, 2], [10, 2, 2, 2], [4, 2], [14, 3], [1, 4]];

/** @param {number} style */
const dashOf = (style) => DASHES[style % DASHES.length];

/** @type {(line: Line, ...extra: Node[]) => HTMLElement} */
export function legendEntry({ label, style, solid }, ...extra) {
  const sample = svg("path", { d: "M0 5h26", "stroke-dasharray": dashOf(style).join(" ") || "none" });
  const look = `series-${style % SERIES_COLOURS}${solid ? " solid" : ""}`;
  const key = svg("svg", { class: look, "aria-hidden": "true" }, sample);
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

/** @type {uPlot.Axis} */
const AXIS = {
  stroke: () => palette().muted,
  font: `11px ${SANS}`,
  labelFont: `12px ${SANS}`,
  grid: { stroke: () => palette().rule, width: 1 },
  ticks: { show: false },
  gap: 4,
};

/** @type {uPlot.Scale} */
const FROM_ZERO = { range: (_, least, most) => [0, most > 0 ? 1.1 * most : 1] };

/** @param {number} style */
const colourOf = (style) => () => palette().sensors[style % SERIES_COLOURS];

/**
 * A plot that follows the theme and the width of its place.
 * @param {string} title
 * @param {Omit<uPlot.Options, "width">} options
 * @param {AbortSignal} signal ends it
 */
function mount(title, options, signal) {
  const element = h("div", { className: "plot", role: "img", ariaLabel: title });
  const [, ...ys] = options.series.map(() => []);
  const plot = new uPlot(
    { width: 300, padding: [8, 12, 0, 0], legend: { show: false }, cursor: { show: false }, ...options },
    [[], ...ys],
    element,
  );
  const sizes = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: options.height }));
  sizes.observe(element);
  onThemeChange(() => plot.redraw(false), signal);
  signal.addEventListener("abort", () => {
    sizes.disconnect();
    plot.destroy();
  });
  return { element, plot };
}

/**
 * @param {{ title: string, xLabel: string, lines: Line[], height: number, compact?: boolean, dots?: boolean }} layout
 * @param {AbortSignal} signal ends it
 */
export function linePlot({ title, xLabel, lines, height, compact, dots }, signal) {
  /** @type {uPlot.Series[]} */
  const series = lines.map(({ label, style }) => ({
    label,
    stroke: colourOf(style),
    dash: dashOf(style).map((length) => length * devicePixelRatio),
    width: 1.75,
    points: { show: Boolean(dots), size: 5 },
  }));
  const labelled = { label: xLabel, labelSize: 18 };
  /** @type {uPlot.Axis} */
  const inSeconds = { space: 60, values: (_, ticks) => ticks.map((tick) => `${tick} s`.replace("-", "−")) };
  /** @type {number[]} */
  let marks = [];
  const { element, plot } = mount(
    title,
    {
      height,
      scales: { x: { time: false }, y: FROM_ZERO },
      axes: [
        { ...AXIS, ...(compact ? inSeconds : labelled), size: 22, grid: { show: false } },
        { ...AXIS, size: compact ? 34 : 42, space: 26 },
      ],
      series: [{ label: xLabel }, ...series],
      hooks: { drawAxes: [(self) => drawMarks(self, marks)] },
    },
    signal,
  );
  /** @type {(x: number[], ys: (number | null)[][], marked?: number[]) => void} with a rule at each marked x */
  const setData = (x, ys, marked = []) => {
    marks = marked.filter((mark) => mark >= x[0] && mark <= x[x.length - 1]);
    plot.setData([x, ...ys]);
  };
  return { element, setData };
}

/** Seconds between the ticks of an axis of time, and steps of a count. */
const TIME_STEPS = [1, 2, 5, 10, 30, 60, 120, 300, 900, 1800, 3600, 3 * 3600, 6 * 3600, 86400, 7 * 86400, 28 * 86400];
const WHOLE_STEPS = Array.from({ length: 27 }, (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));

/**
 * Counts in intervals of time, stacked.
 * @param {{ title: string, bars: Line[], height: number }} layout
 * @param {AbortSignal} signal ends it
 */
export function barPlot({ title, bars, height }, signal) {
  /** @type {uPlot.Range.MinMax} */
  let span = [0, 1];
  const paths = uPlot.paths.bars?.({ size: [0.8, 28] });
  const { element, plot } = mount(
    title,
    {
      height,
      padding: [8, 18, 0, 0],
      scales: { x: { time: false, range: () => span }, y: FROM_ZERO },
      axes: [
        {
          ...AXIS,
          size: 22,
          space: 56,
          incrs: TIME_STEPS,
          values: (_, ticks) => ticks.map(axisTime),
          grid: { show: false },
        },
        { ...AXIS, size: 34, space: 22, incrs: WHOLE_STEPS },
      ],
      // Each bar reaches to the top of its part of the stack, so the tallest must be drawn first.
      series: [
        {},
        ...bars.toReversed().map(({ style }) => ({ fill: colourOf(style), width: 0, paths, points: { show: false } })),
      ],
    },
    signal,
  );
  /** @type {(starts: number[], every: number, counts: number[][]) => void} */
  const setData = (starts, every, counts) => {
    span = [starts[0], starts[0] + every * Math.max(starts.length, 8)];
    const tops = counts.map((_, k) =>
      starts.map((start, i) => counts.slice(0, k + 1).reduce((sum, of) => sum + of[i], 0)),
    );
    plot.setData([starts.map((start) => start + every / 2), ...tops.toReversed()]);
  };
  return { element, setData };
}
