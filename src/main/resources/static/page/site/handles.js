// What the pointer can take hold of while a site is edited, and what that does.
import { distanceToSegment } from "../chart/geometry.js";
import { hasOwnFrame } from "./poses.js";
import { encloses, middleOf, sidesOf } from "./shapes.js";

/** @import { Point } from "../api/types.js" */
/** @import { Viewport } from "../chart/viewport.js" */
/** @import { Session } from "../tracker/session.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Shape } from "./shapes.js" */

/**
 * @typedef {object} Handle
 * @property {Point} pixel
 * @property {"corner" | "middle" | "sensor" | "turn"} look
 * @property {Point} [anchor] the pixel about which it turns
 * @property {string} hint
 * @property {() => (to: Point) => void} grab gives what follows the pointer, in metres
 * @property {() => void} [tap]
 */

/** Pixels from a sensor to the knob that turns it. */
const ARM = 52;

/**
 * No more digits than a pixel can tell, and centimetres at least.
 * @type {(point: Point, view: Viewport) => Point}
 */
export function rounded([x, y], { scale }) {
  const decimals = Math.max(2, Math.ceil(Math.log10(scale)));
  return [Number(x.toFixed(decimals)), Number(y.toFixed(decimals))];
}

/** @type {(shape: Shape, draft: Draft, view: Viewport) => Handle[]} */
function shapeHandles(shape, draft, view) {
  const { corners } = shape;
  /** @type {(index: number) => (to: Point) => void} */
  const moving = (index) => (to) => (corners[index] = rounded(to, view));
  /** @type {Handle[]} */
  const handles = corners.map((corner, i) => ({
    pixel: view.toScreen(corner),
    look: "corner",
    hint: corners.length > 3 ? "Drag this corner, or click to remove it" : "Drag this corner",
    grab: () => moving(i),
    tap() {
      if (corners.length <= 3) return;
      draft.remember();
      corners.splice(i, 1);
    },
  }));
  if (shape.type === "line") return handles;
  sidesOf(shape).forEach((side, i) => {
    const grab = () => {
      corners.splice(i + 1, 0, middleOf(side));
      return moving(i + 1);
    };
    handles.push({ pixel: view.toScreen(middleOf(side)), look: "middle", hint: "Drag to add a corner", grab });
  });
  return handles;
}

/** @type {(session: Session, draft: Draft, view: Viewport) => Handle[]} */
function sensorHandles({ network, live }, draft, view) {
  return network.nodes.flatMap((node) => {
    const { id, position, heading = 0 } = node;
    if (!position || live.isMoving(id)) return [];
    const pixel = view.toScreen(position);
    /** @type {Handle} */
    const move = {
      pixel,
      look: "sensor",
      hint: `Drag to move ${id}`,
      grab: () => (to) => draft.poses.set(id, { position: rounded(to, view), heading }),
    };
    /** @type {Handle} */
    const turn = {
      pixel: [pixel[0] + ARM * Math.cos(heading), pixel[1] - ARM * Math.sin(heading)],
      look: "turn",
      anchor: pixel,
      hint: `Drag to turn ${id}; further out is finer`,
      grab: () => (to) => {
        const angle = Math.atan2(to[1] - position[1], to[0] - position[0]);
        draft.poses.set(id, { position, heading: Number(angle.toFixed(4)) });
      },
    };
    return hasOwnFrame(node) || node.fieldOfView ? [move, turn] : [move];
  });
}

/** @type {(session: Session, draft: Draft, view: Viewport) => Handle[]} */
export function handlesOf(session, draft, view) {
  if (draft.drawing) return [];
  return [...(draft.selected ? shapeHandles(draft.selected, draft, view) : []), ...sensorHandles(session, draft, view)];
}

/**
 * An edge goes before an inside, and a later shape before an earlier. The area has no inside to pick it by.
 * @type {(shapes: Shape[], at: Point, reach: number, view: Viewport) => Shape | undefined}
 */
export function shapeUnder(shapes, at, reach, view) {
  const place = view.toWorld(at);
  return (
    shapes.findLast((shape) => sidesOf(shape).some((side) => distanceToSegment(place, ...side) * view.scale < reach)) ??
    shapes.findLast((shape) => shape.type !== "area" && encloses(shape, place))
  );
}
