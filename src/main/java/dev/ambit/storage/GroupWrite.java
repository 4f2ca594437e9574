package dev.ambit.storage;

import dev.ambit.storage.Change.Outcome;
import dev.ambit.storage.jdbc.Sql;
import dev.ambit.tracking.Receipt;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/** The statements that store a group of changes, within one transaction. */
final class GroupWrite {
    private static final String ADVANCE =
            "update tracker set head = ?, sequence = ?, due = ?, slots = slots + ? where serial = ? and head = ?";
    private static final String APPEND = """
            insert into journal select serial, slots - ?, ?, ?, ?, ?, ?, ?, ? from tracker where serial = ?
            on conflict (tracker, slot) do update set sequence = excluded.sequence, epoch = excluded.epoch,
              time = excluded.time, stored = excluded.stored, body = excluded.body, input = excluded.input,
              points = excluded.points""";
    private static final String RECORD = "insert into history values (?, ?, ?, ?, ?, ?)";
    private static final String ARCHIVE = """
            insert into history select tracker, sequence, epoch, time, stored, body from tail
            where tracker = ? and sequence is not null""";

    /** The slots that are not worth keeping: those that went unused this time, and those with a page to themselves. */
    private static final String PRUNE = """
            delete from journal where tracker = ? and (slot >= (select slots from tracker where serial = ?)
              or coalesce(length(body), 0) + coalesce(length(input), 0) + coalesce(length(points), 0) > 4000)""";

    private static final String REWIND = "update tracker set slots = ? where serial = ?";
    private static final String TRUNCATE = "delete from journal where tracker = ?";

    private final Sql sql;
    private final Long now = System.currentTimeMillis();
    /** By tracker, those with which its journal starts again after a snapshot. */
    private final Map<Long, List<byte[]>> laterInputs = new HashMap<>();

    GroupWrite(Sql sql) {
        this.sql = sql;
    }

    List<Outcome> write(List<Change> changes) throws SQLException {
        for (Change change : changes) {
            if (change instanceof Change.Append append) {
                long next = append.head() + append.rows().size();
                int slots = append.snapshot() == null ? append.rows().size() : 0;
                sql.defer(ADVANCE, next, append.sequence(), append.due(), slots, append.serial(), append.head());
            }
        }
        PrimitiveIterator.OfInt advanced = Arrays.stream(sql.flush(ADVANCE)).iterator();
        List<Outcome> outcomes = new ArrayList<>(changes.size());
        for (Change change : changes) {
            if (change instanceof Change.Append append) {
                outcomes.add(advanced.nextInt() == 1 ? append(append) : Outcome.FENCED);
            } else if (change instanceof Change.Create create) {
                outcomes.add(create(create));
            } else {
                outcomes.add(delete(((Change.Delete) change).serial()));
            }
        }
        for (String statement :
                List.of(APPEND, ARCHIVE, PointHistory.ARCHIVE, RECORD, PointHistory.RECORD, PRUNE, REWIND, TRUNCATE)) {
            sql.flush(statement);
        }
        EventLog.flush(sql);
        for (Map.Entry<Long, List<byte[]>> tracker : laterInputs.entrySet()) {
            int left = tracker.getValue().size();
            for (byte[] input : tracker.getValue()) {
                deferInput(tracker.getKey(), left--, input);
            }
        }
        sql.flush(APPEND);
        return outcomes;
    }

    /** @param left how many slots from the end of the journal it goes */
    private void deferInput(Long serial, int left, byte @Nullable [] input) throws SQLException {
        sql.defer(APPEND, left, null, null, null, null, null, input, null, serial);
    }

    private Outcome append(Change.Append append) throws SQLException {
        Long serial = append.serial();
        Snapshot snapshot = append.snapshot();
        int left = append.rows().size();
        for (Row row : append.rows()) {
            Receipt receipt = row.receipt;
            if (receipt != null) {
                EventLog.defer(sql, serial, receipt.sequence(), row, now);
            }
            if (receipt != null && snapshot != null) {
                sql.defer(RECORD, serial, receipt.sequence(), receipt.epoch(), receipt.time(), now, row.body);
                if (row.points != null) {
                    sql.defer(
                            PointHistory.RECORD,
                            serial,
                            receipt.sequence(),
                            now,
                            serial,
                            row.points.length,
                            row.points);
                }
            } else if (receipt != null) {
                sql.defer(
                        APPEND,
                        left,
                        receipt.sequence(),
                        receipt.epoch(),
                        receipt.time(),
                        now,
                        row.body,
                        row.input,
                        row.points,
                        serial);
            } else if (snapshot == null) {
                deferInput(serial, left, row.input);
            }
            left--;
        }
        if (snapshot != null) {
            sql.update("update snapshot set state = ? where tracker = ?", snapshot.bytes(), serial);
            laterInputs.put(serial, snapshot.laterInputs);
            sql.defer(ARCHIVE, serial);
            sql.defer(PointHistory.ARCHIVE, serial, serial);
            sql.defer(PRUNE, serial, serial);
            sql.defer(REWIND, snapshot.laterInputs.size(), serial);
        }
        return Outcome.STORED;
    }

    private Outcome create(Change.Create create) throws SQLException {
        if (sql.update("update tally set trackers = trackers + 1 where trackers < ?", create.mostTrackers()) == 0) {
            return Outcome.NO_ROOM;
        }
        String insert = "insert into tracker values (?, ?, 0, 0, null, 0) on conflict do nothing";
        if (sql.update(insert, create.serial(), create.id()) == 0) {
            sql.update("update tally set trackers = trackers - 1");
            return Outcome.FENCED;
        }
        sql.update(
                "insert into snapshot values (?, ?)",
                create.serial(),
                create.snapshot().bytes());
        return Outcome.STORED;
    }

    /** History can be long, so it is left for the {@link Janitor}. */
    private Outcome delete(long serial) throws SQLException {
        if (sql.update("delete from tracker where serial = ?", serial) == 0) {
            return Outcome.FENCED;
        }
        sql.update("update tally set trackers = trackers - 1");
        sql.update("delete from snapshot where tracker = ?", serial);
        sql.update("insert into discarded values (?)", serial);
        sql.defer(TRUNCATE, serial);
        return Outcome.STORED;
    }
}
