import { downloadCsv } from "../api/files.js";
import { deleteTracker, getTracker, resetTracker } from "../api/trackers.js";
import { forgetFiles } from "../files/memory.js";
import { Draft } from "../site/draft.js";
import { routes } from "../routes.js";
import { ALGORITHMS } from "../ui/algorithms.js";
import { h, icon, setText } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { actionButton, confirmed, toast } from "../ui/notices.js";
import { forgetCutLinks } from "./links.js";

/** @import { Config } from "../api/types.js" */
/** @import { Upload } from "../files/upload.js" */
/** @import { Session } from "./session.js" */

const STATES = {
  connecting: "Connecting",
  live: "Live",
  idle: "Idle",
  empty: "No data",
  history: "History",
  reconnecting: "Reconnecting",
  refused: "Not connected",
};

/** @type {(session: Session) => keyof typeof STATES} */
function stateOf({ connection, past, live, isActive }) {
  if (connection !== "live") return connection;
  if (past) return "history";
  if (isActive) return "live";
  return live.update ? "idle" : "empty";
}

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
    forgetFiles(id);
    location.hash = routes.home;
  }
  async function reset() {
    const consequence = "Its tracks end, and it forgets its clock and what it has learnt. Its history stays.";
    if (!(await confirmed(`Reset ${id}?`, consequence, "Reset"))) return;
    await resetTracker(id);
    session.setTracker(await getTracker(id));
    toast("Reset. The next scan may have any time.");
  }
  async function edit() {
    if (session.tracker) session.draft ??= new Draft(session.tracker.config);
    session.changed();
  }
  /** @type {(name: string, label: string, action: () => Promise<unknown>, look?: string) => HTMLButtonElement} */
  const button = (name, label, action, look = "") =>
    Object.assign(actionButton(`quiet ${look}`, action, icon(name), h("span", {}, label)), { title: label });
  const again = button("again", "Play again", async () => upload.playAgain());
  const editing = button("pencil", "Edit site", edit);
  /** @type {(route: string, name: string) => () => Promise<void>} saves the latest run, if the page knows of others */
  const saving = (route, name) => () =>
    downloadCsv(id, session.files.after ? `${route}?after=${session.files.after}` : route, name);
  const download = button("download", "Download tracks", saving("updates", "tracks"), "wordless");
  const paths = button("path", "Download smoothed paths", saving("trajectories", "paths"), "wordless");
  const actions = h(
    "div",
    { className: "actions" },
    again,
    button("upload", "Upload", () => upload.open()),
    editing,
    h("a", { className: "button quiet", href: routes.configuration(id) }, icon("sliders"), h("span", {}, "Configure")),
    download,
    paths,
    button("reset", "Reset", reset, "wordless"),
    button("bin", "Delete", remove, "wordless"),
  );
  const connection = h("span", { role: "status", ariaLabel: "Connection" });
  const description = h("p", { className: "hint" });
  const element = h("div", { className: "toolbar" }, h("h1", {}, id), connection, description, actions);

  function render() {
    const { tracker, live, files, draft } = session;
    connection.className = `pill ${stateOf(session)}`;
    setText(connection, STATES[stateOf(session)]);
    again.hidden = !files.recording;
    again.disabled = upload.isRunning;
    editing.disabled = Boolean(draft);
    setText(description, tracker ? describe(tracker.config) : "");
    actions.hidden = !tracker;
    download.disabled = paths.disabled = !live.update;
  }
  return { element, render };
}
