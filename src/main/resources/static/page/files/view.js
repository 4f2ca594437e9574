import { asProblem } from "../api/client.js";
import { inspect } from "../api/files.js";
import { listTrackers } from "../api/trackers.js";
import { JsonEditor } from "../editor/json-editor.js";
import { layOut } from "../editor/json-text.js";
import { creationForm } from "../editor/view.js";
import { routes } from "../routes.js";
import { h, setText, table } from "../ui/dom.js";
import { fixed } from "../ui/format.js";
import { notice } from "../ui/notices.js";
import { filesOf, forgetFiles } from "./memory.js";
import { RECORDING_OPTIONS, optionFields } from "./options.js";

/** @import { Source } from "../api/files.js" */
/** @import { Inspection } from "../api/types.js" */

/** @type {File | undefined} */
let dropped;

/**
 * Goes on to propose a tracker for a file.
 * @param {File} file
 */
export function proposeFor(file) {
  dropped = file;
  location.hash = routes.proposal;
}

/**
 * A name after the file's, which no tracker has.
 * @param {File} file
 */
async function freeName(file) {
  const words = file.name.replace(/(\.\w+)?(\.gz)?$/, "").match(/\w+/g);
  const stem = (words?.join("-") ?? "recording").slice(0, 56);
  const { trackers } = await listTrackers(1000, stem.slice(0, -1));
  const taken = new Set(trackers.map(({ id }) => id));
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}-${number}`;
  return name;
}

/** @param {Inspection} inspection */
function contents({ sources }) {
  if (sources.length === 0) return "";
  const rows = sources.map(({ name, scans, points, fields }) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, name),
      h("td", {}, fixed(scans)),
      h("td", {}, fixed(points)),
      h("td", {}, fields.join(", ")),
    ),
  );
  return table("What the file holds", ["Source", "Scans", "Points", "Fields"], h("tbody", {}, ...rows));
}

/** What a file holds, and a tracker to play it to, which the user may edit first. */
export function proposalView() {
  const file = dropped;
  if (!file) return notice("There is no file here", h("a", { href: routes.home }, "Drop one on the home page"));
  const [stage, bar] = [h("p", { role: "status" }), h("progress", { ariaLabel: "Inspection" })];
  const [found, proposal] = [h("div", { className: "contents" }), h("div")];
  const fields = optionFields(RECORDING_OPTIONS, new URLSearchParams(), () => options.requestSubmit());
  const again = h("button", { hidden: true }, "Read it again");
  const other = h("a", { className: "button", href: routes.home, hidden: true }, "Choose another file");
  const options = h("form", { className: "stack" }, fields.element, h("div", { className: "buttons" }, again, other));
  let reading = false;

  /** @type {(source: Source, inspection: Inspection) => Promise<HTMLElement>} */
  async function propose(source, { sources, config }) {
    const editor = new JsonEditor();
    editor.text = layOut(config);
    const batches = sources.reduce((sum, { scans }) => sum + scans, 0);
    /** @param {string} id */
    const onCreated = (id) => {
      forgetFiles(id);
      Object.assign(filesOf(id), { recording: { ...source, options: fields.values() }, due: true, batches });
    };
    const advice = h("p", {}, "This tracker fits what the file holds. You can change it afterwards, and play again.");
    return creationForm({ editor, name: await freeName(source.file), verb: "Create and play", onCreated }, advice);
  }

  /** @param {Source} source */
  async function read(source) {
    reading = again.hidden = other.hidden = true;
    found.replaceChildren(stage, bar);
    proposal.replaceChildren();
    fields.explain("");
    try {
      const inspection = await inspect(source, (sent) => {
        setText(stage, sent < 1 ? `Sending: ${Math.floor(100 * sent)}%` : "Reading…");
        if (sent < 1) bar.value = sent;
        else bar.removeAttribute("value");
      });
      const { config, warnings } = inspection;
      if (config) proposal.replaceChildren(await propose(source, inspection));
      const remarks = config ? warnings.map((text) => h("li", {}, text)) : [];
      found.replaceChildren(contents(inspection), h("ul", { className: "warnings" }, ...remarks));
      fields.explain(warnings.join(" "), !config);
      again.hidden = other.hidden = Boolean(config);
    } catch (error) {
      found.replaceChildren();
      fields.explain(asProblem(error).message);
      again.hidden = other.hidden = false;
    } finally {
      reading = false;
    }
  }
  options.oninput = () => (again.hidden = reading);
  options.onsubmit = (event) => {
    event.preventDefault();
    if (!reading) read({ file, options: fields.values() });
  };
  read({ file, options: fields.values() });
  return h("div", { className: "sheet proposal" }, h("h1", {}, file.name), found, options, proposal);
}
