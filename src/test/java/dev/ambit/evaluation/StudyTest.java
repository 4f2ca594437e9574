package dev.ambit.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Violation;
import dev.ambit.model.Report;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import dev.ambit.network.Topology;
import dev.ambit.testing.Feed;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.TrackEstimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StudyTest {
    private static final Bench UNTIMED = Bench.serial(() -> 0);
    private static final List<Method> PAPER = List.of(Method.CEOT, Method.CM, Method.CI);

    private static Result run(Scenario scenario, Method method, int runs) {
        return new Study(scenario, List.of(method), runs, 1).run(UNTIMED).get(method);
    }

    private static Scenario withNodes(Scenario scenario, UnaryOperator<Node> change) {
        return scenario.withConfig(scenario.config().toBuilder()
                .nodes(scenario.config().nodes().stream().map(change).toList())
                .build());
    }

    private static List<Object> everything(Result result) {
        List<Object> all = new ArrayList<>(List.of(result.standardError(), result.largestError()));
        for (Figure figure : Figure.values()) {
            all.add(Vector.of(result.byScan(figure)));
            all.add(Vector.of(result.byNode(figure)));
        }
        return all;
    }

    /** The expected figures are from an independent implementation, with other random numbers. */
    @ParameterizedTest
    @CsvSource({
        "s1,  0, 200, 0.56, 1.02, 1.53, 0.28, 0.03",
        "s2,  5,  25, 14.9, 22.4, 32.5, 10.8, 3.8",
        "s2, 10,  25, 10.5, 16.2, 23.8, 8.8,  2.0",
        "s3,  5,  25, 1.80, 2.84, 5.59, 1.16, 0.56",
        "s3, 10,  25, 1.24, 2.00, 3.61, 0.90, 0.27"
    })
    void meansAreWithinEightPercentOfAnIndependentImplementation(
            String name, double rate, int runs, double ceot, double cm, double ci, double cmAcee, double ciAcee) {
        Scenario scenario = name.equals("s1")
                ? Scenarios.s1()
                : (name.equals("s2") ? Scenarios.s2() : Scenarios.s3()).withRate(rate);
        Map<Method, Result> results = new Study(scenario, PAPER, runs, 1).run(UNTIMED);
        assertThat(results.get(Method.CEOT).mean(Figure.ERROR)).isCloseTo(ceot, withinPercentage(8));
        assertThat(results.get(Method.CM).mean(Figure.ERROR)).isCloseTo(cm, withinPercentage(8));
        assertThat(results.get(Method.CI).mean(Figure.ERROR)).isCloseTo(ci, withinPercentage(8));
        assertThat(results.get(Method.CM).mean(Figure.ACEE_KINEMATICS)).isCloseTo(cmAcee, withinPercentage(8));
        assertThat(results.get(Method.CI).mean(Figure.ACEE_KINEMATICS)).isCloseTo(ciAcee, withinPercentage(8));
    }

    @Test
    void alignmentGivesBackMostOfWhatWrongPosesAndClocksCost() {
        Scenario wrong = Scenarios.s3().withSensorErrors(new SensorErrors(3, 0.002, 0.1, List.of("n3")));
        // Not ci, whose own error here is about as large as the sensors'.
        List<Method> methods =
                Stream.of(Method.values()).filter(method -> method != Method.CI).toList();
        List<Map<Method, Result>> results = Stream.of(Scenarios.s3(), wrong, wrong.withAlignment(true))
                .map(scenario -> new Study(scenario, methods, 5, 1).run(Bench.serial(() -> 0)))
                .toList();

        for (Method method : methods) {
            double[] errors = results.stream()
                    .mapToDouble(all -> all.get(method).mean(Figure.ERROR))
                    .toArray();
            assertThat(errors[1]).as(method.label()).isGreaterThan(1.5 * errors[0]);
            assertThat(errors[2] - errors[0]).as(method.label()).isLessThan((errors[1] - errors[0]) / 2);
        }
    }

    @Test
    void oneSeedGivesOneResultOnAnyNumberOfThreadsAndInAnyCompany() {
        Scenario scenario = Scenarios.s2().withLinkLoss(0.2);
        List<Method> methods = List.of(Method.DEOT, Method.CEOT_RM, Method.CM, Method.FIT);
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            Map<Method, Result> together =
                    new Study(scenario, methods, 6, 1).run(new Bench(pool, 4, () -> 0, () -> {}));
            for (Method method : methods) {
                assertThat(everything(together.get(method))).isEqualTo(everything(run(scenario, method, 6)));
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void aStudyMeasuresWhatATrackerPublishes() {
        Result result = run(Scenarios.s2(), Method.CEOT, 1);
        Result distributed = run(Scenarios.s2(), Method.CM, 1);
        var simulation = new Simulation(Scenarios.s2(), 1, 0);
        var centre = new Feed(simulation.config(Algorithm.CEOT));
        var network = new Feed(simulation.config(Algorithm.CM));
        for (int scan = 0; simulation.hasNext(); scan++) {
            Simulation.Moment moment = simulation.next();
            centre.scan(moment.report());
            TrackEstimate track = network.scan(moment.report()).tracks().get(0);
            assertThat(result.byScan(Figure.ERROR)[scan])
                    .isCloseTo(
                            Metrics.error(moment.truth().body(), Body.of(Shape.ELLIPSE, centre.estimate())),
                            within(1e-6));
            assertThat(distributed.byScan(Figure.ACEE_KINEMATICS)[scan])
                    .isCloseTo(track.disagreement().kinematics(), within(1e-9));
            assertThat(distributed.byScan(Figure.ACEE_EXTENT)[scan])
                    .isCloseTo(track.disagreement().extent(), within(1e-9));
        }
    }

    @Test
    void numbersSentAreTheMessageTimesRoundsTimesTheLargestCount() {
        Scenario scenario =
                Scenarios.s2().withCounts(new DetectionCounts.Exactly(4)).withIterations(3);
        assertThat(run(scenario, Method.CI, 1).mean(Figure.NUMBERS_SENT)).isEqualTo(23 * 3 * 4);
        assertThat(run(scenario, Method.CM, 1).mean(Figure.NUMBERS_SENT)).isEqualTo(15 * 3 * 4);
        assertThat(run(scenario, Method.CEOT, 1).mean(Figure.NUMBERS_SENT)).isZero();
    }

    @Test
    void timeIsWhatTheClockSaysAroundEachScan() {
        var clock = new AtomicLong();
        Result result = new Study(Scenarios.s3(), List.of(Method.CEOT), 2, 1)
                .run(Bench.serial(() -> clock.addAndGet(250_000)))
                .get(Method.CEOT);
        assertThat(result.mean(Figure.SECONDS_PER_SCAN)).isCloseTo(250e-6, within(1e-15));
    }

    @Test
    void withEveryLinkDownSensorsTrackAndTheOthersCoast() {
        Scenario cut = Scenarios.s2().withLinkLoss(1);
        for (Method method : List.of(Method.CI, Method.CM, Method.DEOT)) {
            double[] errors = run(cut, method, 2).byNode(Figure.ERROR);
            for (int node = 0; node < errors.length; node++) {
                boolean sensor = cut.config().nodes().get(node).isSensor();
                assertThat(errors[node])
                        .as("%s at node %d", method, node)
                        .isBetween(sensor ? 0 : 1000.0, sensor ? 100 : 1e5);
            }
        }
    }

    @Test
    void aSplitNetworkTracksInEachPieceAndCiAgreesAgainWhenItHeals() {
        var simulation = new Simulation(Scenarios.s2(), 1, 0);
        TrackerConfig config = simulation.config(Algorithm.CI);
        Setup setup = Setup.of(config);
        Topology.LinkTest sameSide =
                (first, second) -> (config.nodes().get(first).position().x() < 3000)
                        == (config.nodes().get(second).position().x() < 3000);
        var split = new Network(setup.network().topology().keeping(sameSide), 6);
        assertThat(split.topology().pieces()).hasSizeGreaterThan(1);

        var result = new Result(100, 20);
        var trial = new Trial(Method.CI, simulation, result);
        for (int scan = 0; simulation.hasNext(); scan++) {
            Simulation.Moment moment = simulation.next();
            Network links = scan >= 10 && scan < 60 ? split : moment.network();
            trial.follow(
                    scan,
                    new Simulation.Moment(moment.truth(), moment.report(), links),
                    Study.inWorldFrame(moment.report(), setup),
                    () -> 0);
        }

        double[] apart = result.byScan(Figure.ACEE_KINEMATICS);
        double[] unbroken = run(Scenarios.s2(), Method.CI, 1).byScan(Figure.ACEE_KINEMATICS);
        assertThat(Arrays.stream(result.byNode(Figure.ERROR)).max().orElseThrow())
                .isLessThan(60);
        assertThat(Arrays.stream(apart, 10, 60).sum())
                .isGreaterThan(3 * Arrays.stream(unbroken, 10, 60).sum());
        assertThat(Arrays.stream(apart, 65, 100).sum())
                .isCloseTo(Arrays.stream(unbroken, 65, 100).sum(), withinPercentage(5));
    }

    @Test
    void withoutAPriorScansBeforeTheFirstDetectionHaveNoError() {
        Scenario late = withNodes(Scenarios.s2(), node -> node.withFieldOfView(new FieldOfView(1500, 2 * Math.PI)));
        late = late.withConfig(late.config().toBuilder().prior(null).build());
        for (Method method : Method.values()) {

            Result result = run(late, method, 1);
            assertThat(result.byScan(Figure.ERROR)[0]).isNaN();
            assertThat(result.byScan(Figure.ERROR)[25]).as("%s", method).isPositive();
            assertThat(result.mean(Figure.ERROR)).isFinite();
        }
    }

    @ParameterizedTest
    @EnumSource(names = "STATIONARY", mode = EnumSource.Mode.EXCLUDE)
    void everyMovingModelIsScoredInItsOwnState(MotionModel model) {
        Scenario s3 = Scenarios.s3();
        var motion = new Motion(model, ProcessNoise.whiteAcceleration(0.2, Symmetric.diagonal(0.005, 1e-4, 1e-4)));
        Result result = run(
                s3.withConfig(s3.config().toBuilder().motion(motion).prior(null).build()), Method.CEOT, 3);
        assertThat(result.mean(Figure.NEES_KINEMATICS))
                .isBetween(result.mean(Figure.NEES_POSITION), 2.0 * model.dimension());
    }

    @Test
    void aTrackThatOverflowsIsCountedAndBeginsAgain() {
        var simulation = new Simulation(Scenarios.s2(), 1, 0);
        Setup setup = Setup.of(simulation.config(Algorithm.CEOT));
        var result = new Result(2, 0);
        var trial = new Trial(Method.CEOT, simulation, result);
        var absurd = new Report(0, List.of(Batch.of("n3", Points.wrap(1e300, 0, 0, -1e300))));

        trial.follow(0, simulation.next(), Study.inWorldFrame(absurd, setup), () -> 0);
        Simulation.Moment next = simulation.next();
        trial.follow(1, next, Study.inWorldFrame(next.report(), setup), () -> 0);

        assertThat(result.breakdowns()).isEqualTo(1);
        assertThat(result.byScan(Figure.ERROR)[0]).isNaN();
        assertThat(result.mean(Figure.ERROR)).isLessThan(100);
    }

    @Test
    void aStepThatThrowsEndsTheStudy() {
        var steps = new AtomicInteger();
        var study = new Study(Scenarios.s2(), PAPER, 1000, 1);
        var bench = new Bench(Runnable::run, 1, () -> 0, () -> {
            if (steps.incrementAndGet() == 450) {
                throw new CancellationException();
            }
        });
        assertThatThrownBy(() -> study.run(bench)).isInstanceOf(CancellationException.class);
        assertThat(steps).hasValue(450);
    }

    @Test
    void anInvalidStudyIsRefusedWithEveryFieldNamed() {
        Scenario wrong = Scenarios.s2()
                .withRate(0)
                .withLinkLoss(30)
                .withCourse(new Course(Vec2.ZERO, 0, 0, List.of(new Course.Leg(0, -1, 90))));
        assertThatThrownBy(new Study(wrong, List.of(Method.CI, Method.CI), 0, 1)::check)
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.violations())
                                .extracting(Violation::pointer)
                                .containsExactly(
                                        "/algorithms/1",
                                        "/runs",
                                        "/rate",
                                        "/linkLoss",
                                        "/scenario/path/interval",
                                        "/scenario/path/legs/0/scans",
                                        "/scenario/path/legs/0/speed",
                                        "/scenario/path/legs/0/turn"));
    }
}
