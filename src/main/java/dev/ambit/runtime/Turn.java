package dev.ambit.runtime;

import dev.ambit.storage.Change;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a request came to. None of it may be told to anyone until its change, and every earlier one, is stored.
 *
 * @param after the tracker afterwards, if there is one
 */
record Turn(
        Request request, @Nullable Ledger after, @Nullable Change change, Reply reply, Effects effects) {
    /**
     * What the inputs of a turn gave.
     *
     * @param dropped tracks, to stay within {@code maxTracks}
     */
    record Effects(List<Update> updates, List<Receipt> receipts, long detections, long dropped) {
        static final Effects NONE = new Effects(List.of(), List.of(), 0, 0);
    }

    static Turn unchanged(Request request, @Nullable Ledger ledger, Reply reply) {
        return new Turn(request, ledger, null, reply, Effects.NONE);
    }
}
