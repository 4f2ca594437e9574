// A site's zones, lines, masks and area in one form, to and from a configuration.

/** @import { Config, Point } from "../api/types.js" */

/** @typedef {"zone" | "line" | "mask" | "area"} ShapeType */
/** @typedef {{ type: ShapeType, id: string, corners: Point[] }} Shape masks and the area have no id */

/** @type {(config: Config) => Shape[]} the widest first, so that they are drawn under the others */
export function shapesOf({ area = [], masks = [], zones = [], lines = [] }) {
  /** @type {(type: ShapeType, id: string, corners: Point[]) => Shape} */
  const shape = (type, id, corners) => ({ type, id, corners });
  return [
    ...(area.length ? [shape("area", "", area)] : []),
    ...masks.map((corners) => shape("mask", "", corners)),
    ...zones.map(({ id, polygon }) => shape("zone", id, polygon)),
    ...lines.map(({ id, from, to }) => shape("line", id, [from, to])),
  ];
}

/** @type {(shapes: Shape[], type: string) => Shape[]} */
export const ofType = (shapes, type) => shapes.filter((shape) => shape.type === type);

/** @type {(config: Config, shapes: Shape[]) => Config} */
export function withShapes(config, shapes) {
  return {
    ...config,
    area: ofType(shapes, "area")[0]?.corners,
    masks: ofType(shapes, "mask").map(({ corners }) => corners),
    zones: ofType(shapes, "zone").map(({ id, corners }) => ({ id, polygon: corners })),
    lines: ofType(shapes, "line").map(({ id, corners: [from, to] }) => ({ id, from, to })),
  };
}

/** @type {(shapes: Shape[], pointer: string) => Shape | undefined} the one that a JSON Pointer leads into */
export function shapeAt(shapes, pointer) {
  const [, type = "", index = 0] = /^\/(area)|^\/(?:zone|line|mask)s\/\d+/.test(pointer) ? pointer.split("/") : [];
  return type === "area" ? ofType(shapes, type)[0] : ofType(shapes, type.slice(0, -1))[Number(index)];
}

/** @type {(shape: Shape) => [Point, Point][]} */
export function sidesOf({ type, corners }) {
  const closed = corners.map(
    (corner, i) => /** @type {[Point, Point]} */ ([corner, corners[(i + 1) % corners.length]]),
  );
  return type === "line" ? closed.slice(0, 1) : closed;
}

/** @type {(points: Point[]) => Point} */
export function middleOf(points) {
  const mean = (/** @type {0 | 1} */ axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean(0), mean(1)];
}

/** @type {(line: Shape, side: "left" | "right") => number} the angle in which a line is crossed to that side */
export function wayAcross({ corners: [from, to] }, side) {
  return Math.atan2(to[1] - from[1], to[0] - from[0]) + (side === "left" ? 1 : -1) * (Math.PI / 2);
}

/** @type {(shape: Shape, point: Point) => boolean} by the even-odd rule */
export function encloses(shape, [x, y]) {
  const crossed = sidesOf(shape).filter(
    ([[x0, y0], [x1, y1]]) => y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0),
  );
  return shape.type !== "line" && crossed.length % 2 === 1;
}
