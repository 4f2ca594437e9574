/** @import { Point } from "../api/types.js" */

/**
 * @typedef {object} Gestures in pixels on the element
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, about?: Point) => void} zoom
 * @property {(at: Point, reach: number) => void} tap
 * @property {(at: Point, reach: number) => ((to: Point) => void) | undefined} grab gives what a drag moves, if not the chart
 * @property {(at: Point | undefined) => void} hover
 */

/** Pixels: a press that moves less is a tap. */
const SLOP = 5;
const KEY_STEP = 80;
export const ZOOM_STEP = 1.5;

/**
 * Reads mouse, touch and keys as pan, zoom, tap, drag and hover.
 * @type {(element: HTMLElement, gestures: Gestures) => void}
 */
export function listenForGestures(element, { pan, zoom, tap, grab, hover }) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let dragged = false;
  /** @type {ReturnType<Gestures["grab"]>} */
  let held;

  /** @type {(event: MouseEvent) => Point} */
  const place = (event) => [event.offsetX, event.offsetY];
  /** @param {PointerEvent} event */
  const reach = ({ pointerType }) => (pointerType === "touch" ? 14 : 7);
  /** @type {(a: Point, b: Point) => number} */
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, place(event));
    dragged = pressed.size > 1;
    held = undefined;
  });
  element.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), place(event)];
    if (!from) {
      hover(to);
      return;
    }
    if (!dragged && apart(from, to) < SLOP) return;
    if (!dragged) held = grab(from, reach(event));
    dragged = true;
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) zoom(apart(to, other) / Math.max(apart(from, other), 1), other);
    else if (held) held(to);
    else pan(to[0] - from[0], to[1] - from[1]);
    pressed.set(event.pointerId, to);
  });
  element.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && !dragged) tap(place(event), reach(event));
  });
  element.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  element.addEventListener("pointerleave", () => hover(undefined));

  element.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
      // A pinch on a trackpad comes as small turns of the wheel with the control key.
      zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), place(event));
    },
    { passive: false },
  );

  listenForKeys(element, {
    ArrowLeft: () => pan(KEY_STEP, 0),
    ArrowRight: () => pan(-KEY_STEP, 0),
    ArrowUp: () => pan(0, KEY_STEP),
    ArrowDown: () => pan(0, -KEY_STEP),
    "+": () => zoom(ZOOM_STEP),
    "=": () => zoom(ZOOM_STEP),
    "-": () => zoom(1 / ZOOM_STEP),
  });
}

/** @type {(element: HTMLElement, actions: Record<string, () => void>) => void} */
export function listenForKeys(element, actions) {
  element.addEventListener("keydown", (event) => {
    if (!Object.hasOwn(actions, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[event.key]();
  });
}
