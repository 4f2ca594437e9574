package dev.ambit.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.model.Algorithm;
import dev.ambit.model.TrackerConfig;
import dev.ambit.storage.jdbc.SqliteBackup;
import dev.ambit.testing.Convoy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

class BackupTest {
    private static final TrackerConfig CONFIG = Convoy.config(Algorithm.CEOT).build();

    private Path data;
    private Path crashed;
    private Path backup;

    /** A backup of a running service after 5 scans, and its folder as a crash would have left it after 300. */
    @BeforeEach
    void backUpAndCrash(@TempDir Path folder) throws IOException {
        data = folder.resolve("data");
        crashed = folder.resolve("crashed");
        backup = folder.resolve("it's a backup.db");
        try (Store store = Stores.sqlite(data, Stores.FOR_EVER)) {
            Stores.create(store, "t", 1, CONFIG);
            Stores.feed(store, "t", Stores.scans(0, 5), false);
            assertThat(SqliteBackup.backUp(data, backup)).isOne();
            Stores.feed(store, "t", Stores.scans(5, 300), false);
            FileSystemUtils.copyRecursively(data, crashed);
        }
        assertThat(crashed.resolve("ambit.db-wal")).isNotEmptyFile();
    }

    private static long sequence(Path folder) {
        try (Store store = Stores.sqlite(folder, Stores.FOR_EVER)) {
            return store.journal().recover("t").orElseThrow().state().sequence();
        }
    }

    @Test
    void aRestoreAfterACrashGivesTheBackupAndKeepsWhatItReplaced() throws IOException {
        SqliteBackup.Restored restored = SqliteBackup.restore(backup, crashed);

        assertThat(sequence(crashed)).isEqualTo(5);
        assertThat(sequence(restored.replaced())).isEqualTo(300);
    }

    @Test
    void aCopyOfAFolderIsRestoredWithItsLog() throws IOException {
        Path fresh = data.resolveSibling("fresh");

        assertThat(SqliteBackup.restore(crashed.resolve("ambit.db"), fresh).replaced())
                .isNull();

        assertThat(sequence(fresh)).isEqualTo(300);
    }

    @Test
    void whatCannotBeDoneSafelyChangesNothing() throws IOException {
        Path empty = Files.createFile(backup.resolveSibling("empty"));
        Path text = Files.writeString(backup.resolveSibling("text"), "no database ".repeat(100));
        Path cut = Files.write(backup.resolveSibling("cut"), Arrays.copyOf(Files.readAllBytes(backup), 20_000));

        assertThatThrownBy(() -> SqliteBackup.restore(empty, data)).hasMessageContaining("not a database of Ambit's");
        assertThatThrownBy(() -> SqliteBackup.restore(text, data)).hasMessageContaining("no database");
        assertThatThrownBy(() -> SqliteBackup.restore(cut, data)).hasMessageContaining("damaged");
        assertThatThrownBy(() -> SqliteBackup.backUp(data, backup)).hasMessageContaining("already a file");
        try (Store running = Stores.sqlite(data, Stores.FOR_EVER)) {
            assertThatThrownBy(() -> SqliteBackup.restore(backup, data)).hasMessageContaining("in use");
            assertThat(running.fault()).isEmpty();
        }

        assertThat(sequence(data)).isEqualTo(300);
        assertThat(data.toFile().list()).containsOnly("ambit.db", "ambit.lock");
    }

    @Test
    void aRestoreThatWasCutShortMustBeFinishedBeforeTheServiceStarts() throws IOException {
        Files.move(data.resolve("ambit.db"), data.resolve("ambit.db.restoring"));

        assertThatThrownBy(() -> sequence(data)).hasMessageContaining("restore was interrupted");

        SqliteBackup.restore(backup, data);
        assertThat(sequence(data)).isEqualTo(5);
    }

    @Test
    void damageIsReportedAsSuchAndEndsAllWriting() throws IOException {
        Path file = data.resolve("ambit.db");
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, bytes.length - 40_000, bytes.length, (byte) 0x55);
        Files.write(file, bytes);

        try (Store store = Stores.sqlite(data, Stores.FOR_EVER)) {
            assertThatThrownBy(() -> store.journal().recover("t"))
                    .isInstanceOfSatisfying(
                            StorageException.class,
                            e -> assertThat(e.refusal().detail()).contains("damaged"));
            assertThat(store.fault()).get().asString().contains("damaged", "restore");
            assertThat(Stores.create(store, "other", 2, CONFIG)).isEqualTo(Change.Outcome.DAMAGED);
        }

        Arrays.fill(bytes, 0, 100, (byte) 0x55);
        Files.write(file, bytes);
        assertThatThrownBy(() -> sequence(data)).hasMessageContainingAll("damaged", "restore");
    }
}
