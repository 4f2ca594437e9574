package dev.ambit.evaluation.report;

import static dev.ambit.evaluation.Figure.ACEE_EXTENT;
import static dev.ambit.evaluation.Figure.ACEE_KINEMATICS;
import static dev.ambit.evaluation.Figure.ERROR;
import static dev.ambit.evaluation.Method.CEOT;
import static dev.ambit.evaluation.Method.CEOT_RM;
import static dev.ambit.evaluation.Method.CI;
import static dev.ambit.evaluation.Method.CM;
import static dev.ambit.evaluation.Method.DEOT;
import static dev.ambit.evaluation.report.Finding.each;
import static dev.ambit.evaluation.report.Finding.inEach;
import static dev.ambit.evaluation.report.Finding.range;

import dev.ambit.evaluation.Figure;
import dev.ambit.evaluation.Method;
import dev.ambit.evaluation.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The claims of the paper's Section 7 and Theorem 1, in our words, each with a criterion that decides it. */
final class PaperClaims {
    private static final List<Method> CONSENSUS = List.of(CM, CI);

    private final Measurements m;

    PaperClaims(Measurements measurements) {
        m = measurements;
    }

    Verdicts convergence() {
        var claims = new Verdicts("Claim");
        claims.add(
                "Both consensus filters converge on S1",
                "error after 100 detections ÷ error after 10 is under 0.75",
                both(method -> Finding.of(last(s1Errors(method)) / s1Errors(method)[0], x -> x < 0.75)));
        claims.add(
                "`cm` converges faster than `ci`, and stays nearer `ceot`",
                "error of `cm` ÷ `ci` is under 1 at each count from 10",
                range(ratios(s1Errors(CM), s1Errors(CI)), x -> x < 1));
        claims.add(
                "Nodes agree better under `ci` than under `cm` on S1",
                "ACEE of `ci` ÷ `cm` is under 1",
                bothParts(part -> Finding.of(ratio(Case.S1, CI, CM, part), x -> x < 1)));
        return claims;
    }

    Verdicts accuracy() {
        var claims = new Verdicts("Claim");
        claims.add(
                "`ceot` beats `ceot-rm` on S2",
                "error of `ceot` ÷ `ceot-rm` is under 1",
                inEach(Case.S2, c -> ratio(c, CEOT, CEOT_RM, ERROR), x -> x < 1));
        claims.add(
                "`cm` beats `ci`",
                "error of `cm` ÷ `ci` is under 1",
                inEach(Case.MOVING, c -> ratio(c, CM, CI, ERROR), x -> x < 1));
        claims.add(
                "`cm` is about as accurate as `ceot` on S2",
                "error of `cm` ÷ `ceot` is near 1",
                inEach(Case.S2, c -> ratio(c, CM, CEOT, ERROR), Finding::nearOne));
        claims.add(
                "With ω the number of nodes, `cm` tends to `ceot` as L grows",
                "that ratio is within 1% of 1 at L = 200",
                Finding.of(m.networkSizeRatio(200), x -> Math.abs(x - 1) < 0.01));
        claims.add(
                "`deot` is less accurate than `cm`",
                "error of `deot` ÷ `cm` is above 1",
                inEach(Case.MOVING, c -> ratio(c, DEOT, CM, ERROR), x -> x > 1));
        claims.add(
                "`deot` is less accurate than `ci`",
                "error of `deot` ÷ `ci` is above 1",
                inEach(Case.MOVING, c -> ratio(c, DEOT, CI, ERROR), x -> x > 1));
        claims.add(
                "On S3 `deot` is far behind both",
                "error of `deot` ÷ the worse of them is above 1.25",
                inEach(Case.S3, c -> m.error(c, DEOT) / Math.max(m.error(c, CM), m.error(c, CI)), x -> x > 1.25));
        claims.add(
                "On S3 `ci` trails `cm` most when detections are few",
                "`ci` ÷ `cm` at λ = 5, over the same at λ = 10, is above 1",
                Finding.of(ratio(Case.S3_5, CI, CM, ERROR) / ratio(Case.S3_10, CI, CM, ERROR), x -> x > 1));
        claims.add(
                "More detections help `cm`",
                "error at λ = 10 ÷ error at λ = 5 is under 0.9",
                each(gains(CM), x -> x < 0.9));
        claims.add(
                "More detections matter less to `ci` than to `cm`",
                "that ratio for `ci`, over that for `cm`, is above 1.05",
                each(ratios(gains(CI), gains(CM)).toArray(), x -> x > 1.05));
        claims.add(
                "Each further round helps `cm`",
                "error at L + 1 ÷ error at L is under 1",
                range(Case.MOVING.stream().flatMapToDouble(c -> steps(m.byRounds(c, CM, ERROR))), x -> x < 1));
        claims.add(
                "With a single round `ci` is ahead of `cm`",
                "error of `ci` ÷ `cm` at L = 1 is under 1",
                inEach(
                        Case.MOVING,
                        c -> m.at(c, CI, 1).mean(ERROR) / m.at(c, CM, 1).mean(ERROR),
                        x -> x < 1));
        claims.add(
                "The number of rounds hardly matters to `ci`",
                "error at L = 6 ÷ error at L = 1 is near 1",
                inEach(Case.MOVING, c -> fall(c, CI, ERROR, 6), Finding::nearOne));
        return claims;
    }

