package dev.ambit.storage;

import dev.ambit.storage.codec.UpdateCodec;
import dev.ambit.storage.jdbc.Database;
import dev.ambit.storage.jdbc.Sql;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.Update;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads past updates and their receipts. The newest are still in the journal's tail, so each query covers both. Every
 * call blocks, and may throw a {@link StorageException}.
 */
public final class History {
    /**
     * Consecutive updates.
     *
     * @param oldest the first sequence that is still kept; one past {@code newest} if none is
     */
    public record Page(long serial, List<Update> updates, long oldest, long newest) {}

    /** The sequences from one to another; none if the first is the greater. */
    public record Sequences(long first, long last) {}

    private record Head(long serial, long sequence) {}

    private final Database database;
    private final Retention retention;

    History(Database database, Retention retention) {
        this.database = database;
        this.retention = retention;
    }

    /**
     * Up to {@code limit} updates after a sequence, or from the oldest; none if the next has expired.
     *
     * @param mostBytes the page ends with the update that reaches this size
     * @return empty if there is no such tracker
     */
    public Optional<Page> page(String id, @Nullable Long after, int limit, long mostBytes) {
        return database.read(sql -> {
            Optional<Head> head = sql.first(
                    "select serial, sequence from tracker where id = ?",
                    row -> new Head(row.getLong(1), row.getLong(2)),
                    id);
            return head.isEmpty() ? Optional.empty() : Optional.of(page(sql, head.get(), after, limit, mostBytes));
        });
    }

    /** The kept updates among which all those from one time to another lie; empty if there is no such tracker. */
    public Optional<Sequences> sequences(String id, double from, double to) {
        return page(id, null, 0, 0)
                .map(page -> database.read(sql -> {
                    if (from == -Double.MAX_VALUE && to == Double.MAX_VALUE) {
                        return new Sequences(page.oldest(), page.newest());
                    }
                    String times = withTail("history", "time", "tracker = ? and time between ? and ?");
                    Sequences found = sql.first(
                                    "select min(sequence), max(sequence) from (" + times + ") as matching",
                                    row -> new Sequences(row.getLong(1), row.getLong(2)),
                                    twice(page.serial(), from, to))
                            .orElseThrow();
                    return new Sequences(Math.max(found.first(), page.oldest()), found.last());
                }));
    }

    /** The same page with the points that are kept, cut short where they reach {@code mostBytes}. */
    public Page withPoints(Page page, long mostBytes) {
        List<Update> updates =
                database.read(sql -> new PointHistory(retention).join(sql, page.serial(), page.updates(), mostBytes));
        return new Page(page.serial(), updates, page.oldest(), page.newest());
    }

    private Page page(Sql sql, Head head, @Nullable Long after, int limit, long mostBytes) throws SQLException {
        long oldest = oldest(sql, head.serial(), head.sequence());
        long first = after == null ? oldest : Math.min(after, head.sequence()) + 1;
        long last = first - 1;
        if (first >= oldest) {
            long bytes = 0;
            for (long size : range(sql, "length(body)", row -> row.getLong(1), head.serial(), first, last + limit)) {
                last += bytes < mostBytes ? 1 : 0;
                bytes += size;
            }
        }
        List<Update> updates = range(sql, "body", History::update, head.serial(), first, last);
        return new Page(head.serial(), updates, oldest, head.sequence());
    }

    /** Retention is exact here, whether or not the {@link Janitor} has removed the rows yet. */
    long oldest(Sql sql, long serial, long newest) throws SQLException {
        long first = newest - retention.maxUpdates() + 1;
        for (String table : List.of("history", "tail")) {
            Optional<Long> kept = sql.first(
                    "select sequence from " + table
                            + " where tracker = ? and sequence >= ? and stored >= ? order by sequence limit 1",
                    row -> row.getLong(1),
                    serial,
                    first,
                    retention.earliest());
            if (kept.isPresent()) {
                return kept.get();
            }
        }
        return newest + 1;
    }

    /** Whether an update that was once stored still is, or has merely expired. */
    public boolean holds(String id, Update update) {
        return page(id, update.sequence() - 1, 1, 1)
                .filter(page -> page.newest() >= update.sequence())
                .filter(page -> page.updates().stream()
                        .map(UpdateCodec::abridged)
                        .allMatch(UpdateCodec.abridged(update)::equals))
                .isPresent();
    }

    /** One update, unless it has been removed. */
    public Optional<Update> update(long serial, long sequence) {
        return database.read(sql -> range(sql, "body", History::update, serial, sequence, sequence)).stream()
                .findFirst();
    }

    /** The receipts of an epoch for the batches of one time, in order. */
    public List<Receipt> receipts(long serial, long epoch, double time) {
        return database.read(sql -> sql.list(
                withTail("history", "body", "tracker = ? and epoch = ? and time = ?"),
                row -> Row.Body.of(row.getBytes(1)).receipt(),
                twice(serial, epoch, time)));
    }

    private static <T> List<T> range(Sql sql, String value, Sql.Column<T> column, long serial, long first, long last)
            throws SQLException {
        return last < first
                ? List.of()
                : sql.list(
                        withTail("history", value, "tracker = ? and sequence between ? and ?"),
                        column,
                        twice(serial, first, last));
    }

    static String withTail(String table, String value, String condition) {
        String select = "select " + value + ", sequence from ";
        return select + table + " where " + condition + " union all " + select + "tail where " + condition
                + " order by 2";
    }

    static Object[] twice(Object... parameters) {
        return Stream.concat(Stream.of(parameters), Stream.of(parameters)).toArray();
    }

    private static Update update(ResultSet row) throws SQLException {
        return Row.Body.of(row.getBytes(1)).update();
    }
}
