package dev.ambit.storage;

import dev.ambit.model.counting.TrackEvent;
import dev.ambit.storage.codec.Decoder;
import dev.ambit.storage.codec.Encoder;
import dev.ambit.storage.codec.EventCodec;
import dev.ambit.storage.jdbc.Database;
import dev.ambit.storage.jdbc.Sql;
import dev.ambit.tracking.events.Counts;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Events, and the counts that follow from them. They are written in the transaction of their update, so each is there
 * exactly once. Every call blocks, and may throw a {@link StorageException}.
 */
public final class EventLog {
    /** An event with the sequence of the update that gave it. */
    public record Logged(long sequence, TrackEvent event) {}

    /**
     * The events of consecutive updates.
     *
     * @param next the sequence after which more follow, if any do
     */
    public record Page(List<Logged> events, @Nullable Long next) {}

    /** The first update after a reset. Its tracks, and all later ones, have ids from {@code firstTrack} on. */
    record Restart(long firstTrack, double time) {}

    private record Timed(double time, long sequence, int ordinal, double until, TrackEvent event) {}

    private static final double LASTING = Double.MAX_VALUE;
    private static final int ROWS_AT_ONCE = 10_000;

    private static final String INSERT = "insert into event values (?, ?, ?, ?, ?, ?, ?, ?, ?)";
    private static final String END_STAY = """
            update event set until = ?
            where tracker = ? and until = ? and track = ? and place = ? and (sequence, ordinal) < (?, ?)""";
    private static final String RESTART =
            "insert into restart select ?, ?, ?, ? where exists (select 1 from event where tracker = ?)";

    private static final String TIMED =
            "select time, sequence, ordinal, until, body from event where tracker = ? and stored >= ? and ";

    private final Database database;
    private final Retention retention;

    EventLog(Database database, Retention retention) {
        this.database = database;
        this.retention = retention;
    }

    static void defer(Sql sql, long serial, long sequence, Row row, long now) throws SQLException {
        for (int ordinal = 0; ordinal < row.events.size(); ordinal++) {
            TrackEvent event = row.events.get(ordinal);
            Double until = event.type() == TrackEvent.Type.ENTER ? LASTING : null;
            byte[] body = new Encoder(100).value(event, EventCodec::write).toBytes();
            sql.defer(INSERT, serial, sequence, ordinal, now, event.time(), until, event.track(), event.place(), body);
            if (event.type() == TrackEvent.Type.EXIT) {
                sql.defer(END_STAY, event.time(), serial, LASTING, event.track(), event.place(), sequence, ordinal);
            }
        }
        if (row.restart != null) {
            sql.defer(RESTART, serial, sequence, row.restart.firstTrack(), row.restart.time(), serial);
        }
    }

    static void flush(Sql sql) throws SQLException {
        for (String statement : List.of(INSERT, END_STAY, RESTART)) {
            sql.flush(statement);
        }
    }

    /** About {@code limit} events after a sequence: a page never ends within an update. */
    public Page page(long serial, long after, int limit) {
        String kept = " from event where tracker = ? and stored >= ? and sequence > ?";
        long earliest = retention.earliestEvent();
        return database.read(sql -> {
            long last = sql.first(
                            "select sequence" + kept + " order by sequence limit 1 offset ?",
                            row -> row.getLong(1),
                            serial,
                            earliest,
                            after,
                            limit - 1)
                    .orElse(Long.MAX_VALUE);
            List<Logged> events = sql.list(
                    "select sequence, body" + kept + " and sequence <= ? order by sequence, ordinal",
                    row -> new Logged(row.getLong(1), Decoder.read(row.getBytes(2), EventCodec::read)),
                    serial,
                    earliest,
                    after,
                    last);
            boolean more = sql.first("select 1" + kept + " limit 1", row -> true, serial, earliest, last)
                    .isPresent();
            return new Page(events, more ? last : null);
        });
    }

