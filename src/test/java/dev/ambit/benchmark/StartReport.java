package dev.ambit.benchmark;

import static org.awaitility.Awaitility.await;

import dev.ambit.testing.AmbitProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.springframework.util.FileSystemUtils;

/**
 * Times the packaged jar from {@code java} to ready: as it is, and as the image runs it, unpacked and with an archive of
 * its classes. It also times {@code inspect}. The settings are {@code jar}, {@code passes} and a {@code baseline} jar.
 */
public final class StartReport {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private final Path folder;
    private int starts;

    private StartReport(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] args) throws IOException {
        var arguments = new Arguments(args, List.of(), Map.of("jar", PackagedJar.BUILT, "passes", "5", "baseline", ""));
        Path folder = Files.createTempDirectory("ambit-benchmark");
        try {
            new StartReport(folder).run(arguments);
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private void run(Arguments arguments) {
        String jar = Path.of(arguments.text("jar")).toAbsolutePath().toString();
        String unpacked =
                folder.resolve("unpacked").resolve(Path.of(jar).getFileName()).toString();
        Path archive = folder.resolve("ambit.jsa");
        Gauges.output(JAVA, "-Djarmode=tools", "-jar", jar, "extract", "--destination", folder + "/unpacked");
        Gauges.output(
                JAVA,
                "-XX:ArchiveClassesAtExit=" + archive,
                "-Dspring.context.exit=onRefresh",
                "-jar",
                unpacked,
                "--ambit.data-dir=" + folder.resolve("training"));

        Map<String, DoubleSupplier> ways = new LinkedHashMap<>();
        if (!arguments.text("baseline").isEmpty()) {
            ways.put("the baseline", () -> untilReady(arguments.text("baseline")));
        }
        ways.put("the jar", () -> untilReady(jar));
        ways.put("as in the image", () -> untilReady(unpacked, "-XX:SharedArchiveFile=" + archive));
        ways.put("inspect", () -> {
            long start = System.nanoTime();
            Gauges.output(JAVA, "-jar", jar, "inspect", "examples/ship.csv");
            return (System.nanoTime() - start) / 1e9;
        });
        inTurns(ways, arguments.number("passes"));
    }

    private static void inTurns(Map<String, DoubleSupplier> ways, int passes) {
        Map<String, DescriptiveStatistics> times = new LinkedHashMap<>();
        for (int pass = 0; pass < passes; pass++) {
            ways.forEach((name, way) -> times.computeIfAbsent(name, key -> new DescriptiveStatistics())
                    .addValue(way.getAsDouble()));
        }
        double first = times.values().iterator().next().getPercentile(50);
        times.forEach((name, seconds) -> System.out.printf(
                Locale.ROOT,
                "Start, %s: median %.2f s (%.2f to %.2f), %.2f times the first%n",
                name,
                seconds.getPercentile(50),
                seconds.getMin(),
                seconds.getMax(),
                seconds.getPercentile(50) / first));
    }

    /** In seconds, on an empty data folder. */
    private double untilReady(String jar, String... options) {
        long start = System.nanoTime();
        try (AmbitProcess service = PackagedJar.launch(jar, folder.resolve("run" + starts++), options)) {
            await().atMost(Duration.ofMinutes(3))
                    .pollInterval(Duration.ofMillis(50))
                    .until(service::isReady);
            return (System.nanoTime() - start) / 1e9;
        }
    }
}
