import { field, h } from "../ui/dom.js";

/**
 * @typedef {object} Option a query parameter of an upload
 * @property {string} name
 * @property {string} label
 * @property {string[]} [choices]
 * @property {string} [example]
 * @property {boolean} [repeats] its values are typed with commas between them
 * @property {boolean} [plain] its name is an everyday word, so a message names it only as `name=` or "parameter name"
 */

/** @type {(...names: string[]) => Option[]} */
const columns = (...names) =>
  names.map((name) => ({
    name: `${name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())}Column`,
    label: `Column of ${name}`,
  }));

/** @type {Option[]} */
const UNITS = [
  { name: "timeUnit", label: "Unit of time", choices: ["s", "ms", "us", "ns", "min", "h"] },
  { name: "lengthUnit", label: "Unit of length", choices: ["m", "mm", "cm", "km", "ft", "nmi"] },
  { name: "angleUnit", label: "Unit of angle", choices: ["rad", "deg"] },
  { name: "decimal", label: "Decimal mark", choices: ["point", "comma"], plain: true },
  { name: "timeZone", label: "Time zone", example: "Europe/Oslo" },
];

/** @type {Option[]} */
export const RECORDING_OPTIONS = [
  ...UNITS,
  { name: "sweep", label: "Sweep, s", example: "0.1" },
  { name: "rate", label: "Frames a second", example: "10", plain: true },
  { name: "time", label: "Frame time, s", example: "0", plain: true },
  { name: "topic", label: "Topics", example: "/scan:front", repeats: true, plain: true },
  { name: "worldFrame", label: "World frame", example: "map" },
  { name: "sensorFrame", label: "Sensor frame", example: "laser" },
  { name: "node", label: "Node of every row", plain: true },
  { name: "skipBadRows", label: "Skip bad rows", choices: ["true", "false"] },
  ...columns(
    "time",
    "frame",
    "node",
    "x",
    "y",
    "z",
    "range",
    "bearing",
    "elevation",
    "doppler",
    "longitude",
    "latitude",
  ),
  ...columns("sensor_x", "sensor_y", "sensor_z", "sensor_heading", "sensor_pitch", "sensor_roll"),
];

/** @type {Option[]} */
export const TRUTH_OPTIONS = [
  { name: "matchDistance", label: "Match within, m", example: "2" },
  { name: "classes", label: "Classes to score", example: "car,van" },
  { name: "moving", label: "Only what moves", choices: ["true", "false"], plain: true },
  ...UNITS,
  ...columns("time", "object", "x", "y", "orientation", "length", "width", "class"),
];

/** @type {(option: Option, message: string) => boolean} */
function isNamed({ name, plain }, message) {
  return new RegExp(plain ? `\\b${name}=|parameter ${name}\\b` : `\\b${name}\\b`).test(message);
}

/**
 * The values that a message spells out, as in "timeUnit=ms". Capitals stand for a value of the user's own.
 * @type {(option: Option, message: string) => string[]}
 */
function suggested({ name, choices }, message) {
  return [...message.matchAll(new RegExp(`\\b${name}=([\\w/:.+-]*\\w)`, "g"))]
    .map(([, value]) => value)
    .filter((value) => (choices ? choices.includes(value) : !/\b[A-Z]{2,}\b/.test(value)));
}

/** @type {(option: Option, value: string) => HTMLInputElement | HTMLSelectElement} */
function control({ choices, example }, value) {
  if (!choices) return h("input", { value, placeholder: example ? `e.g. ${example}` : "", autocapitalize: "off" });
  const select = h("select", {}, new Option("Default", ""), ...choices.map((choice) => new Option(choice)));
  return Object.assign(select, { value });
}

/**
 * The options of an upload as fields, folded away until they are set or an error names them.
 * @param {Option[]} options
 * @param {URLSearchParams} initial
 * @param {() => void} retry is called when the user takes a value that an error suggested
 */
export function optionFields(options, initial, retry) {
  const fields = options.map((option) => {
    const input = control(option, initial.getAll(option.name).join(", "));
    return { option, input, element: field(option.label, input, option.name) };
  });
  const failure = h("p", { className: "field-error", role: "alert" });
  const cures = h("div", { className: "buttons" });
  const [shown, folded] = [h("div", { className: "options" }), h("div", { className: "options" })];
  const more = h("details", {}, h("summary", {}, "Units, columns and other options"), folded);

  /** @type {(message: string, isError?: boolean) => void} offers the options that a message names */
  function explain(message, isError = true) {
    const named = fields.filter(({ option }) => isNamed(option, message));
    const out = fields.filter((each) => each.input.value || named.includes(each));
    shown.replaceChildren(...out.map(({ element }) => element));
    folded.replaceChildren(...fields.filter((each) => !out.includes(each)).map(({ element }) => element));
    failure.textContent = isError ? message : "";
    cures.replaceChildren(
      ...named.flatMap(({ option, input }) =>
        [...new Set(suggested(option, message))].map((value) => {
          const onclick = () => {
            input.value = value;
            retry();
          };
          return h("button", { type: "button", onclick }, `Use ${option.name}=${value}`);
        }),
      ),
    );
    if (isError) named[0]?.input.focus();
  }

  function values() {
    const query = new URLSearchParams();
    for (const { option, input } of fields) {
      for (const value of option.repeats ? input.value.split(",") : [input.value]) {
        if (value.trim()) query.append(option.name, value.trim());
      }
    }
    return query;
  }
  explain("");
  return { element: h("div", { className: "stack" }, failure, cures, shown, more), explain, values };
}
