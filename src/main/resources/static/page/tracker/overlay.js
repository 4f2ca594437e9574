import { BASE } from "../api/client.js";
import { startDemo } from "../api/trackers.js";
import { chooseFile } from "../files/choosing.js";
import { DEMOS } from "../home/demos.js";
import { routes } from "../routes.js";
import { h, whenChanged } from "../ui/dom.js";
import { actionButton, notice, problemNotice } from "../ui/notices.js";

/** @import { Upload } from "../files/upload.js" */
/** @import { Session } from "./session.js" */

/** Seconds of silence from every sensor after which a demo is over. */
const DEMO_OVER = 4;

/**
 * What lies over the chart when it has nothing new to show, and why.
 * @param {Session} session
 * @param {Upload} upload
 * @param {() => void} restart
 */
export function overlay(session, upload, restart) {
  const demo = DEMOS.find(({ tracker }) => tracker === session.id);
  /** @type {(text: string, action?: HTMLElement | string) => HTMLElement} */
  const banner = (text, action) => h("div", { className: "banner", role: "status" }, h("p", {}, text), action);
  const runDemo = () =>
    demo ? actionButton("primary", () => startDemo(demo.name).then(restart), "Run the demo again") : "";

  /** @type {(text: (name: string) => string, verb: string) => HTMLElement} */
  const again = (text, verb) =>
    banner(
      text(session.files.recording?.file.name ?? ""),
      h("button", { className: "primary", onclick: () => upload.playAgain() }, verb),
    );

  const states = {
    showing: () => "",
    loading: () => banner("Loading…"),
    offline: () => banner("The connection is lost. The chart will catch up as soon as it is back."),
    refused: () => (session.refusal ? problemNotice(session.refusal, () => location.reload()) : ""),
    missing: () =>
      notice(
        "There is no such tracker",
        h("p", {}, "It may have been deleted. If it is created, it will appear here."),
        runDemo() || h("a", { className: "button", href: routes.home }, "See the trackers"),
      ),
    empty: () =>
      notice(
        "Waiting for the first scan",
        h(
          "p",
          {},
          "Drop a recording here, such as a CSV with the columns time, node, x and y, or have your sensors post to",
        ),
        h("p", {}, h("code", {}, `${BASE}/trackers/${session.id}/scans`)),
        h("button", { className: "primary", onclick: () => chooseFile((file) => upload.take(file)) }, "Choose a file"),
      ),
    starting: () => banner("Waiting for the demo’s first scan.", runDemo()),
    changed: () => again((name) => `The configuration has changed since ${name} was played.`, "Play it again"),
    repeated: () => again((name) => `The tracker already has every scan of ${name}.`, "Reset and play it again"),
    late: () => again((name) => `${name} does not follow on from the scans that the tracker has.`, "Reset and play it"),
    over: () => banner("The demo is over.", runDemo()),
  };

  /** @returns {keyof typeof states} */
  function state() {
    const { connection, refusal, live, past, sensors, draft, files, tracker } = session;
    if (refusal) return refusal.status === 404 ? "missing" : "refused";
    if (connection !== "live") return connection === "connecting" ? "loading" : "offline";
    if (upload.isRunning || past || draft) return "showing";
    if (upload.blocked) return upload.blocked;
    if (files.tag && files.tag !== tracker?.tag) return "changed";
    if (!live.update) return demo ? "starting" : "empty";
    return demo && sensors.every(({ silentFor = 0 }) => silentFor > DEMO_OVER) ? "over" : "showing";
  }

  const element = h("div", { className: "overlay" });
  const refresh = whenChanged(() => element.replaceChildren(states[state()]()));
  return { element, render: () => refresh(state()) };
}
