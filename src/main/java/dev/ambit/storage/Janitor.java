package dev.ambit.storage;

import dev.ambit.storage.jdbc.Database;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Background work on the database: probes, the heartbeat of studies, and removing history that is no longer kept. */
final class Janitor {
    private static final Logger LOG = LoggerFactory.getLogger(Janitor.class);

    private static final Duration ROUND = Duration.ofSeconds(1);

    /** Trackers are visited in turn, this many in a round, so 100,000 take under two minutes. */
    private static final int TRACKERS_A_ROUND = 1000;

    /** Removal goes in small transactions, between which commits get their turn. */
    private static final int ROWS_AT_ONCE = 500;

    /** A page of trackers, and whether the first stored update of each is past the bounds. */
    private static final String EXPIRING = """
            select page.serial, page.sequence, first.sequence <= page.sequence - ? or first.stored < ?
            from (select serial, sequence from tracker where serial > ? order by serial limit ?) page
            left join history first on first.tracker = page.serial
              and first.sequence = (select min(sequence) from history where tracker = page.serial)
            order by page.serial""";

    private record Visited(long serial, long sequence, boolean expiring) {}

    private final Database database;
    private final History history;
    private final Retention retention;
    private final StudyStore studies;
    private final List<Expiring> others;
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(3, new CustomizableThreadFactory("ambit-janitor-"));
    private long lastVisited = Long.MIN_VALUE;

    Janitor(Database database, History history, Retention retention, StudyStore studies) {
        this.database = database;
        this.history = history;
        this.retention = retention;
        this.studies = studies;
        others = List.of(EventLog.expiring(retention), new PointHistory(retention));
        repeat(database::probe, database.engine().upkeepPeriod());
        repeat(studies::heartbeat, ROUND);
        repeat(this::sweep, ROUND);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    private void repeat(Runnable task, Duration period) {
        Runnable guarded = () -> {
            try {
                task.run();
            } catch (StorageException e) {
                LOG.debug("Upkeep waits for the database.", e);
            } catch (RuntimeException | OutOfMemoryError e) {
                LOG.error("Upkeep of the database failed.", e);
            }
        };
        timer.scheduleWithFixedDelay(guarded, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void sweep() {
        for (long serial : database.read(sql -> sql.list("select tracker from discarded", row -> row.getLong(1)))) {
            Stream<String> tables =
                    Stream.concat(Stream.of("history"), others.stream().flatMap(rows -> rows.tables().stream()));
            if (tables.allMatch(table -> remove(table, serial, Long.MAX_VALUE))) {
                database.write(sql -> sql.update("delete from discarded where tracker = ?", serial));
            }
        }
        List<Visited> page = database.read(sql -> sql.list(
                EXPIRING,
                row -> new Visited(row.getLong(1), row.getLong(2), row.getBoolean(3)),
                retention.maxUpdates() + retention.maxUpdates() / Expiring.SLACK,
                retention.earliest() - retention.maxAge().toMillis() / Expiring.SLACK,
                lastVisited,
                TRACKERS_A_ROUND));
        for (Visited tracker : page) {
            if (tracker.expiring()) {
                remove(
                        "history",
                        tracker.serial(),
                        database.read(sql -> history.oldest(sql, tracker.serial(), tracker.sequence())));
            }
        }
        if (!page.isEmpty()) {
            others.forEach(rows ->
                    trim(rows, page.get(0).serial(), page.get(page.size() - 1).serial()));
        }
        lastVisited = page.size() < TRACKERS_A_ROUND
                ? Long.MIN_VALUE
                : page.get(page.size() - 1).serial();
    }

    private void trim(Expiring rows, long firstSerial, long lastSerial) {
        for (long serial : database.read(sql -> rows.overgrown(sql, firstSerial, lastSerial))) {
            long oldest = database.read(sql -> rows.oldest(sql, serial));
            rows.tables().forEach(table -> remove(table, serial, oldest));
        }
    }

    /** Removes the rows before a sequence. False if shutdown cut it short. */
    private boolean remove(String table, long serial, long before) {
        String delete = "delete from " + table + " where tracker = ? and sequence in" + " (select sequence from "
                + table + " where tracker = ? and sequence < ? order by sequence limit ?)";
        while (!timer.isShutdown()) {
            if (database.write(sql -> sql.update(delete, serial, serial, before, ROWS_AT_ONCE)) < ROWS_AT_ONCE) {
                return true;
            }
        }
        return false;
    }

    void stop() throws InterruptedException {
        timer.shutdown();
        timer.awaitTermination(10, TimeUnit.SECONDS);
        studies.abandon();
    }
}
