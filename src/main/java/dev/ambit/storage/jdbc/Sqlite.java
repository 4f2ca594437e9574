package dev.ambit.storage.jdbc;

import com.zaxxer.hikari.HikariDataSource;
import dev.ambit.storage.StorageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.sql.DataSource;
import org.springframework.core.NestedExceptionUtils;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** A database file in a folder that this process has to itself. */
final class Sqlite implements Engine {
    static final String FILE = "ambit.db";

    private static final int READERS = 4;
    private static final Set<SQLiteErrorCode> DAMAGE =
            Set.of(SQLiteErrorCode.SQLITE_CORRUPT, SQLiteErrorCode.SQLITE_NOTADB);

    /** 16 MB. A longer log lets one checkpoint write a page that many commits have changed. */
    private static final int CHECKPOINT_PAGES = 4000;

    private final FolderLock lock;
    private final HikariDataSource writers;
    private final HikariDataSource readers;

    Sqlite(Path dataDir) {
        lock = new FolderLock(dataDir);
        if (Files.exists(lock.folder().resolve(SqliteBackup.RESTORING))) {
            lock.close();
            throw new StorageException("A restore was interrupted in " + lock.folder() + ". Run it again.");
        }
        writers = pool("writer", 1);
        readers = pool("readers", READERS);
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
        file.setUrl("jdbc:sqlite:" + lock.folder().resolve(FILE).toUri());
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
        return showsDamage(failure);
    }

    static boolean showsDamage(Throwable failure) {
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
        lock.close();
    }
}
