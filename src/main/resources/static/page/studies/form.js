import { ALGORITHMS } from "../ui/algorithms.js";
import { field, h } from "../ui/dom.js";

/** @import { StudyRequest } from "../api/studies.js" */
/** @import { Violation } from "../api/types.js" */

export const SCENARIOS = {
  s1: "S1: a still rectangle, in one scan",
  s2: "S2: a ship through three turns",
  s3: "S3: a rectangle on the same path",
};

/** @type {StudyRequest} */
export const FIRST_REQUEST = {
  scenario: "s2",
  algorithms: ["ceot", "ci", "cm", "fit", "relay"],
  iterations: 6,
  rate: 5,
  linkLoss: 0,
  runs: 20,
};

/** @type {(value: number, limits: Partial<HTMLInputElement>) => HTMLInputElement} */
const numberInput = (value, limits) => h("input", { type: "number", required: true, value: String(value), ...limits });

/**
 * The choices for a study.
 * @param {StudyRequest} initial
 * @param {(request: StudyRequest) => Promise<void>} run
 */
export function studyForm(initial, run) {
  const options = Object.entries(SCENARIOS).map(([id, text]) => new Option(text, id, false, id === initial.scenario));
  const scenario = h("select", {}, ...options);
  const boxes = Object.keys(ALGORITHMS).map((value) =>
    h("input", { type: "checkbox", value, checked: initial.algorithms.includes(value) }),
  );
  const numbers = {
    iterations: numberInput(initial.iterations, { min: "1" }),
    rate: numberInput(initial.rate ?? FIRST_REQUEST.rate ?? 0, { min: "0.1", step: "any" }),
    linkLoss: numberInput(Math.round(1000 * initial.linkLoss) / 10, { min: "0", max: "100", step: "any" }),
    runs: numberInput(initial.runs, { min: "1" }),
  };
  const submit = h("button", { className: "primary" }, "Run study");
  const checks = boxes.map((box) =>
    h("label", { className: "check" }, box, h("b", {}, box.value), h("small", {}, ALGORITHMS[box.value].name)),
  );
  const element = h(
    "form",
    { className: "stack" },
    field("Scenario", scenario, "On a network of 20 nodes, of which 6 are sensors."),
    h("fieldset", {}, h("legend", {}, "Algorithms"), ...checks),
    h(
      "div",
      { className: "study-numbers" },
      field("Rounds, L", numbers.iterations, "of exchange"),
      field("Detections, λ", numbers.rate, "a sensor and scan"),
      field("Link loss, %", numbers.linkLoss),
      field("Runs", numbers.runs),
    ),
    submit,
  );

  function refresh() {
    // S1 has a fixed number of detections.
    numbers.rate.disabled = scenario.value === "s1";
    for (const input of Object.values(numbers)) input.setCustomValidity("");
    boxes[0].setCustomValidity(boxes.some(({ checked }) => checked) ? "" : "Choose at least one algorithm.");
  }
  element.oninput = refresh;
  refresh();

  element.onsubmit = async (event) => {
    event.preventDefault();
    if (submit.ariaBusy) return;
    submit.ariaBusy = "true";
    await run({
      scenario: scenario.value,
      algorithms: boxes.filter(({ checked }) => checked).map(({ value }) => value),
      iterations: numbers.iterations.valueAsNumber,
      rate: numbers.rate.disabled ? undefined : numbers.rate.valueAsNumber,
      linkLoss: numbers.linkLoss.valueAsNumber / 100,
      runs: numbers.runs.valueAsNumber,
    });
    submit.ariaBusy = null;
  };

  /**
   * @param {Violation[]} violations
   * @returns {boolean} whether a field took one
   */
  function showViolations(violations) {
    for (const [name, input] of Object.entries(numbers)) {
      input.setCustomValidity(violations.find(({ pointer }) => pointer === `/${name}`)?.detail ?? "");
    }
    return !element.reportValidity();
  }
  return { element, showViolations };
}
