package dev.ambit.storage.jdbc;

import com.zaxxer.hikari.HikariDataSource;
import dev.ambit.storage.StorageException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;

/** An open database with a current schema, and whether it works. */
public final class Database implements AutoCloseable {
    /** What is done in one transaction. */
    public interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(Database.class);

    private static final int PROBE_BYTES = 1 << 20;

    private final Engine engine;
    private final AtomicReference<@Nullable String> fault = new AtomicReference<>();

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
            return new Database(engine);
        } catch (RuntimeException e) {
            engine.close();
            if (e instanceof StorageException explained) {
                throw explained;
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
        return transact(available(engine.readers()), work);
    }

    public <T> T write(Work<T> work) {
        return transact(available(engine.writers()), work);
    }

    /** A lost server fails only by time-out, and work would pile up behind those; so only the probe tries it. */
    private DataSource available(DataSource source) {
        String cause = fault.get();
        if (cause != null && engine.isShared()) {
            throw new StorageException(cause);
        }
        return source;
    }

    /** Notices a lost database while nothing is asked of it, and a mended one. A fault lasts until a write works. */
    public void probe() {
        try {
            engine.upkeep(fault.get() != null);
            if (fault.get() != null) {
                byte[] filler = new byte[PROBE_BYTES];
                ThreadLocalRandom.current().nextBytes(filler);
                transact(
                        engine.writers(),
                        sql -> sql.update("delete from write_probe")
                                + sql.update("insert into write_probe values (?)", filler));
                transact(engine.writers(), sql -> sql.update("delete from write_probe"));
                fault.set(null);
                LOG.info("The database works again.");
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private <T> T transact(DataSource source, Work<T> work) {
        try (Connection connection = source.getConnection()) {
            boolean committed = false;
            try {
                connection.setAutoCommit(false);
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
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private StorageException failure(SQLException e) {
        String cause = causeOf(e);
        // A wait for a connection that ends with no other cause means that the pool is busy, not that the database is
        // lost.
        boolean busy = e instanceof SQLTransientConnectionException && e.getCause() == null;
        if (!busy && fault.getAndSet(cause) == null) {
            LOG.error("The database failed, and requests that need it are refused until it works again: {}", cause);
        }
        return new StorageException(cause, e);
    }

    private static String causeOf(Throwable failure) {
        return String.valueOf(NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
    }

    @Override
    public void close() {
        engine.close();
    }
}
