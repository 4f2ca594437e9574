// The network: fields of view, links and nodes, and the ways that moving sensors have come.
import { clipSegment } from "./geometry.js";
import { UPRIGHT, fill, sensorColour, sensorShape, stroke, traceSymbol, write } from "./symbols.js";

/** @import { Picture } from "../tracker/picture.js" */
/** @import { Link, Network } from "../tracker/network.js" */
/** @import { Pen } from "./surface.js" */

/** Past this many nodes in view, their names would hide the chart. */
const MOST_NAMED = 60;

/**
 * The tint deepens where more sensors see.
 * @type {(pen: Pen, network: Network) => void}
 */
export function drawFieldsOfView(pen, network) {
  const { ctx, view, colours } = pen;
  const tint = Math.min(0.05, 0.3 / network.sensors.length);
  network.sensors.forEach(({ position, heading = 0, fieldOfView }, sensor) => {
    if (!position || !fieldOfView) return;
    const [x, y] = view.toScreen(position);
    const pastTheView = Math.hypot(x, y) + Math.hypot(view.width, view.height);
    const radius = Math.min((fieldOfView.range ?? Infinity) * view.scale, pastTheView);
    const width = fieldOfView.width ?? 2 * Math.PI;
    ctx.beginPath();
    if (width < 2 * Math.PI) ctx.moveTo(x, y);
    ctx.arc(x, y, radius, -heading - width / 2, -heading + width / 2);
    ctx.closePath();
    fill(ctx, colours.coverage, tint);
    stroke(ctx, sensorColour(pen, sensor), 1, 0.3);
  });
}

/** @type {(pen: Pen, network: Network, pointedAt: Link | undefined) => void} */
export function drawLinks({ ctx, view, colours }, network, pointedAt) {
  for (const link of network.links) {
    if (!link.ends) continue;
    const [from, to] = link.ends.map((end) => view.toScreen(end));
    const seen = clipSegment(from, to, [view.width, view.height]);
    if (!seen) continue;
    const lit = link.key === pointedAt?.key;
    ctx.beginPath();
    ctx.moveTo(...seen[0]);
    ctx.lineTo(...seen[1]);
    if (link.up) {
      stroke(ctx, lit ? colours.accent : colours.link, lit ? 2.5 : 1);
      continue;
    }
    stroke(ctx, colours.danger, lit ? 2.5 : 1.25, 0.9, [3, 5]);
    const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    ctx.beginPath();
    for (const side of [-5, 5]) {
      ctx.moveTo(x - 5, y - side);
      ctx.lineTo(x + 5, y + side);
    }
    stroke(ctx, colours.water, 6);
    stroke(ctx, colours.danger, 2);
  }
}

/** @type {(pen: Pen, network: Network, picture: Picture) => void} */
export function drawSensorPaths(pen, network, picture) {
  for (const [node, path] of picture.paths) {
    if (!picture.isMoving(node)) continue;
    pen.ctx.beginPath();
    for (const { position } of path) pen.ctx.lineTo(...pen.view.toScreen(position));
    stroke(pen.ctx, sensorColour(pen, network.sensorIndex.get(node) ?? 0), 2, 0.5);
  }
}

/** @type {(pen: Pen, network: Network, silent: Set<string>) => void} */
export function drawNodes(pen, network, silent) {
  const { ctx, view, colours } = pen;
  const seen = network.nodes.flatMap(({ id, position }) =>
    position && view.shows(...view.toScreen(position), 60) ? [{ id, pixel: view.toScreen(position) }] : [],
  );
  ctx.font = UPRIGHT;
  for (const { id, pixel } of seen) {
    const [x, y] = pixel;
    const sensor = network.sensorIndex.get(id);
    if (sensor === undefined) {
      traceSymbol(ctx, sensorShape(0), x, y, 3.5);
      fill(ctx, colours.paper);
      stroke(ctx, colours.muted, 1.25);
    } else {
      const colour = sensorColour(pen, sensor);
      ctx.beginPath();
      ctx.arc(x, y, 10, 0, 2 * Math.PI);
      fill(ctx, colours.paper);
      stroke(ctx, colour, 1.5, 1, silent.has(id) ? [2, 3] : undefined);
      traceSymbol(ctx, sensorShape(sensor), x, y, 4.5);
      fill(ctx, colour, silent.has(id) ? 0.35 : 1);
    }
    if (seen.length > MOST_NAMED) continue;
    if (sensor === undefined) write(pen, id, x + 7, y - 5, colours.muted);
    else write(pen, id, x + 13, y - 7, colours.ink);
  }
}
