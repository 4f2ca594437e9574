package dev.ambit.storage;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One write for one tracker. A writer must know the outcome of each before it submits the next. */
public sealed interface Change {
    /** How a change ended. */
    enum Outcome {
        STORED,
        /** Another writer has changed the tracker since this one read it. Nothing was stored. */
        FENCED,
        /** There are as many trackers as there may be. Nothing was stored. */
        NO_ROOM,
        /** The database failed. The change may or may not have been stored. */
        FAILED,
        /** The database is damaged. Nothing was stored. */
        DAMAGED
    }

    /** A new tracker, whose head is 0. */
    record Create(String id, long serial, Snapshot snapshot, long mostTrackers) implements Change {}

    /**
     * Rows to follow {@code head}, which moves on by one for each.
     *
     * @param sequence that of the latest update after them
     * @param due when the tracker next needs a tick, in milliseconds of Unix time
     * @param snapshot gives the state after them, and takes the place of all inputs so far
     */
    record Append(
            long serial,
            long head,
            List<Row> rows,
            long sequence,
            @Nullable Long due,
            @Nullable Snapshot snapshot) implements Change {
        /** This and the next as one change. A snapshot must come last, so this may not have one. */
        public Append followedBy(Append next) {
            List<Row> joined = new ArrayList<>(rows);
            joined.addAll(next.rows);
            return new Append(serial, head, joined, next.sequence, next.due, next.snapshot);
        }
    }

    /** Removes a tracker, whatever its head. */
    record Delete(long serial) implements Change {}
}
