import { handlesOf } from "../site/handles.js";
import { editingPointer } from "../site/pointer.js";
import { motionOf } from "../tracker/measures.js";
import { h, iconButton, setText } from "../ui/dom.js";
import { duration, fixed } from "../ui/format.js";
import { BackgroundLayer } from "./background-layer.js";
import { Camera } from "./camera.js";
import { distanceToSegment, nearest } from "./geometry.js";
import { ZOOM_STEP, listenForGestures, listenForKeys } from "./gestures.js";
import { drawBorder, drawGrid, drawScaleBar } from "./margins.js";
import { drawFieldsOfView, drawLinks, drawNodes, drawSensorPaths } from "./network-layer.js";
import { drawArea, drawDraft, drawPlaceNames, drawPlaces } from "./site-layer.js";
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
/** Pixels within which a mouse points at something. */
const HOVER = 7;
const KEYS = "Chart. Arrow keys pan, plus and minus zoom, 0 fits, F follows, N and P pick the next and previous track.";

/** The map of one tracker, with its tools. */
export class Chart {
  #canvas = h("canvas", { tabIndex: 0, role: "application", ariaLabel: KEYS });
  #surface = new Surface(this.#canvas);
  #background = new BackgroundLayer();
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
      grab: (at, reach) => {
        const follow = this.#editing?.grab(at, reach);
        return follow && ((to) => this.#move(() => follow((this.#pointer = to))));
      },
      tap: (at, reach) => {
        if (session.draft) {
          this.#move(() => this.#editing?.tap(at, reach));
          return;
        }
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
      Escape: () => {
        if (session.draft) session.draft.drawing = session.draft.selected = undefined;
        session.select(undefined);
      },
      Enter: () => this.#move(() => session.draft?.finish()),
      Backspace: () => this.#move(() => session.draft?.undo()),
      Delete: () => this.#move(() => session.draft?.remove(session.draft.selected)),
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
    const session = this.#session;
    const { tracker, network, selected, silentSensors, shapes, totals, draft } = session;
    const pen = this.#surface.begin(session.afloat);
    if (!pen) return;
    this.#camera.aim();
    const { track, link } = this.#pointer && !draft ? this.#pick(this.#pointer, HOVER) : {};
    const hint = this.#pointer && this.#editing?.hint(this.#pointer, HOVER);
    drawFieldsOfView(pen, network);
    this.#background.draw(pen, session);
    drawArea(pen, shapes);
    drawPlaces(pen, shapes, totals);
    drawGrid(pen);
    if (tracker) {
      drawLinks(pen, network, link);
      drawSensorPaths(pen, network, session.picture);
      drawNodes(pen, network, silentSensors);
      this.#drawTracks(pen, tracker.config.shape);
    }
    drawPlaceNames(pen, shapes, totals);
    if (draft) drawDraft(pen, draft, handlesOf(session, draft, pen.view), this.#pointer);
    drawScaleBar(pen, 22, 130);
    drawBorder(pen);

    this.#canvas.classList.toggle("pointing", Boolean(track ?? link ?? hint));
    this.#canvas.classList.toggle("drawing", Boolean(draft?.drawing));
    this.#fit.ariaPressed = String(this.#camera.mode === "fit");
    this.#follow.ariaPressed = String(this.#camera.mode === "follow");
    this.#follow.disabled = !selected && this.#camera.mode !== "follow";
    setText(this.#readout, hint ?? this.#caption(link));
  }

  get #editing() {
    const { draft } = this.#session;
    return draft && editingPointer(this.#session, draft, this.#surface.view);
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
    moving.drawTruth(pen, this.#session.truth, shape);
    moving.drawDetections(pen, this.#session, size > 40 ? 2.6 : 1.6);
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
 * The lead that gives the faster tracks an arrow well clear of their bows. The present one is kept while it serves.
 * @type {(present: number, tracks: Track[], scale: number) => number}
 */
function steadyLead(present, tracks, scale) {
  const speeds = tracks.map(motionOf).map(({ speed, course }) => (speed && course ? speed.value : 0));
  // Where most stand, as at a red light, the few that move must not get arrows across the whole chart.
  const moves = speeds.toSorted((a, b) => b - a).filter((speed, _, [fastest]) => speed > fastest / 5);
  const fast = moves[Math.floor(0.2 * moves.length)];
  if (!fast) return present;
  const radius = Math.max(...tracks[speeds.indexOf(fast)].extent.semiAxes);
  const wanted = Math.max(2 * radius, (tracks.length > moving.CROWD ? 14 : 36) / scale) / fast;
  if (present > 0.7 * wanted && present < 3 * wanted) return present;
  return LEADS.find((lead) => lead >= wanted) ?? LEADS[LEADS.length - 1];
}
