/** @import { Count, Counts } from "../api/types.js" */
/** @import { Shape } from "../site/shapes.js" */

/** @typedef {{ from: number, to: number, every: number }} Period */

/** @type {(rows: Count[], weight: (row: Count) => number, value: (row: Count) => number | undefined) => number | undefined} */
function mean(rows, weight, value) {
  const total = rows.reduce((sum, row) => sum + weight(row), 0);
  return total ? rows.reduce((sum, row) => sum + weight(row) * (value(row) ?? 0), 0) / total : undefined;
}

/** @type {(type: string, id: string | undefined) => string} */
const keyOf = (type, id) => `${type} ${id}`;

/** A reply of counts, added up as the page shows them. */
export class Totals {
  #rows;
  #byPlace;

  /**
   * @param {Counts} counts
   * @param {Period} period
   */
  constructor({ counts, movements, inside }, period) {
    this.period = period;
    this.#rows = counts;
    this.#byPlace = Map.groupBy(counts, ({ zone, line }) => (zone ? keyOf("zone", zone) : keyOf("line", line)));
    this.inside = Map.groupBy(inside, ({ zone }) => zone);
    this.kinds = [...new Set(counts.filter(({ count }) => count > 0).map(({ kind = "" }) => kind))].sort();
    this.movements = [...Map.groupBy(movements, ({ fromZone, toZone }) => `${fromZone}\n${toZone}`).values()]
      .map((rows) => ({ ...rows[0], count: rows.reduce((sum, { count }) => sum + count, 0) }))
      .sort((a, b) => b.count - a.count);
  }

  /** When the first interval with anything in it began. */
  get start() {
    return this.#rows.at(0)?.from;
  }

  /** @type {(place: Shape, side?: string) => Count[]} */
  #rowsOf({ type, id }, side) {
    return (this.#byPlace.get(keyOf(type, id)) ?? []).filter(({ direction }) => !side || direction === side);
  }

  /**
   * @param {Shape} place
   * @param {string} [side] of a line; both if it is left out
   */
  of(place, side) {
    const rows = this.#rowsOf(place, side);
    return {
      count: rows.reduce((sum, { count }) => sum + count, 0),
      speed: mean(
        rows,
        ({ count }) => count,
        ({ speed }) => speed,
      ),
      dwell: mean(
        rows,
        ({ exits = 0 }) => exits,
        ({ dwell }) => dwell,
      ),
    };
  }

  /**
   * For each kind, the count at some places in each interval.
   * @param {Shape[]} places
   */
  byInterval(places) {
    const { from, to, every } = this.period;
    const start = this.start ?? from;
    const length = this.start === undefined ? 0 : Math.floor((to - start) / every) + 1;
    const counts = this.kinds.map(() => Array(length).fill(0));
    for (const row of places.flatMap((place) => this.#rowsOf(place)).filter(({ count }) => count > 0)) {
      counts[this.kinds.indexOf(row.kind ?? "")][Math.round((row.from - start) / every)] += row.count;
    }
    return { starts: Array.from({ length }, (_, i) => start + i * every), counts };
  }
}
