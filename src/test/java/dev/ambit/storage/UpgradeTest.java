package dev.ambit.storage;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ambit.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Releases on one PostgreSQL database. Release 1 is played by its own migration and its own statements. */
class UpgradeTest {
    private static final String RENEWAL =
            "update lease set address = 'old', renewed = cast(extract(epoch from clock_timestamp()) * 1000 as bigint)";

    private final String url = TestDatabase.create().url();

    @TempDir
    Path releaseOne;

    @BeforeEach
    void installReleaseOne() throws IOException {
        String first = "V1__trackers_and_studies.sql";
        Files.copy(Path.of("src/main/resources/db/migration", first), releaseOne.resolve(first));
        startReleaseOne();
    }

    private void startReleaseOne() {
        Flyway.configure()
                .dataSource(url, null, null)
                .locations("filesystem:" + releaseOne)
                .placeholders(Map.of("key", "bigint", "name", "text collate \"C\"", "blob", "bytea"))
                .load()
                .migrate();
    }

    private Store start() {
        return Stores.open("", url, Stores.FOR_EVER);
    }

    private void execute(String statement) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement running = connection.createStatement()) {
            running.execute(statement);
        }
    }

    @Test
    void whileReleaseOneRunsThisOneRefusesToStartAndChangesNothing() throws SQLException {
        // Ahead of the clock, so that the lease is live however slowly the test runs.
        String renewal = RENEWAL + " + 600000";
        execute(renewal);
        CompletableFuture<Store> starting =
                CompletableFuture.supplyAsync(this::start, task -> new Thread(task).start());

        await().atMost(Duration.ofMinutes(1)).until(() -> {
            execute(renewal);
            return starting.isDone();
        });

        assertThatThrownBy(starting::join).hasMessageContainingAll("release 1", "Stop all of them");
        startReleaseOne();
    }

    @Test
    void afterTheUpgradeReleaseOneCanNeitherStartNorGoOn() throws SQLException {
        execute(RENEWAL + " - 3000");

        start().close();

        assertThatThrownBy(this::startReleaseOne).hasMessageContaining("a later release has upgraded this database");
        assertThatThrownBy(() -> execute(RENEWAL)).isInstanceOf(SQLException.class);
        assertThatThrownBy(() -> execute("delete from probe")).isInstanceOf(SQLException.class);
    }

    @Test
    void thisReleaseRefusesTheSchemaOfALaterOne() throws SQLException {
        start().close();
        execute(
                "insert into flyway_schema_history values (99, '99', 'later', 'SQL', 'V99', 0, 'postgres', now(), 0, true)");

        assertThatThrownBy(this::start).hasMessageContaining("A later release");
    }
}
