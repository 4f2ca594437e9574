package dev.ambit.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.formats.json.ConfigWriter;
import dev.ambit.formats.json.Json;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.AmbitProcess;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.Feed;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Sensors and subscribers that behave as the manual asks, whatever befalls the replicas. A sensor sends a batch until it
 * is acknowledged and never again, so one that is lost afterwards stays lost, and shows in the end.
 */
final class ScanTraffic implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final JsonMapper JSON = new JsonMapper();

    /** Longer than any outage here. */
    private static final double LATE_WINDOW = 60;

    /** How far one sensor may run ahead of its partner, in scans. */
    private static final int MOST_LEAD = 20;

    private final List<AmbitProcess> replicas;
    private final Duration period;
    private final List<Site> sites = new ArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<?>> sensors = new ArrayList<>();
    private final AtomicLong acknowledged = new AtomicLong();
    private final AtomicLong retries = new AtomicLong();
    private final long begun = System.nanoTime();
    private volatile int end = Integer.MAX_VALUE;

    /** One tracker with its two sensors. */
    private final class Site {
        final String path;
        final TrackerConfig config;
        final AtomicIntegerArray sent = new AtomicIntegerArray(Convoy.SENSORS.size());
        final Follower follower;
        long lastServed = System.nanoTime();
        long longestWait;

        Site(Algorithm algorithm) {
            path = "/api/v1/trackers/" + Json.name(algorithm);
            config = Convoy.config(algorithm)
                    .timing(new Timing(0.2, LATE_WINDOW, 3600))
                    .build();
            send("PUT", path, text(Json.write(out -> ConfigWriter.write(out, config))), new AtomicInteger());
            follower = new Follower(replicas, path + "/stream", sites.size());
        }

        synchronized void served() {
            longestWait = Math.max(longestWait, System.nanoTime() - lastServed);
            lastServed = System.nanoTime();
        }

        synchronized long takeLongestWait() {
            long wait = Math.max(longestWait, System.nanoTime() - lastServed);
            longestWait = 0;
            return wait;
        }
    }

    /** @param period between a sensor's batches on the wall clock, or zero for as fast as they are taken */
    ScanTraffic(List<AmbitProcess> replicas, Duration period) {
        this.replicas = replicas;
        this.period = period;
        for (Algorithm algorithm : Algorithm.values()) {
            sites.add(new Site(algorithm));
        }
        for (Site site : sites) {
            threads.execute(site.follower);
            for (int sensor : List.of(0, 1)) {
                var replica = new AtomicInteger(sensors.size());
                sensors.add(threads.submit(() -> sense(site, sensor, replica)));
            }
        }
    }

    private void sense(Site site, int sensor, AtomicInteger replica) {
        for (int scan; (scan = site.sent.get(sensor)) < end && !threads.isShutdown(); ) {
            if (scan > site.sent.get(1 - sensor) + MOST_LEAD || System.nanoTime() - begun < scan * period.toNanos()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            } else {
                send("POST", site.path + "/batches", batch(scan, sensor), replica);
                site.served();
                site.sent.incrementAndGet(sensor);
                acknowledged.incrementAndGet();
            }
        }
    }

    private static String batch(int scan, int sensor) {
        Batch batch = Convoy.scan(scan).batches().get(sensor);
        List<List<Double>> points = IntStream.range(0, batch.detections().size())
                .mapToObj(
                        i -> List.of(batch.detections().x(i), batch.detections().y(i)))
                .toList();
        return JSON.writeValueAsString(Map.of("time", Convoy.time(scan), "node", batch.node(), "detections", points));
    }

    /** Tries one replica after another until one accepts. Any refusal but overload or an outage fails the test. */
    private String send(String method, String path, String body, AtomicInteger replica) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() - deadline < 0 && !threads.isShutdown()) {
            try {
                HttpResponse<String> reply = AmbitProcess.send(replicas.get(replica.get() % replicas.size())
                        .request(method, path, body)
                        .timeout(Duration.ofSeconds(2))
                        .build());
                if (reply.statusCode() < 300) {
                    return reply.body();
                }
                assertThat(reply.statusCode()).as(reply.body()).isIn(429, 503);
            } catch (UncheckedIOException noAnswer) {
                // It may have been stored or not; sending it again must be harmless either way.
            }
            retries.incrementAndGet();
            replica.incrementAndGet();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
        }
        throw new AssertionError(method + " " + path + " was never accepted");
    }

    /** Waits until every sensor has had this many more batches acknowledged. */
    void awaitProgress(int batches) {
        for (Site site : sites) {
            int target = Math.max(site.sent.get(0), site.sent.get(1)) + batches;
            await().atMost(PATIENCE)
                    .until(() -> Math.min(site.sent.get(0), site.sent.get(1)) >= target
                            || sensors.stream().anyMatch(Future::isDone));
        }
        sensors.stream()
                .filter(Future::isDone)
                .forEach(sensor -> assertThat(sensor).succeedsWithin(PATIENCE));
    }

    /** The longest that any tracker has gone without accepting a batch, since the last call. */
    Duration takeLongestOutage() {
        return Duration.ofNanos(
                sites.stream().mapToLong(Site::takeLongestWait).max().orElseThrow());
    }

    /** Stops, and checks that all is as if nothing had happened. */
    void finishAndVerify() {
        end = sites.stream().mapToInt(site -> site.sent.get(0)).max().orElseThrow() + 2 * MOST_LEAD;
        sensors.forEach(sensor -> assertThat(sensor).succeedsWithin(PATIENCE));
        sites.forEach(this::verify);
        System.out.printf("%d batches acknowledged, %d attempts repeated%n", acknowledged.get(), retries.get());
    }

    private void verify(Site site) {
        var replica = new AtomicInteger();
        for (int scan : List.of(0, end / 2, end - 1)) {
            send("POST", site.path + "/batches", batch(scan, 0), replica);
        }
        JsonNode status = JSON.readTree(send("GET", site.path, "", replica)).get("status");
        assertThat(status.get("nodes").values())
                .as("batches counted by " + site.path)
                .extracting(node -> node.get("batches").asInt())
                .containsExactly(end, end);

        var undisturbed = new Feed(site.config);
        Convoy.scans(0, end).forEach(undisturbed::scan);
        JsonNode expected = JSON.readTree(
                new UpdateWriter(true, false).bytes("", undisturbed.state().latest()));
        JsonNode latest = JSON.readTree(send("GET", site.path + "/latest?nodes=true", "", replica));
        assertThat(expected.get("tracks")).hasSize(1);
        assertThat(latest.get("time")).isEqualTo(expected.get("time"));
        assertThat(latest.get("tracks")).as(site.path).isEqualTo(expected.get("tracks"));

        long newest = latest.get("sequence").asLong();
        await().atMost(PATIENCE).until(() -> site.follower.last() >= newest);
        assertThat(site.follower.sequences())
                .isEqualTo(LongStream.rangeClosed(1, newest).boxed().toList());
    }

    private static String text(byte[] json) {
        return new String(json, StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
