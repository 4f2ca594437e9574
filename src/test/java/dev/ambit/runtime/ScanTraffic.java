package dev.ambit.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.formats.json.ConfigWriter;
import dev.ambit.formats.json.EventJson;
import dev.ambit.formats.json.Json;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Report;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.AmbitProcess;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.Feed;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.alignment.NodeAlignment;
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
import java.util.function.IntFunction;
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

    /** One tracker with its two sensors. */
    private final class Site {
        final String path;
        final TrackerConfig config;
        final IntFunction<Report> scans;
        volatile int end = Integer.MAX_VALUE;
        final AtomicIntegerArray sent = new AtomicIntegerArray(Convoy.SENSORS.size());
        final Follower follower;
        long lastServed = System.nanoTime();
        long longestWait;

        Site(String id, TrackerConfig config, IntFunction<Report> scans) {
            path = "/api/v1/trackers/" + id;
            this.config = config;
            this.scans = scans;
            send("PUT", path, text(Json.write(out -> ConfigWriter.write(out, config))), new AtomicInteger());
            follower = new Follower(replicas, path + "/stream", sites.size());
        }

        /** Raw sweeps are not stored, so cleaning goes on from a restart with a little less than it had learnt. */
        boolean isRaw() {
            return !config.nodes().get(0).sensor().isPlain();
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

    /** @param period between a sensor's batches on the wall clock until the faults are over, or zero for none */
    ScanTraffic(List<AmbitProcess> replicas, Duration period) {
        this.replicas = replicas;
        this.period = period;
        for (Algorithm algorithm : Algorithm.values()) {
            TrackerConfig config = Convoy.config(algorithm)
                    .timing(new Timing(0.2, LATE_WINDOW, 3600))
                    .build();
            sites.add(new Site(Json.name(algorithm), config, Convoy::scan));
        }
        sites.add(new Site("roadside", Roadside.config(false), Roadside::scan));
        sites.add(new Site("raw", Roadside.config(true), Roadside::scan));
        for (Site site : sites) {
            threads.execute(site.follower);
            for (int sensor : List.of(0, 1)) {
                var replica = new AtomicInteger(sensors.size());
                sensors.add(threads.submit(() -> sense(site, sensor, replica)));
            }
        }
    }

    private void sense(Site site, int sensor, AtomicInteger replica) {
        for (int scan; (scan = site.sent.get(sensor)) < site.end && !threads.isShutdown(); ) {
            boolean isEarly = site.end == Integer.MAX_VALUE && System.nanoTime() - begun < scan * period.toNanos();
            if (isEarly || scan > site.sent.get(1 - sensor) + MOST_LEAD) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            } else {
                send("POST", site.path + "/batches", batch(site, scan, sensor), replica);
                site.served();
                site.sent.incrementAndGet(sensor);
                acknowledged.incrementAndGet();
            }
        }
    }

    private static String batch(Site site, int scan, int sensor) {
        Batch batch = site.scans.apply(scan).batches().get(sensor);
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
        sites.forEach(site -> site.end = Roadside.endFrom(site.sent.get(0) + 2 * MOST_LEAD));
        sensors.forEach(sensor -> assertThat(sensor).succeedsWithin(PATIENCE));
        sites.forEach(this::verify);
        System.out.printf("%d batches acknowledged, %d attempts repeated%n", acknowledged.get(), retries.get());
    }

    private void verify(Site site) {
        var replica = new AtomicInteger();
        int end = site.end;
        for (int scan : List.of(0, end / 2, end - 1)) {
            send("POST", site.path + "/batches", batch(site, scan, 0), replica);
        }
        JsonNode status = JSON.readTree(send("GET", site.path, "", replica)).get("status");
        assertThat(status.get("nodes").values())
                .as("batches counted by " + site.path)
                .extracting(node -> node.get("batches").asInt())
                .containsExactly(end, end);

        var undisturbed = new Feed(site.config);
        IntStream.range(0, end).mapToObj(site.scans).forEach(undisturbed::scan);
        JsonNode expected = JSON.readTree(
                new UpdateWriter(true, false).bytes("", undisturbed.state().latest()));
        JsonNode latest = JSON.readTree(send("GET", site.path + "/latest?nodes=true", "", replica));
        assertThat(expected.get("tracks")).isNotEmpty();
        assertThat(latest.get("time")).isEqualTo(expected.get("time"));
        if (site.isRaw()) {
            assertSameCars(latest.get("tracks"), undisturbed.state().latest());
            assertThat(status.at("/nodes/0/points/background").asInt()).isPositive();
        } else {
            assertThat(latest.get("tracks")).as(site.path).isEqualTo(expected.get("tracks"));
        }
        if (!site.config.lines().isEmpty()) {
            verifyAlignment(
                    site,
                    status.at("/nodes/1/alignment"),
                    undisturbed.state().survey().of(1).orElseThrow());
            verifyEventsAndCounts(site, undisturbed.updates());
        }

        long newest = latest.get("sequence").asLong();
        await().atMost(PATIENCE).until(() -> site.follower.last() >= newest);
        assertThat(site.follower.sequences())
                .isEqualTo(LongStream.rangeClosed(1, newest).boxed().toList());
    }

    private static void assertSameCars(JsonNode tracks, Update undisturbed) {
        assertThat(undisturbed.tracks())
                .filteredOn(track -> track.age() > 1 && track.points() > 0)
                .filteredOn(track -> Math.abs(track.estimate().position().y()) < Roadside.HALF_WIDTH)
                .isNotEmpty()
                .allSatisfy(car -> assertThat(tracks)
                        .anyMatch(track -> point(track.at("/kinematics/position"))
                                        .minus(car.estimate().position())
                                        .length()
                                < 0.5));
    }

    private static void verifyAlignment(Site site, JsonNode found, NodeAlignment undisturbed) {
        assertThat(found.get("applied").asBoolean()).isTrue();
        assertThat(point(found.get("position")).minus(undisturbed.position()).length())
                .isLessThanOrEqualTo(site.isRaw() ? 0.1 : 0);
    }

    private static Vec2 point(JsonNode pair) {
        return new Vec2(pair.get(0).doubleValue(), pair.get(1).doubleValue());
    }

    /** Each event that the subscriber was sent is listed and counted once. */
    private void verifyEventsAndCounts(Site site, List<Update> undisturbed) {
        List<JsonNode> events =
                get(site, "/events?limit=10000").get("events").valueStream().toList();
        await().atMost(PATIENCE).until(() -> site.follower.last() >= undisturbed.size());
        assertThat(events).map(event -> event.get("time")).isEqualTo(site.follower.eventTimes());
        if (!site.isRaw()) {
            assertThat(events)
                    .isEqualTo(undisturbed.stream()
                            .flatMap(update -> update.events().stream()
                                    .map(event -> Json.write(out -> EventJson.write(out, update.sequence(), event))))
                            .map(JSON::readTree)
                            .toList());
        }
        long crossings = events.stream().filter(event -> event.has("line")).count();
        assertThat(get(site, "/counts")
                        .get("counts")
                        .valueStream()
                        .filter(count -> count.has("line"))
                        .mapToLong(count -> count.get("count").asLong())
                        .sum())
                .isPositive()
                .isEqualTo(crossings);
    }

    private JsonNode get(Site site, String route) {
        return JSON.readTree(send("GET", site.path + route, "", new AtomicInteger()));
    }

    private static String text(byte[] json) {
        return new String(json, StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
