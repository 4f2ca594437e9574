import { h, setText, table } from "../ui/dom.js";
import { bearing, fixed, significant } from "../ui/format.js";
import { measuresOf } from "./measures.js";

/** @import { Session } from "./session.js" */

/** The rest are reached by the picker and on the chart. */
const ROWS = 16;

/**
 * The oldest tracks at a glance. The rows are made once, so that a click or the focus outlasts an update.
 * @param {Session} session
 */
export function trafficList(session) {
  const rows = Array.from({ length: ROWS }, () => {
    const name = h("button", { className: "plain" });
    const state = h("small");
    const cells = [h("td"), h("td"), h("td")];
    const row = h(
      "tr",
      { onclick: () => session.select(name.value) },
      h("th", { scope: "row" }, name, state),
      ...cells,
    );
    return { row, name, state, cells };
  });
  const list = table("Tracks", ["Track", "Speed", "Course", "Length"], h("tbody", {}, ...rows.map(({ row }) => row)));
  const rest = h("p", { className: "hint" });
  const element = h("div", { className: "traffic" }, list, rest);

  function render() {
    const { tracks } = session.picture;
    list.hidden = tracks.length === 0;
    rows.forEach(({ row, name, state, cells }, i) => {
      const track = tracks.at(i);
      row.hidden = !track;
      if (!track) return;
      const { speed, course, length } = measuresOf(track);
      name.value = track.id;
      setText(name, track.id);
      setText(state, track.status === "coasting" ? "coasting" : "");
      setText(cells[0], speed ? `${fixed(speed.value, 1)} m/s` : "–");
      setText(cells[1], course ? bearing(course.value) : "–");
      setText(cells[2], `${significant(length.value, 2)} m`);
    });
    const more = tracks.length > ROWS ? `and ${fixed(tracks.length - ROWS)} more` : "";
    setText(rest, tracks.length ? more : "None at present.");
  }
  return { element, render };
}
