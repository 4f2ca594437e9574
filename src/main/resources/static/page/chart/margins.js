// What makes the map a chart: the grid, the graduated border with its coordinates, and the scale bar.
import { distance, fixed } from "../ui/format.js";
import { UPRIGHT, write } from "./symbols.js";
import { roundLength } from "./viewport.js";

/** @import { Pen } from "./surface.js" */
/** @import { Viewport } from "./viewport.js" */

const BORDER = 5;
/** The most pixels between grid lines. */
const GRID = 240;
const DIVISIONS = 4;

/**
 * The multiples of a step that span the view, with where they fall on it.
 * @type {(view: Viewport, step: number) => Record<"across" | "down", { index: number, pixel: number }[]>}
 */
function graduations(view, step) {
  const [left, top] = view.toWorld([0, 0]);
  const [right, bottom] = view.toWorld([view.width, view.height]);
  /** @type {(from: number, to: number) => number[]} */
  const indices = (from, to) => {
    const first = Math.floor(from / step);
    return Array.from({ length: Math.ceil(to / step) - first + 1 }, (_, i) => first + i);
  };
  return {
    across: indices(left, right).map((index) => ({ index, pixel: view.screenX(index * step) })),
    down: indices(bottom, top).map((index) => ({ index, pixel: view.screenY(index * step) })),
  };
}

/** @param {Pen} pen */
export function drawGrid({ ctx, view, colours }) {
  const { across, down } = graduations(view, roundLength(GRID / view.scale));
  ctx.fillStyle = colours.grid;
  for (const { pixel } of across) ctx.fillRect(Math.round(pixel), 0, 1, view.height);
  for (const { pixel } of down) ctx.fillRect(0, Math.round(pixel), view.width, 1);
}

/** @param {Pen} pen */
export function drawBorder(pen) {
  const { ctx, view, colours } = pen;
  const step = roundLength(GRID / view.scale);
  drawCoordinates(pen, step);

  const { width, height } = view;
  ctx.strokeStyle = colours.paper;
  ctx.lineWidth = BORDER;
  ctx.strokeRect(BORDER / 2, BORDER / 2, width - BORDER, height - BORDER);
  const bar = (step / DIVISIONS) * view.scale;
  const { across, down } = graduations(view, step / DIVISIONS);
  ctx.fillStyle = colours.border;
  for (const { pixel } of across.filter(({ index }) => index % 2 === 0)) {
    ctx.fillRect(pixel, 0, bar, BORDER);
    ctx.fillRect(pixel, height - BORDER, bar, BORDER);
  }
  for (const { pixel } of down.filter(({ index }) => index % 2 === 0)) {
    ctx.fillRect(0, pixel - bar, BORDER, bar);
    ctx.fillRect(width - BORDER, pixel - bar, BORDER, bar);
  }
  ctx.strokeStyle = colours.border;
  ctx.lineWidth = 1;
  ctx.strokeRect(0.5, 0.5, width - 1, height - 1);
  ctx.strokeRect(BORDER + 0.5, BORDER + 0.5, width - 2 * BORDER - 1, height - 2 * BORDER - 1);
}

/** @type {(pen: Pen, step: number) => void} */
function drawCoordinates(pen, step) {
  const { ctx, view, colours } = pen;
  const { across, down } = graduations(view, step);
  const decimals = Math.max(0, -Math.floor(Math.log10(step)));
  /** @param {number} index */
  const label = (index) => `${fixed(index * step, decimals)} m`;
  ctx.save();
  ctx.font = UPRIGHT;
  ctx.textAlign = "center";
  for (const { index, pixel } of across) {
    if (pixel > 60 && pixel < view.width - 90) write(pen, label(index), pixel, BORDER + 15, colours.muted);
  }
  ctx.rotate(-Math.PI / 2);
  for (const { index, pixel } of down) {
    if (pixel > 60 && pixel < view.height - 80) write(pen, label(index), -pixel, BORDER + 15, colours.muted);
  }
  ctx.restore();
}

/** @type {(pen: Pen, inset: number, longest: number) => void} */
export function drawScaleBar(pen, inset, longest) {
  const { ctx, view, colours } = pen;
  const metres = roundLength(longest / view.scale);
  const length = Math.round(metres * view.scale);
  const y = view.height - inset - 4;
  ctx.fillStyle = colours.ink;
  ctx.fillRect(inset, y, length, 5);
  ctx.fillStyle = colours.paper;
  ctx.fillRect(inset + length / 2, y + 1, length / 2 - 1, 3);
  ctx.font = UPRIGHT;
  write(pen, distance(metres), inset, y - 5, colours.ink);
}
