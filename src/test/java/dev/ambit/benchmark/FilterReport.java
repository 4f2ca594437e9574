package dev.ambit.benchmark;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link FilterBenchmark} under JMH, and prints the ratios of {@code docs/performance.md}. */
public final class FilterReport {
    private final Map<String, Cost> costs = new HashMap<>();

    private record Cost(double nanoseconds, double bytes) {}

    private FilterReport() {}

    /** With no arguments, runs all three parts: {@code detection}, {@code consensus} and {@code growth}. */
    public static void main(String[] args) {
        var report = new FilterReport();
        List<String> parts = new Arguments(args, List.of("detection", "consensus", "growth"), Map.of()).parts();
        if (parts.contains("detection")) {
            report.perDetection(1);
            report.perDetection(6);
            report.denseFit();
        }
        if (parts.contains("consensus")) {
            Stream.of(5, 10, 100).forEach(report::againstCeot);
        }
        if (parts.contains("growth")) {
            for (String algorithm : List.of("ceot", "ci", "cm", "fit", "relay")) {
                report.growth(algorithm + " 20 6 100", algorithm + " 20 6 1000");
            }
            for (String algorithm : List.of("ci", "cm", "relay")) {
                report.growth(algorithm + " 20 6 10", algorithm + " 200 60 10");
                report.growth(algorithm + " 100 30 10", algorithm + " 1000 300 10");
            }
            report.disagreement("cm 20 6 10");
            report.disagreement("cm 1000 300 10");
        }
    }

    private void perDetection(int sensors) {
        String workload = "ceot " + sensors + " " + sensors + " ";
        Cost fast = cost("filter", workload + 1000);
        Cost oracle = cost("oracle", workload + 1000);
        double bytes = (fast.bytes() - cost("filter", workload + 100).bytes()) / (900 * sensors);
        System.out.printf(
                Locale.ROOT,
                "ceot, %d sensors: %.1f ns and %.2f bytes a detection; the oracle takes %.0f ns, %.0f times as long%n",
                sensors,
                fast.nanoseconds() / (1000 * sensors),
                bytes,
                oracle.nanoseconds() / (1000 * sensors),
                oracle.nanoseconds() / fast.nanoseconds());
    }

    private void denseFit() {
        double fit = cost("filter", "fit 6 6 1000").nanoseconds() / 6000;
        double ceot = cost("filter", "ceot 1 1 1000").nanoseconds() / 1000;
        System.out.printf(
                Locale.ROOT,
                "fit, 6,000 detections: %.1f ns a detection, %.2f times ceot's with one sensor%n",
                fit,
                fit / ceot);
    }

    private void againstCeot(int detections) {
        double ceot = cost("filter", "ceot 20 6 " + detections).nanoseconds();
        for (String algorithm : List.of("ci", "cm", "fit", "relay")) {
            double time = cost("filter", algorithm + " 20 6 " + detections).nanoseconds();
            System.out.printf(
                    Locale.ROOT,
                    "%s, 20 nodes, 6 sensors with %d detections each: %.1f us a scan, %.1f times ceot's %.2f us%n",
                    algorithm,
                    detections,
                    time / 1e3,
                    time / ceot,
                    ceot / 1e3);
        }
    }

    private void growth(String small, String large) {
        Cost from = cost("filter", small);
        Cost to = cost("filter", large);
        System.out.printf(
                Locale.ROOT,
                "from [%s] to [%s]: %.1f times the time (%.0f us), %.1f times the memory allocated%n",
                small,
                large,
                to.nanoseconds() / from.nanoseconds(),
                to.nanoseconds() / 1e3,
                to.bytes() / from.bytes());
    }

    private void disagreement(String workload) {
        double whole = cost("tracker", workload).nanoseconds();
        System.out.printf(
                Locale.ROOT,
                "[%s]: all-pairs ACEE is %.0f%% of a tracker's %.0f us%n",
                workload,
                100 * cost("disagreement", workload).nanoseconds() / whole,
                whole / 1e3);
    }

    private Cost cost(String method, String workload) {
        return costs.computeIfAbsent(method + workload, key -> measure(method, workload));
    }

    /** The fastest iteration counts, on both sides of a ratio, since other work on the machine only ever adds time. */
    private static Cost measure(String method, String workload) {
        try {
            RunResult result = new Runner(new OptionsBuilder()
                            .include(FilterBenchmark.class.getName() + "\\." + method + "$")
                            .param("workload", workload)
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.NANOSECONDS)
                            .warmupIterations(3)
                            .warmupTime(TimeValue.seconds(1))
                            .measurementIterations(10)
                            .measurementTime(TimeValue.milliseconds(200))
                            .forks(1)
                            .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
                            .addProfiler(GCProfiler.class)
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .runSingle();
            return new Cost(
                    result.getPrimaryResult().getStatistics().getMin(),
                    result.getSecondaryResults()
                            .get("gc.alloc.rate.norm")
                            .getStatistics()
                            .getMin());
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
    }
}
