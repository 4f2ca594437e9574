// What the user has drawn: the area and its masks, zones and lines, and the handles that change them.
import { middleOf, ofType, wayAcross } from "../site/shapes.js";
import { fixed } from "../ui/format.js";
import { LABEL, fill, stroke, write } from "./symbols.js";

/** @import { Point } from "../api/types.js" */
/** @import { Totals } from "../counts/totals.js" */
/** @import { Draft } from "../site/draft.js" */
/** @import { Handle } from "../site/handles.js" */
/** @import { Shape } from "../site/shapes.js" */
/** @import { Pen } from "./surface.js" */

/** Pixels: a shape that is smaller than this has no room for its name. */
const LEAST_NAMED = 64;

/** @type {(pen: Pen, corners: Point[], closed?: boolean) => void} */
function trace({ ctx, view }, corners, closed = true) {
  ctx.beginPath();
  for (const corner of corners) ctx.lineTo(...view.toScreen(corner));
  if (closed) ctx.closePath();
}

/** @type {(pen: Pen, shapes: Shape[]) => void} */
export function drawArea(pen, shapes) {
  const { ctx, view, colours } = pen;
  for (const { corners } of ofType(shapes, "area")) {
    trace(pen, corners);
    stroke(ctx, colours.muted, 1, 0.6);
    ctx.rect(0, 0, view.width, view.height);
    fill(ctx, colours.paper, 0.65);
  }
  for (const { corners } of ofType(shapes, "mask")) {
    trace(pen, corners);
    fill(ctx, colours.land, 0.9);
    stroke(ctx, colours.muted, 1, 0.8);
  }
}

/**
 * A zone is tinted deeper while someone is in it.
 * @type {(pen: Pen, shapes: Shape[], totals: Totals | undefined) => void}
 */
export function drawPlaces(pen, shapes, totals) {
  const { ctx, colours } = pen;
  for (const { id, corners } of ofType(shapes, "zone")) {
    trace(pen, corners);
    fill(ctx, colours.place, totals?.inside.has(id) ? 0.13 : 0.05);
    stroke(ctx, colours.place, 1, 0.7);
  }
  for (const { corners } of ofType(shapes, "line")) {
    trace(pen, corners, false);
    stroke(ctx, colours.place, 2.5);
  }
}

/** @type {(pen: Pen, from: Point, angle: number) => Point} the pixel just past its tip */
function drawArrow({ ctx, colours }, [x, y], angle) {
  /** @type {(along: number, across: number) => Point} */
  const at = (along, across) => [
    x + along * Math.cos(angle) + across * Math.sin(angle),
    y - along * Math.sin(angle) + across * Math.cos(angle),
  ];
  ctx.beginPath();
  for (const corner of [at(3, -4), at(10, 0), at(3, 4)]) ctx.lineTo(...corner);
  fill(ctx, colours.place);
  return at(21, 0);
}

/**
 * A zone's name lies within its top edge. A line's lies beyond its end, and has the count of each way beside it.
 * @type {(pen: Pen, shapes: Shape[], totals: Totals | undefined) => void}
 */
export function drawPlaceNames(pen, shapes, totals) {
  const { ctx, view, colours } = pen;
  ctx.save();
  Object.assign(ctx, { font: LABEL, textAlign: "center", textBaseline: "middle" });
  for (const shape of shapes.filter(({ id }) => id)) {
    const pixels = shape.corners.map((corner) => view.toScreen(corner));
    const [x, y] = middleOf(pixels);
    if (pixels.every((pixel) => 2 * Math.hypot(pixel[0] - x, pixel[1] - y) < LEAST_NAMED)) continue;
    if (shape.type === "zone") {
      write(pen, shape.id, x, y, colours.place);
      continue;
    }
    const [[endX, endY], along] = [pixels[1], wayAcross(shape, "left") - Math.PI / 2];
    const [dx, dy] = [Math.cos(along), -Math.sin(along)];
    write(pen, shape.id, endX + dx * (8 + ctx.measureText(shape.id).width / 2), endY + 12 * dy, colours.place);
    for (const side of /** @type {const} */ (["left", "right"])) {
      const beyond = drawArrow(pen, [endX - 6 * dx, endY - 6 * dy], wayAcross(shape, side));
      if (totals) write(pen, fixed(totals.of(shape, side).count), ...beyond, colours.place);
    }
  }
  ctx.restore();
}

/** @type {(pen: Pen, pixel: Point, radius: number, solid?: boolean) => void} */
function drawKnob({ ctx, colours }, pixel, radius, solid = false) {
  ctx.beginPath();
  ctx.arc(...pixel, radius, 0, 2 * Math.PI);
  fill(ctx, solid ? colours.accent : colours.paper);
  stroke(ctx, colours.accent, 1.5);
}

/** @type {(pen: Pen, draft: Draft, handles: Handle[], pointer: Point | undefined) => void} */
export function drawDraft(pen, { shapes, selected, drawing, faults }, handles, pointer) {
  const { ctx, view, colours } = pen;
  for (const shape of shapes.filter((each) => each === selected || faults.has(each))) {
    trace(pen, shape.corners);
    stroke(ctx, faults.has(shape) ? colours.danger : colours.accent, 2.5);
  }
  if (drawing) {
    trace(pen, [...drawing.corners, ...(pointer ? [view.toWorld(pointer)] : [])], false);
    fill(ctx, colours.accent, 0.08);
    stroke(ctx, colours.accent, 2);
    drawing.corners.forEach((corner, i) => drawKnob(pen, view.toScreen(corner), i === 0 ? 6 : 3.5, i > 0));
  }
  for (const { pixel, look, anchor } of handles) {
    if (anchor) {
      ctx.beginPath();
      ctx.moveTo(anchor[0] + (pixel[0] - anchor[0]) / 5, anchor[1] + (pixel[1] - anchor[1]) / 5);
      ctx.lineTo(...pixel);
      stroke(ctx, colours.accent, 1.5);
    }
    if (look !== "sensor") drawKnob(pen, pixel, look === "middle" ? 3 : 5.5, look === "turn");
  }
}
