package dev.ambit.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.testing.AmbitProcess;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The default limits in a heap of 512 MB: what is within them works, what is not is refused, and memory holds. */
class SmallHeapIT {
    private static final String TRACKERS = "/api/v1/trackers/";

    private static AmbitProcess ambit;

    @BeforeAll
    static void start(@TempDir Path folder) {
        ambit = AmbitProcess.start(folder, "-Xmx512m", "-XX:+ExitOnOutOfMemoryError");
    }

    @AfterEach
    void isStillReady() {
        assertThat(ambit.isReady()).withFailMessage(ambit::log).isTrue();
    }

    @AfterAll
    static void stop() {
        ambit.close();
    }

    private static HttpResponse<String> put(String id, String algorithm, int nodes, String more) {
        String list = IntStream.range(0, nodes)
                .mapToObj(i -> "{\"id\": \"n" + i + "\"}")
                .collect(Collectors.joining(","));
        return ambit.send(
                "PUT", TRACKERS + id, "{\"algorithm\": \"" + algorithm + "\", \"nodes\": [" + list + "]" + more + "}");
    }

    private static HttpResponse<String> post(String id, double time, int detections) {
        String points = "[1,2],[3,1],[2,0],[0,1],".repeat(detections / 4);
        String batch = "{\"node\": \"n0\", \"detections\": [" + points.substring(0, points.length() - 1) + "]}";
        return ambit.send("POST", TRACKERS + id + "/scans", "{\"time\": " + time + ", \"batches\": [" + batch + "]}");
    }

    private static void assertTooLarge(HttpResponse<String> reply, String setting) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(413);
        assertThat(reply.body()).contains("ambit.limits." + setting);
    }

    @Test
    void takesAThousandLinkedNodesAndRefusesWhatWouldTakeMinutes() {
        assertThat(put("wide", "cm", 1000, "").statusCode()).isEqualTo(201);
        assertThat(post("wide", 0, 8).statusCode()).isEqualTo(200);
        assertTooLarge(post("wide", 1, 100_000), "work");
        assertTooLarge(put("wider", "cm", 2001, ""), "nodes");
        assertTooLarge(put("longer", "cm", 2, ", \"consensus\": {\"iterations\": 1001}"), "iterations");
        assertTooLarge(put("crowded", "cm", 1000, ", \"objects\": \"many\""), "beliefs");
        assertTooLarge(post("wide", 1, 2_000_004), "detections");
    }

    @Test
    void takesScansOfAMillionDetectionsThatTogetherWouldFillTheHeapWhileALightTrackerGoesOn() throws Exception {
        ExecutorService senders = Executors.newCachedThreadPool();
        List<Future<?>> heavy = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            String id = "heavy" + i;
            put(id, "ceot", 1, "");
            heavy.add(senders.submit(() -> IntStream.range(0, 3).forEach(scan -> postUntilTaken(id, scan / 10.0))));
        }
        senders.shutdown();
        put("light", "ceot", 1, "");
        for (int time = 0; !senders.awaitTermination(100, TimeUnit.MILLISECONDS); time++) {
            HttpResponse<String> reply = post("light", time, 8);
            assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        }
        heavy.forEach(sender -> assertThat(sender).succeedsWithin(Duration.ZERO));

        // Most have had to leave memory, and now all come back at once.
        List<CompletableFuture<String>> latest = IntStream.range(0, heavy.size())
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> ambit.send("GET", TRACKERS + "heavy" + i + "/latest", "")
                                .body(),
                        task -> new Thread(task).start()))
                .toList();
        latest.forEach(update -> assertThat(update.join()).contains("\"sequence\":3,"));
    }

    private static void postUntilTaken(String id, double time) {
        await().atMost(Duration.ofMinutes(5))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> {
                    HttpResponse<String> reply = post(id, time, 1_000_000);
                    assertThat(reply.statusCode()).as(reply.body()).isIn(200, 429, 503);
                    assertThat(reply.headers().firstValue("Retry-After").isPresent())
                            .isEqualTo(reply.statusCode() != 200);
                    return reply.statusCode() == 200;
                });
    }
}
