package dev.ambit.page;

import static org.awaitility.Awaitility.await;

import com.google.gson.JsonElement;
import com.microsoft.playwright.CDPSession;
import dev.ambit.testing.Service;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;

/** Measures the page's frames while it shows the junction demo, and then 300 tracks, each at 10 scans a second. */
public final class PageBenchmark {
    private static final String JUNCTION = "/api/v1/trackers/demo-junction";
    private static final int OBJECTS = 300;
    private static final int POINTS = 6;
    private static final double INTERVAL = 0.1;
    private static final int WARM_UP_SCANS = 100;
    private static final int MEASURED_MILLIS = 15_000;
    private static final String CONFIG = """
            {"algorithm": "ceot", "objects": "many", "shape": "rectangle", "start": {"semiAxes": [2.2, 0.9]},
             "nodes": [{"id": "lidar", "noise": 0.01, "position": [0, 0]}]}""";

    /** Times every drawing of the page, and every frame, drawn or not. */
    private static final String MEASURE = """
            async millis => {
              const request = requestAnimationFrame;
              const [draws, frames] = [[], []];
              window.requestAnimationFrame = draw => request(now => {
                const start = performance.now();
                draw(now);
                draws.push(performance.now() - start);
              });
              for (let last = await new Promise(request), end = last + millis; last < end; ) {
                const now = await new Promise(request);
                frames.push(now - last);
                last = now;
              }
              window.requestAnimationFrame = request;
              const describe = (name, times) => {
                const at = share => times.toSorted((a, b) => a - b)[Math.floor(share * times.length)].toFixed(1);
                const rate = (1000 * times.length / millis).toFixed(1);
                return `${name}: ${rate} a second, median ${at(0.5)} ms, p95 ${at(0.95)} ms, p99 ${at(0.99)} ms`;
              };
              return [describe("drawing an update", draws), describe("between frames", frames)];
            }""";

    private PageBenchmark() {}

    public static void main(String[] args) {
        try (var service = Service.start();
                var chromium = Chromium.launch();
                var tab = new Tab(chromium.browser())) {
            tab.page.setViewportSize(1440, 900);
            service.post("/api/v1/demos/junction", null).expect(201);
            await().forever().until(() -> sequence(service, JUNCTION) > WARM_UP_SCANS);
            measure(service, tab, JUNCTION);
            tab.page.navigate("about:blank");
            service.delete(JUNCTION).expect(204);
            measureRingRoads(service, tab);
        }
    }

    private static void measureRingRoads(Service service, Tab tab) {
        String tracker = service.create(CONFIG);
        var scans = new AtomicInteger();
        var random = new SplittableRandom(1);
        Runnable post = () -> service.post(tracker + "/scans", scan(scans.getAndIncrement(), random));
        while (scans.get() < WARM_UP_SCANS) {
            post.run();
        }
        ScheduledExecutorService sensor = Executors.newSingleThreadScheduledExecutor();
        try {
            var posting = sensor.scheduleAtFixedRate(post, 0, Math.round(1000 * INTERVAL), TimeUnit.MILLISECONDS);
            measure(service, tab, tracker);
            posting.cancel(false);
        } finally {
            sensor.shutdownNow();
        }
    }

    private static void measure(Service service, Tab tab, String tracker) {
        tab.openTracker(service.uri(), tracker);
        CDPSession browser = tab.page.context().newCDPSession(tab.page);
        browser.send("Performance.enable");
        List<?> lines = (List<?>) tab.page.evaluate(MEASURE, MEASURED_MILLIS);

        // Apart from the above, since counting frames takes processor time too.
        double before = threadSeconds(browser);
        long first = sequence(service, tracker);
        tab.page.waitForTimeout(MEASURED_MILLIS);
        double millisPerScan = 1000 * (threadSeconds(browser) - before) / (sequence(service, tracker) - first);
        System.out.println(tracker + ": " + tab.panel("Track").locator("h2").textContent());
        lines.forEach(System.out::println);
        System.out.printf(Locale.ROOT, "processor time of the page's thread: %.1f ms an update%n", millisPerScan);
    }

    private static long sequence(Service service, String tracker) {
        return service.get(tracker).json().at("/status/sequence").longValue();
    }

    private static double threadSeconds(CDPSession browser) {
        return browser.send("Performance.getMetrics").getAsJsonArray("metrics").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(metric -> metric.get("name").getAsString().equals("ThreadTime"))
                .findFirst()
                .orElseThrow()
                .get("value")
                .getAsDouble();
    }

    /** Cars at 8 m/s on ten ring roads. */
    private static String scan(int scan, RandomGenerator random) {
        var points = new StringJoiner(",");
        for (int car = 0; car < OBJECTS; car++) {
            int ring = car % 10;
            double radius = 90 + 14 * ring;
            double angle = 2 * Math.PI * (car - ring) / OBJECTS + 8 * INTERVAL * scan / radius;
            for (int i = 0; i < POINTS; i++) {
                double range = radius + random.nextDouble(-0.9, 0.9);
                double bearing = angle + random.nextDouble(-2.2, 2.2) / radius;
                points.add("[" + range * Math.cos(bearing) + "," + range * Math.sin(bearing) + "]");
            }
        }
        return PageScenes.scan(INTERVAL * scan, "lidar", points.toString());
    }
}
