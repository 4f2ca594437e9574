// A track in a mariner's terms, each figure with the half-width of its 95% interval.
import { confidenceEllipse } from "../chart/geometry.js";

/** @import { Track } from "../api/types.js" */

/** @typedef {{ value: number, margin: number }} Measure */

const SIGMAS_95 = 1.96;
const DEGREES = 180 / Math.PI;

/** @type {(value: number, variance: number) => Measure} */
const measure = (value, variance) => ({ value, margin: SIGMAS_95 * Math.sqrt(variance) });

/**
 * The API's angles run counter-clockwise from +x. A compass runs clockwise from +y.
 * @type {(angle: number, variance: number) => Measure}
 */
function bearing(angle, variance) {
  const { value, margin } = measure(90 - angle * DEGREES, variance * DEGREES ** 2);
  return { value: ((value % 360) + 360) % 360, margin: Math.min(margin, 180) };
}

/**
 * To first order, speed varies with the velocity along itself, and course with the velocity across. A track that may
 * well be standing has no course.
 * @type {(track: Track) => { speed?: Measure, course?: Measure }}
 */
export function motionOf({ kinematics: { velocity, covariance } }) {
  if (!velocity) return {};
  const angle = Math.atan2(velocity[1], velocity[0]);
  /** @type {(x: number, y: number) => number} */
  const along = (x, y) => x * x * covariance[2][2] + 2 * x * y * covariance[2][3] + y * y * covariance[3][3];
  const speed = measure(Math.hypot(...velocity), along(Math.cos(angle), Math.sin(angle)));
  const underWay = speed.value > speed.margin;
  const across = along(-Math.sin(angle), Math.cos(angle));
  return { speed, course: underWay ? bearing(angle, across / speed.value ** 2) : undefined };
}

/** @param {Track} track */
export function measuresOf(track) {
  const { orientation, semiAxes, covariance } = track.extent;
  const [long, short] = semiAxes[0] >= semiAxes[1] ? [0, 1] : [1, 0];
  const axis = orientation + (long * Math.PI) / 2;
  // An outline has no bow, so the end that leads is taken for it.
  const [vx, vy] = track.kinematics.velocity ?? [0, 0];
  const astern = vx * Math.cos(axis) + vy * Math.sin(axis) < 0;
  /** @param {number} i */
  const size = (i) => measure(2 * semiAxes[i], 4 * covariance[i + 1][i + 1]);
  return {
    ...motionOf(track),
    heading: bearing(astern ? axis + Math.PI : axis, covariance[0][0]),
    length: size(long),
    width: size(short),
    height: track.height && measure(track.height.top - track.height.bottom, track.height.variance),
    positionMargin: confidenceEllipse(track.kinematics.covariance).semiAxes[0],
  };
}
