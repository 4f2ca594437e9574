package dev.ambit.storage;

import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.storage.jdbc.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The studies of the whole cluster. Each runs on the replica that started it, and any replica can look it up or cancel
 * it. Calls block unless they say otherwise, and are refused as {@code UNAVAILABLE} while the database is out of order.
 */
public final class StudyStore {
    /** A running study whose replica has been silent for this long has failed. */
    private static final Duration SILENCE = Duration.ofSeconds(20);

    private static final Duration KEPT_FOR = Duration.ofDays(7);
    private static final int MOST_KEPT = 200;
    private static final String ABANDONED = "The replica that ran this study stopped. Start the study again.";

    /** How far a study has come. */
    public enum Status {
        RUNNING,
        DONE,
        FAILED
    }

    /**
     * A study as it stands.
     *
     * @param result what was given to {@link Run#finish}
     * @param error why it failed
     */
    public record Study(
            String id,
            Status status,
            double progress,
            @Nullable String result,
            @Nullable String error) {}

    private record Ending(Status status, String outcome) {}

    private final Database database;
    private final Map<Long, Run> runs = new ConcurrentHashMap<>();

    StudyStore(Database database) {
        this.database = database;
    }

    /** Records a new study as running here. It must be ended by {@link Run#finish} or {@link Run#fail}. */
    public Run start(String id) {
        var run = new Run(id);
        String insert = "insert into study values (?, ?, 'RUNNING', 0, " + now() + ", null) on conflict do nothing";
        int inserted = available(() -> database.write(sql -> {
            sql.update("delete from study where seen < " + now() + " - ?", KEPT_FOR.toMillis());
            sql.update(
                    "delete from study where status <> 'RUNNING' and id not in"
                            + " (select id from study order by seen desc limit ?)",
                    MOST_KEPT - 1);
            return sql.update(insert, id, run.serial);
        }));
        if (inserted == 0) {
            throw Refusal.at(
                    Refusal.Reason.CONFLICT,
                    "/id",
                    "There is already a study " + Ids.quoted(id) + ". Delete it, choose another id, or leave id out.");
        }
        runs.put(run.serial, run);
        return run;
    }

    public Optional<Study> find(String id) {
        String query = "select status, progress, outcome, " + now() + " - seen, serial from study where id = ?";
        return Ids.isValid(id)
                ? available(() -> database.read(sql -> sql.first(query, row -> study(id, row), id)))
                : Optional.empty();
    }

    private Study study(String id, ResultSet row) throws SQLException {
        Status status = Status.valueOf(row.getString(1));
        double progress = row.getDouble(2);
        Run local = runs.get(row.getLong(5));
        return switch (status) {
            case DONE -> new Study(id, status, 1, row.getString(3), null);
            case FAILED -> new Study(id, status, progress, null, row.getString(3));
            case RUNNING ->
                local == null && row.getLong(4) > SILENCE.toMillis()
                        ? new Study(id, Status.FAILED, progress, null, ABANDONED)
                        : new Study(id, status, local == null ? progress : local.progress, null, null);
        };
    }

    /** Removes a study, and cancels it if it is running. False if there is none. */
    public boolean delete(String id) {
        boolean found = Ids.isValid(id)
                && available(() -> database.write(sql -> sql.update("delete from study where id = ?", id))) == 1;
        runs.values().stream().filter(run -> run.id.equals(id)).forEach(Run::storeIfPossible);
        return found;
    }

    /** Stores how the studies on this replica stand, and learns which have been cancelled elsewhere. */
    void heartbeat() {
        runs.values().forEach(Run::store);
    }

    /** Fails the studies that are still running here. */
    void abandon() {
        runs.values().forEach(run -> run.fail(ABANDONED));
    }

    private String now() {
        return database.engine().now();
    }

    private static <T> T available(Supplier<T> call) {
        try {
            return call.get();
        } catch (StorageException e) {
            throw e.refusal();
        }
    }

    /** A study that runs on this replica. */
    public final class Run {
        private final String id;

        /** Tells it from a later study that has been given the same id. */
        private final long serial = ThreadLocalRandom.current().nextLong();

        private volatile double progress;
        private volatile boolean cancelled;
        private @Nullable Ending ending;

        private Run(String id) {
            this.id = id;
        }

        public String id() {
            return id;
        }

        /** Does not block. */
        public void progress(double fraction) {
            progress = fraction;
        }

        /** Does not block. It turns true about a second after the study is deleted on another replica. */
        public boolean isCancelled() {
            return cancelled;
        }

        public void finish(String result) {
            end(new Ending(Status.DONE, result));
        }

        public void fail(String detail) {
            end(new Ending(Status.FAILED, detail));
        }

        private synchronized void end(Ending first) {
            ending = ending == null ? first : ending;
            storeIfPossible();
        }

        private void storeIfPossible() {
            try {
                store();
            } catch (StorageException e) {
                // The next heartbeat tries again, so an outage loses no result.
            }
        }

        private synchronized void store() {
            String update =
                    "update study set status = ?, progress = ?, outcome = ?, seen = " + now() + " where serial = ?";
            String status = (ending == null ? Status.RUNNING : ending.status()).name();
            String outcome = ending == null ? null : ending.outcome();
            cancelled = database.write(sql -> sql.update(update, status, progress, outcome, serial)) == 0;
            if (cancelled || ending != null) {
                runs.remove(serial);
            }
        }
    }
}
