import { h } from "../ui/dom.js";
import { drawScaleBar } from "./margins.js";
import { Surface } from "./surface.js";
import { write } from "./symbols.js";
import * as moving from "./track-layer.js";

/** @import { Session } from "../tracker/session.js" */

/** A close-up of the selected track, as a chart has for a harbour. */
export class Inset {
  element = h("canvas", { className: "inset", role: "img", ariaLabel: "Close-up of the selected track" });
  #surface = new Surface(this.element);

  /** @param {Session} session */
  render(session) {
    const { selected, tracker, picture, network, showsNodeOutlines } = session;
    const pen = this.#surface.begin(session.afloat);
    if (!pen || !selected || !tracker) return;
    const { view } = pen;
    const { shape } = tracker.config;
    view.centre = selected.kinematics.position;
    const [a, b] = selected.extent.semiAxes;
    const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.abs(of(selected.extent.orientation)));
    const filling = Math.min((0.7 * view.width) / (a * cos + b * sin), view.height / (a * sin + b * cos)) / 2;
    // The scale holds still while the estimate wavers.
    if (view.scale > filling || view.scale < 0.7 * filling) view.zoom((0.85 * filling) / view.scale);

    moving.drawTruth(pen, session.truth, shape);
    if (showsNodeOutlines) moving.drawNodeOutlines(pen, selected, network, shape);
    for (const track of moving.tracksInView(pen, picture.tracks)) {
      moving.drawOutline(pen, track, shape, track === selected);
    }
    moving.drawDetections(pen, session, 2.6);
    moving.drawConfidence(pen, selected);
    drawScaleBar(pen, 10, 70);
    pen.ctx.textAlign = "right";
    write(pen, "Dotted line and ±: 95%", view.width - 8, view.height - 9, pen.colours.muted);
    pen.ctx.textAlign = "left";
  }
}
