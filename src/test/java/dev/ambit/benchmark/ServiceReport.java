package dev.ambit.benchmark;

import static org.awaitility.Awaitility.await;

import dev.ambit.benchmark.Fleet.Route;
import dev.ambit.testing.AmbitProcess;
import io.netty.channel.Channel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.springframework.util.FileSystemUtils;

/**
 * Loads a real service on loopback, with SQLite and a 512 MB heap, and prints the figures of {@code
 * docs/performance.md}.
 */
public final class ServiceReport {
    private static final List<String> PARTS = List.of("rate", "dense", "subscribers", "junction", "soak");

    private final Arguments arguments;
    private final AmbitProcess service;
    private final Loopback client;
    private final Path folder;

    private ServiceReport(Arguments arguments, AmbitProcess service, Loopback client, Path folder) {
        this.arguments = arguments;
        this.service = service;
        this.client = client;
        this.folder = folder;
    }

    /**
     * Runs the named parts, or else all. The settings are {@code warmUp} in seconds, the {@code minutes} of the soak, and
     * a {@code baseline} jar that plays the junction too.
     */
    public static void main(String[] args) throws IOException {
        var arguments = new Arguments(args, PARTS, Map.of("warmUp", "120", "minutes", "10", "baseline", ""));
        // The yardstick route is not in the jar.
        System.setProperty("ambit.classes", "true");
        Path folder = Files.createTempDirectory("ambit-benchmark");
        try (var service = AmbitProcess.start(
                        folder,
                        "-XX:TieredStopAtLevel=4",
                        "-Xms512m",
                        "--spring.profiles.active=benchmark",
                        "--spring.main.sources=" + ParseOnlyRoute.class.getName());
                var client = new Loopback(service.port())) {
            var report = new ServiceReport(arguments, service, client, folder);
            for (String part : arguments.parts()) {
                switch (part) {
                    case "rate" -> report.rateAndLatency();
                    case "dense" -> report.denseScan();
                    case "subscribers" -> report.subscribers();
                    case "junction" -> report.junction();
                    default -> report.soak();
                }
            }
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private void rateAndLatency() {
        var fleet = new Fleet(service, "rate", 1000, 60, 10);
        try (var load = new Load(client, fleet)) {
            for (int seconds = 0; seconds < arguments.number("warmUp"); seconds += 10) {
                load.saturate(Route.SCANS, 8);
                load.saturate(Route.PARSE_ONLY, 2);
            }
            var durable = new DescriptiveStatistics();
            var parseOnly = new DescriptiveStatistics();
            // In turns, so that both meet the same machine.
            for (int turn = 0; turn < 6; turn++) {
                durable.addValue(load.saturate(Route.SCANS, 5));
                parseOnly.addValue(load.saturate(Route.PARSE_ONLY, 2));
            }
            System.out.printf(
                    Locale.ROOT,
                    "Durable scans: %.0f a second, %.2f times the parse-only route's %.0f%n",
                    durable.getMean(),
                    durable.getMean() / parseOnly.getMean(),
                    parseOnly.getMean());
            latency(fleet, load, durable.getMean() / 2);
        }
    }

    private void latency(Fleet fleet, Load load, double rate) {
        var stream = new DescriptiveStatistics();
        Map<Integer, ArrayDeque<Long>> posted = new HashMap<>();
        List<Channel> sockets = new ArrayList<>();
        var greetings = new AtomicInteger();
        for (int tracker = 0; tracker < fleet.size(); tracker += 10) {
            var times = new ArrayDeque<Long>();
            posted.put(tracker, times);
            sockets.add(client.subscribe(fleet.id(tracker), () -> {
                if (times.isEmpty()) {
                    greetings.incrementAndGet();
                } else {
                    stream.addValue(millisecondsSince(times.remove()));
                }
            }));
        }
        await().until(() -> greetings.get() == sockets.size());
        Load.Timer timer = new Load.Timer() {
            @Override
            public void due(int tracker, long nanoTime) {
                if (posted.containsKey(tracker)) {
                    posted.get(tracker).add(nanoTime);
                }
            }
        };
        var reply = new DescriptiveStatistics();
        Load.Timer yardstick = new Load.Timer() {
            @Override
            public void answered(long due) {
                reply.addValue(millisecondsSince(due));
            }
        };
        load.pace(Route.SCANS, rate, arguments.number("warmUp") / 4, timer);
        client.thread().submit(stream::clear).syncUninterruptibly();
        for (int turn = 0; turn < 3; turn++) {
            load.pace(Route.SCANS, rate, 10, timer);
            load.pace(Route.PARSE_ONLY, rate, 10, yardstick);
        }
        sockets.forEach(socket -> socket.close().syncUninterruptibly());
        System.out.printf(
                Locale.ROOT,
                "Post to WebSocket at %.0f a second: median %.2f ms, p99 %.1f ms, %.1f times the parse-only route's %.1f ms"
                        + " (median %.2f ms)%n",
                rate,
                stream.getPercentile(50),
                stream.getPercentile(99),
                stream.getPercentile(99) / reply.getPercentile(99),
                reply.getPercentile(99),
                reply.getPercentile(50));
    }

    private void denseScan() throws IOException {
        var fleet = new Fleet(service, "dense", 1, 60_000, 10);
        Path body = Files.writeString(
                folder.resolve("dense.json"), "{\"time\":0," + new String(fleet.detections(), StandardCharsets.UTF_8));
        var times = new DescriptiveStatistics(100);
        try (var connection = client.connect()) {
            for (int k = 0; k < 400; k++) {
                long start = System.nanoTime();
                fleet.post(connection, 0, Route.SCANS)
                        .orTimeout(60, TimeUnit.SECONDS)
                        .join();
                times.addValue(millisecondsSince(start));
            }
        }
        // With timeit's default, the collector off, which favours Python.
        double python = Double.parseDouble(Gauges.output(
                "python3",
                "-c",
                "import json, statistics, sys, timeit; body = open(sys.argv[1]).read();"
                        + " print(1e3 * statistics.median(timeit.repeat(lambda: json.loads(body), number=1, repeat=100)))",
                body.toString()));
        System.out.printf(
                Locale.ROOT,
                "60,000 detections: median %.1f ms, %.2f times the %.1f ms of json.loads%n",
                times.getPercentile(50),
                times.getPercentile(50) / python,
                python);
    }

    private void subscribers() {
        int count = 1000;
        int scans = 300;
        var fleet = new Fleet(service, "watched", 1, 60, 10);
        var due = new CopyOnWriteArrayList<Long>();
        var delays = new DescriptiveStatistics(count * scans / 2);
        var received = new AtomicInteger();
        List<Channel> sockets = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            var next = new AtomicInteger();
            sockets.add(client.subscribe(fleet.id(0), () -> {
                delays.addValue(millisecondsSince(due.get(next.getAndIncrement())));
                received.incrementAndGet();
            }));
        }
        try (var load = new Load(client, fleet)) {
            load.pace(Route.SCANS, 10, scans / 10, new Load.Timer() {
                @Override
                public void due(int tracker, long nanoTime) {
                    due.add(nanoTime);
                }
            });
        }
        await().until(() -> received.get() == count * scans);
        sockets.forEach(socket -> socket.close().syncUninterruptibly());
        System.out.printf(
                Locale.ROOT,
                "1,000 subscribers at 10 scans a second: all %d messages came, after a median %.0f ms, p99 %.0f ms%n",
                received.get(),
                delays.getPercentile(50),
                delays.getPercentile(99));
    }

    private void junction() {
        var junction = new Junction();
        Map<String, AmbitProcess> services = new LinkedHashMap<>(Map.of("Junction", service));
        String jar = arguments.text("baseline");
        try (AmbitProcess baseline =
                jar.isEmpty() ? null : PackagedJar.launch(jar, folder.resolve("baseline"), "-Xms512m")) {
            if (baseline != null) {
                services.put("The baseline's", baseline.awaitReady());
            }
            // In turns, so that both meet the same machine. The first pass warms up.
            services.values().forEach(junction::playTo);
            for (int pass = 0; pass < 2; pass++) {
                services.forEach((name, each) -> System.out.println(name + ": " + junction.playTo(each)));
            }
        }
    }

    private void soak() {
        var fleet = new Fleet(service, "soak", 10_000, 60, 1);
        try (var load = new Load(client, fleet)) {
            for (int minute = 1; minute <= arguments.number("minutes"); minute++) {
                double rate = load.saturate(Route.SCANS, 60);
                long live = new Gauges(service).liveHeap();
                String resident = service.send("GET", "/actuator/prometheus", "")
                        .body()
                        .lines()
                        .filter(line -> line.startsWith("ambit_trackers"))
                        .collect(Collectors.joining(", "));
                System.out.printf(
                        Locale.ROOT,
                        "Minute %d of 10,000 trackers: %.0f scans a second, %d MB live; %s%n",
                        minute,
                        rate,
                        live >> 20,
                        resident);
            }
        }
    }

    private static double millisecondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e6;
    }
}
