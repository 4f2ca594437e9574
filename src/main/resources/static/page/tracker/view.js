import { Chart } from "../chart/chart.js";
import { followCounts } from "../counts/feed.js";
import { countsPanel } from "../counts/panel.js";
import { acceptDrops } from "../files/choosing.js";
import { Upload } from "../files/upload.js";
import { sitePanel } from "../site/panel.js";
import { h, whenChanged } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { attempt, toast } from "../ui/notices.js";
import { onThemeChange } from "../ui/theme.js";
import { accuracyPanel } from "./accuracy-panel.js";
import { consensusPanel } from "./consensus-panel.js";
import { Feed, followBackgrounds } from "./feed.js";
import { setLinks } from "./links.js";
import { overlay } from "./overlay.js";
import { sensorPanel } from "./sensor-panel.js";
import { Session } from "./session.js";
import { Timeline } from "./timeline.js";
import { toolbar } from "./toolbar.js";
import { trackPanel } from "./track-panel.js";

/** @import { Link } from "./network.js" */

/** @param {Session} session */
function warningsPanel(session) {
  const element = h("ul", { className: "warnings", ariaLabel: "Warnings" });
  const warnings = () => [...(session.tracker?.warnings ?? []), ...(session.files.warnings ?? [])];
  const refresh = whenChanged(() => element.replaceChildren(...warnings().map((text) => h("li", {}, text))));
  return { element, render: () => refresh(warnings().join()) };
}

/**
 * One tracker, live.
 * @param {AbortSignal} signal
 * @param {string} id
 */
export function trackerView(signal, id) {
  const session = new Session(id, signal, render);
  const feed = new Feed(session);

  /** @type {(links: Link[], up: boolean) => void} */
  const changeLinks = (links, up) =>
    attempt(async () => {
      session.setTracker(await setLinks(id, links, up));
      const what = links.length === 1 ? links[0].name : count(links.length, "link");
      toast(`${up ? "Restored" : "Cut"} ${what}, from the next scan on.`);
    });
  const chart = new Chart(session, (link) => changeLinks([link], !link.up));
  const accuracy = accuracyPanel(session);
  const upload = new Upload(session, () => {
    chart.fit();
    accuracy.scoreAgain();
  });
  const cover = overlay(session, upload, () => feed.restart());
  const head = toolbar(session, upload);
  const timeline = new Timeline(session);
  const panels = [
    sitePanel(session),
    trackPanel(session),
    countsPanel(session),
    consensusPanel(session, changeLinks),
    warningsPanel(session),
    sensorPanel(session),
    accuracy,
  ];

  chart.element.append(cover.element, upload.element);
  const side = h("aside", { className: "panels" }, ...panels.map((panel) => panel.element));
  const element = h("div", { className: "tracker" }, head.element, chart.element, timeline.element, side);
  acceptDrops(element, (file) => upload.take(file));

  function render() {
    element.classList.toggle("bare", !session.tracker);
    element.classList.toggle("editing", Boolean(session.draft));
    for (const part of [chart, head, cover, upload, timeline, ...panels]) part.render();
  }
  onThemeChange(() => session.changed(), signal);
  render();
  feed.run();
  followCounts(session);
  followBackgrounds(session);
  addEventListener("beforeunload", (event) => session.draft?.isChanged && event.preventDefault(), { signal });
  return element;
}
