// What moves: detections, and each track's trail, outline, velocity, position ellipse and id.
import { confidenceEllipse } from "./geometry.js";
import { AFLOAT, UPRIGHT, fill, sensorColour, sensorShape, stroke, traceSymbol, write } from "./symbols.js";

/** @import { Config, Point, Track, TrueObject } from "../api/types.js" */
/** @import { Network } from "../tracker/network.js" */
/** @import { Picture } from "../tracker/picture.js" */
/** @import { Session } from "../tracker/session.js" */
/** @import { Pen } from "./surface.js" */

/** Past this many detections they are plain dots, which are several times quicker to draw. */
const MOST_SYMBOLS = 600;
/** Pixels: an outline is never drawn smaller, and a trail has no shorter leg. */
const LEAST_RADIUS = 1.5;
const LEAST_LEG = 4;
const LABEL_HEIGHT = 13;
/** Pixels: only beside an outline of this radius is there room for its kind. */
const LEAST_WITH_KIND = 22;
/** With more tracks than this in view, their marks are kept small and their ids far apart. */
export const CROWD = 60;

/** @type {(pen: Pen, session: Session, radius: number) => void} */
export function drawDetections(pen, session, radius) {
  const { picture, network } = session;
  const { ctx, view } = pen;
  const echoes = [...picture.echoes.values()];
  const plain = echoes.reduce((count, { points }) => count + points.length, 0) > MOST_SYMBOLS;
  for (const echo of echoes) {
    const { node, time } = echo;
    const sensor = network.sensorIndex.get(node) ?? 0;
    ctx.fillStyle = sensorColour(pen, sensor);
    ctx.globalAlpha = time === picture.update?.time ? 0.8 : 0.4;
    for (const point of session.pointsOf(echo)) {
      const [x, y] = view.toScreen(point);
      if (!view.shows(x, y, radius)) continue;
      if (plain) {
        ctx.fillRect(x - radius * 0.7, y - radius * 0.7, radius * 1.4, radius * 1.4);
      } else {
        traceSymbol(ctx, sensorShape(sensor), x, y, radius);
        ctx.fill();
      }
    }
  }
  ctx.globalAlpha = 1;
}

/** @type {(pen: Pen, picture: Picture, selected: Track | undefined) => void} */
export function drawTrails({ ctx, view, colours }, picture, selected) {
  for (const [id, fixes] of picture.trails) {
    ctx.beginPath();
    let [lastX, lastY] = [Infinity, Infinity];
    for (let i = fixes.length - 1; i >= 0; i--) {
      const x = view.screenX(fixes[i].position[0]);
      const y = view.screenY(fixes[i].position[1]);
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < LEAST_LEG) continue;
      ctx.lineTo(x, y);
      [lastX, lastY] = [x, y];
    }
    if (id === selected?.id) stroke(ctx, colours.accent, 1.5, 0.6);
    else stroke(ctx, colours.ink, 1, 0.3);
  }
}

/** @type {(pen: Pen, centre: Point, extent: { orientation: number, semiAxes: Point }, shape: Config["shape"]) => void} */
function traceOutline({ ctx, view }, centre, { orientation, semiAxes }, shape) {
  const [x, y] = view.toScreen(centre);
  const [a, b] = semiAxes.map((metres) => Math.max(metres * view.scale, LEAST_RADIUS));
  ctx.beginPath();
  if (shape !== "rectangle") {
    ctx.ellipse(x, y, a, b, -orientation, 0, 2 * Math.PI);
    return;
  }
  const [cos, sin] = [Math.cos(orientation), Math.sin(orientation)];
  /** @type {(along: number, across: number) => void} */
  const corner = (along, across) => ctx.lineTo(x + along * cos - across * sin, y - along * sin - across * cos);
  corner(a, b);
  corner(-a, b);
  corner(-a, -b);
  corner(a, -b);
  ctx.closePath();
}

/** @type {(pen: Pen, track: Track) => number} in pixels */
export function trackRadius({ view }, track) {
  return Math.max(...track.extent.semiAxes) * view.scale;
}

/** @type {(pen: Pen, tracks: Track[]) => Track[]} */
export function tracksInView(pen, tracks) {
  return tracks.filter((track) =>
    pen.view.shows(...pen.view.toScreen(track.kinematics.position), 2 * trackRadius(pen, track) + 40),
  );
}

/**
 * What each node believes. One that has strayed clear of the track is named.
 * @type {(pen: Pen, track: Track, network: Network, shape: Config["shape"]) => void}
 */
export function drawNodeOutlines(pen, track, network, shape) {
  const [trackX, trackY] = pen.view.toScreen(track.kinematics.position);
  const radius = trackRadius(pen, track);
  pen.ctx.font = UPRIGHT;
  for (const { node, kinematics, extent } of track.nodes ?? []) {
    const sensor = network.sensorIndex.get(node);
    const colour = sensor === undefined ? pen.colours.muted : sensorColour(pen, sensor);
    const [x, y] = pen.view.toScreen(kinematics.position);
    const strayed = Math.hypot(x - trackX, y - trackY) > Math.max(1.5 * radius, 12);
    traceOutline(pen, kinematics.position, extent, shape);
    stroke(pen.ctx, colour, 1, strayed ? 1 : sensor === undefined ? 0.35 : 0.7);
    if (strayed) write(pen, `as ${node} has it`, x + radius + 4, y + 4, pen.colours.muted);
  }
}