    Verdicts agreement() {
        var claims = new Verdicts("Claim");
        claims.add(
                "Both consensus filters keep their nodes close together",
                "ACEE ÷ the filter's own error is under 1, in S1 to S3",
                bothParts(part -> range(
                        CONSENSUS.stream()
                                .flatMapToDouble(method -> Case.ALL.stream()
                                        .mapToDouble(c -> m.of(c, method).mean(part) / m.error(c, method))),
                        x -> x < 1)));
        claims.add(
                "On S2 the extent ACEE of `deot` lies between theirs",
                "`deot` ÷ `ci` is above 1, and `deot` ÷ `cm` under 1",
                inEach(Case.S2, c -> ratio(c, DEOT, CI, ACEE_EXTENT), x -> x > 1)
                        .and(inEach(Case.S2, c -> ratio(c, DEOT, CM, ACEE_EXTENT), x -> x < 1)));
        claims.add(
                "The kinematic ACEE of `deot` is far above theirs",
                "`deot` ÷ the larger of them is above 1.25",
                inEach(
                        Case.MOVING,
                        c -> Math.min(ratio(c, DEOT, CM, ACEE_KINEMATICS), ratio(c, DEOT, CI, ACEE_KINEMATICS)),
                        x -> x > 1.25));
        claims.add(
                "On S2 the nodes of `deot` drift apart in turns",
                "kinematic ACEE in turns ÷ on straights is above 1.1",
                inEach(Case.S2, c -> turnsOverStraights(c, m.of(c, DEOT).byScan(ACEE_KINEMATICS)), x -> x > 1.1));
        claims.add(
                "More rounds bring the nodes closer",
                "ACEE at L = 6 ÷ ACEE at L = 1 is under 1, for both parts",
                both(method -> range(eachPartAndCase((part, c) -> fall(c, method, part, 6)), x -> x < 1)));
        claims.add(
                "The first rounds do more for agreement under `cm` than under `ci`",
                "ACEE at L = 3 ÷ at L = 1 for `cm`, over the same for `ci`, is under 1",
                bothParts(part -> inEach(Case.MOVING, c -> fall(c, CM, part, 3) / fall(c, CI, part, 3), x -> x < 1)));
        return claims;
    }

