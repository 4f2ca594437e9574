// Colours and fonts live in the style sheet. This hands them to canvases, and keeps the choice of light or dark.
import { h } from "./dom.js";
import { browserStorage } from "./storage.js";

/** @typedef {ReturnType<typeof readPalette>} Palette */

const STORED = "ambit.theme";
export const SERIES_COLOURS = 6;
export const SANS = getComputedStyle(document.body).getPropertyValue("--sans");
export const SERIF = getComputedStyle(document.body).getPropertyValue("--serif");

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const changes = new EventTarget();
/** @type {Palette | undefined} */
let current;

function readPalette() {
  // A custom property reads back as it was written, so an element has to resolve light-dark() for us.
  const probe = document.body.appendChild(h("span", { hidden: true }));
  /** @param {string} name */
  const read = (name) => {
    probe.style.color = `var(--${name})`;
    return getComputedStyle(probe).color;
  };
  const colours = {
    paper: read("paper"),
    water: read("water"),
    ground: read("ground"),
    land: read("land"),
    place: read("place"),
    truth: read("good"),
    coverage: read("coverage"),
    grid: read("grid"),
    rule: read("rule"),
    border: read("border"),
    link: read("link"),
    ink: read("ink"),
    muted: read("muted"),
    accent: read("accent"),
    danger: read("danger"),
    sensors: Array.from({ length: SERIES_COLOURS }, (_, i) => read(`series-${i}`)),
  };
  probe.remove();
  return colours;
}

export function palette() {
  return (current ??= readPalette());
}

/** @type {(listener: () => void, signal: AbortSignal) => void} */
export function onThemeChange(listener, signal) {
  changes.addEventListener("change", listener, { signal });
}

function apply() {
  document.documentElement.style.colorScheme = browserStorage.getItem(STORED) ?? "";
  current = undefined;
  changes.dispatchEvent(new Event("change"));
}

/** Switches between light and dark. Going back to the system's own follows the system again. */
export function toggleTheme() {
  const system = systemIsDark.matches ? "dark" : "light";
  const next = (browserStorage.getItem(STORED) ?? system) === "dark" ? "light" : "dark";
  if (next === system) browserStorage.removeItem(STORED);
  else browserStorage.setItem(STORED, next);
  apply();
}

systemIsDark.addEventListener("change", apply);
apply();
