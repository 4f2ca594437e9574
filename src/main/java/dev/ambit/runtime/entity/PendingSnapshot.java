package dev.ambit.runtime.entity;

import dev.ambit.storage.Row;
import dev.ambit.storage.Snapshot;
import dev.ambit.tracking.TrackerState;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/**
 * A snapshot that is encoded beside the tracker's work, since a junction's takes longer than a frame lasts. The first
 * change that finds it ready stores it, with the inputs that it lacks.
 *
 * @param replaced the part of the journal that it makes needless
 * @param since the rows that came after its state
 */
record PendingSnapshot(CompletableFuture<Snapshot> encoding, LoadedTracker.Tail replaced, List<Row> since) {
    /** The inputs that come meanwhile are written twice, so they must be no more than about this share of the state. */
    private static final double MOST_REWRITTEN = 1.0 / 16;

    /** @param requestBytes of the rows of the latest request, by which the next are judged */
    static boolean isWorthIt(long stateBytes, long requestBytes) {
        return stateBytes > Snapshot.SMALL && requestBytes < MOST_REWRITTEN * stateBytes;
    }

    static PendingSnapshot start(TrackerState state, LoadedTracker.Tail replaced, Executor executor) {
        return new PendingSnapshot(
                CompletableFuture.supplyAsync(() -> Snapshot.encoded(state), executor), replaced, List.of());
    }

    PendingSnapshot after(List<Row> rows) {
        return new PendingSnapshot(
                encoding, replaced, Stream.concat(since.stream(), rows.stream()).toList());
    }

    /** For want of memory. The journal still has all, so nothing is lost. */
    boolean hasFailed() {
        return encoding.isCompletedExceptionally();
    }

    boolean isReady() {
        return encoding.isDone() && !hasFailed();
    }

    Snapshot snapshot() {
        return encoding.join().followedBy(since);
    }
}
