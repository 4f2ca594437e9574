import { h, iconButton, setText } from "../ui/dom.js";
import { duration, fixed } from "../ui/format.js";
import { Camera } from "./camera.js";
import { distanceToSegment } from "./geometry.js";
import { ZOOM_STEP, listenForGestures, listenForKeys } from "./gestures.js";
import { drawBorder, drawGrid, drawScaleBar } from "./margins.js";
import { drawArea, drawFieldsOfView, drawLinks, drawNodes } from "./network-layer.js";
import { Surface } from "./surface.js";
import * as moving from "./track-layer.js";

/** @import { Config, Point, Track } from "../api/types.js" */
/** @import { Link } from "../tracker/network.js" */
/** @import { Session } from "../tracker/session.js" */
/** @import { Pen } from "./surface.js" */

/** Seconds that a velocity arrow may stand for. */
const LEADS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60, 180, 360, 720];
/** With more node outlines than this in view, only the selected track shows them. */
const MOST_NODE_OUTLINES = 400;
const KEYS = "Chart. Arrow keys pan, plus and minus zoom, 0 fits, F follows, N and P pick the next and previous track.";

/** The map of one tracker, with its tools. */
export class Chart {
  #canvas = h("canvas", { tabIndex: 0, role: "application", ariaLabel: KEYS });
  #surface = new Surface(this.#canvas);
  #readout = h("p", { className: "chart-readout" });
  #fit = iconButton("fit", "Fit everything", () => this.fit());
  #follow = iconButton("follow", "Follow the selected track", () => this.#move(() => this.#camera.toggleFollow()));
  /** @type {Point | undefined} */
  #pointer;
  #lead = 1;
  #session;
  #camera;

