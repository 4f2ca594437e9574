import { h, setText, whenChanged } from "../ui/dom.js";
import { count, significant } from "../ui/format.js";
import { legendEntry, linePlot } from "../ui/plot.js";

/** @import { Link } from "./network.js" */
/** @import { Session } from "./session.js" */

/**
 * The disagreement at each scan: of the selected track, or else the mean of all.
 * @param {Session} session
 */
function disagreementOverTime({ picture, selected, linkChanges }) {
  const trails = selected ? [picture.trails.get(selected.id) ?? []] : picture.trails.values();
  /** @type {Map<number, { kinematics: number, extent: number, tracks: number }>} */
  const sums = new Map();
  for (const fixes of trails) {
    for (const { time, disagreement } of fixes) {
      if (!disagreement) continue;
      const sum = sums.get(time) ?? { kinematics: 0, extent: 0, tracks: 0 };
      sum.kinematics += disagreement.kinematics;
      sum.extent += disagreement.extent;
      sum.tracks++;
      sums.set(time, sum);
    }
  }
  const scans = [...sums].sort(([a], [b]) => a - b);
  const now = picture.update?.time ?? 0;
  return {
    ago: scans.map(([time]) => time - now),
    changes: linkChanges.map((time) => time - now),
    kinematics: scans.map(([, sum]) => sum.kinematics / sum.tracks),
    extent: scans.map(([, sum]) => sum.extent / sum.tracks),
  };
}

/**
 * The way to cut and restore links without a pointer.
 * @param {Session} session
 * @param {(links: Link[], up: boolean) => void} setLinks
 */
function linkControls(session, setLinks) {
  const picker = h("select", { ariaLabel: "Link", onchange: () => session.changed() });
  const chosen = () => session.network.links.filter(({ key }) => key === picker.value);
  const cut = () => session.network.links.filter(({ up }) => !up);
  const toggle = h("button", { onclick: () => setLinks(chosen(), !chosen()[0].up) });
  const restoreAll = h("button", { onclick: () => setLinks(cut(), true) });
  const element = h("div", { className: "link-controls" }, picker, toggle, restoreAll);

  const listLinks = whenChanged(() => {
    const { value } = picker;
    const options = session.network.links.map(
      ({ key, name, up }) => new Option(up ? name : `${name} (cut)`, key, false, key === value),
    );
    picker.replaceChildren(...options);
  });

  function render() {
    listLinks(session.network);
    element.hidden = session.network.links.length === 0;
    setText(toggle, chosen()[0]?.up ? "Cut link" : "Restore link");
    restoreAll.hidden = cut().length === 0;
    setText(restoreAll, "Restore all");
  }
  return { element, render };
}

/**
 * How far the nodes are from agreeing, and the links over which they try.
 * @param {Session} session
 * @param {(links: Link[], up: boolean) => void} setLinks
 */
export function consensusPanel(session, setLinks) {
  const lines = [
    { label: "Kinematics", style: 0 },
    { label: "Extent", style: 1 },
  ];
  const plot = linePlot(
    { title: "Disagreement over time", xLabel: "Seconds", lines, height: 104, compact: true },
    session.signal,
  );
  const latest = lines.map(() => h("b"));
  const legend = lines.map((line, i) => legendEntry(line, latest[i]));
  const overlay = h("input", { type: "checkbox", checked: session.showsNodeOutlines });
  overlay.onchange = () => {
    session.showsNodeOutlines = overlay.checked;
    session.changed();
  };
  const links = linkControls(session, setLinks);
  const tally = h("p", { className: "hint" });
  const element = h(
    "section",
    { ariaLabel: "Consensus" },
    h("header", {}, h("h2", {}, "Consensus"), h("label", { className: "check" }, overlay, "Each node’s outline")),
    h("p", { className: "legend" }, h("span", {}, "Disagreement"), ...legend),
    plot.element,
    links.element,
    tally,
  );

  const redraw = whenChanged(() => {
    const { ago, kinematics, extent, changes } = disagreementOverTime(session);
    plot.setData(ago, [kinematics, extent], changes);
    [kinematics, extent].forEach((values, i) => setText(latest[i], significant(values.at(-1), 2)));
  });

  function render() {
    const { network, selected, picture } = session;
    element.hidden = !network.distributed;
    if (element.hidden) return;
    redraw(selected ?? picture.update);
    links.render();
    const down = network.links.filter(({ up }) => !up).length;
    const state = `${count(network.links.length - down, "link")} up${down ? `, ${down} cut` : ""}.`;
    const advice = network.links.some(({ ends }) => ends)
      ? ` Click one on the chart to ${down ? "switch" : "cut"} it.`
      : "";
    setText(tally, network.links.length ? state + advice : "");
  }
  return { element, render };
}
