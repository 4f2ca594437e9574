import { h } from "../ui/dom.js";
import { locate, syntaxFault } from "./json-text.js";

/** @import { Violation } from "../api/types.js" */

/** @typedef {{ start: number, end: number, detail: string }} Fault */

/** A text area for JSON, with numbered lines, that marks each fault on its line. */
export class JsonEditor {
  #area = h("textarea", { ariaLabel: "Configuration", spellcheck: false, wrap: "off", autocapitalize: "off" });
  #lines = h("ol", { ariaHidden: "true" });
  #faults = h("ul", { id: "faults", className: "faults", role: "alert" });
  element = h("div", {}, h("div", { className: "editor" }, this.#lines, this.#area), this.#faults);

  constructor() {
    this.#area.setAttribute("aria-describedby", this.#faults.id);
    this.#area.oninput = () => this.#mark([]);
  }

  get text() {
    return this.#area.value;
  }

  set text(text) {
    this.#area.value = text;
    this.#mark([]);
  }

  /** Marks the fault if the text is not JSON. */
  checkSyntax() {
    const fault = syntaxFault(this.text);
    this.#mark(fault ? [fault] : []);
    return !fault;
  }

  /** @param {Violation[]} violations */
  showViolations(violations) {
    this.#mark(
      violations.map(({ pointer, detail }) => ({
        ...locate(this.text, pointer),
        detail: pointer ? `${pointer}: ${detail}` : detail,
      })),
    );
  }

  /** @param {Fault[]} faults */
  #mark(faults) {
    const { text } = this;
    const lines = text.split("\n").map(() => h("li"));
    const messages = faults.map((fault) => {
      const number = text.slice(0, fault.start).split("\n").length;
      const line = lines[number - 1];
      line.className = "faulty";
      const jump = h("button", { type: "button", onclick: () => this.#goTo(fault, line) }, `Line ${number}`);
      return h("li", {}, jump, fault.detail);
    });
    this.#area.rows = Math.max(lines.length, 12);
    this.#area.ariaInvalid = String(faults.length > 0);
    this.#lines.replaceChildren(...lines);
    this.#faults.replaceChildren(...messages);
    messages[0]?.querySelector("button")?.click();
  }

  /** @type {(fault: Fault, line: HTMLElement) => void} */
  #goTo({ start, end }, line) {
    this.#area.focus({ preventScroll: true });
    this.#area.setSelectionRange(start, end);
    line.scrollIntoView({ block: "center" });
  }
}