/** @type {(pen: Pen, track: Track, shape: Config["shape"], selected: boolean) => void} */
export function drawOutline(pen, track, shape, selected) {
  const { ctx, colours } = pen;
  const colour = selected ? colours.accent : colours.ink;
  const coasting = track.status === "coasting";
  traceOutline(pen, track.kinematics.position, track.extent, shape);
  if (!coasting) fill(ctx, colour, 0.14);
  const dashed = coasting && trackRadius(pen, track) < 5000;
  stroke(ctx, colour, selected ? 2 : 1, 1, dashed ? [4, 3] : undefined);
}

/** @type {(pen: Pen, objects: TrueObject[], shape: Config["shape"]) => void} */
export function drawTruth(pen, objects, shape) {
  for (const object of objects) {
    traceOutline(pen, object.position, object, shape);
    stroke(pen.ctx, pen.colours.truth, 4, 0.45);
  }
}

/** @type {(pen: Pen, track: Track) => void} */
export function drawConfidence(pen, { kinematics }) {
  const ellipse = confidenceEllipse(kinematics.covariance);
  const radius = ellipse.semiAxes[0] * pen.view.scale;
  if (radius < 2 * LEAST_RADIUS) return;
  traceOutline(pen, kinematics.position, ellipse, "ellipse");
  stroke(pen.ctx, pen.colours.ink, 1, 0.85, radius < 5000 ? [1.5, 2] : undefined);
}

/**
 * A line to where the track will be in `lead` seconds.
 * @type {(pen: Pen, track: Track, lead: number, selected: boolean) => void}
 */
export function drawVelocity({ ctx, view, colours }, { kinematics: { position, velocity } }, lead, selected) {
  if (!velocity) return;
  const [x, y] = view.toScreen(position);
  const [dx, dy] = [velocity[0] * lead * view.scale, -velocity[1] * lead * view.scale];
  const length = Math.hypot(dx, dy);
  if (length < LEAST_LEG) return;
  ctx.beginPath();
  ctx.moveTo(x, y);
  ctx.lineTo(x + dx, y + dy);
  if (length > 16) {
    const [ux, uy] = [dx / length, dy / length];
    ctx.moveTo(x + dx - 6 * ux + 3 * uy, y + dy - 6 * uy - 3 * ux);
    ctx.lineTo(x + dx, y + dy);
    ctx.lineTo(x + dx - 6 * ux - 3 * uy, y + dy - 6 * uy + 3 * ux);
  }
  stroke(ctx, selected ? colours.accent : colours.ink, selected ? 1.5 : 1);
}

/**
 * The places for a track's id: abeam on either side, clear of its trail and its velocity, the upper one first.
 * @type {(pen: Pen, track: Track) => Point[]}
 */
function labelPlaces({ view }, { id, kinematics, extent: { orientation, semiAxes } }) {
  const abeam = semiAxes[0] >= semiAxes[1] ? orientation + Math.PI / 2 : orientation;
  const offset = Math.sign(Math.sin(abeam) || 1) * (Math.min(...semiAxes) * view.scale + 8 + 2 * id.length);
  const [x, y] = view.toScreen(kinematics.position);
  return [offset, -offset].map((side) => [x + side * Math.cos(abeam), y - side * Math.sin(abeam)]);
}

/**
 * Where two ids would overlap on both sides, the older track keeps its own.
 * @type {(pen: Pen, tracks: Track[], selected: Track | undefined) => void}
 */
export function drawIds(pen, tracks, selected) {
  const { ctx, colours } = pen;
  /** @type {Point[]} */
  const taken = [];
  const crowded = tracks.length > CROWD;
  const spacing = crowded ? 2 : 1;
  ctx.save();
  ctx.font = crowded ? UPRIGHT : AFLOAT;
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  for (const track of new Set(selected ? [selected, ...tracks] : tracks)) {
    const [width, height] = [spacing * (4 + 9 * track.id.length), spacing * LABEL_HEIGHT];
    const place = labelPlaces(pen, track).find(([x, y]) =>
      taken.every((other) => Math.abs(other[0] - x) > width || Math.abs(other[1] - y) > height),
    );
    if (!place) continue;
    taken.push(place);
    ctx.fillStyle = track === selected ? colours.accent : colours.ink;
    ctx.fillText(track.id, ...place);
    if (track.kind && !crowded && (track === selected || trackRadius(pen, track) > LEAST_WITH_KIND)) {
      const outward = Math.sign(place[0] - pen.view.screenX(track.kinematics.position[0])) || 1;
      ctx.save();
      Object.assign(ctx, { font: UPRIGHT, textAlign: outward > 0 ? "left" : "right", fillStyle: colours.muted });
      ctx.fillText(track.kind, place[0] + outward * (width / 2 + 2), place[1]);
      ctx.restore();
    }
  }
  ctx.restore();
}
