import { fixed } from "../ui/format.js";

/** @import { Config, Track } from "../api/types.js" */

/** Metres: nothing on a road is as long. */
const LONGEST_VEHICLE = 30;
const AFLOAT = /^(marine|boat|vessel|ship)$/;

/** @type {(symbol: string, metresAnHour: number) => { format: (speed: number) => string }} */
const unit = (symbol, metresAnHour) => ({
  format(speed) {
    const value = (speed * 3600) / metresAnHour;
    return `${fixed(value, value < 9.5 ? 1 : 0)} ${symbol}`;
  },
});
export const KNOTS = unit("kn", 1852);
export const KILOMETRES_AN_HOUR = unit("km/h", 1000);

/**
 * Whether a tracker watches water. Its kinds say so, and without them the size of its objects.
 * @type {(config: Config, tracks: Track[]) => boolean}
 */
export function isAfloat({ kinds, start }, tracks) {
  if (typeof kinds === "string") return AFLOAT.test(kinds);
  if (kinds) return kinds.some(({ name }) => AFLOAT.test(name));
  const sizes = start?.semiAxes ? [start.semiAxes] : tracks.map(({ extent }) => extent.semiAxes);
  return sizes.some((semiAxes) => 2 * Math.max(...semiAxes) > LONGEST_VEHICLE);
}
