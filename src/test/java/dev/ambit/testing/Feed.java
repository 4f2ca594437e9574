package dev.ambit.testing;

import dev.ambit.model.Batch;
import dev.ambit.model.Estimate;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.Step;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.List;

/** Drives a tracker through the Java API, and keeps what it says. */
public final class Feed {
    private TrackerState state;
    private final List<Update> updates = new ArrayList<>();
    private final List<Receipt> receipts = new ArrayList<>();

    public Feed(TrackerConfig config) {
        state = Tracker.create(config);
    }

    public Step apply(Input input) {
        double time = input instanceof Input.PostScan post
                ? post.report().time()
                : input instanceof Input.PostBatch post ? post.time() : Double.NaN;
        List<Receipt> archived = state.hasArchived(time)
                ? receipts.stream()
                        .filter(receipt -> receipt.epoch() == state.epoch() && receipt.time() == time)
                        .toList()
                : List.of();
        Step step = Tracker.apply(state, input, archived);
        state = step.state();
        updates.addAll(step.updates());
        receipts.addAll(step.receipts());
        return step;
    }

    /** Posts a whole scan, and gives the update that answers it. */
    public Update scan(Report report) {
        long answer = apply(new Input.PostScan(report, 0)).answer();
        return updates.get((int) answer - 1);
    }

    public Update scan(double time, Batch... batches) {
        return scan(new Report(time, List.of(batches)));
    }

    public TrackerState state() {
        return state;
    }

    public List<Update> updates() {
        return updates;
    }

    /** The latest estimate of the first track. */
    public Estimate estimate() {
        return state.latest().tracks().get(0).estimate();
    }
}
