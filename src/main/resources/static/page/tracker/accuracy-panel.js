import { asProblem } from "../api/client.js";
import { score } from "../api/files.js";
import { acceptDrops, chooseFile } from "../files/choosing.js";
import { askForSource } from "../files/dialog.js";
import { TRUTH_OPTIONS } from "../files/options.js";
import { h, whenChanged } from "../ui/dom.js";
import { count, fixed, significant } from "../ui/format.js";
import { attempt } from "../ui/notices.js";

/** @import { Source } from "../api/files.js" */
/** @import { Scores } from "../api/types.js" */
/** @import { Session } from "./session.js" */

const PURPOSE = { title: "Score against the truth", verb: "Score", options: TRUTH_OPTIONS };
const INVITATION = "Score the tracks against a CSV with the columns time, object, x, y, orientation, length and width.";

/** @type {(scores: Scores, name: string) => HTMLElement[]} */
function figures({ idf1, coverage, falseTracks, idSwitches, gospa, gwd, scans, unscoredTimes }, name) {
  const all = [
    [
      "Coverage",
      coverage === null ? "–" : `${fixed(100 * coverage)}%`,
      "The share of scans in which objects had a track",
    ],
    ["IDF1", idf1 === null ? "–" : fixed(idf1, 2), "How well each object kept one track, from 0 to 1"],
    ["Id switches", fixed(idSwitches), "How often an object went on under another id"],
    ["False tracks", fixed(falseTracks), "Tracks that were on no object"],
    ["GOSPA", `${significant(gospa.total, 2)} m`, "Errors of place, misses and false tracks in a scan"],
    ["Outline error", gwd === null ? "–" : `${significant(gwd, 2)} m`, "The Gaussian Wasserstein distance"],
  ];
  const cells = all.map(([term, value, title]) =>
    h("div", { title }, h("dt", {}, term), h("dd", {}, h("b", {}, value))),
  );
  const unscored = unscoredTimes ? `; ${count(unscoredTimes, "time")} of it had no update` : "";
  return [
    h("dl", { className: "readings" }, ...cells),
    h("p", { className: "hint" }, `Over ${count(scans, "scan")}, against ${name}${unscored}.`),
  ];
}

/**
 * Scores against a truth file, which is then drawn on the chart.
 * @param {Session} session
 */
export function accuracyPanel(session) {
  const { files } = session;
  const body = h("div");
  const choose = h("button", { onclick: () => (files.truth ? ask("", files.truth) : chooseFile(take)) });
  const shown = h("input", { type: "checkbox", checked: true });
  shown.onchange = () => {
    session.showsTruth = shown.checked;
    session.changed();
  };
  const toggle = h("label", { className: "check" }, shown, "Draw the truth");
  const header = h("header", {}, h("h2", {}, "Accuracy"), choose);
  const element = h("section", { ariaLabel: "Accuracy", className: "accuracy" }, header, body, toggle);

  /** @param {Source} truth */
  async function run(truth) {
    choose.ariaBusy = "true";
    try {
      session.scores = await score(session.id, truth);
      files.truth = truth;
    } catch (error) {
      if (asProblem(error).status !== 400) throw error;
      ask(asProblem(error).message, truth);
    } finally {
      choose.ariaBusy = null;
      session.changed();
    }
  }
  /** @type {(failure: string, last: Source) => Promise<void>} */
  async function ask(failure, last) {
    const truth = await askForSource(PURPOSE, last, failure, session.signal);
    if (truth) attempt(() => run(truth));
  }
  /** @param {File} file */
  function take(file) {
    attempt(() => run({ file, options: new URLSearchParams() }));
  }
  acceptDrops(element, take);

  const refresh = whenChanged(() => {
    const { scores } = session;
    const invitation = h("p", { className: "hint" }, INVITATION);
    body.replaceChildren(...(scores ? figures(scores, files.truth?.file.name ?? "") : [invitation]));
    choose.replaceChildren(files.truth ? "Score again" : "Choose a truth file");
    toggle.hidden = !scores;
  });
  function render() {
    element.hidden = !session.live.update;
    refresh(session.scores ?? null);
  }
  function scoreAgain() {
    const { truth } = files;
    if (truth) attempt(() => run(truth));
  }
  return { element, render, scoreAgain };
}
