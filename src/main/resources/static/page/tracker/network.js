import { ALGORITHMS } from "../ui/algorithms.js";

/** @import { Config, NodeConfig, Point } from "../api/types.js" */

/** @typedef {[string, string]} Pair */
/**
 * @typedef {object} Link
 * @property {Pair} pair
 * @property {string} key the same whichever end comes first
 * @property {string} name
 * @property {boolean} up
 * @property {[Point, Point] | undefined} ends if both nodes have a position
 */

/** More links than this are neither drawn nor listed. */
const MOST_LINKS = 3000;

/** @param {Pair} pair */
export const keyOf = (pair) => pair.toSorted().join(" ");

/**
 * The links of a configuration, however it states them.
 * @param {Config} config
 * @returns {Pair[]}
 */
export function pairsOf({ nodes, links, linkRange }) {
  if (links) return links;
  /** @type {(a: NodeConfig, b: NodeConfig) => boolean} */
  const linked = ({ position: a }, { position: b }) =>
    linkRange === undefined || Boolean(a && b && Math.hypot(a[0] - b[0], a[1] - b[1]) <= linkRange);
  return nodes.flatMap((a, i) =>
    nodes
      .slice(i + 1)
      .filter((b) => linked(a, b))
      .map((b) => /** @type {Pair} */ ([a.id, b.id])),
  );
}

/** A tracker's nodes and links, as the page shows them. */
export class Network {
  /** @type {Link[]} */
  links = [];

  /**
   * @param {Config} [config]
   * @param {Pair[]} cut links that the configuration once had
   */
  constructor(config, cut = []) {
    this.nodes = config?.nodes ?? [];
    this.sensors = this.nodes.filter(({ role }) => role === "sensor");
    this.sensorIndex = new Map(this.sensors.map(({ id }, index) => [id, index]));
    this.distributed = Boolean(config && ALGORITHMS[config.algorithm]?.distributed);
    const pairs = config && this.distributed ? pairsOf(config) : [];
    if (!this.distributed || pairs.length > MOST_LINKS) return;

    const positions = new Map(this.nodes.map(({ id, position }) => [id, position]));
    const up = new Set(pairs.map(keyOf));
    const down = cut.filter((pair) => !up.has(keyOf(pair)) && pair.every((id) => positions.has(id)));
    const byName = new Intl.Collator("en", { numeric: true });
    this.links = [...pairs, ...down]
      .map((pair) => {
        const [from, to] = pair.map((id) => positions.get(id));
        /** @type {Link["ends"]} */
        const ends = from && to && [from, to];
        return { pair, key: keyOf(pair), name: pair.join(" – "), up: up.has(keyOf(pair)), ends };
      })
      .sort((a, b) => byName.compare(a.name, b.name));
  }
}
