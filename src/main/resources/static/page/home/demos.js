import { startDemo } from "../api/trackers.js";
import { routes } from "../routes.js";
import { h, icon, svg } from "../ui/dom.js";
import { actionButton } from "../ui/notices.js";

export const DEMOS = [
  {
    name: "junction",
    tracker: "demo-junction",
    title: "A junction, from raw lidar",
    text: "Two lidars on masts send all they see: road, houses, hedges and trees. What comes out is the traffic, by kind, with who went where.",
  },
  {
    name: "ship",
    tracker: "demo-ship",
    title: "One ship, twenty nodes",
    text: "Six radars and fourteen masts agree on a 340 m ship, each talking only to its neighbours. Cut a mast off and watch it drift.",
  },
  {
    name: "harbour",
    tracker: "demo-harbour",
    title: "A busy harbour",
    text: "Ships come, go and cross in heavy clutter. Each radar sees only part of the water, and no detection says whose it is.",
  },
];

export function demoCards() {
  const cards = DEMOS.map(({ name, title, text }) => {
    const start = async () => (location.hash = routes.tracker((await startDemo(name)).tracker));
    const sketch = svg("use", { href: `/page/sketches.svg#${name}` });
    return h(
      "article",
      { className: "demo" },
      svg("svg", { viewBox: "0 0 480 200", "aria-hidden": "true" }, sketch),
      h("h3", {}, title),
      h("p", {}, text),
      actionButton("primary", start, icon("play"), `Run the ${name} demo`),
    );
  });
  return h("div", { className: "demos" }, ...cards);
}
