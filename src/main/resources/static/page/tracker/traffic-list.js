import { h, setText, table } from "../ui/dom.js";
import { bearing, significant } from "../ui/format.js";
import { measuresOf } from "./measures.js";

/** @import { Session } from "./session.js" */

/** More than fit in the list's box. The others are brought up to date when they are scrolled to. */
const ROWS_IN_VIEW = 24;

/**
 * Every track at a glance, the oldest first. Rows are used again, so that a click or the focus outlasts an update.
 * @param {Session} session
 */
export function trafficList(session) {
  function newRow() {
    const name = h("button", { className: "plain" });
    const state = h("small");
    const cells = [h("td"), h("td"), h("td")];
    const onclick = () => session.select(name.value);
    return { row: h("tr", { onclick }, h("th", { scope: "row" }, name, state), ...cells), name, state, cells };
  }
  /** @type {ReturnType<typeof newRow>[]} */
  const rows = [];
  const body = h("tbody");
  const list = table("Tracks", ["Track", "Speed", "Course", "Length"], body);
  const none = h("p", { className: "hint" }, "None at present.");
  const element = h("div", { className: "traffic" }, list, none);
  let scrolled = 0;
  element.onscroll = () => {
    scrolled = Math.floor((rows.length * element.scrollTop) / element.scrollHeight);
    session.changed();
  };

  function render() {
    const { picture, speedUnit } = session;
    const { tracks } = picture;
    list.hidden = tracks.length === 0;
    none.hidden = !list.hidden;
    while (rows.length < tracks.length) body.append(rows[rows.push(newRow()) - 1].row);
    for (const { row } of rows.splice(tracks.length)) row.remove();
    tracks.forEach((track, i) => {
      const { name, state, cells } = rows[i];
      if (name.value !== track.id) name.textContent = name.value = track.id;
      if (i < scrolled - 2 || i > scrolled + ROWS_IN_VIEW) return;
      const { speed, course, length } = measuresOf(track);
      setText(state, [track.kind, track.status === "coasting" && "coasting"].filter(Boolean).join(", "));
      setText(cells[0], speed ? speedUnit.format(speed.value) : "–");
      setText(cells[1], course ? bearing(course.value) : "–");
      setText(cells[2], `${significant(length.value, 2)} m`);
    });
  }
  return { element, render };
}
