/** @import { Config, NodeConfig, Point } from "../api/types.js" */

/** @typedef {{ position: Point, heading: number }} Pose */

/** @param {NodeConfig} node whether its points move with it */
export const hasOwnFrame = ({ frame }) => frame === "sensor" || frame === "polar";

/**
 * Where a sensor would have put its points, had it stood elsewhere.
 * @type {(points: Point[], from: Pose, to: Pose) => Point[]}
 */
export function carried(points, from, to) {
  const [cos, sin] = [Math.cos(to.heading - from.heading), Math.sin(to.heading - from.heading)];
  return points.map((point) => {
    const [x, y] = [point[0] - from.position[0], point[1] - from.position[1]];
    return [to.position[0] + cos * x - sin * y, to.position[1] + sin * x + cos * y];
  });
}

/**
 * A sensor keeps its height.
 * @type {(config: Config, changes: Map<string, Pose & { timeOffset?: number }>) => Config}
 */
export function withPoses(config, changes) {
  const nodes = config.nodes.map((node) => {
    const change = changes.get(node.id);
    if (!change) return node;
    const position = /** @type {Point} */ ([...change.position.slice(0, 2), ...(node.position?.slice(2) ?? [])]);
    return { ...node, ...change, position };
  });
  return { ...config, nodes };
}
