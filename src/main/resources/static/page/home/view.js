import { asProblem } from "../api/client.js";
import { getTracker, listTrackers } from "../api/trackers.js";
import { acceptDrops, chooseFile } from "../files/choosing.js";
import { proposeFor } from "../files/view.js";
import { routes } from "../routes.js";
import { describe } from "../tracker/toolbar.js";
import { h, icon } from "../ui/dom.js";
import { count, duration } from "../ui/format.js";
import { actionButton, problemNotice } from "../ui/notices.js";
import { demoCards } from "./demos.js";

/** @import { Tracker } from "../api/types.js" */

const PAGE = 20;

/** @param {Tracker} tracker */
function activity({ status }) {
  if (status.sequence === 0) return "No scans yet";
  const silence = Math.min(...status.nodes.map(({ silentFor = Infinity }) => silentFor));
  const heard = silence < 3 ? " · active now" : silence < Infinity ? ` · heard ${duration(silence)} ago` : "";
  return count(status.tracks, "track") + heard;
}

/** @param {{ id: string }} tracker */
function row({ id }) {
  const [about, state] = [h("span", { className: "hint" }), h("span", { className: "hint" })];
  getTracker(id).then(
    (tracker) => {
      about.append(describe(tracker.config));
      state.append(activity(tracker));
    },
    (error) => about.append(asProblem(error).message),
  );
  return h("li", {}, h("a", { href: routes.tracker(id) }, h("b", {}, id), about, state));
}

/** @param {Awaited<ReturnType<typeof listTrackers>>} first */
function trackerList(first) {
  const list = h("ul", { className: "tracker-list" });
  let { next } = first;
  /** @param {typeof first} page */
  const add = (page) => {
    list.append(...page.trackers.map(row));
    next = page.next;
    more.hidden = !next;
  };
  const more = actionButton("", async () => add(await listTrackers(PAGE, next ?? undefined)), "Show more");
  add(first);
  return h("div", {}, list, more);
}

const createLink = () => h("a", { className: "button", href: routes.create }, icon("plus"), "New tracker");

/** @param {HTMLElement[]} more */
function ownData(...more) {
  const choose = h("button", { onclick: () => chooseFile(proposeFor) }, icon("upload"), "Choose a file");
  return h(
    "div",
    { className: "own-data" },
    h(
      "p",
      {},
      h("b", {}, "Drop a recording here, and Ambit proposes a tracker for it."),
      h("small", {}, "CSV, MCAP, a ROS bag, PCD, PLY or a zip of frames"),
    ),
    h("div", { className: "buttons" }, choose, ...more),
  );
}

function welcome() {
  return [
    h("h1", { className: "headline" }, "Where it is, where it is going, and how big it is"),
    h(
      "p",
      { className: "lead" },
      "Ambit turns the points from your radars and lidars into tracks with an outline, and counts what they do. See it at work on simulated data, or on your own.",
    ),
    demoCards(),
    ownData(createLink()),
  ];
}

/** The trackers and the demos; with no trackers yet, a welcome. */
export function homeView() {
  const element = h("div", { className: "sheet" });
  async function load() {
    element.replaceChildren(h("p", { className: "loading", role: "status" }, "Loading…"));
    try {
      const page = await listTrackers(PAGE);
      if (page.trackers.length === 0) {
        element.replaceChildren(...welcome());
        return;
      }
      const heading = h("header", {}, h("h1", {}, "Trackers"), createLink());
      element.replaceChildren(heading, trackerList(page), ownData(), h("h2", {}, "Demos"), demoCards());
    } catch (error) {
      element.replaceChildren(problemNotice(asProblem(error), load));
    }
  }
  load();
  const home = h("div", { className: "home" }, element);
  acceptDrops(home, proposeFor);
  return home;
}
