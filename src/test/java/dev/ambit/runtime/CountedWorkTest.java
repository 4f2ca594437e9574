package dev.ambit.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.Surveillance;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.counting.CountingLine;
import dev.ambit.model.counting.Zone;
import dev.ambit.model.kind.Dimension;
import dev.ambit.model.kind.Kind;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.Calibration;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Step;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Whatever a legal configuration says, a scan takes no longer than its counted work allows. Else a tracker could pass
 * for light, and hold up the others. Time is one thread's time on the processor, to which a busy machine adds little.
 */
class CountedWorkTest {
    /** A unit takes about 0.1 µs. This leaves room for a slow machine and for code that is not yet compiled. */
    private static final double NANOS_A_UNIT = 10_000;

    private static final double NANOS_A_SCAN = 30e6;
    private static final int SCANS = 8;

    /** A scan is a pure function, so one that seems slow can be timed again, now that its code has been run. */
    private static final int MOST_TIMINGS = 10;

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private SplittableRandom random;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("work.seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void timeFollowsTheCountedWork(int seed) throws Exception {
        random = new SplittableRandom(seed);
        // Parallel work stays in the pool that starts it, and so on the thread that is timed.
        var oneThread = new ForkJoinPool(1);
        try {
            oneThread.submit(this::track).get(5, TimeUnit.MINUTES);
        } finally {
            oneThread.shutdownNow();
        }
    }

    private void track() {
        double scale = between(1, 1e4);
        TrackerConfig config = config(scale);
        TrackerState state = Tracker.create(config);
        List<Vec2> objects =
                Stream.generate(() -> point(scale)).limit((long) between(1, 40)).toList();
        int points = (int) between(10, 1000) / config.nodes().size();
        double spread = between(1e-3, 1) * scale;
        double interval = between(0.01, 10);
        for (int scan = 0; scan < SCANS; scan++) {
            var report = new Report(
                    scan * interval,
                    config.nodes().stream()
                            .map(node -> Batch.of(
                                    node.id(),
                                    Points.generate(
                                            points,
                                            i -> objects.get(i % objects.size()).plus(point(spread)))))
                            .toList());
            double work = WorkEstimate.of(state, new Command.Scans(List.of(report), false));
            state = applyWithin(NANOS_A_SCAN + NANOS_A_UNIT * work, state, report);
        }
    }

    private static TrackerState applyWithin(double allowed, TrackerState state, Report report) {
        for (int timing = 1; ; timing++) {
            long start = THREADS.getCurrentThreadCpuTime();
            Step step = Tracker.apply(state, new Input.PostScan(report, 0));
            long nanos = THREADS.getCurrentThreadCpuTime() - start;
            if (nanos <= allowed) {
                return step.state();
            }
            assertThat(timing)
                    .withFailMessage(
                            "%d ms, not %.0f, for %d points and %d tracks, from %s %s",
                            nanos / 1_000_000,
                            allowed / 1e6,
                            report.detectionCount(),
                            state.window().scene().tracks().size(),
                            state.config().start(),
                            state.config().kinds())
                    .isLessThan(MOST_TIMINGS);
        }
    }

    private TrackerConfig config(double scale) {
        Algorithm algorithm = random.nextBoolean() ? Algorithm.FIT : oneOf(Algorithm.values());
        List<Node> nodes = IntStream.range(0, (int) between(1, 6))
                .mapToObj(i -> node("n" + i, scale))
                .toList();
        List<List<Vec2>> masks = Stream.generate(() -> star(point(scale), scale / 20, 3))
                .limit((long) between(1, 3000) - 1)
                .toList();
        List<Vec2> area = random.nextBoolean() ? List.of() : star(Vec2.ZERO, 4 * scale, (int) between(3, 20_000));
        TrackerConfig.Builder config = TrackerConfig.builder(algorithm, nodes)
                .objects(ObjectCount.MANY)
                .shape(oneOf(Shape.values()))
                .surveillance(new Surveillance(area, masks, 0, 2000, between(0.1, 1e4)))
                .zones(IntStream.range(1, (int) between(1, 257))
                        .mapToObj(i -> new Zone("z" + i, List.of(point(scale), point(scale), point(scale))))
                        .toList())
                .lines(IntStream.range(1, (int) between(1, 257))
                        .mapToObj(i -> new CountingLine("l" + i, point(scale), point(scale)))
                        .toList());
        if (random.nextBoolean()) {
            return config.start(new StartHints(new Vec2(length(), length()), null, length()))
                    .build();
        }
        return config.kinds(new Kinds.Listed(IntStream.range(0, (int) between(1, 17))
                        .mapToObj(i -> new Kind("k" + i, dimension(), dimension(), null, length(), length(), 1))
                        .toList()))
                .build();
    }

    private Node node(String id, double scale) {
        Node node = random.nextInt(3) == 0
                ? Node.raw(id, oneOf(SensorType.LASER, SensorType.RADAR))
                : Node.sensor(id, Sym2.isotropic(between(1e-6, 1e2))).withReturns(oneOf(Returns.values()));
        return node.withPose(point(scale), 0)
                .withCalibration(new Calibration(0, !id.equals("n0") && random.nextBoolean()));
    }

    /** Every other corner is drawn in, so that a level line crosses many edges. */
    private static List<Vec2> star(Vec2 centre, double radius, int corners) {
        return IntStream.range(0, corners)
                .mapToObj(i -> centre.plus(new Vec2(radius / (1 + i % 2), 0).rotated(2 * Math.PI * i / corners)))
                .toList();
    }

    private Dimension dimension() {
        double least = Math.min(length(), 5e3);
        return new Dimension(least, between(1.5 * least, 1e4));
    }

    /** The ends of the range are where costs hide, so half of all lengths are there. */
    private double length() {
        return random.nextBoolean() ? oneOf(1e-3, 1e4) : between(1e-3, 1e4);
    }

    private Vec2 point(double scale) {
        return new Vec2(random.nextDouble(-scale, scale), random.nextDouble(-scale, scale));
    }

    /** Each order of magnitude is as likely. */
    private double between(double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
