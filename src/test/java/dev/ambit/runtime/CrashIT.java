package dev.ambit.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ambit.testing.AmbitProcess;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One process on SQLite, under load. {@code -Dambit.faults=long} kills it 20 times. */
class CrashIT {
    private static final int KILLS = "long".equals(System.getProperty("ambit.faults")) ? 20 : 2;
    private static final Path PRLIMIT = Path.of("/usr/bin/prlimit");

    private static Path folder;
    private static AmbitProcess ambit;

    @BeforeAll
    static void start(@TempDir Path temporary) {
        folder = temporary;
        ambit = AmbitProcess.start(folder);
    }

    @AfterAll
    static void stop() {
        ambit.close();
    }

    @Test
    void losesNoAcknowledgedBatchAndCountsNoneTwiceHoweverOftenItIsKilled() {
        try (var traffic = new ScanTraffic(List.of(ambit), Duration.ZERO)) {
            var random = new Random(7);
            for (int kill = 0; kill < KILLS; kill++) {
                traffic.awaitProgress(1 + random.nextInt(20));
                ambit.kill();
                ambit.relaunch().awaitReady();
            }
            traffic.finishAndVerify();
        }
    }

    @Test
    void aBackupOfTheRunningServiceIsRestoredAfterACrash() throws IOException {
        String path = "/api/v1/trackers/kept";
        ambit.send("PUT", path, "{\"algorithm\": \"ceot\", \"nodes\": [{\"id\": \"a\"}]}");
        ambit.send("POST", path + "/scans", scan(0));
        assertThat(AmbitProcess.command(folder, "backup", "backup.db")).startsWith("Backed up");
        ambit.send("POST", path + "/scans", scan(1));
        ambit.kill();

        assertThat(AmbitProcess.command(folder, "restore", "backup.db")).startsWith("Restored");

        assertThat(ambit.relaunch()
                        .awaitReady()
                        .send("GET", path + "/latest", "")
                        .body())
                .contains("\"sequence\":1,");
    }

    @Test
    void refusesASecondProcessOnItsDataFolder() {
        try (var second = AmbitProcess.launch(folder)) {
            assertThat(second.awaitExit()).isNotZero();
            assertThat(second.log())
                    .contains("is in use by another Ambit", "ambit.data-dir")
                    .doesNotContain("Caused by:");
        }
        assertThat(ambit.isReady()).isTrue();
    }

    @Test
    void isUnreadyWhileItsFilesCannotGrowAndThenHeals() throws IOException {
        assumeTrue(Files.isExecutable(PRLIMIT), "needs prlimit, from util-linux, to limit the size of files");
        String path = "/api/v1/trackers/disk";
        ambit.send("PUT", path, "{\"algorithm\": \"ceot\", \"nodes\": [{\"id\": \"a\"}]}");
        assertThat(ambit.send("POST", path + "/scans", scan(0)).statusCode()).isEqualTo(200);

        limitFiles("4096");
        HttpResponse<String> refused = ambit.send("POST", path + "/scans", scan(1));
        assertThat(refused.statusCode()).isEqualTo(503);
        assertThat(refused.headers().firstValue("Retry-After")).isPresent();
        await().during(Duration.ofMillis(2500)).atMost(Rig.PATIENCE).until(() -> !ambit.isReady());
        assertThat(ambit.send("GET", "/actuator/health/liveness", "").statusCode())
                .isEqualTo(200);

        limitFiles("unlimited");
        ambit.awaitReady();
        assertThat(ambit.send("GET", path + "/latest", "").body()).contains("\"sequence\":1,");
        assertThat(ambit.send("POST", path + "/scans", scan(1)).body()).contains("\"sequence\":2,");
    }

    private static String scan(int time) {
        return "{\"time\": " + time + ", \"batches\": [{\"node\": \"a\", \"detections\": [[0, 0], [1, 2]]}]}";
    }

    private static void limitFiles(String bytes) throws IOException {
        Process prlimit =
                new ProcessBuilder(PRLIMIT.toString(), "--pid=" + ambit.pid(), "--fsize=" + bytes + ":").start();
        assertThat(prlimit.onExit().join().exitValue()).isZero();
    }
}
