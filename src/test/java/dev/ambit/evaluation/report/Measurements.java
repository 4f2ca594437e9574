package dev.ambit.evaluation.report;

import dev.ambit.evaluation.Bench;
import dev.ambit.evaluation.Course;
import dev.ambit.evaluation.DetectionCounts;
import dev.ambit.evaluation.Figure;
import dev.ambit.evaluation.Method;
import dev.ambit.evaluation.Result;
import dev.ambit.evaluation.Scenario;
import dev.ambit.evaluation.Study;
import dev.ambit.math.Vec2;
import dev.ambit.model.Consensus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** The studies behind the page. Each is run once, when a table, plot or claim first asks for it. */
final class Measurements {
    static final long SEED = 1;
    static final List<Integer> ROUNDS = List.of(1, 2, 3, 4, 5, 6);
    static final int USUAL_ROUNDS = 6;
    static final List<Integer> LOSS_PERCENT = List.of(0, 10, 20, 30, 40, 50);
    static final List<Integer> S1_COUNTS = List.of(1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100);
    static final int LONG_SCANS = 10_000;

    private static final int RUNS = 50;
    private static final int S1_RUNS = 200;
    /** Where the nodes of {@code relay} hear different things, each has a fit of its own to make. */
    private static final int SWEEP_RUNS = 20;

    private static final int LONG_RUNS = 4;
    private static final int TIMED_RUNS = 2;
    private static final int TIMINGS = 10;
    private static final int LAP_SCANS = 100;

    private final Bench bench;
    private final Map<Study, Result> results = new HashMap<>();
    private final Map<Study, Double> times = new HashMap<>();

    Measurements(Bench bench) {
        this.bench = bench;
    }

    static int runs(Case of) {
        return of.equals(Case.S1) ? S1_RUNS : RUNS;
    }

    Result of(Case of, Method method) {
        return at(of, method, USUAL_ROUNDS);
    }

    double error(Case of, Method method) {
        return of(of, method).mean(Figure.ERROR);
    }

    Result at(Case of, Method method, int rounds) {
        return run(of.scenario().withIterations(rounds), method, runs(of));
    }

    double[] byRounds(Case of, Method method, Figure figure) {
        return ROUNDS.stream()
                .mapToDouble(rounds -> at(of, method, rounds).mean(figure))
                .toArray();
    }

    /** S1, cut short after each of {@link #S1_COUNTS} detections from each sensor. */
    double[] byDetection(Method method, Figure figure) {
        return S1_COUNTS.stream()
                .mapToDouble(
                        count -> run(Case.S1.scenario().withCounts(new DetectionCounts.Exactly(count)), method, S1_RUNS)
                                .mean(figure))
                .toArray();
    }

    /** With few rounds or lost links, over fewer runs. */
    Result degraded(Case of, Method method, int rounds, int lossPercent) {
        return run(of.scenario().withIterations(rounds).withLinkLoss(lossPercent / 100.0), method, SWEEP_RUNS);
    }

    /** The error of {@code cm} with ω the number of nodes, as a multiple of that of {@code ceot} on the same runs. */
    double networkSizeRatio(int rounds) {
        Scenario s2 = Case.S2_5.scenario();
        var consensus = new Consensus(rounds, Consensus.Weight.NETWORK_SIZE);
        Scenario weighted =
                s2.withConfig(s2.config().toBuilder().consensus(consensus).build());
        return run(weighted, Method.CM, SWEEP_RUNS).mean(Figure.ERROR)
                / run(s2, Method.CEOT, SWEEP_RUNS).mean(Figure.ERROR);
    }

    /** The root mean square kinematic error on each lap of an oval, with the object and the noise of S2. */
    double[] byLap(LongRun of) {
        List<Course.Leg> legs = new ArrayList<>();
        double speed = Case.S2_5.scenario().course().legs().get(0).speed();
        for (int half = 0; half < 2 * LONG_SCANS / LAP_SCANS; half++) {
            legs.add(new Course.Leg(LAP_SCANS / 2 - 20, speed, 0));
            legs.add(new Course.Leg(20, speed, Math.PI / 20));
        }
        Scenario oval = of.scenario().withCourse(new Course(Vec2.ZERO, 0, 10, legs));
        double[] squares = run(oval, of.method(), LONG_RUNS).byScan(Figure.SQUARED_KINEMATIC_ERROR);
        return IntStream.range(0, LONG_SCANS / LAP_SCANS)
                .mapToDouble(lap -> Math.sqrt(Arrays.stream(squares, lap * LAP_SCANS, (lap + 1) * LAP_SCANS)
                                .sum()
                        / LAP_SCANS))
                .toArray();
    }

    /** The RMS error of the last tenth of a long run over that of the second, by which the start is forgotten. */
    double growth(LongRun run) {
        double[] laps = byLap(run);
        int tenth = laps.length / 10;
        return Math.sqrt(StatUtils.sumSq(laps, laps.length - tenth, tenth) / StatUtils.sumSq(laps, tenth, tenth));
    }

    /** On one thread. Each scan counts with its best of several tries, since other work only ever adds time. */
    double microseconds(Case of, Method method, int rounds) {
        return times.computeIfAbsent(
                new Study(of.scenario().withIterations(rounds), List.of(method), TIMED_RUNS, SEED), study -> {
                    double[] best = new double[study.scenario().scans()];
                    Arrays.fill(best, Double.POSITIVE_INFINITY);
                    for (int i = 0; i < TIMINGS; i++) {
                        double[] seconds = study.run(Bench.serial(System::nanoTime))
                                .get(method)
                                .byScan(Figure.SECONDS_PER_SCAN);
                        Arrays.setAll(best, scan -> Math.min(best[scan], seconds[scan]));
                    }
                    return 1e6 * StatUtils.mean(best);
                });
    }

    double[] microsecondsByRounds(Case of, Method method) {
        return ROUNDS.stream()
                .mapToDouble(rounds -> microseconds(of, method, rounds))
                .toArray();
    }

    private Result run(Scenario scenario, Method method, int runs) {
        // A centralized method does not use the links.
        Scenario seen = method.isDistributed()
                ? scenario
                : scenario.withIterations(USUAL_ROUNDS).withLinkLoss(0);
        return results.computeIfAbsent(
                new Study(seen, List.of(method), runs, SEED),
                study -> study.run(bench).get(method));
    }
}
