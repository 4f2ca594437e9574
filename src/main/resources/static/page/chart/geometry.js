/** @import { Matrix, Point } from "../api/types.js" */

/** The square root of the 95% point of chi-square with two degrees of freedom. */
const SIGMAS_95 = Math.sqrt(-2 * Math.log(0.05));

/**
 * The ellipse that holds the position with a chance of 95%.
 * @param {Matrix} covariance of the kinematics, which begin with x and y
 * @returns {{ orientation: number, semiAxes: Point }}
 */
export function confidenceEllipse([[xx, xy], [, yy]]) {
  const mean = (xx + yy) / 2;
  const spread = Math.hypot((xx - yy) / 2, xy);
  return {
    orientation: Math.atan2(2 * xy, xx - yy) / 2,
    semiAxes: [SIGMAS_95 * Math.sqrt(mean + spread), SIGMAS_95 * Math.sqrt(Math.max(mean - spread, 0))],
  };
}

/** @type {(point: Point, from: Point, to: Point) => number} */
export function distanceToSegment([x, y], [x0, y0], [x1, y1]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const along = Math.min(Math.max(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  return Math.hypot(x - x0 - along * dx, y - y0 - along * dy);
}

/**
 * The part of a segment within a rectangle at the origin, by Liang and Barsky's method. Close in, a link is millions of
 * pixels long, and a canvas would work out every dash of it.
 * @type {(from: Point, to: Point, size: Point) => [Point, Point] | undefined}
 */
export function clipSegment(from, to, size) {
  let [enter, leave] = [0, 1];
  for (const axis of [0, 1]) {
    const run = to[axis] - from[axis];
    const [low, high] = [-from[axis] / run, (size[axis] - from[axis]) / run];
    enter = Math.max(enter, Math.min(low, high));
    leave = Math.min(leave, Math.max(low, high));
  }
  /** @type {(t: number) => Point} */
  const at = (t) => [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
  return enter <= leave ? [at(enter), at(leave)] : undefined;
}

/**
 * @template T
 * @param {T[]} items
 * @param {number} reach
 * @param {(item: T) => number} distanceTo
 */
export function nearest(items, reach, distanceTo) {
  let best;
  let least = reach;
  for (const item of items) {
    const distance = distanceTo(item);
    if (distance < least) [best, least] = [item, distance];
  }
  return best;
}