  /**
   * @param {Session} session
   * @param {(link: Link) => void} toggleLink
   */
  constructor(session, toggleLink) {
    this.#session = session;
    this.#camera = new Camera(this.#surface.view, session);
    /** @type {Camera["zoom"]} */
    const zoom = (factor, about) => this.#move(() => this.#camera.zoom(factor, about));
    listenForGestures(this.#canvas, {
      zoom,
      pan: (dx, dy) => this.#move(() => this.#camera.pan(dx, dy)),
      hover: (at) => this.#move(() => (this.#pointer = at)),
      tap: (at, reach) => {
        const { track, link } = this.#pick(at, reach);
        if (link) toggleLink(link);
        else session.select(track?.id);
      },
    });
    listenForKeys(this.#canvas, {
      0: () => this.fit(),
      f: () => this.#follow.click(),
      n: () => session.selectNext(1),
      p: () => session.selectNext(-1),
      Escape: () => session.select(undefined),
    });
    const tools = h(
      "div",
      { className: "chart-tools", role: "group", ariaLabel: "Chart tools" },
      iconButton("plus", "Zoom in", () => zoom(ZOOM_STEP)),
      iconButton("minus", "Zoom out", () => zoom(1 / ZOOM_STEP)),
      this.#fit,
      this.#follow,
    );
    this.element = h("div", { className: "chart" }, this.#canvas, tools, this.#readout);
    new ResizeObserver(() => session.changed()).observe(this.#canvas);
  }

  fit() {
    this.#move(() => this.#camera.fit());
  }

  render() {
    const { tracker, network, selected, silentSensors } = this.#session;
    const pen = this.#surface.begin();
    if (!pen) return;
    this.#camera.aim();
    const { track, link } = this.#pointer ? this.#pick(this.#pointer, 7) : {};
    drawFieldsOfView(pen, network);
    if (tracker) drawArea(pen, tracker.config);
    drawGrid(pen);
    if (tracker) {
      drawLinks(pen, network, link);
      drawNodes(pen, network, silentSensors);
      this.#drawTracks(pen, tracker.config.shape);
    }
    drawScaleBar(pen, 22, 130);
    drawBorder(pen);

    this.#canvas.classList.toggle("pointing", Boolean(track ?? link));
    this.#fit.ariaPressed = String(this.#camera.mode === "fit");
    this.#follow.ariaPressed = String(this.#camera.mode === "follow");
    this.#follow.disabled = !selected && this.#camera.mode !== "follow";
    setText(this.#readout, this.#caption(link));
  }

  /** @param {() => unknown} change */
  #move(change) {
    change();
    this.#session.changed();
  }

  /** @type {(pen: Pen, shape: Config["shape"]) => void} */
  #drawTracks(pen, shape) {
    const { picture, network, selected, showsNodeOutlines } = this.#session;
    const tracks = moving.tracksInView(pen, picture.tracks);
    const crowded = tracks.length * network.nodes.length > MOST_NODE_OUTLINES;
    this.#lead = steadyLead(this.#lead, tracks, pen.view.scale);
    moving.drawTrails(pen, picture, selected);
    // Closer in, there is room for larger symbols.
    const size = tracks.length ? moving.trackRadius(pen, selected ?? tracks[0]) : 0;
    moving.drawDetections(pen, picture, network, size > 40 ? 2.6 : 1.6);
    for (const track of tracks) {
      if (showsNodeOutlines && (track === selected || !crowded)) moving.drawNodeOutlines(pen, track, network, shape);
      moving.drawOutline(pen, track, shape, track === selected);
      moving.drawConfidence(pen, track);
      moving.drawVelocity(pen, track, this.#lead, track === selected);
    }
    moving.drawIds(pen, tracks, selected);
  }

  /** @type {(at: Point, reach: number) => { track?: Track, link?: Link }} */
  #pick(at, reach) {
    const { view } = this.#surface;
    const { picture, network } = this.#session;
    const track = nearest(picture.tracks, reach, ({ kinematics, extent }) => {
      const [x, y] = view.toScreen(kinematics.position);
      return Math.hypot(x - at[0], y - at[1]) - Math.max(...extent.semiAxes) * view.scale;
    });
    if (track) return { track };
    const link = nearest(network.links, reach, ({ ends }) =>
      ends ? distanceToSegment(at, view.toScreen(ends[0]), view.toScreen(ends[1])) : Infinity,
    );
    return { link };
  }

  /** @param {Link | undefined} link */
  #caption(link) {
    if (link) return `Click to ${link.up ? "cut" : "restore"} ${link.name}`;
    if (this.#pointer) {
      const { view } = this.#surface;
      const decimals = Math.max(0, Math.ceil(Math.log10(view.scale)));
      const [x, y] = view.toWorld(this.#pointer).map((metres) => fixed(metres, decimals));
      return `x ${x} m, y ${y} m`;
    }
    const moves = this.#session.picture.tracks.some((track) => track.kinematics.velocity);
    return moves ? `Arrows show the next ${duration(this.#lead)}` : "";
  }
}

/**
 * @template T
 * @param {T[]} items
 * @param {number} reach
 * @param {(item: T) => number} distanceTo
 */
function nearest(items, reach, distanceTo) {
  let best;
  let least = reach;
  for (const item of items) {
    const distance = distanceTo(item);
    if (distance < least) [best, least] = [item, distance];
  }
  return best;
}

/**
 * The lead that gives the faster tracks an arrow well clear of their bows. The present one is kept while it serves.
 * @type {(present: number, tracks: Track[], scale: number) => number}
 */
function steadyLead(present, tracks, scale) {
  const speeds = tracks.map(({ kinematics }) => Math.hypot(...(kinematics.velocity ?? [0])));
  const fast = speeds.toSorted((a, b) => a - b)[Math.floor(0.8 * speeds.length)];
  if (!fast) return present;
  const radius = Math.max(...tracks[speeds.indexOf(fast)].extent.semiAxes);
  const wanted = Math.max(2 * radius, (tracks.length > moving.CROWD ? 14 : 36) / scale) / fast;
  if (present > 0.7 * wanted && present < 3 * wanted) return present;
  return LEADS.find((lead) => lead >= wanted) ?? LEADS[LEADS.length - 1];
}
