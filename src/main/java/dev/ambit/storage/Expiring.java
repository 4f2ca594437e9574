package dev.ambit.storage;

import dev.ambit.storage.jdbc.Sql;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/** Rows that are kept by tracker and sequence, within bounds of their own. The {@link Janitor} removes the rest. */
interface Expiring {
    /** What is kept may outgrow its bounds by one part in this many, so that removing it takes few transactions. */
    int SLACK = 16;

    List<String> tables();

    /** Those of a range of serials that have outgrown the bounds. */
    List<Long> overgrown(Sql sql, long firstSerial, long lastSerial) throws SQLException;

    /** The first sequence that must stay. */
    long oldest(Sql sql, long serial) throws SQLException;

    /** A query for {@link #overgrown}, with a condition on the {@code first} row that each tracker has in a table. */
    static String whereFirstRow(String table, String condition) {
        return "select serial from tracker join " + table + " first on first.tracker = serial"
                + " and first.sequence = (select min(sequence) from " + table + " where tracker = serial)"
                + " where serial between ? and ? and (" + condition + ")";
    }

    /** For {@link #oldest}: that of the first row to meet a condition, or else one past the tracker's latest. */
    static long firstWhere(Sql sql, String table, long serial, String condition, Object... parameters)
            throws SQLException {
        String query = "select coalesce((select sequence from " + table + " where tracker = serial and " + condition
                + " order by sequence limit 1), sequence + 1) from tracker where serial = ?";
        Object[] all = Stream.concat(Stream.of(parameters), Stream.of(serial)).toArray();
        return sql.first(query, row -> row.getLong(1), all).orElse(0L);
    }
}
