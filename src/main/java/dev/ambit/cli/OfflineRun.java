package dev.ambit.cli;

import dev.ambit.formats.recording.SortedScans;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Step;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.alignment.Survey;
import dev.ambit.tracking.intake.Lookahead;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** Plays a recording's scans through a tracker in this process, as the service plays an upload. */
final class OfflineRun {
    /** Only live batches wait for the wall clock, so it may stand still. */
    private static final double NOW = 0;

    private final Terminal terminal;
    private final RunSummary summary = new RunSummary();
    private final Lookahead lookahead = new Lookahead(ForkJoinPool.commonPool());
    private TrackerState state;

    /** Takes each update as it comes. */
    interface Listener {
        void accept(Update update) throws IOException;
    }

    OfflineRun(TrackerState state, Terminal terminal) {
        this.state = state;
        this.terminal = terminal;
    }

    void play(SortedScans scans, List<Listener> listeners) throws IOException {
        SortedScans.Pass pass = scans.pass();
        lookahead.follow(state);
        for (SortedScans.Located scan = expected(pass), next; scan != null; scan = next) {
            next = expected(pass);
            if (next != null) {
                next.checkGap(scan, state.config().timing().maxGap());
            }
            summary.add(scan);
            for (Update update : apply(scan)) {
                summary.add(update);
                for (Listener listener : listeners) {
                    listener.accept(update);
                }
            }
            double part = scans.progress(scan.time());
            terminal.progress(() -> "Tracking: " + Math.round(100 * part) + "%, " + summary.scans() + " scans");
        }
    }

    /** The next scan, whose raw frames are then cleaned while the one before it is tracked. */
    private SortedScans.@Nullable Located expected(SortedScans.Pass pass) throws IOException {
        SortedScans.Located scan = pass.next();
        if (scan != null) {
            lookahead.expect(List.of(scan.report()));
        }
        return scan;
    }

    RunSummary summary() {
        return summary;
    }

    /** What the tracker's status would warn of. */
    List<String> warnings() {
        return state.warnings();
    }

    /** A line for each sensor that was corrected, or that disagrees, with the fields to put in its configuration. */
    List<String> alignments() {
        Survey survey = state.survey();
        boolean disagree = !survey.warnings().isEmpty();
        List<String> lines = new ArrayList<>();
        for (String node : state.setup().nodeIds()) {
            survey.of(state.setup().indexOf(node))
                    .filter(found ->
                            found.applied() || (disagree && found.covariance().isPositiveDefinite()))
                    .ifPresent(found -> lines.add(String.format(
                            Locale.ROOT,
                            "The alignment of %s is \"position\": [%.3f, %.3f], \"heading\": %.5f, \"timeOffset\": %.4f.",
                            Ids.quoted(node),
                            found.position().x(),
                            found.position().y(),
                            found.heading(),
                            found.timeOffset())));
        }
        return lines;
    }

    private List<Update> apply(SortedScans.Located scan) {
        try {
            Step step = Tracker.apply(state, new Input.PostScan(scan.report(), NOW), List.of(), lookahead);
            state = step.state();
            lookahead.follow(state);
            lookahead.forget(List.of(scan.report()));
            return step.updates();
        } catch (Refusal refusal) {
            throw scan.locate(refusal);
        }
    }
}
