import { Inset } from "../chart/inset.js";
import { h, setText, whenChanged } from "../ui/dom.js";
import { bearing, count, decimalsFor, duration, fixed } from "../ui/format.js";
import { measuresOf } from "./measures.js";
import { trafficList } from "./traffic-list.js";

/** @import { Track } from "../api/types.js" */
/** @import { Measure } from "./measures.js" */
/** @import { Session } from "./session.js" */

/**
 * A value with no more digits than its margin warrants, and the margin.
 * @type {(measure: Measure | undefined, unit: string) => [string, string]}
 */
function quantity(measure, unit) {
  if (!measure) return ["–", ""];
  const decimals = Math.min(decimalsFor(measure.margin / 3, 1), 2);
  return [`${fixed(measure.value, decimals)} ${unit}`, `± ${fixed(measure.margin, decimals)}`];
}

/** @type {(measure: Measure | undefined) => [string, string]} */
function compass(measure) {
  if (!measure) return ["–", ""];
  return [bearing(measure.value), `± ${fixed(measure.margin, measure.margin < 1 ? 1 : 0)}°`];
}

/** @type {(track: Track, session: Session) => Record<string, [string, string] | undefined>} */
function readings(track, { speedUnit }) {
  const { speed, course, heading, length, width, height, positionMargin } = measuresOf(track);
  const { kind, kinds } = track;
  const decimals = Math.min(decimalsFor(positionMargin, 1), 3);
  const [x, y] = track.kinematics.position.map((metres) => fixed(metres, decimals));
  const [metric, margin] = quantity(speed, "m/s");
  return {
    Speed: [metric, speed ? `${margin} · ${speedUnit.format(speed.value)}` : ""],
    Course: compass(course),
    Heading: compass(heading),
    Length: quantity(length, "m"),
    Width: quantity(width, "m"),
    Kind: kind ? [kind, `${fixed(100 * (kinds?.[kind] ?? 1))}%`] : undefined,
    Height: height && quantity(height, "m"),
    Position: [`${x}, ${y} m`, `± ${fixed(positionMargin, decimals)}`],
  };
}

/** @param {Track} track */
function summary({ status, age, points, existence = 1, latitude, longitude }) {
  const seen = status === "coasting" ? "Coasting, with no detections" : count(points, "detection");
  const parts = [seen, `tracked for ${duration(age)}`];
  if (existence < 0.995) parts.push(`real with a chance of ${fixed(100 * existence)}%`);
  if (latitude !== undefined && longitude !== undefined) {
    const north = `${Math.abs(latitude).toFixed(5)}° ${latitude < 0 ? "S" : "N"}`;
    parts.push(`${north} ${Math.abs(longitude).toFixed(5)}° ${longitude < 0 ? "W" : "E"}`);
  }
  return parts.join(" · ");
}

/**
 * The choice of a track, and the close-up and figures of the chosen one.
 * @param {Session} session
 */
export function trackPanel(session) {
  const title = h("h2");
  const picker = h("select", { ariaLabel: "Selected track", onchange: () => session.select(picker.value) });
  const traffic = trafficList(session);
  const inset = new Inset();
  const cells = ["Speed", "Course", "Heading", "Position", "Length", "Width", "Kind", "Height"].map((name) => ({
    name,
    value: h("b"),
    margin: h("small"),
  }));
  const figures = cells.map(({ name, value, margin }) =>
    h("div", {}, h("dt", {}, name), h("dd", {}, value, " ", margin)),
  );
  const status = h("p", { className: "hint" });
  const details = h("div", {}, inset.element, h("dl", { className: "readings" }, ...figures), status);
  const element = h("section", { ariaLabel: "Track" }, h("header", {}, title, picker), traffic.element, details);

  const listTracks = whenChanged(() => {
    const options = session.picture.tracks.map(({ id }) => new Option(`Track ${id}`, id));
    picker.replaceChildren(new Option("All tracks", ""), ...options);
  });

  function render() {
    const { selected, picture } = session;
    const { tracks } = picture;
    setText(title, selected ? `Track ${selected.id}` : tracks.length ? count(tracks.length, "track") : "Tracks");

    picker.hidden = tracks.length < 2;
    // Replacing the options of an open list would close it.
    if (!isOpen(picker)) listTracks(tracks.map(({ id }) => id).join());
    if (!isOpen(picker) && picker.value !== (selected?.id ?? "")) picker.value = selected?.id ?? "";
    if (selected && traffic.element.contains(document.activeElement)) picker.focus();
    traffic.element.hidden = Boolean(selected);
    details.hidden = !selected;
    if (!selected) {
      traffic.render();
      return;
    }
    const texts = readings(selected, session);
    cells.forEach(({ name, value, margin }, i) => {
      figures[i].hidden = !texts[name];
      setText(value, texts[name]?.[0] ?? "");
      setText(margin, texts[name]?.[1] ?? "");
    });
    setText(status, summary(selected));
    inset.render(session);
  }
  return { element, render };
}

/** @param {HTMLSelectElement} select */
function isOpen(select) {
  return CSS.supports("selector(:open)") && select.matches(":open");
}
