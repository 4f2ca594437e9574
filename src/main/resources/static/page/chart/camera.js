import { including } from "./viewport.js";

/** @import { Point } from "../api/types.js" */
/** @import { Session } from "../tracker/session.js" */
/** @import { Bounds, Viewport } from "./viewport.js" */

/** Decides where the chart looks: at everything, at the selected track, or where the user left it. */
export class Camera {
  /** @type {"fit" | "follow" | "free"} */
  mode = "fit";
  /** @type {Bounds | undefined} It only grows while fitting, so that the chart holds still. */
  #bounds;
  #hasSeenTracks = false;
  #view;
  #session;

  /**
   * @param {Viewport} view
   * @param {Session} session
   */
  constructor(view, session) {
    this.#view = view;
    this.#session = session;
  }

  fit() {
    this.mode = "fit";
    this.#bounds = undefined;
    this.#hasSeenTracks = false;
  }

  toggleFollow() {
    const track = this.#session.selected;
    this.mode = this.mode === "follow" || !track ? "free" : "follow";
    if (this.mode !== "follow" || !track) return;
    const view = this.#view;
    const closeEnough = Math.min(view.width, view.height) / (18 * Math.max(...track.extent.semiAxes));
    view.zoom(Math.max(closeEnough / view.scale, 1));
  }

  /** @type {(dx: number, dy: number) => void} */
  pan(dx, dy) {
    this.mode = "free";
    this.#view.pan(dx, dy);
  }

  /** @type {(factor: number, about?: Point) => void} */
  zoom(factor, about) {
    if (this.mode === "fit") this.mode = "free";
    this.#view.zoom(factor, about);
  }

  /** Moves the viewport for the frame that is about to be drawn. */
  aim() {
    const view = this.#view;
    const { selected } = this.#session;
    if (this.mode === "follow" && selected) view.centre = selected.kinematics.position;
    // The chart must hold still under a pointer that draws on it.
    if (this.mode !== "fit" || (this.#session.draft && this.#bounds)) return;
    const bounds = this.#grow();
    if (!bounds) return;
    const isPoint = bounds.left === bounds.right && bounds.bottom === bounds.top;
    const shown = isPoint ? including(undefined, [bounds.left, bounds.top], 50) : bounds;
    view.fit(shown, Math.min(56, view.width / 10));
  }

  #grow() {
    const { picture, network, tracker, savedShapes } = this.#session;
    // Until there are tracks it takes in the detections, and then forgets them, since clutter may lie far out.
    if (picture.tracks.length > 0 && !this.#hasSeenTracks) this.#bounds = undefined;
    this.#hasSeenTracks ||= picture.tracks.length > 0;
    let bounds = this.#bounds;
    if (!bounds) {
      const trails = [...picture.trails.values()].flat();
      for (const { position } of [...network.nodes, ...trails]) if (position) bounds = including(bounds, position);
      const framed = savedShapes.filter(({ type }) => type !== "mask");
      for (const corner of framed.flatMap(({ corners }) => corners)) bounds = including(bounds, corner);
    }
    for (const { id, position } of network.nodes) {
      if (position && picture.isMoving(id)) bounds = including(bounds, position);
    }
    if (!this.#hasSeenTracks) {
      for (const { points } of picture.echoes.values()) for (const point of points) bounds = including(bounds, point);
    }
    for (const { kinematics, extent, status } of picture.tracks) {
      // One of many that coasts has most likely left.
      if (this.#bounds && status === "coasting" && tracker?.config.objects === "many") continue;
      const [x, y] = kinematics.position;
      const radius = Math.max(...extent.semiAxes);
      const inside = bounds && x > bounds.left && x < bounds.right && y > bounds.bottom && y < bounds.top;
      // Room ahead, so that the next step is not needed at the next scan.
      const room = bounds ? Math.max(bounds.right - bounds.left, bounds.top - bounds.bottom) / 20 : 0;
      bounds = including(bounds, kinematics.position, inside ? 0 : Math.max(3 * radius, room));
    }
    this.#bounds = bounds;
    return bounds;
  }
}
