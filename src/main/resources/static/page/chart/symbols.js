import { SANS, SERIF } from "../ui/theme.js";

/** @import { Point } from "../api/types.js" */
/** @import { Pen } from "./surface.js" */

export const UPRIGHT = `11px ${SANS}`;
export const LABEL = `600 11px ${SANS}`;
/** Charts set the names of things afloat in italics. */
export const AFLOAT = `italic 600 14px ${SERIF}`;

/** @type {(corners: number, turn: number, radius: number) => Point[]} */
const regular = (corners, turn, radius) =>
  Array.from({ length: corners }, (_, i) => {
    const angle = turn + (2 * Math.PI * i) / corners;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });

/** Five shapes against six colours: no sensor is told by colour alone, and thirty have a pair of their own. */
const SHAPES = [
  regular(12, 0, 1),
  regular(3, 0, 1.35),
  regular(4, Math.PI / 4, 1.25),
  regular(4, 0, 1.25),
  regular(3, Math.PI, 1.35),
];

/**
 * The corners of the n-th sensor's symbol, about the origin and of about unit radius.
 * @param {number} sensor
 */
export function sensorShape(sensor) {
  return SHAPES[sensor % SHAPES.length];
}

/** @type {(pen: Pen, sensor: number) => string} */
export function sensorColour({ colours }, sensor) {
  return colours.sensors[sensor % colours.sensors.length];
}

/** @type {(ctx: CanvasRenderingContext2D, shape: Point[], x: number, y: number, radius: number) => void} */
export function traceSymbol(ctx, shape, x, y, radius) {
  ctx.beginPath();
  for (const [dx, dy] of shape) ctx.lineTo(x + dx * radius, y + dy * radius);
  ctx.closePath();
}

/**
 * Writes with a halo, so that it can be read over lines.
 * @type {(pen: Pen, text: string, x: number, y: number, colour: string) => void}
 */
export function write({ ctx, colours }, text, x, y, colour) {
  ctx.lineJoin = "round";
  ctx.lineWidth = 3;
  ctx.strokeStyle = colours.water;
  ctx.globalAlpha = 0.6;
  ctx.strokeText(text, x, y);
  ctx.globalAlpha = 1;
  ctx.fillStyle = colour;
  ctx.fillText(text, x, y);
}

/** @type {(ctx: CanvasRenderingContext2D, colour: string, width: number, alpha?: number, dash?: number[]) => void} */
export function stroke(ctx, colour, width, alpha = 1, dash) {
  ctx.strokeStyle = colour;
  ctx.lineWidth = width;
  ctx.globalAlpha = alpha;
  if (dash) ctx.setLineDash(dash);
  ctx.stroke();
  if (dash) ctx.setLineDash([]);
  ctx.globalAlpha = 1;
}

/** @type {(ctx: CanvasRenderingContext2D, colour: string, alpha?: number) => void} */
export function fill(ctx, colour, alpha = 1) {
  ctx.fillStyle = colour;
  ctx.globalAlpha = alpha;
  ctx.fill("evenodd");
  ctx.globalAlpha = 1;
}
