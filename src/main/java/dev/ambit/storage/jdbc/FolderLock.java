package dev.ambit.storage.jdbc;

import dev.ambit.storage.StorageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The sole use of a data folder. The system releases it however the process ends. */
final class FolderLock implements AutoCloseable {
    private static final String FILE = "ambit.lock";

    /** Closing any channel to a file drops the process's lock on it, so a second user in this JVM must not open one. */
    private static final Set<Path> LOCKED = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final FileChannel channel;

    /** Makes the folder if there is none. */
    FolderLock(Path dataDir) {
        try {
            folder = Files.createDirectories(dataDir).toRealPath();
            channel = lock(folder);
        } catch (IOException e) {
            throw new StorageException(
                    "The data folder " + dataDir.toAbsolutePath() + " cannot be written (" + e
                            + "). Set ambit.data-dir to a folder that this user may write to.",
                    e);
        }
    }

    private static FileChannel lock(Path folder) throws IOException {
        if (LOCKED.add(folder)) {
            boolean locked = false;
            try {
                var channel =
                        FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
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

    Path folder() {
        return folder;
    }

    /** The user who first used the folder. */
    UserPrincipal owner() throws IOException {
        return Files.getOwner(folder.resolve(FILE));
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            LOCKED.remove(folder);
        }
    }
}