    Verdicts time() {
        var claims = new Verdicts("Claim");
        claims.add(
                "`ci` and `cm` take about the same time",
                "time of `ci` ÷ `cm` is near 1 at each L",
                range(
                        Case.MOVING.stream()
                                .flatMapToDouble(
                                        c -> ratios(m.microsecondsByRounds(c, CI), m.microsecondsByRounds(c, CM))),
                        Finding::nearOne));
        claims.add(
                "Both are fast enough for real time",
                "milliseconds for a scan of all 20 nodes are under 100, which is 1% of the interval",
                both(method -> range(
                        Case.MOVING.stream()
                                .flatMapToDouble(c -> Arrays.stream(m.microsecondsByRounds(c, method)))
                                .map(x -> x / 1000),
                        x -> x < 100)));
        return claims;
    }

    Verdicts stability() {
        var claims = new Verdicts("Claim");
        claims.add(
                "The error of `cm` stays bounded for L above 1",
                "growth is under 1.1 at L = 2 and 6",
                each(new double[] {m.growth(LongRun.CM_2), m.growth(LongRun.CM_6)}, x -> x < 1.1));
        claims.add(
                "The error of `ci` stays bounded too",
                "growth is under 1.1 at L = 1",
                Finding.of(m.growth(LongRun.CI_1), x -> x < 1.1));
        claims.add(
                "`cm` needs enough rounds for that",
                "growth is above 2 at L = 1",
                Finding.of(m.growth(LongRun.CM_1), x -> x > 2));
        return claims;
    }

    /** Not the paper's claim, but one that a reader may take from its theorem. */
    Verdicts misreading() {
        var claims = new Verdicts("Reading");
        claims.add(
                "Two rounds are enough for `cm` on any connected network",
                "growth is under 1.1 at L = 2 with one sensor left of the six",
                Finding.of(m.growth(LongRun.CM_2_ONE_SENSOR), x -> x < 1.1));
        return claims;
    }

    private double[] s1Errors(Method method) {
        double[] errors = m.byDetection(method, ERROR);
        return Arrays.copyOfRange(errors, Measurements.S1_COUNTS.indexOf(10), errors.length);
    }

    private double ratio(Case of, Method first, Method second, Figure figure) {
        return m.of(of, first).mean(figure) / m.of(of, second).mean(figure);
    }

    private double[] gains(Method method) {
        return new double[] {
            m.error(Case.S2_10, method) / m.error(Case.S2_5, method),
            m.error(Case.S3_10, method) / m.error(Case.S3_5, method)
        };
    }

    private double fall(Case of, Method method, Figure figure, int rounds) {
        return m.at(of, method, rounds).mean(figure) / m.at(of, method, 1).mean(figure);
    }

    private static double turnsOverStraights(Case of, double[] byScan) {
        var simulation = new Simulation(of.scenario(), Measurements.SEED, 0);
        Map<Boolean, Double> means = Arrays.stream(byScan)
                .boxed()
                .collect(Collectors.partitioningBy(
                        value -> simulation.next().truth().turnRate() != 0,
                        Collectors.averagingDouble(value -> value)));
        return means.get(true) / means.get(false);
    }

    private static Finding both(Function<Method, Finding> finding) {
        return finding.apply(CM).named("`cm`").and(finding.apply(CI).named("`ci`"));
    }

    private static Finding bothParts(Function<Figure, Finding> finding) {
        return finding.apply(ACEE_KINEMATICS)
                .named("kinematics")
                .and(finding.apply(ACEE_EXTENT).named("extent"));
    }

    private static DoubleStream eachPartAndCase(ToDoubleBiFunction<Figure, Case> measure) {
        return Stream.of(ACEE_KINEMATICS, ACEE_EXTENT)
                .flatMapToDouble(part -> Case.MOVING.stream().mapToDouble(c -> measure.applyAsDouble(part, c)));
    }

    private static DoubleStream ratios(double[] above, double[] below) {
        return IntStream.range(0, below.length).mapToDouble(i -> above[i] / below[i]);
    }

    private static DoubleStream steps(double[] values) {
        return IntStream.range(1, values.length).mapToDouble(i -> values[i] / values[i - 1]);
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }
}
