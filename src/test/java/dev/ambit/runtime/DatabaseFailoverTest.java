package dev.ambit.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.api.Requests;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.testing.AmbitProcess;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.Service;
import dev.ambit.testing.StreamClient;
import dev.ambit.testing.TestDatabase;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** A real standby that is behind takes the place of its primary, while the service runs on. */
class DatabaseFailoverTest {
    private final int port = AmbitProcess.freePort();
    private EmbeddedPostgres server;

    @TempDir
    Path folder;

    @AfterEach
    void stopServer() throws IOException {
        server.close();
    }

    @Test
    void streamsThatWereSentLostUpdatesAreClosedAndOthersGoOn() throws Exception {
        startServer("primary");
        try (Service service = Service.start("--ambit.database.url=" + new TestDatabase(port, "postgres").url())) {
            List<String> trackers = Stream.generate(() -> service.create(Requests.ONE_SENSOR))
                    .limit(3)
                    .toList();
            trackers.forEach(tracker -> post(service, tracker, 0, 5));
            List<StreamClient> streams = trackers.stream()
                    .map(tracker -> service.subscribe(tracker + "/stream"))
                    .toList();
            makeStandby();
            String idle = trackers.get(0);
            String busy = trackers.get(1);
            String whole = trackers.get(2);
            post(service, idle, 5, 35);
            post(service, busy, 5, 35);
            await().atMost(Rig.PATIENCE)
                    .until(() ->
                            streams.get(0).waiting() == 31 && streams.get(1).waiting() == 31);

            promoteStandby();
            // In one step it passes the sequence that its subscriber has, so that its head is never seen to go back.
            post(service, busy, 100, 140);
            post(service, whole, 5, 6);

            for (StreamClient stream : streams.subList(0, 2)) {
                assertThat(stream.closing().code()).isEqualTo(4409);
                assertThat(stream.closing().reason()).contains("lost updates", "without ?after");
                assertThat(stream.waiting()).isEqualTo(31);
            }
            assertThat(service.get(idle + "/latest").json().get("sequence").asInt())
                    .isEqualTo(5);
            assertThat(service.subscribe(busy + "/stream")
                            .next()
                            .get("sequence")
                            .asInt())
                    .isEqualTo(45);
            assertThat(List.of(streams.get(2).next(), streams.get(2).next()))
                    .map(update -> update.get("sequence").asInt())
                    .containsExactly(5, 6);
        }
    }

    /** As a sensor does, it sends again until it has an answer. */
    private static void post(Service service, String tracker, int first, int end) {
        List<Report> scans = IntStream.range(first, end)
                .mapToObj(time -> new Report(time, List.of(Convoy.batch(time, "a", 8))))
                .toList();
        String id = tracker.substring(tracker.lastIndexOf('/') + 1);
        await().atMost(Rig.PATIENCE)
                .ignoreException(Refusal.class)
                .until(() -> Rig.done(service.bean(Trackers.class).postScans(id, scans)) != null);
    }

    /** It has all that the primary has now, and receives nothing more. */
    private void makeStandby() throws IOException {
        server.close();
        Path standby = folder.resolve("standby");
        FileSystemUtils.copyRecursively(folder.resolve("primary"), standby);
        Files.setPosixFilePermissions(standby, Files.getPosixFilePermissions(folder.resolve("primary")));
        Files.createFile(standby.resolve("standby.signal"));
        startServer("primary");
    }

    private void promoteStandby() throws IOException, SQLException {
        server.close();
        startServer("standby");
        try (Connection connection = server.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("select pg_promote()");
        }
    }

    private void startServer(String name) throws IOException {
        server = EmbeddedPostgres.builder()
                .setPGStartupWait(Duration.ofMinutes(1))
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setPort(port)
                .setDataDirectory(folder.resolve(name))
                .setCleanDataDirectory(false)
                .start();
    }
}
