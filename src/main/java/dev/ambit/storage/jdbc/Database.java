package dev.ambit.storage.jdbc;

import com.zaxxer.hikari.HikariDataSource;
import dev.ambit.storage.StorageException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;

/** An open database with a current schema, and whether it works. */
public final class Database implements AutoCloseable {
    /** What is done in one transaction. After a conflict with another, it is done again. */
    public interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(Database.class);

    private static final int PROBE_BYTES = 1 << 20;

    /** A serialization failure and a deadlock. Either undoes the transaction, which may then succeed. */
    private static final Set<String> CONFLICTS = Set.of("40001", "40P01");

    private static final int MOST_ATTEMPTS = 5;

    private final Engine engine;
    private final AtomicBoolean suspect = new AtomicBoolean();
    private final AtomicReference<@Nullable String> fault = new AtomicReference<>();
    private volatile boolean damaged;

    private Database(Engine engine) {
        this.engine = engine;
    }

    /** Opens it and brings its schema up to date. */
    public static Database open(DatabaseSettings settings) {
        Engine engine = settings.database().url().isBlank()
                ? new Sqlite(Path.of(settings.dataDir()))
                : new Postgres(settings.database());
        try {
            Schema.migrate(engine);
            var database = new Database(engine);
            database.probe();
            return database;
        } catch (RuntimeException e) {
            engine.close();
            if (e instanceof StorageException explained) {
                throw explained;
            }
            if (engine.isDamage(e)) {
                throw StorageException.damage(damageReport(engine, e), e);
            }
            String settingsAtFault = engine.isShared() ? "ambit.database.url, user and password" : "ambit.data-dir";
            throw new StorageException(
                    "The database cannot be opened: " + causeOf(e) + " Check " + settingsAtFault + ".", e);
        }
    }

    /** Why the database is taken to be out of order, if it is. */
    public Optional<String> fault() {
        return Optional.ofNullable(fault.get());
    }

    public Engine engine() {
        return engine;
    }

    public <T> T read(Work<T> work) {
        return run(false, work);
    }

    public <T> T write(Work<T> work) {
        return run(true, work);
    }

    private <T> T run(boolean writes, Work<T> work) {
        String cause = fault.get();
        // A lost server fails only by time-out, and work would pile up behind those; so only the probe tries it.
        if (cause != null && (damaged || engine.isShared())) {
            throw damaged ? StorageException.damage(cause, null) : new StorageException(cause);
        }
        for (int attempt = 1; ; attempt++) {
            try {
                return transact(writes, work);
            } catch (SQLException e) {
                if (attempt == MOST_ATTEMPTS || !CONFLICTS.contains(String.valueOf(e.getSQLState()))) {
                    throw failure(e, e instanceof SQLTransientConnectionException);
                }
            }
        }
    }

    /**
     * Decides whether the database is out of order. One failed transaction does not show that, so each is followed by a
     * trial write; and a fault lasts until such a write works.
     */
    public void probe() {
        if (damaged) {
            return;
        }
        boolean doubtful = suspect.getAndSet(false) || fault.get() != null;
        try {
            engine.upkeep(doubtful);
            if (doubtful) {
                byte[] filler = new byte[PROBE_BYTES];
                ThreadLocalRandom.current().nextBytes(filler);
                transact(
                        true,
                        sql -> sql.update("delete from write_probe")
                                + sql.update("insert into write_probe values (?)", filler));
                transact(true, sql -> sql.update("delete from write_probe"));
                if (!damaged && fault.getAndSet(null) != null) {
                    LOG.info("The database works again.");
                }
            }
        } catch (SQLException e) {
            // A connection that broke by itself is replaced, so only the second failure in a row counts.
            throw failure(e, doubtful);
        }
    }

    private <T> T transact(boolean writes, Work<T> work) throws SQLException {
        DataSource source = writes ? engine.writers() : engine.readers();
        try (Connection connection = source.getConnection()) {
            boolean committed = false;
            try {
                engine.begin(connection, writes);
                T result;
                try (var sql = new Sql(connection)) {
                    result = work.run(sql);
                }
                // Leaving the mode commits, and unlike commit() does not make SQLite begin the next transaction.
                connection.setAutoCommit(true);
                committed = true;
                return result;
            } finally {
                if (!committed) {
                    // SQLite ends some failed transactions by itself, after which its driver no longer knows its state.
                    ((HikariDataSource) source).evictConnection(connection);
                }
            }
        }
    }

    private StorageException failure(SQLException e, boolean outage) {
        String cause = causeOf(e);
        if (engine.isDamage(e)) {
            String report = damageReport(engine, e);
            // A file may be damaged further by writing to it. A server keeps its other rows sound, and may be replaced.
            if (!engine.isShared()) {
                damaged = true;
                fault.set(report);
            }
            LOG.error(report);
            return StorageException.damage(report, e);
        }
        // A wait for a connection that ends with no other cause means that the pool is busy.
        boolean busy = e instanceof SQLTransientConnectionException && e.getCause() == null;
        if (outage && !busy && fault.getAndSet(cause) == null) {
            LOG.error("The database failed, and requests that need it are refused until it works again: {}", cause);
        } else if (!busy && !suspect.getAndSet(true) && fault.get() == null) {
            LOG.warn("A transaction failed: {}", cause);
        }
        return new StorageException(cause, e);
    }

    private static String damageReport(Engine engine, Throwable failure) {
        return "The database is damaged: " + causeOf(failure) + ". Stop Ambit, and restore a backup"
                + (engine.isShared() ? "." : " with: java -jar ambit.jar restore FILE");
    }

    private static String causeOf(Throwable failure) {
        return String.valueOf(NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
    }

    @Override
    public void close() {
        engine.close();
    }
}
