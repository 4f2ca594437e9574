/** @import { Point } from "../api/types.js" */

/** @typedef {{ left: number, right: number, bottom: number, top: number }} Bounds in metres */

/** Pixels to a metre: from the whole range of coordinates on a phone, to a tenth of a millimetre. */
const LEAST_SCALE = 1e-7;
const GREATEST_SCALE = 1e4;

/**
 * The part of the world on a canvas, at equal aspect. A canvas keeps its transform in single precision, which cannot
 * hold a UTM northing to better than half a metre, so every point is converted here and drawn in pixels.
 */
export class Viewport {
  /** @type {Point} */
  centre = [0, 0];
  /** Pixels to a metre. */
  scale = 4;
  width = 0;
  height = 0;

  /** @param {number} x */
  screenX(x) {
    return this.width / 2 + (x - this.centre[0]) * this.scale;
  }

  /** @param {number} y */
  screenY(y) {
    return this.height / 2 - (y - this.centre[1]) * this.scale;
  }

  /** @type {(point: Point) => Point} */
  toScreen([x, y]) {
    return [this.screenX(x), this.screenY(y)];
  }

  /** @type {(pixel: Point) => Point} */
  toWorld([x, y]) {
    return [this.centre[0] + (x - this.width / 2) / this.scale, this.centre[1] - (y - this.height / 2) / this.scale];
  }

  /** @type {(x: number, y: number, margin: number) => boolean} */
  shows(x, y, margin) {
    return x > -margin && y > -margin && x < this.width + margin && y < this.height + margin;
  }

  /** @type {(dx: number, dy: number) => void} */
  pan(dx, dy) {
    this.centre = this.toWorld([this.width / 2 - dx, this.height / 2 - dy]);
  }

  /**
   * @param {number} factor
   * @param {Point} pixel stays over the same place
   */
  zoom(factor, pixel = [this.width / 2, this.height / 2]) {
    const place = this.toWorld(pixel);
    this.#setScale(this.scale * factor);
    const [x, y] = this.toScreen(place);
    this.pan(pixel[0] - x, pixel[1] - y);
  }

  /** @type {(bounds: Bounds, padding: number) => void} */
  fit({ left, right, bottom, top }, padding) {
    this.centre = [(left + right) / 2, (bottom + top) / 2];
    const across = (this.width - 2 * padding) / (right - left);
    const down = (this.height - 2 * padding) / (top - bottom);
    this.#setScale(Math.min(across, down));
  }

  /** @param {number} scale */
  #setScale(scale) {
    this.scale = Math.min(Math.max(scale, LEAST_SCALE), GREATEST_SCALE);
  }
}

/** @type {(bounds: Bounds | undefined, point: Point, radius?: number) => Bounds} */
export function including(bounds, [x, y], radius = 0) {
  return {
    left: Math.min(bounds?.left ?? Infinity, x - radius),
    right: Math.max(bounds?.right ?? -Infinity, x + radius),
    bottom: Math.min(bounds?.bottom ?? Infinity, y - radius),
    top: Math.max(bounds?.top ?? -Infinity, y + radius),
  };
}

/**
 * The largest of 1, 2 or 5 times a power of ten that is at most `length`.
 * @param {number} length
 */
export function roundLength(length) {
  const power = 10 ** Math.floor(Math.log10(length));
  return power * ([5, 2].find((digit) => digit * power <= length) ?? 1);
}
