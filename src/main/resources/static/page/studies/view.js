import { asProblem } from "../api/client.js";
import { cancelStudy, getStudy, startStudy } from "../api/studies.js";
import { routes } from "../routes.js";
import { h, setText } from "../ui/dom.js";
import { actionButton, notice, problemNotice, toast } from "../ui/notices.js";
import { pause } from "../ui/pause.js";
import { tabStorage } from "../ui/storage.js";
import { FIRST_REQUEST, studyForm } from "./form.js";
import { studyResults } from "./results.js";

/** @import { StudyRequest } from "../api/studies.js" */

/** Milliseconds. */
const POLL_INTERVAL = 400;
const RETRY_INTERVAL = 2000;

/** A study's reply does not repeat its request, so the tab keeps each one, and the last under the empty id. */
const stored = (/** @type {string} */ id) => `ambit.study.${id}`;

/**
 * Shows a study's progress, and then its results.
 * @param {string} id
 * @param {HTMLElement} place
 * @param {AbortSignal} signal
 */
async function watch(id, place, signal) {
  const bar = h("progress", { ariaLabel: "Study" });
  const state = h("p", { ariaLive: "off" }, "Starting");
  const cancel = async () => {
    await cancelStudy(id);
    location.hash = routes.studies;
  };
  place.replaceChildren(notice("Running the study", bar, state, actionButton("", cancel, "Cancel")));
  while (!signal.aborted) {
    try {
      const { status, progress, detail = "", results } = await getStudy(id);
      if (signal.aborted) return;
      if (status === "done") place.replaceChildren(...studyResults(results, signal));
      if (status === "failed") place.replaceChildren(notice("The study failed", h("p", {}, detail)));
      if (status !== "running") return;
      bar.value = progress;
      setText(state, `${Math.floor(100 * progress)}% done`);
      await pause(POLL_INTERVAL, signal);
    } catch (error) {
      const problem = asProblem(error);
      if (!problem.isPassing) {
        place.replaceChildren(problemNotice(problem, () => watch(id, place, signal)));
        return;
      }
      setText(state, "Reconnecting");
      await pause(RETRY_INTERVAL, signal);
    }
  }
}

/**
 * Compares algorithms on a simulated scenario.
 * @param {AbortSignal} signal
 * @param {string} id of the study to show, if any
 */
export function studiesView(signal, id) {
  /** @param {StudyRequest} request */
  async function run(request) {
    try {
      const study = await startStudy(request);
      for (const key of [study.id, ""]) tabStorage.setItem(stored(key), JSON.stringify(request));
      location.hash = routes.study(study.id);
    } catch (error) {
      const { errors, message } = asProblem(error);
      if (!form.showViolations(errors)) toast(message, "error");
    }
  }
  const form = studyForm(JSON.parse(tabStorage.getItem(stored(id)) ?? "null") ?? FIRST_REQUEST, run);
  const results = h("section", { className: "study-results", ariaLabel: "Study" });
  if (id) {
    watch(id, results, signal);
    requestAnimationFrame(() => results.scrollIntoView({ block: "nearest" }));
  } else {
    const about =
      "A study runs each algorithm on the same simulated detections, many times over, and shows its accuracy, its traffic and what lost links cost it.";
    results.append(notice("Compare before you build", h("p", {}, about)));
  }
  const columns = h("div", { className: "two-columns" }, form.element, results);
  return h("div", { className: "sheet" }, h("h1", {}, "Studies"), columns);
}