    /**
     * Counts in short transactions, which hold up no writer. Where a reset turned the clock back, as it does to play a
     * recording again, the later run takes the place of the earlier.
     *
     * @param now the tracker's time, if it has one
     */
    public Counts counts(long serial, Counts.Query query, @Nullable Double now) {
        long earliest = retention.earliestEvent();
        NavigableMap<Long, Double> cutOffs = database.read(sql -> cutOffs(sql, serial));
        var counts = new Counts(query, extremeTime(serial, "asc"), now != null ? now : extremeTime(serial, "desc"));
        List<Timed> begunEarlier = database.read(sql -> sql.list(
                TIMED + "until >= ? and time < ? order by until",
                EventLog::timed,
                serial,
                earliest,
                counts.from(),
                counts.from()));
        begunEarlier.forEach(row -> add(row, cutOffs, counts));

        String following = TIMED + "(time, sequence, ordinal) > (?, ?, ?) and time < ?"
                + " order by time, sequence, ordinal limit " + ROWS_AT_ONCE;
        List<Timed> rows = database.read(
                sql -> sql.list(following, EventLog::timed, serial, earliest, counts.from(), 0L, 0, counts.end()));
        while (!rows.isEmpty()) {
            rows.forEach(row -> add(row, cutOffs, counts));
            Timed last = rows.get(rows.size() - 1);
            rows = database.read(sql -> sql.list(
                    following,
                    EventLog::timed,
                    serial,
                    earliest,
                    last.time(),
                    last.sequence(),
                    last.ordinal(),
                    counts.end()));
        }
        return counts;
    }

    private static void add(Timed row, NavigableMap<Long, Double> cutOffs, Counts counts) {
        TrackEvent event = row.event();
        Map.Entry<Long, Double> later = cutOffs.higherEntry(event.track());
        double cutOff = later == null ? Double.POSITIVE_INFINITY : later.getValue();
        if (row.time() < cutOff && event.type() == TrackEvent.Type.CROSS) {
            counts.addCrossing(event);
        } else if (row.time() < cutOff && event.type() == TrackEvent.Type.ENTER) {
            counts.addStay(event, Math.min(row.until(), cutOff));
        }
    }

    /** For the first track of each run, the earliest time at which that run or a later one began. */
    private static NavigableMap<Long, Double> cutOffs(Sql sql, long serial) throws SQLException {
        NavigableMap<Long, Double> cutOffs = new TreeMap<>();
        double earliest = Double.POSITIVE_INFINITY;
        for (Restart restart : sql.list(
                "select first_track, time from restart where tracker = ? order by sequence desc",
                row -> new Restart(row.getLong(1), row.getDouble(2)),
                serial)) {
            earliest = Math.min(earliest, restart.time());
            cutOffs.put(restart.firstTrack(), earliest);
        }
        return cutOffs;
    }

    private double extremeTime(long serial, String order) {
        String query = "select time from event where tracker = ? order by time " + order + " limit 1";
        return database.read(sql -> sql.first(query, row -> row.getDouble(1), serial))
                .orElse(0.0);
    }

    private static Timed timed(ResultSet row) throws SQLException {
        return new Timed(
                row.getDouble(1),
                row.getLong(2),
                row.getInt(3),
                row.getDouble(4),
                Decoder.read(row.getBytes(5), EventCodec::read));
    }

    /** Events are kept for an age, however many they are. */
    static Expiring expiring(Retention retention) {
        return new Expiring() {
            @Override
            public List<String> tables() {
                return List.of("event", "restart");
            }

            @Override
            public List<Long> overgrown(Sql sql, long firstSerial, long lastSerial) throws SQLException {
                return sql.list(
                        Expiring.whereFirstRow("event", "first.stored < ?"),
                        row -> row.getLong(1),
                        firstSerial,
                        lastSerial,
                        retention.earliestEvent() - retention.eventMaxAge().toMillis() / SLACK);
            }

            @Override
            public long oldest(Sql sql, long serial) throws SQLException {
                return Expiring.firstWhere(sql, "event", serial, "stored >= ?", retention.earliestEvent());
            }
        };
    }
}
