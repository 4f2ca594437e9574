import { deleteTracker } from "../api/trackers.js";
import { routes } from "../routes.js";
import { ALGORITHMS } from "../ui/algorithms.js";
import { h, icon, setText } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { actionButton, confirmed } from "../ui/notices.js";
import { downloadTracks } from "./files.js";
import { forgetCutLinks } from "./links.js";

/** @import { Config } from "../api/types.js" */
/** @import { Upload } from "./files.js" */
/** @import { Session } from "./session.js" */

const CONNECTIONS = { connecting: "Connecting", live: "Live", reconnecting: "Reconnecting", refused: "Not connected" };

/** @param {Config} config */
export function describe({ algorithm, nodes, objects, consensus }) {
  const { name = algorithm, distributed = false } = ALGORITHMS[algorithm] ?? {};
  const network = count(nodes.length, "node") + (distributed ? `, L = ${consensus.iterations}` : "");
  return `${name} (${algorithm}) · ${network} · ${objects === "one" ? "one object" : "many objects"}`;
}

/**
 * The tracker's name, the state of the connection, and what can be done with its data.
 * @param {Session} session
 * @param {Upload} upload
 */
export function toolbar(session, upload) {
  const { id } = session;
  async function remove() {
    if (!(await confirmed(`Delete ${id}?`, "Its tracks and its history go with it, for good.", "Delete"))) return;
    await deleteTracker(id);
    forgetCutLinks(id);
    location.hash = routes.home;
  }
  /** @type {(name: string, label: string) => Element[]} */
  const labelled = (name, label) => [icon(name), h("span", {}, label)];
  const download = actionButton("quiet", () => downloadTracks(id), ...labelled("download", "Download tracks"));
  const actions = h(
    "div",
    { className: "actions" },
    h("button", { className: "quiet", onclick: () => upload.choose() }, ...labelled("upload", "Upload CSV")),
    download,
    h("a", { className: "button quiet", href: routes.configuration(id) }, ...labelled("sliders", "Configure")),
    actionButton("quiet", remove, ...labelled("bin", "Delete")),
  );
  const connection = h("span", { role: "status", ariaLabel: "Connection" });
  const description = h("p", { className: "hint" });
  const element = h("div", { className: "toolbar" }, h("h1", {}, id), connection, description, actions);

  function render() {
    const { tracker, past, live } = session;
    const inHistory = past && session.connection === "live";
    connection.className = `pill ${inHistory ? "history" : session.connection}`;
    setText(connection, inHistory ? "History" : CONNECTIONS[session.connection]);
    setText(description, tracker ? describe(tracker.config) : "");
    actions.hidden = !tracker;
    download.disabled = !live.update;
  }
  return { element, render };
}
