package dev.ambit.runtime.entity;

import dev.ambit.runtime.Reply;
import dev.ambit.runtime.cluster.Request;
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
public record RequestResult(
        Request request,
        @Nullable LoadedTracker after,
        @Nullable Change change,
        Reply reply,
        Effects effects) {
    /**
     * What the inputs of a request gave.
     *
     * @param dropped tracks, to stay within {@code maxTracks}
     */
    public record Effects(List<Update> updates, List<Receipt> receipts, long detections, long dropped) {
        static final Effects NONE = new Effects(List.of(), List.of(), 0, 0);
    }

    static RequestResult unchanged(Request request, @Nullable LoadedTracker held, Reply reply) {
        return new RequestResult(request, held, null, reply, Effects.NONE);
    }
}
