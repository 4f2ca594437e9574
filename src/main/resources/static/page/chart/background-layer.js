import { h } from "../ui/dom.js";
import { sensorColour } from "./symbols.js";

/** @import { Session } from "../tracker/session.js" */
/** @import { Pen } from "./surface.js" */

/** A dot's side, and its bounds in pixels. */
const DOT = { metres: 0.15, least: 1.4, most: 5 };

/** What the sensors have learnt to ignore, as a faint map. It has many points and seldom changes, so it is kept drawn. */
export class BackgroundLayer {
  #canvas = h("canvas");
  /** @type {unknown[]} */
  #drawnFor = [];

  /** @type {(pen: Pen, session: Session) => void} */
  draw(pen, session) {
    const { ctx, view, colours } = pen;
    const { backgrounds, draft } = session;
    if (backgrounds.length === 0) return;
    const { width, height } = ctx.canvas;
    const poses = draft && JSON.stringify([...draft.poses]);
    const key = [backgrounds, poses, colours.muted, width, height, view.scale, ...view.centre];
    if (key.some((part, i) => part !== this.#drawnFor[i])) {
      Object.assign(this.#canvas, { width, height });
      this.#redraw(pen, session);
      this.#drawnFor = key;
    }
    // The map as a whole is faint, and not each dot, or dense parts would add up to be as dark as the tracks.
    ctx.save();
    ctx.globalAlpha = draft ? 0.7 : 0.3;
    ctx.drawImage(this.#canvas, 0, 0, view.width, view.height);
    ctx.restore();
  }

  /**
   * While a site is edited each sensor's map has its own colour, since making them coincide is how poses are set.
   * @type {(pen: Pen, session: Session) => void}
   */
  #redraw(pen, session) {
    const { view, colours } = pen;
    const ctx = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d"));
    ctx.setTransform(pen.ctx.getTransform());
    ctx.globalAlpha = session.draft ? 0.6 : 1;
    const size = Math.min(Math.max(DOT.metres * view.scale, DOT.least), DOT.most);
    for (const background of session.backgrounds) {
      const sensor = session.network.sensorIndex.get(background.node) ?? 0;
      ctx.fillStyle = session.draft ? sensorColour(pen, sensor) : colours.muted;
      for (const point of session.pointsOf(background)) {
        const [x, y] = [view.screenX(point[0]), view.screenY(point[1])];
        if (view.shows(x, y, size)) ctx.fillRect(x - size / 2, y - size / 2, size, size);
      }
    }
  }
}
