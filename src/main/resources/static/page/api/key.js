// The API key or token. It is kept for this tab alone, and never goes into a URL.
import { byId } from "../ui/dom.js";
import { tabStorage } from "../ui/storage.js";

const STORED = "ambit.key";

/** @type {Promise<boolean> | undefined} */
let asking;
let declined = false;

export function currentKey() {
  return tabStorage.getItem(STORED);
}

/** @returns {Record<string, string>} */
export function authorization() {
  const key = currentKey();
  return key ? { Authorization: `Bearer ${key}` } : {};
}

/** A browser cannot set a header on a WebSocket, so the key travels as a subprotocol. */
export function subprotocols() {
  const key = currentKey();
  if (!key) return [];
  return ["ambit", `bearer.${btoa(key).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`];
}

/**
 * Asks for a key because the server refused one, unless the user has already declined to give any.
 * @param {string | null} refused
 * @returns {Promise<boolean>} whether there is now another key to try
 */
export async function replaceKey(refused) {
  if (currentKey() !== refused) return true;
  return !declined && askForKey(refused !== null);
}

/** Requests that are refused together wait on one dialog. */
export function askForKey(wasRefused = false) {
  return (asking ??= new Promise((resolve) => {
    const dialog = /** @type {HTMLDialogElement} */ (byId("key-dialog"));
    const input = /** @type {HTMLInputElement} */ (byId("key"));
    byId("key-refused").hidden = !wasRefused;
    byId("key-forget").hidden = !currentKey();
    byId("key-cancel").onclick = () => dialog.close();
    dialog.returnValue = "";
    dialog.onclose = () => {
      if (dialog.returnValue === "use") tabStorage.setItem(STORED, input.value.trim());
      if (dialog.returnValue === "forget") tabStorage.removeItem(STORED);
      input.value = "";
      asking = undefined;
      declined = dialog.returnValue === "";
      resolve(!declined);
    };
    dialog.showModal();
  }));
}
