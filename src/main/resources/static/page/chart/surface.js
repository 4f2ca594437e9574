import { palette } from "../ui/theme.js";
import { Viewport } from "./viewport.js";

/** @import { Palette } from "../ui/theme.js" */

/** @typedef {{ ctx: CanvasRenderingContext2D, view: Viewport, colours: Palette }} Pen what a layer draws with */

/** A canvas that keeps to its size on the page and to the screen's density, with the viewport that it shows. */
export class Surface {
  view = new Viewport();
  #canvas;
  #ctx;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#canvas = canvas;
    this.#ctx = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
  }

  /**
   * Clears the canvas.
   * @param {boolean} afloat whether it shows water, or else ground
   * @returns {Pen | undefined} nothing while the canvas is hidden
   */
  begin(afloat) {
    const canvas = this.#canvas;
    const { clientWidth, clientHeight } = canvas;
    if (clientWidth === 0 || clientHeight === 0) return undefined;
    const width = Math.round(clientWidth * devicePixelRatio);
    const height = Math.round(clientHeight * devicePixelRatio);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    Object.assign(this.view, { width: clientWidth, height: clientHeight });

    const ctx = this.#ctx;
    const colours = afloat ? palette() : { ...palette(), water: palette().ground };
    ctx.setTransform(width / clientWidth, 0, 0, height / clientHeight, 0, 0);
    ctx.fillStyle = colours.water;
    ctx.fillRect(0, 0, clientWidth, clientHeight);
    return { ctx, view: this.view, colours };
  }
}
