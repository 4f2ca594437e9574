import { nearest } from "../chart/geometry.js";
import { handlesOf, rounded, shapeUnder } from "./handles.js";

/** @import { Point } from "../api/types.js" */
/** @import { Viewport } from "../chart/viewport.js" */
/** @import { Session } from "../tracker/session.js" */
/** @import { Draft } from "./draft.js" */

/** Pixels by which a handle is larger than a line. */
const HANDLE = 5;

/**
 * What clicks and drags on the chart do to a draft. Places are in pixels.
 * @param {Session} session
 * @param {Draft} draft
 * @param {Viewport} view
 */
export function editingPointer(session, draft, view) {
  /** @type {(a: Point, b: Point) => number} */
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  /** @param {Point} at @param {number} reach */
  const handleAt = (at, reach) =>
    nearest(handlesOf(session, draft, view), reach + HANDLE, ({ pixel }) => apart(pixel, at));

  /**
   * A second click on the last corner, as in a double click, ends a polygon too.
   * @type {(at: Point, reach: number) => boolean}
   */
  function closes(at, reach) {
    const corners = draft.drawing?.corners ?? [];
    return [...corners.slice(0, 1), ...corners.slice(-1)].some((corner) => apart(view.toScreen(corner), at) < reach);
  }

  /** @type {(at: Point, reach: number) => void} */
  function tap(at, reach) {
    const handle = handleAt(at, reach);
    if (draft.drawing && closes(at, reach)) draft.finish();
    else if (draft.drawing) draft.extend(rounded(view.toWorld(at), view));
    else if (handle) handle.tap?.();
    else draft.selected = shapeUnder(draft.shapes, at, reach, view);
  }

  /**
   * Only the selected shape is dragged whole, so that the chart can be panned from within a zone.
   * @type {(at: Point, reach: number) => ((to: Point) => void) | undefined}
   */
  function grab(at, reach) {
    const handle = handleAt(at, reach);
    const shape = draft.selected && shapeUnder([draft.selected], at, reach, view);
    if (handle) {
      draft.remember();
      const follow = handle.grab();
      const [dx, dy] = [handle.pixel[0] - at[0], handle.pixel[1] - at[1]];
      return ([x, y]) => follow(view.toWorld([x + dx, y + dy]));
    }
    if (!shape) return undefined;
    draft.remember();
    const pixels = shape.corners.map((corner) => view.toScreen(corner));
    return (to) => {
      shape.corners = pixels.map(([x, y]) => rounded(view.toWorld([x + to[0] - at[0], y + to[1] - at[1]]), view));
    };
  }

  /** @type {(at: Point, reach: number) => string | undefined} what a click or a drag there would do */
  function hint(at, reach) {
    if (draft.drawing) return draft.canFinish && closes(at, reach) ? "Click to finish" : undefined;
    const shape = shapeUnder(draft.shapes, at, reach, view);
    const onShape = shape && `${shape === draft.selected ? "Drag to move" : "Click to edit"} ${shape.id || shape.type}`;
    return handleAt(at, reach)?.hint ?? onShape;
  }
  return { tap, grab, hint };
}
