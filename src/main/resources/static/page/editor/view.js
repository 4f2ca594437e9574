import { asProblem } from "../api/client.js";
import { getTracker, putTracker } from "../api/trackers.js";
import { routes } from "../routes.js";
import { field, h } from "../ui/dom.js";
import { problemNotice } from "../ui/notices.js";
import { JsonEditor } from "./json-editor.js";
import { layOut } from "./json-text.js";
import { PRESETS } from "./presets.js";

/** @import { Problem } from "../api/client.js" */
/** @import { Child } from "../ui/dom.js" */

/**
 * A form that puts a configuration, and then opens its tracker.
 * @param {object} parts
 * @param {JsonEditor} parts.editor
 * @param {() => Promise<{ id: string }>} parts.put
 * @param {(problem: Problem) => boolean} [parts.showElsewhere] takes a problem that is not the configuration's
 * @param {string} parts.verb
 * @param {string} parts.back
 * @param {Child[]} fields
 */
function configurationForm({ editor, put, showElsewhere, verb, back }, ...fields) {
  const failure = h("p", { className: "field-error", role: "alert" });
  const submit = h("button", { className: "primary" }, verb);
  const buttons = h("div", { className: "buttons" }, submit, h("a", { className: "button", href: back }, "Cancel"));
  const reference = h("a", { href: "/swagger-ui.html", target: "_blank" }, "API reference");
  const help = h("p", { className: "hint" }, "Metres, seconds and radians. The ", reference, " has every field.");
  const form = h(
    "form",
    { className: "two-columns" },
    h("div", { className: "stack" }, ...fields, buttons, failure),
    h("div", {}, editor.element, help),
  );
  form.onsubmit = async (event) => {
    event.preventDefault();
    failure.replaceChildren();
    if (submit.ariaBusy || !editor.checkSyntax()) return;
    submit.ariaBusy = "true";
    try {
      location.hash = routes.tracker((await put()).id);
    } catch (error) {
      const problem = asProblem(error);
      if (showElsewhere?.(problem)) return;
      if (problem.errors.length > 0) editor.showViolations(problem.errors);
      else failure.append(problem.message);
    } finally {
      submit.ariaBusy = null;
    }
  };
  return form;
}

/** @param {JsonEditor} editor */
function presetChoice(editor) {
  const choices = PRESETS.map(({ title, text, config }, i) => {
    const onchange = () => (editor.text = layOut(config));
    const radio = h("input", { type: "radio", name: "preset", checked: i === 0, onchange });
    return h("label", { className: "choice" }, radio, h("b", {}, title), h("small", {}, text));
  });
  editor.text = layOut(PRESETS[0].config);
  return h("fieldset", {}, h("legend", {}, "Start from"), ...choices);
}

/**
 * A form that names a new tracker and creates it.
 * @param {{ editor: JsonEditor, name: string, verb: string, onCreated?: (id: string) => void }} parts
 * @param {Child[]} fields
 */
export function creationForm({ editor, name: value, verb, onCreated }, ...fields) {
  const rule = "Up to 64 letters, digits, dots, dashes and underscores.";
  const name = h("input", { value, required: true, pattern: "[\\w.\\-]{1,64}", title: rule, autocapitalize: "off" });
  name.oninput = () => name.setCustomValidity("");
  /** @param {Problem} problem */
  const showElsewhere = ({ status }) => {
    if (status === 409) name.setCustomValidity("Another tracker has this name.");
    return !name.reportValidity();
  };
  async function put() {
    const tracker = await putTracker(name.value, editor.text);
    onCreated?.(tracker.id);
    return tracker;
  }
  return configurationForm(
    { editor, put, showElsewhere, verb, back: routes.home },
    field("Name", name, rule),
    ...fields,
  );
}

/** Creates a tracker from a preset, which the user may edit or replace. */
export function newTrackerView() {
  const editor = new JsonEditor();
  const form = creationForm({ editor, name: "", verb: "Create tracker" }, presetChoice(editor));
  return h("div", { className: "sheet" }, h("h1", {}, "New tracker"), form);
}

/**
 * Changes a tracker that is running.
 * @param {AbortSignal} signal
 * @param {string} id
 */
export function configurationView(signal, id) {
  const body = h("div", {}, h("p", { className: "loading", role: "status" }, "Loading…"));
  const advice =
    "A change takes effect from the next scan, and the tracks go on. The algorithm, objects, shape, origin and motion model cannot change.";
  async function load() {
    try {
      const { config, tag } = await getTracker(id);
      const editor = new JsonEditor();
      editor.text = layOut(config);
      const put = () => putTracker(id, editor.text, tag);
      const parts = { editor, put, verb: "Save changes", back: routes.tracker(id) };
      body.replaceChildren(configurationForm(parts, h("p", {}, advice)));
    } catch (error) {
      body.replaceChildren(problemNotice(asProblem(error), load));
    }
  }
  load();
  return h("div", { className: "sheet" }, h("h1", {}, `Configure ${id}`), body);
}
