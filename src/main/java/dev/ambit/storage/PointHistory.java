package dev.ambit.storage;

import dev.ambit.storage.codec.SampleCodec;
import dev.ambit.storage.jdbc.Sql;
import dev.ambit.tracking.Update;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The thinned points of recent updates. They are many times the size of the tracks, so they expire sooner. */
final class PointHistory implements Expiring {
    private static final String TOTAL =
            "coalesce((select total from sample where tracker = %s order by sequence desc limit 1), 0)";

    /** From the tail, at a snapshot. It takes the serial twice. */
    static final String ARCHIVE = "insert into sample select tracker, sequence, stored, " + TOTAL.formatted("?")
            + " + sum(length(points)) over (order by sequence), points from tail where tracker = ? and points is not null";

    /** For an update that comes with a snapshot, and so skips the journal. */
    static final String RECORD = "insert into sample select ?, ?, ?, " + TOTAL.formatted("?") + " + ?, ?";

    private static final String KEPT =
            "tracker = ? and sequence between ? and ? and stored >= ? and points is not null";

    private final Retention retention;

    PointHistory(Retention retention) {
        this.retention = retention;
    }

    /** Consecutive updates with the points that are kept, up to the one whose points reach a size. */
    List<Update> join(Sql sql, long serial, List<Update> updates, long mostBytes) throws SQLException {
        if (updates.isEmpty()) {
            return updates;
        }
        long first = updates.get(0).sequence();
        long last = first + updates.size() - 1;
        long bytes = 0;
        for (Map.Entry<Long, Long> size : range(sql, "length(points)", row -> row.getLong(1), serial, first, last)) {
            bytes += size.getValue();
            if (bytes >= mostBytes) {
                last = size.getKey();
                break;
            }
        }
        List<Update> joined = new ArrayList<>(updates.subList(0, (int) (last - first + 1)));
        for (Map.Entry<Long, byte[]> points : range(sql, "points", row -> row.getBytes(1), serial, first, last)) {
            int index = (int) (points.getKey() - first);
            joined.set(index, joined.get(index).withDetections(SampleCodec.fromBytes(points.getValue())));
        }
        return joined;
    }

    private <T> List<Map.Entry<Long, T>> range(
            Sql sql, String value, Sql.Column<T> column, long serial, long first, long last) throws SQLException {
        return sql.list(
                History.withTail("sample", value, KEPT),
                row -> Map.entry(row.getLong(2), column.read(row)),
                History.twice(serial, first, last, retention.earliestPoint()));
    }

    @Override
    public List<String> tables() {
        return List.of("sample");
    }

    @Override
    public List<Long> overgrown(Sql sql, long firstSerial, long lastSerial) throws SQLException {
        long most = retention.pointMaxSize().toBytes();
        return sql.list(
                Expiring.whereFirstRow("sample", "first.stored < ? or first.total + ? <= " + TOTAL.formatted("serial")),
                row -> row.getLong(1),
                firstSerial,
                lastSerial,
                retention.earliestPoint() - retention.pointMaxAge().toMillis() / SLACK,
                most + most / SLACK);
    }

    @Override
    public long oldest(Sql sql, long serial) throws SQLException {
        return Expiring.firstWhere(
                sql,
                "sample",
                serial,
                "stored >= ? and total - length(points) + ? >= " + TOTAL.formatted("?"),
                retention.earliestPoint(),
                retention.pointMaxSize().toBytes(),
                serial);
    }
}
