import { h, icon, iconButton, setText, table, whenChanged } from "../ui/dom.js";
import { actionButton, toast } from "../ui/notices.js";
import { ofType } from "./shapes.js";

/** @import { NodeConfig } from "../api/types.js" */
/** @import { Session } from "../tracker/session.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Shape, ShapeType } from "./shapes.js" */

/** @type {{ type: ShapeType, label: string, use: string, onlyMany?: boolean }[]} */
const TOOLS = [
  { type: "zone", label: "Zone", use: "A zone counts who enters it, and for how long." },
  { type: "line", label: "Line", use: "A line counts who crosses it, each way." },
  { type: "mask", label: "Mask", use: "Points within a mask are ignored.", onlyMany: true },
  { type: "area", label: "Area", use: "Points outside the area are ignored.", onlyMany: true },
];
const DEGREES = 180 / Math.PI;

/** @param {Draft} draft */
function advice({ drawing, selected, canFinish }) {
  if (selected) return "Drag its corners, or the whole of it. The small handles add a corner.";
  if (!drawing) return "Draw a shape, or click one to change it. Drag a sensor to move it, and its knob to turn it.";
  const how = drawing.type === "line" ? "Click its two ends." : `Click its corners${canFinish ? ", then Finish" : ""}.`;
  return `${TOOLS.find(({ type }) => type === drawing.type)?.use} ${how}`;
}

/** @type {(shape: Shape, draft: Draft, edit: (change: () => void) => void) => { row: HTMLElement, render: () => void }} */
function shapeRow(shape, draft, edit) {
  const { type } = shape;
  const label = type === "area" ? "the area" : `${type} ${ofType(draft.shapes, type).indexOf(shape) + 1}`;
  const select = () => edit(() => (draft.selected = shape));
  const name = h("input", { value: shape.id, maxLength: 64, ariaLabel: `Name of ${label}`, onfocus: select });
  name.oninput = () =>
    edit(() => {
      if (!name.dataset.typing) draft.remember();
      name.dataset.typing = "yes";
      shape.id = name.value;
    });
  name.onblur = () => delete name.dataset.typing;
  const fault = h("p", { className: "field-error", role: "alert" });
  const row = h(
    "li",
    {},
    icon(type),
    type === "zone" || type === "line" ? name : h("button", { className: "quiet", onclick: select }, label),
    iconButton("bin", `Remove ${label}`, () => edit(() => draft.remove(shape))),
    fault,
  );
  function render() {
    row.ariaCurrent = shape === draft.selected ? "true" : null;
    setText(fault, draft.faults.get(shape) ?? "");
  }
  return { row, render };
}

/** @type {(node: NodeConfig, draft: Draft, edit: (change: () => void) => void) => { row: HTMLElement, render: () => void }} */
function sensorRow(node, draft, edit) {
  const inputs = ["x", "y", "heading"].map((name) =>
    h("input", { type: "number", step: "0.1", ariaLabel: `${name} of ${node.id}` }),
  );
  const values = () => [node.position?.[0], node.position?.[1], (node.heading ?? 0) * DEGREES];
  inputs.forEach((input, changed) => {
    input.oninput = () =>
      edit(() => {
        if (!Number.isFinite(input.valueAsNumber)) return;
        const [x = 0, y = 0, degrees = 0] = values().with(changed, input.valueAsNumber);
        draft.remember();
        draft.poses.set(node.id, { position: [x, y], heading: degrees / DEGREES });
      });
  });
  function render() {
    values().forEach((value, i) => {
      if (document.activeElement !== inputs[i]) inputs[i].value = value === undefined ? "" : String(+value.toFixed(2));
    });
  }
  return { row: h("tr", {}, h("th", { scope: "row" }, node.id), ...inputs.map((input) => h("td", {}, input))), render };
}

/**
 * The tools and the lists for editing a site, which take the place of the other panels.
 * @param {Session} session
 */
export function sitePanel(session) {
  /** @param {(draft: Draft) => unknown} change */
  const edit = (change) => {
    if (session.draft) change(session.draft);
    session.changed();
  };
  async function save() {
    const { draft } = session;
    draft?.finish();
    const tracker = await draft?.save(session.id).finally(() => session.changed());
    if (!tracker) return;
    session.keepDraft(tracker);
    toast("Saved. The changes hold from the next scan on.");
  }
  const tools = TOOLS.map(({ type, label, use }) =>
    h("button", { title: use, onclick: () => edit((draft) => draft.begin(type)) }, icon(type), label),
  );
  const finish = h("button", { className: "primary", onclick: () => edit((draft) => draft.finish()) }, "Finish");
  const undo = h("button", { className: "quiet", onclick: () => edit((draft) => draft.undo()) }, icon("undo"), "Undo");
  const cancel = h("button", { onclick: () => edit(() => (session.draft = undefined)) }, "Cancel");
  const saving = actionButton("primary", save, "Save");
  const hint = h("p", { className: "hint" });
  const [shapes, sensors] = [h("ul", { className: "shapes", ariaLabel: "Shapes" }), h("tbody")];
  const poses = table("Poses", ["Sensor", "x, m", "y, m", "° from x"], sensors);
  const element = h(
    "section",
    { ariaLabel: "Site", className: "site" },
    h("header", {}, h("h2", {}, "Site"), h("div", { className: "buttons" }, undo, cancel, saving)),
    h("div", { className: "tools", role: "group", ariaLabel: "Draw" }, ...tools),
    h("div", { className: "advice" }, hint, finish),
    shapes,
    poses,
  );

  /** @type {{ row: HTMLElement, render: () => void }[][]} */
  let [shapeRows, sensorRows] = [[], []];
  const listShapes = whenChanged(() => {
    const { draft } = session;
    // The latest first, so that one which has just been drawn is in view to be named.
    shapeRows = draft?.shapes.toReversed().map((shape) => shapeRow(shape, draft, edit)) ?? [];
    shapes.replaceChildren(...shapeRows.map(({ row }) => row));
  });
  const listSensors = whenChanged(() => {
    const { draft, network, live } = session;
    const standing = network.nodes.filter(({ id }) => !live.isMoving(id));
    sensorRows = draft ? standing.map((node) => sensorRow(node, draft, edit)) : [];
    sensors.replaceChildren(...sensorRows.map(({ row }) => row));
  });

  function render() {
    const { draft, tracker } = session;
    element.hidden = !draft;
    listShapes(draft?.revision);
    listSensors(draft && session.network);
    if (!draft) return;
    TOOLS.forEach(({ type, onlyMany }, i) => {
      tools[i].ariaPressed = String(draft.drawing?.type === type);
      tools[i].hidden = Boolean(onlyMany) && tracker?.config.objects === "one";
    });
    setText(hint, advice(draft));
    finish.hidden = !draft.canFinish;
    undo.disabled = !draft.isChanged && !draft.drawing;
    saving.disabled = !draft.isChanged && !draft.canFinish;
    poses.hidden = sensorRows.length === 0;
    for (const row of [...shapeRows, ...sensorRows]) row.render();
  }
  return { element, render };
}
