// The ways in which the page speaks up: a passing toast, a question, and a card where content should be.
import { asProblem } from "../api/client.js";
import { byId, h, iconButton } from "./dom.js";

/** @import { Problem } from "../api/client.js" */
/** @import { Child } from "./dom.js" */

const TOAST_MILLISECONDS = 4000;

/**
 * Shows a message in place of the last. An error stays until it is dismissed.
 * @type {(message: string, kind?: "news" | "error") => void}
 */
export function toast(message, kind = "news") {
  const dismiss = () => element.remove();
  const element = h(
    "div",
    { className: `toast ${kind}`, role: kind === "error" ? "alert" : "status" },
    h("p", {}, message),
    iconButton("close", "Dismiss", dismiss),
  );
  byId("toasts").replaceChildren(element);
  if (kind === "news") setTimeout(dismiss, TOAST_MILLISECONDS);
}

/**
 * Does what the user asked for, and tells them if it fails.
 * @param {() => Promise<unknown>} action
 */
export async function attempt(action) {
  try {
    await action();
  } catch (error) {
    toast(asProblem(error).message, "error");
  }
}

/**
 * A button that takes no second click while its action runs.
 * @type {(className: string, action: () => Promise<unknown>, ...children: Child[]) => HTMLButtonElement}
 */
export function actionButton(className, action, ...children) {
  const button = h("button", { type: "button", className }, ...children);
  button.onclick = async () => {
    if (button.ariaBusy) return;
    button.ariaBusy = "true";
    await attempt(action);
    button.ariaBusy = null;
  };
  return button;
}

/** @type {(question: string, consequence: string, verb: string) => Promise<boolean>} */
export function confirmed(question, consequence, verb) {
  const buttons = h(
    "form",
    { method: "dialog", className: "buttons" },
    h("button", {}, "Cancel"),
    h("button", { value: "yes", className: "danger" }, verb),
  );
  const dialog = h("dialog", { ariaLabel: question }, h("h2", {}, question), h("p", {}, consequence), buttons);
  document.body.appendChild(dialog).showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    };
  });
}

/** @type {(title: string, ...children: Child[]) => HTMLElement} */
export function notice(title, ...children) {
  return h("div", { className: "notice", role: "status" }, h("h2", {}, title), ...children);
}

/** @type {(problem: Problem, retry: () => void) => HTMLElement} */
export function problemNotice({ status, message }, retry) {
  if (status === 401 || status === 403) {
    const enter = h("button", { className: "primary", onclick: () => byId("key-button").click() }, "Enter a key");
    return notice(status === 401 ? "A key is needed" : "This key is not enough", h("p", {}, message), enter);
  }
  return notice("That did not load", h("p", {}, message), h("button", { onclick: retry }, "Try again"));
}
