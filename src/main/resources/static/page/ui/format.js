/** Later than 1973, a time is taken for Unix seconds. */
const LEAST_UNIX_TIME = 1e8;
const LAST_DATE = 2.5e11;

/**
 * With thin spaces between thousands and a true minus sign.
 * @type {(value: number, decimals?: number) => string}
 */
export function fixed(value, decimals = 0) {
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
  const grouped = whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, "\u202f") : whole;
  const digits = fraction ? `${grouped}.${fraction}` : grouped;
  return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
}

/**
 * How many decimals show this many significant digits of a value.
 * @type {(value: number, digits: number) => number}
 */
export function decimalsFor(value, digits) {
  return value === 0 ? 0 : Math.min(Math.max(digits - 1 - Math.floor(Math.log10(Math.abs(value))), 0), 4);
}

/** @type {(value: number | null | undefined, digits?: number) => string} */
export function significant(value, digits = 3) {
  return value == null ? "–" : fixed(value, decimalsFor(value, digits));
}

/** @param {number} metres a round number */
export function distance(metres) {
  return metres >= 1000 ? `${fixed(metres / 1000)} km` : `${fixed(metres, decimalsFor(metres, 1))} m`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 60) return `${Number(seconds.toFixed(seconds < 1 ? 1 : 0))} s`;
  if (seconds < 2 * 3600) return `${Math.floor(seconds / 60)} min`;
  return seconds < 48 * 3600 ? `${Math.floor(seconds / 3600)} h` : `${Math.floor(seconds / 86400)} days`;
}

/** @param {number} degrees clockwise from north */
export function bearing(degrees) {
  return `${String(Math.round(degrees) % 360).padStart(3, "0")}°`;
}

/** @param {number} time of a scan, on any clock */
export function scanTime(time) {
  if (time < LEAST_UNIX_TIME || time > LAST_DATE) return `${fixed(time, 1)} s`;
  return `${new Date(time * 1000).toISOString().slice(0, 21).replace("T", " ")} UTC`;
}

/** @type {(number: number, noun: string) => string} */
export function count(number, noun) {
  return `${fixed(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {number} time on an axis: of day in UTC if it is a Unix time, or the date at midnight */
export function axisTime(time) {
  if (time < LEAST_UNIX_TIME || time > LAST_DATE) return `${fixed(time)} s`;
  const text = new Date(time * 1000).toISOString();
  return time % 86400 === 0 ? text.slice(5, 10) : text.slice(11, time % 60 === 0 ? 16 : 19);
}
