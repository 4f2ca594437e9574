package dev.ambit.runtime.stream;

import dev.ambit.tracking.Update;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.FluxSink;

/** One subscription to a {@link Channel}, and how far it has come. Only the channel's worker touches it. */
final class Subscriber {
    /** How many of the channel's checks in a row must find it too far behind, so that a burst does not close it. */
    private static final int STRIKES = 2;

    final FluxSink<Update> sink;
    final @Nullable Long after;

    /** Read from history, and next in line. */
    final Deque<Update> fetched = new ArrayDeque<>(0);

    /** The last sequence that it was sent. */
    long cursor;

    boolean fetching;

    private long leastLag = Long.MAX_VALUE;
    private int strikes;

    Subscriber(FluxSink<Update> sink, @Nullable Long after) {
        this.sink = sink;
        this.after = after;
    }

    boolean wantsMore() {
        return !sink.isCancelled() && sink.requestedFromDownstream() > 0;
    }

    void send(Update update) {
        cursor = update.sequence();
        sink.next(update);
    }

    void noteLag(long newest) {
        leastLag = Math.min(leastLag, newest - cursor);
    }

    /** One that resumes from long ago starts far behind, so what counts is the ground that it has lost. */
    boolean hasFallenBehind(long newest, int mostLag) {
        strikes = newest - cursor - leastLag > mostLag ? strikes + 1 : 0;
        return strikes >= STRIKES;
    }
}
