package dev.ambit.tracking;

import dev.ambit.model.Batch;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.tracking.checks.ConfigCheck;
import dev.ambit.tracking.checks.ReportCheck;
import dev.ambit.tracking.events.Journeys;
import dev.ambit.tracking.intake.Cleaner;
import dev.ambit.tracking.time.Admission;
import dev.ambit.tracking.time.Window;
import java.util.Collections;
import java.util.List;

/**
 * A tracker as a function: state and input in, new state and updates out. It has no clock, I/O or randomness, so the
 * same inputs always give the same states, and a {@link Refusal} leaves the caller with the state that it had.
 *
 * <pre>{@code
 * TrackerState state = Tracker.create(config);
 * Step step = Tracker.apply(state, new Input.PostScan(report, now));
 * step.updates().forEach(System.out::println);
 * state = step.state();
 * }</pre>
 */
public final class Tracker {
    private Tracker() {}

    /** A tracker before its first scan. An invalid configuration is refused. */
    public static TrackerState create(TrackerConfig config) {
        List<NodeActivity> silent = Collections.nCopies(config.nodes().size(), NodeActivity.SILENT);
        return new TrackerState(
                Setup.of(config),
                1,
                0,
                1,
                Window.EMPTY,
                List.of(),
                silent,
                Collections.nCopies(silent.size(), SensorMemory.EMPTY),
                0,
                NoiseEvidence.NONE,
                Journeys.NONE,
                null);
    }

    /** For a caller that keeps no history, and for replaying inputs that changed the state. */
    public static Step apply(TrackerState state, Input input) {
        return apply(state, input, List.of());
    }

    /**
     * Takes in one input.
     *
     * @param archived where the state {@linkplain TrackerState#hasArchived has archived} the time of a batch, with its
     *     node's offset, the receipts of this epoch for that time, in order
     * @throws Refusal if the input is invalid or contradicts the state
     */
    public static Step apply(TrackerState state, Input input, List<Receipt> archived) {
        return apply(state, input, archived, Cleaner.ON_DEMAND);
    }

    /** The same, for a caller that has a say in when raw batches are cleaned. */
    public static Step apply(TrackerState state, Input input, List<Receipt> archived, Cleaner cleaner) {
        var transition = new Transition(state, cleaner);
        if (input instanceof Input.PostScan post) {
            transition.scan(post.report().time(), admit(state, post, archived), post.now());
        } else if (input instanceof Input.PostBatch post) {
            ReportCheck.check(post.time(), post.batch(), state.setup());
            var report = new Report(post.time(), List.of(post.batch()));
            transition.batch(post, admit(state, report, post.now(), archived).get(0));
        } else if (input instanceof Input.Tick tick) {
            transition.closeDue(tick.now());
        } else if (input instanceof Input.Configure configure) {
            Setup next = Setup.of(configure.config());
            ConfigCheck.checkChange(state.config(), next.config());
            transition.configure(next);
        } else {
            transition.reset();
        }
        return transition.finish();
    }

    /** Refuses a scan if {@link #apply} would, without the cost of filtering it. */
    public static void check(TrackerState state, Input.PostScan post, List<Receipt> archived) {
        admit(state, post, archived);
    }

    private static List<Admission> admit(TrackerState state, Input.PostScan post, List<Receipt> archived) {
        state.setup().check(post.report());
        return admit(state, post.report(), post.now(), archived);
    }

    /** One verdict for each time that the report's batches have once their offsets are added. */
    private static List<Admission> admit(TrackerState state, Report report, double now, List<Receipt> archived) {
        List<Batch> batches =
                report.batches().stream().map(state.setup()::inItsForm).toList();
        return state.setup().timeOffsets().split(new Report(report.time(), batches)).stream()
                .map(part -> Admission.of(state, part, now, archived))
                .toList();
    }
}
