package dev.ambit.tracking;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of one input.
 *
 * @param changed false for a repeat, and for anything else that left the state as it was
 * @param updates those that the input gave rise to, in order
 * @param receipts one for each update
 * @param answer the sequence of the update that took in the posted batches, now or when they first came; 0 if they
 *     still wait for their scan, or if the input had none
 * @param replay where raw batches were cleaned: the input that gives the same tracks and updates without them
 */
public record Step(
        TrackerState state,
        boolean changed,
        List<Update> updates,
        List<Receipt> receipts,
        long answer,
        @Nullable Input replay) {
    public Step {
        updates = List.copyOf(updates);
        receipts = List.copyOf(receipts);
    }

    public Step(TrackerState state, boolean changed, List<Update> updates, List<Receipt> receipts, long answer) {
        this(state, changed, updates, receipts, answer, null);
    }
}
