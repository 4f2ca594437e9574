import { h, setText } from "../ui/dom.js";
import { chooseFile } from "./choosing.js";
import { optionFields } from "./options.js";

/** @import { Source } from "../api/files.js" */
/** @import { Option } from "./options.js" */

/**
 * Asks for a file and its options, or for other options after an error.
 * @param {{ title: string, verb: string, options: Option[] }} purpose
 * @param {Source | undefined} last what was given before
 * @param {string} failure why that did not work
 * @param {AbortSignal} signal closes it
 * @returns {Promise<Source | undefined>}
 */
export function askForSource({ title, verb, options }, last, failure, signal) {
  let file = last?.file;
  const fields = optionFields(options, last?.options ?? new URLSearchParams(), () => form.requestSubmit(submit));
  const name = h("b", {}, file?.name ?? "");
  const submit = h("button", { className: "primary", value: "yes", disabled: !file }, verb);
  const choose = () =>
    chooseFile((chosen) => {
      file = chosen;
      setText(name, chosen.name);
      submit.disabled = false;
      submit.focus();
    });
  /** @type {HTMLButtonElement} */
  const cancel = h("button", { type: "button", onclick: () => dialog.close() }, "Cancel");
  const form = h(
    "form",
    { method: "dialog", className: "stack" },
    h("h2", {}, title),
    h("p", { className: "chosen-file" }, h("button", { type: "button", onclick: choose }, "Choose a file"), name),
    fields.element,
    h("div", { className: "buttons" }, submit, cancel),
  );
  const dialog = h("dialog", { className: "wide", ariaLabel: title }, form);
  document.body.appendChild(dialog).showModal();
  fields.explain(failure);
  signal.addEventListener("abort", () => dialog.close());
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(file && dialog.returnValue === "yes" ? { file, options: fields.values() } : undefined);
    };
  });
}
