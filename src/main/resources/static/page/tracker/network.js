import { ALGORITHMS } from "../ui/algorithms.js";

/** @import { Config, NodeConfig, Point } from "../api/types.js" */
/** @import { Pose } from "../site/poses.js" */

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
  #configured;

  /**
   * @param {Config} [config]
   * @param {Pair[]} cut links that the configuration once had
   */
  constructor(config, cut = []) {
    this.#configured = config?.nodes ?? [];
    /** Copies, whose poses are those at which they are drawn. */
    this.nodes = this.#configured.map((node) => ({ ...node }));
    this.sensors = this.nodes.filter(({ role }) => role === "sensor");
    this.sensorIndex = new Map(this.sensors.map(({ id }, index) => [id, index]));
    this.distributed = Boolean(config && ALGORITHMS[config.algorithm]?.distributed);
    const pairs = config && this.distributed ? pairsOf(config) : [];
    if (!this.distributed || pairs.length > MOST_LINKS) return;

    const byId = new Map(this.nodes.map((node) => [node.id, node]));
    const up = new Set(pairs.map(keyOf));
    const down = cut.filter((pair) => !up.has(keyOf(pair)) && pair.every((id) => byId.has(id)));
    const byName = new Intl.Collator("en", { numeric: true });
    this.links = [...pairs, ...down]
      .map((pair) => ({
        pair,
        key: keyOf(pair),
        name: pair.join(" – "),
        up: up.has(keyOf(pair)),
        /** @returns {Link["ends"]} */
        get ends() {
          const [from, to] = pair.map((id) => byId.get(id)?.position);
          return from && to && [from, to];
        },
      }))
      .sort((a, b) => byName.compare(a.name, b.name));
  }

  /** @param {(id: string) => Pose | undefined} poseOf where a node is, if not where it is configured */
  place(poseOf) {
    this.#configured.forEach(({ id, position, heading }, i) =>
      Object.assign(this.nodes[i], { position, heading }, poseOf(id)),
    );
  }
}
