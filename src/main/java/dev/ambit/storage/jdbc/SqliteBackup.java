package dev.ambit.storage.jdbc;

import dev.ambit.storage.StorageException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/**
 * Copies a data folder's database to one file, and back. Both go through SQLite, since the latest commits are in the
 * log beside the database: a copy of the file alone lacks them, and a stale log damages a file that is put in its place.
 */
public final class SqliteBackup {
    /** A checked copy that is about to become the database. The service does not start while there is one. */
    static final String RESTORING = Sqlite.FILE + ".restoring";

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss").withZone(ZoneOffset.UTC);

    /**
     * What a restore did.
     *
     * @param replaced the folder that now has the earlier database, if there was one
     */
    public record Restored(long trackers, @Nullable Path replaced) {}

    private SqliteBackup() {}

    /** The service may be running. Gives the number of trackers in the copy. */
    public static long backUp(Path dataDir, Path backup) throws IOException {
        Path database = dataDir.resolve(Sqlite.FILE);
        if (!Files.isRegularFile(database)) {
            throw new StorageException("There is no database in " + dataDir.toAbsolutePath()
                    + ". Give the same ambit.data-dir as the service has.");
        }
        if (Files.exists(backup)) {
            throw new StorageException("There is already a file " + backup + ". Remove it, or give another name.");
        }
        return copy(database, backup.toAbsolutePath());
    }

    /** The service must be stopped. Nothing is touched until the backup has proved sound, and nothing is deleted. */
    public static Restored restore(Path backup, Path dataDir) throws IOException {
        if (!Files.isRegularFile(backup)) {
            throw new StorageException("There is no file " + backup + ".");
        }
        try (var lock = new FolderLock(dataDir)) {
            Path folder = lock.folder();
            long trackers = copy(backup, folder.resolve(RESTORING));
            if (!Files.getOwner(folder.resolve(RESTORING)).equals(lock.owner())) {
                giveTo(lock.owner(), folder.resolve(RESTORING));
            }
            Path replaced = null;
            for (String suffix : List.of("", "-wal", "-shm", "-journal")) {
                Path earlier = folder.resolve(Sqlite.FILE + suffix);
                if (Files.exists(earlier)) {
                    replaced = replaced != null
                            ? replaced
                            : Files.createTempDirectory(folder, "replaced-" + STAMP.format(Instant.now()) + "-");
                    Files.move(earlier, replaced.resolve(earlier.getFileName()));
                }
            }
            publish(folder.resolve(RESTORING), folder.resolve(Sqlite.FILE));
            return new Restored(trackers, replaced);
        }
    }

    /** What root restores must belong to the service's user. */
    private static void giveTo(UserPrincipal owner, Path file) throws IOException {
        try {
            Files.setOwner(file, owner);
        } catch (FileSystemException e) {
            // Others may not give a file away, and share the folder through a group.
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        }
    }

    /** The target appears only once it is whole, checked and on disk. */
    private static long copy(Path source, Path target) throws IOException {
        Path folder = Files.createDirectories(Objects.requireNonNull(target.getParent()));
        Path partial = Files.createTempFile(folder, target.getFileName() + ".", ".partial");
        try {
            try (Connection from = open(source);
                    var sql = new Sql(from)) {
                sql.update("vacuum into ?", partial.toString());
            }
            long trackers = check(partial, source);
            publish(partial, target);
            return trackers;
        } catch (SQLException e) {
            throw new StorageException(
                    source
                            + (Sqlite.showsDamage(e) ? " is damaged, or is no database: " : " cannot be copied: ")
                            + e.getMessage(),
                    e);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static long check(Path copy, Path source) throws SQLException {
        try (Connection connection = open(copy);
                var sql = new Sql(connection)) {
            String verdict = sql.first("pragma integrity_check(1)", row -> row.getString(1))
                    .orElseThrow();
            if (!verdict.equals("ok")) {
                throw new StorageException(source + " is damaged: " + verdict);
            }
            String tables =
                    "select name from sqlite_schema where name in ('tracker', 'snapshot', 'flyway_schema_history')";
            if (sql.list(tables, row -> row.getString(1)).size() < 3) {
                throw new StorageException(source + " is not a database of Ambit's.");
            }
            return sql.first("select count(*) from tracker", row -> row.getLong(1))
                    .orElseThrow();
        }
    }

    private static Connection open(Path file) throws SQLException {
        var config = new SQLiteConfig();
        config.setBusyTimeout(5000);
        return config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
    }

    private static void publish(Path file, Path name) throws IOException {
        try (var content = FileChannel.open(file, StandardOpenOption.WRITE)) {
            content.force(true);
        }
        Files.move(file, name, StandardCopyOption.ATOMIC_MOVE);
        try (var folder = FileChannel.open(Objects.requireNonNull(name.getParent()))) {
            folder.force(true);
        } catch (AccessDeniedException e) {
            // Windows opens no folder, and its moves need no such step.
        }
    }
}
