package dev.ambit.storage;

import dev.ambit.model.ObjectCount;
import dev.ambit.storage.codec.Decoder;
import dev.ambit.storage.codec.InputCodec;
import dev.ambit.storage.codec.StateCodec;
import dev.ambit.storage.jdbc.Database;
import dev.ambit.storage.jdbc.Sql;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.time.Succession;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads trackers back. Every call blocks, and may throw a {@link StorageException}. */
public final class Journal {
    /**
     * A tracker as it was last stored.
     *
     * @param head what its next {@link Change.Append} must follow
     * @param rows how many rows it has in the journal
     * @param bytes how large their inputs are
     */
    public record Recovered(long serial, long head, TrackerState state, int rows, long bytes) {}

    /**
     * Each blob is taken out as it is read, since together they can be large.
     *
     * @param blobs the snapshot, then the inputs
     * @param published the bodies of the updates that release 1 gave for its inputs, which come before any others
     */
    private record Stored(long serial, long head, Deque<byte[]> blobs, Deque<byte[]> published) {}

    private final Database database;

    Journal(Database database) {
        this.database = database;
    }

    /** Takes a tracker over from any earlier writer, opens its snapshot and replays the inputs that followed. */
    public Optional<Recovered> recover(String id) {
        if (database.engine().isShared()) {
            database.write(sql -> sql.update("update tracker set head = head + 1 where id = ?", id));
        }
        return database.read(sql -> sql.first(
                        "select serial, head, state from tracker join snapshot on tracker = serial where id = ?",
                        row -> stored(sql, row),
                        id))
                .map(Journal::replay);
    }

    private static Stored stored(Sql sql, ResultSet tracker) throws SQLException {
        Deque<byte[]> blobs = new ArrayDeque<>(sql.list(
                "select input from tail where tracker = ? and input is not null order by slot",
                row -> row.getBytes(1),
                tracker.getLong(1)));
        Deque<byte[]> published = new ArrayDeque<>();
        if (isOfReleaseOne(blobs.peek())) {
            published.addAll(sql.list(
                    "select body from tail where tracker = ? and body is not null order by slot",
                    row -> row.getBytes(1),
                    tracker.getLong(1)));
            published.removeIf(body -> !isOfReleaseOne(body));
        }
        blobs.addFirst(tracker.getBytes(3));
        return new Stored(tracker.getLong(1), tracker.getLong(2), blobs, published);
    }

    private static boolean isOfReleaseOne(byte @Nullable [] blob) {
        return blob != null && blob.length > 0 && blob[0] == 1;
    }

    private static Recovered replay(Stored stored) {
        TrackerState state = Decoder.read(stored.blobs().remove(), StateCodec::read);
        int rows = stored.blobs().size();
        long bytes = stored.blobs().stream().mapToLong(input -> input.length).sum();
        while (isOfReleaseOne(stored.blobs().peek())) {
            state = after(state, stored.blobs().remove());
        }
        state = asPublished(state, stored.published());
        while (!stored.blobs().isEmpty()) {
            state = after(state, stored.blobs().remove());
        }
        return new Recovered(stored.serial(), stored.head(), state, rows, bytes);
    }

    private static TrackerState after(TrackerState state, byte[] input) {
        return Tracker.apply(state, Decoder.read(input, InputCodec::read)).state();
    }

    /** Release 1 told many objects apart by other rules. One object has the same id under both. */
    private static TrackerState asPublished(TrackerState replayed, Deque<byte[]> bodies) {
        Update last = null;
        long greatestId = 0;
        while (replayed.config().objects() == ObjectCount.MANY && !bodies.isEmpty()) {
            last = Row.Body.of(bodies.remove()).update();
            for (TrackEstimate track : last.tracks()) {
                greatestId = Math.max(greatestId, track.id());
            }
        }
        return last == null ? replayed : Succession.of(replayed, last, greatestId);
    }

    /** How much {@link #recover} would read; 0 if there is no such tracker. */
    public long storedBytes(String id) {
        String query =
                "select length(state) + coalesce((select sum(length(input)) from tail where tracker = serial), 0)"
                        + " from tracker join snapshot on tracker = serial where id = ?";
        return database.read(sql -> sql.first(query, row -> row.getLong(1), id)).orElse(0L);
    }

    /** The serial of the tracker that has this id, which can be read even where its state cannot. */
    public Optional<Long> serial(String id) {
        return database.read(sql -> sql.first("select serial from tracker where id = ?", row -> row.getLong(1), id));
    }

    public List<String> ids(String after, int limit) {
        return database.read(sql -> sql.list(
                "select id from tracker where id > ? order by id limit ?", row -> row.getString(1), after, limit));
    }

    /** The trackers that needed a tick before an instant, in milliseconds of Unix time, and have not had it. */
    public List<String> overdue(long instant, int limit) {
        return database.read(sql -> sql.list(
                "select id from tracker where due < ? order by due limit ?", row -> row.getString(1), instant, limit));
    }
}
