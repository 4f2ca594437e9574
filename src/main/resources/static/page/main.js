// Shows the view that the address names.
import { askForKey } from "./api/key.js";
import { configurationView, newTrackerView } from "./editor/view.js";
import { proposalView } from "./files/view.js";
import { homeView } from "./home/view.js";
import { routes } from "./routes.js";
import { studiesView } from "./studies/view.js";
import { trackerView } from "./tracker/view.js";
import { byId, h } from "./ui/dom.js";
import { notice } from "./ui/notices.js";
import { toggleTheme } from "./ui/theme.js";

/** @typedef {(signal: AbortSignal, id: string) => HTMLElement} View it works until the signal ends it */

/** @type {[RegExp, View][]} */
const VIEWS = [
  [/^(?:#\/?)?$/, homeView],
  [/^#\/new$/, newTrackerView],
  [/^#\/file$/, proposalView],
  [/^#\/trackers\/([\w.-]+)$/, trackerView],
  [/^#\/trackers\/([\w.-]+)\/configuration$/, configurationView],
  [/^#\/studies(?:\/([\w.-]+))?$/, studiesView],
];

let shown = new AbortController();

function unknownView() {
  return notice("There is no such page", h("a", { href: routes.home }, "Go to the trackers"));
}

function show() {
  shown.abort();
  shown = new AbortController();
  const [pattern, view] = VIEWS.find(([candidate]) => candidate.test(location.hash)) ?? [/^/, unknownView];
  const main = byId("view");
  main.replaceChildren(view(shown.signal, pattern.exec(location.hash)?.[1] ?? ""));
  const heading = view === homeView ? undefined : main.querySelector("h1")?.textContent;
  document.title = heading ? `${heading} · Ambit` : "Ambit";
  byId("to-trackers").ariaCurrent = view === studiesView ? null : "page";
  byId("to-studies").ariaCurrent = view === studiesView ? "page" : null;
}

addEventListener("hashchange", () => {
  show();
  byId("toasts").replaceChildren();
  byId("view").focus({ preventScroll: true });
  scrollTo(0, 0);
});
byId("theme-button").onclick = toggleTheme;
byId("key-button").onclick = async () => {
  // A configuration that is being written is kept, to be sent with the new key.
  if ((await askForKey()) && !byId("view").querySelector("textarea")) show();
};
show();
