package dev.ambit.storage.jdbc;

import com.zaxxer.hikari.HikariDataSource;
import dev.ambit.storage.StorageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.springframework.core.NestedExceptionUtils;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** A database file in a folder that this process has to itself. */
final class Sqlite implements Engine {
    private static final int READERS = 4;
    private static final Set<SQLiteErrorCode> DAMAGE =
            Set.of(SQLiteErrorCode.SQLITE_CORRUPT, SQLiteErrorCode.SQLITE_NOTADB);

    /** 16 MB. A longer log lets one checkpoint write a page that many commits have changed. */
    private static final int CHECKPOINT_PAGES = 4000;

    /** Closing any channel to a file drops the process's lock on it, so a second user in this JVM must not open one. */
    private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final FileChannel lock;
    private final HikariDataSource writers;
    private final HikariDataSource readers;

    Sqlite(Path dataDir) {
        try {
            folder = Files.createDirectories(dataDir).toRealPath();
            lock = lock(folder);
        } catch (IOException e) {
            throw new StorageException(
                    "The data folder " + dataDir.toAbsolutePath() + " cannot be written (" + e
                            + "). Set ambit.data-dir to a folder that this user may write to.",
                    e);
        }
        writers = pool("writer", 1);
        readers = pool("readers", READERS);
    }

    /** The system releases the lock however the process ends. */
    private static FileChannel lock(Path folder) throws IOException {
        if (LOCKED.add(folder)) {
            boolean locked = false;
            try {
                var channel = FileChannel.open(
                        folder.resolve("ambit.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                locked = channel.tryLock() != null;
                if (locked) {
                    return channel;
                }
                channel.close();
            } finally {
                if (!locked) {
                    LOCKED.remove(folder);
                }
            }
        }
        throw new StorageException("The data folder " + folder + " is in use by another Ambit. Stop that one, or give "
                + "this one another ambit.data-dir. Replicas share a PostgreSQL database, set by ambit.database.url.");
    }

    private HikariDataSource pool(String name, int size) {
        var config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setBusyTimeout(5000);
        config.setCacheSize(size == 1 ? -32_768 : -2048);
        config.setJournalSizeLimit(128 << 20);
        config.setTempStore(SQLiteConfig.TempStore.MEMORY);
        config.setGetGeneratedKeys(false);
        var file = new SQLiteDataSource(config);
        file.setUrl("jdbc:sqlite:" + folder.resolve("ambit.db").toUri());
        var pool = new HikariDataSource();
        pool.setPoolName("sqlite-" + name);
        pool.setDataSource(file);
        pool.setMaximumPoolSize(size);
        pool.setMaxLifetime(0);
        // Only for when upkeep cannot keep up.
        pool.setConnectionInitSql("pragma wal_autocheckpoint = " + 16 * CHECKPOINT_PAGES);
        return pool;
    }

    @Override
    public DataSource writers() {
        return writers;
    }

    @Override
    public DataSource readers() {
        return readers;
    }

    @Override
    public void begin(Connection connection, boolean writes) throws SQLException {
        connection.setAutoCommit(false);
    }

    @Override
    public boolean isDamage(Throwable failure) {
        return NestedExceptionUtils.getMostSpecificCause(failure) instanceof SQLiteException cause
                && DAMAGE.contains(SQLiteErrorCode.getErrorCode(cause.getErrorCode()));
    }

    @Override
    public long serverChanges() {
        return 0;
    }

    @Override
    public Map<String, String> types() {
        return Map.of("key", "integer", "name", "text", "blob", "blob");
    }

    @Override
    public Duration upkeepPeriod() {
        return Duration.ofMillis(100);
    }

    @Override
    public boolean isShared() {
        return false;
    }

    @Override
    public String now() {
        return "cast(unixepoch('subsec') * 1000 as integer)";
    }

    /**
     * Copies the log into the database beside the commits, which would otherwise stall for it. Each pass leaves only
     * what came during it, and the last, for which commits do wait, lets the log start over in the room that it has.
     */
    @Override
    public void upkeep(boolean failing) throws SQLException {
        if (failing || checkpoint(readers, "noop") >= CHECKPOINT_PAGES) {
            for (DataSource source : List.of(readers, readers, readers, writers)) {
                checkpoint(source, "passive");
            }
        }
    }

    /** Gives the number of pages in the log that are still to be copied. */
    private static int checkpoint(DataSource source, String mode) throws SQLException {
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement();
                ResultSet log = statement.executeQuery("pragma wal_checkpoint(" + mode + ")")) {
            return log.next() ? log.getInt(2) - log.getInt(3) : 0;
        }
    }

    @Override
    public void close() {
        readers.close();
        writers.close();
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            LOCKED.remove(folder);
        }
    }
}
