package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.FilterRun.CAR;
import static dev.ambit.filter.fit.FilterRun.CAR_HINTS;
import static dev.ambit.filter.fit.FilterRun.tracker;
import static dev.ambit.testing.Estimates.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ambit.evaluation.Body;
import dev.ambit.filter.Belief;
import dev.ambit.filter.LocalBelief;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Detections;
import dev.ambit.model.Estimate;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FitFilterTest {
    private static final Vec2 SENSOR = new Vec2(-10, -25);
    private static final Vec2 OPPOSITE = new Vec2(60, 45);

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @CsvSource({"ELLIPSE, SURFACE", "RECTANGLE, SURFACE", "ELLIPSE, OUTLINE", "RECTANGLE, OUTLINE"})
    @interface ForEachShapeAndReturns {}

    /** At scan k, of ten a second. */
    private static Body driving(Shape shape, Vec2 semiAxes, int k) {
        return new Body(shape, new Vec2(0.8 * k, 0).rotated(0.3), 0.3, semiAxes);
    }

    private static FilterRun withCarHints(Shape shape) {
        return new FilterRun(tracker(shape, 0.01).start(CAR_HINTS).build());
    }

    private static Observation mapped(Observation observation, UnaryOperator<Vec2> move) {
        Detections detections = observation.detections();
        return new Observation(
                observation.node(),
                Detections.of(detections.points().map(move), detections.noise(0)),
                move.apply(observation.position()),
                0,
                observation.returns());
    }

    private static void assertSize(FilterRun run, Vec2 truth, double percent) {
        assertThat(run.size().x()).isCloseTo(truth.x(), withinPercentage(percent));
        assertThat(run.size().y()).isCloseTo(truth.y(), withinPercentage(percent));
    }

    @ForEachShapeAndReturns
    void theOrderOfDetectionsDoesNotMatterAndTheSameInputGivesTheSameBits(Shape shape, Returns returns) {
        FilterRun first = withCarHints(shape);
        FilterRun again = withCarHints(shape);
        FilterRun shuffled = withCarHints(shape);
        int[] order = IntStream.range(0, 31).map(i -> (7 * i + 3) % 31).toArray();

        for (int k = 0; k < 40; k++) {
            Observation seen = first.look(0, driving(shape, CAR, k), returns, SENSOR, order.length);
            first.scan(0.1 * k, seen);
            again.scan(0.1 * k, seen);
            shuffled.scan(0.1 * k, seen.withDetections(seen.detections().select(order)));

            assertThat(again.belief()).isEqualTo(first.belief());
            assertClose(shuffled.estimate(), first.estimate(), 1e-9);
        }
    }

    @ForEachShapeAndReturns
    void theEstimateMovesAndTurnsWithTheScene(Shape shape, Returns returns) {
        UnaryOperator<Vec2> move = point -> point.rotated(2).plus(new Vec2(388096, 3948996));
        FilterRun near = withCarHints(shape);
        FilterRun far = withCarHints(shape);

        for (int k = 0; k < 40; k++) {
            Observation seen = near.look(0, driving(shape, CAR, k), returns, SENSOR, 20);
            Estimate here = near.scan(0.1 * k, seen);
            Estimate there = far.scan(0.1 * k, mapped(seen, move));

            assertThat(there.position().minus(move.apply(here.position())).length())
                    .isLessThan(1e-3);
            assertThat(far.size().minus(near.size()).length()).isLessThan(1e-3);
        }
    }

    @ForEachShapeAndReturns
    void everyMotionModelTracks(Shape shape, Returns returns) {
        for (MotionModel model : MotionModel.values()) {
            var run = new FilterRun(tracker(shape, 0.01)
                    .start(CAR_HINTS)
                    .motion(new Motion(model, ProcessNoise.DEFAULT))
                    .build());
            for (int k = 0; k < 60; k++) {
                double heading = model == MotionModel.STATIONARY ? 0.3 : 0.3 + 0.03 * k;
                var body = new Body(shape, new Vec2(0, -20).rotated(heading), heading, CAR);
                run.scan(
                        0.1 * k,
                        run.look(0, body, returns, new Vec2(-25, -15), 30),
                        run.look(1, body, returns, OPPOSITE, 10));
                if (k >= 10) {
                    assertThat(run.error(body)).as("%s at scan %d", model, k).isLessThan(0.4);
                }
            }
        }
    }

    @ForEachShapeAndReturns
    void aBusIsLearntFromTheHintOfACar(Shape shape, Returns returns) {
        var bus = new Vec2(6, 1.3);
        FilterRun run = withCarHints(shape);

        for (int k = 0; k < 20; k++) {
            run.scan(0.1 * k, run.look(0, driving(shape, bus, k), returns, SENSOR, 60));
        }

        assertSize(run, bus, 15);
        assertThat(run.error(driving(shape, bus, 19))).isLessThan(0.6);
    }

    @ForEachShapeAndReturns
    void aCyclistIsLearntFromTheHintOfACar(Shape shape, Returns returns) {
        var cyclist = new Vec2(0.9, 0.3);
        var run = new FilterRun(tracker(shape, 0.001).start(CAR_HINTS).build());

        for (int k = 0; k < 30; k++) {
            run.scan(0.1 * k, run.look(0, driving(shape, cyclist, k), returns, SENSOR, 40));
        }

        assertThat(run.error(driving(shape, cyclist, 29))).isLessThan(0.3);
    }

    @ForEachShapeAndReturns
    void aShipThatDriftsSidewaysKeepsItsOrientation(Shape shape, Returns returns) {
        var ship = new Vec2(40, 8);
        for (double drift : new double[] {0.3, 0.8, Math.PI / 2}) {
            var run = new FilterRun(tracker(shape, 0.25)
                    .start(new StartHints(new Vec2(35, 7), new Vec2(100, 4), 10))
                    .motion(new Motion(
                            MotionModel.CONSTANT_VELOCITY,
                            ProcessNoise.whiteAcceleration(0.01, Symmetric.diagonal(1e-3, 1e-3, 1e-3))))
                    .build());
            for (int k = 0; k < 60; k++) {
                var body = new Body(shape, new Vec2(3.0 * k, 0).rotated(1 + drift), 1, ship);
                Estimate estimate = run.scan(k, run.look(0, body, returns, new Vec2(700, -100), 25));
                if (k >= 10) {
                    assertThat(Math.abs(Hypothesis.turn(estimate.orientation(), 1)))
                            .as("drift %s at scan %d", drift, k)
                            .isLessThan(0.15);
                }
            }
            assertThat(run.estimate()
                            .velocity()
                            .minus(new Vec2(3, 0).rotated(1 + drift))
                            .length())
                    .isLessThan(0.5);
        }
    }

    @ForEachShapeAndReturns
    void oneDetectionTenKilometresOffIsIgnored(Shape shape, Returns returns) {
        List<Vec2> far = List.of(new Vec2(1e4, 0));
        FilterRun clean = withCarHints(shape);
        FilterRun troubled = withCarHints(shape);

        for (int k = 0; k < 30; k++) {
            Observation seen = clean.look(0, driving(shape, CAR, k), returns, SENSOR, k == 20 ? 0 : 12);
            clean.scan(0.1 * k, seen);
            troubled.scan(0.1 * k, k % 10 == 0 ? FilterRun.withMore(seen, far) : seen);

            assertClose(troubled.estimate(), clean.estimate(), 1e-9);
        }
    }

    @ForEachShapeAndReturns
    void straysAllAroundHardlyMatter(Shape shape, Returns returns) {
        var random = new Random(3);
        FilterRun run = withCarHints(shape);
        double error = 0;

        for (int k = 0; k < 100; k++) {
            Body body = driving(shape, CAR, k);
            List<Vec2> strays = Stream.generate(
                            () -> body.centre().plus(new Vec2(random.nextDouble(-10, 10), random.nextDouble(-10, 10))))
                    .limit(6)
                    .toList();
            run.scan(0.1 * k, FilterRun.withMore(run.look(0, body, returns, SENSOR, 50), strays));
            error += run.error(body) / 100;
        }

        assertThat(error).isLessThan(0.35);
        assertSize(run, CAR, 20);
    }

    @ForEachShapeAndReturns
    void anObjectThatIsFoundFarAwayIsTakenUpThere(Shape shape, Returns returns) {
        FilterRun run = withCarHints(shape);

        for (int k = 0; k < 30; k++) {
            run.scan(0.1 * k, run.look(0, driving(shape, CAR, k < 20 ? k : k + 200), returns, new Vec2(0, -150), 30));
        }

        assertThat(run.error(driving(shape, CAR, 229))).isLessThan(0.5);
    }

    @ForEachShapeAndReturns
    void aTinyNoiseAVaguePriorAndAHundredThousandDetectionsAreFine(Shape shape, Returns returns) {
        var prior = new Estimate(
                new Gaussian(Vector.zero(4), Symmetric.diagonal(1e8, 1e8, 1e8, 1e8)),
                new Gaussian(Vector.of(0, 2, 1), Symmetric.diagonal(1e8, 1e8, 1e8)));
        var run = new FilterRun(tracker(shape, 1e-10).prior(prior).build());
        Body body = driving(shape, new Vec2(3, 1.5), 10);

        run.scan(0, run.look(0, body, returns, SENSOR, 50_000), run.look(1, body, returns, OPPOSITE, 50_000));

        assertThat(run.error(body)).isLessThan(returns == Returns.SURFACE ? 0.01 : 0.5);
        assertThat(run.belief().at(0).kinematics().covariance().isPositiveDefinite())
                .isTrue();
        assertThat(run.belief().at(0).extent().covariance().isPositiveDefinite())
                .isTrue();
    }

    @ForEachShapeAndReturns
    void degenerateScansAndStepsStaySound(Shape shape, Returns returns) {
        for (Points points : List.of(
                Points.wrap(4, 5),
                Points.generate(5, i -> new Vec2(4, 5)),
                Points.generate(5, i -> new Vec2(2 + i, 3 + i)))) {
            for (Vec2 sensor : new Vec2[] {SENSOR, new Vec2(4, 5), null}) {
                var run = new FilterRun(tracker(shape, 0.1).build());
                var seen = new Observation(0, Detections.of(points, Sym2.isotropic(0.1)), sensor, 0, returns);
                for (double time : new double[] {0, 1e-3, 1, 3001, 3001.001, 3002}) {
                    Estimate estimate = run.scan(time, seen);

                    assertThat(estimate.position().minus(new Vec2(4, 5)).length())
                            .isLessThan(3);
                    assertThat(run.size().y()).isGreaterThanOrEqualTo(0.01);
                    assertThat(run.belief().at(0).kinematics().covariance().isPositiveDefinite())
                            .isTrue();
                    assertThat(run.belief().at(0).extent().covariance().isPositiveDefinite())
                            .isTrue();
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"ELLIPSE, 4", "ELLIPSE, 20", "RECTANGLE, 4", "RECTANGLE, 20"})
    void aSizeThatCollapsedUnderTooLargeANoiseRecovers(Shape shape, int count) {
        var run = new FilterRun(tracker(shape, 1).build());
        var random = new Random(5);
        var body = new Body(shape, Vec2.ZERO, 0.5, new Vec2(3, 1.5));

        for (int k = 0; k < 200; k++) {
            Points speck =
                    Points.generate(4, i -> new Vec2(random.nextDouble(-0.1, 0.1), random.nextDouble(-0.1, 0.1)));
            run.scan(0.1 * k, Observation.of(0, Detections.of(speck, Sym2.isotropic(1))));
        }
        assertThat(run.size().x()).isLessThan(0.2);
        for (int k = 200; k < 300; k++) {
            run.scan(0.1 * k, run.look(0, body, Returns.SURFACE, SENSOR, count));
        }

        assertSize(run, body.semiAxes(), 20);
    }

    @ParameterizedTest
    @EnumSource
    void surfaceReturnsTellWhatOutlineReturnsHide(Shape shape) {
        var van = new Vec2(3.2, 1);
        var behind = new Vec2(-30, 0).rotated(0.3);
        FilterRun mixed = withCarHints(shape);
        FilterRun outline = withCarHints(shape);
        FilterRun surface = withCarHints(shape);
        double[] errors = new double[3];

        for (int k = 0; k < 60; k++) {
            Body body = driving(shape, van, k);
            Observation lidar = mixed.look(0, body, Returns.OUTLINE, behind, 30);
            Observation radar = mixed.look(1, body, Returns.SURFACE, behind, 4);
            mixed.scan(0.1 * k, lidar, radar);
            outline.scan(0.1 * k, lidar);
            surface.scan(0.1 * k, radar);
            errors[0] += mixed.error(body);
            errors[1] += outline.error(body);
            errors[2] += surface.error(body);
        }

        assertThat(errors[0]).isLessThan(errors[1]).isLessThan(errors[2]);
    }

    @ParameterizedTest
    @EnumSource
    void outlineReturnsNeedNoSensorPosition(Shape shape) {
        FilterRun run = withCarHints(shape);

        for (int k = 0; k < 30; k++) {
            Observation seen = run.look(0, driving(shape, CAR, k), Returns.OUTLINE, SENSOR, 40);
            run.scan(0.1 * k, new Observation(0, seen.detections(), null, 0, Returns.OUTLINE));
        }

        assertThat(run.error(driving(shape, CAR, 29))).isLessThan(0.5);
    }

    @ParameterizedTest
    @EnumSource
    void aDenseScanSettlesOnTheTruthWithinItsOwnSmallDoubt(Shape shape) {
        var run = new FilterRun(tracker(shape, 0.01).build());
        Body car = driving(shape, CAR, 0);
        for (int k = 0; k < 2; k++) {
            run.scan(k, run.look(0, car, Returns.SURFACE, SENSOR, 30_000));
        }

        assertSize(run, CAR, 0.5);
        Vec2 error = run.estimate().position().minus(car.centre());
        Sym2 doubt = run.estimate().kinematics().covariance().block2();
        assertThat(doubt.inverse().quadratic(error)).isLessThan(13.8); // χ² with two degrees, at 99.9%
        assertThat(Math.sqrt(doubt.trace())).isLessThan(0.01);
    }

    @Test
    void aBusThatIsSeenWholeAtOnceDoesNotTakeTheHintedLengthForItsWidth() {
        var body = new Body(Shape.RECTANGLE, new Vec2(10, 0), 0, new Vec2(9, 1.3));
        FilterRun run = withCarHints(Shape.RECTANGLE);

        for (int k = 0; k < 10; k++) {
            run.scan(0.1 * k, run.look(0, body, Returns.OUTLINE, new Vec2(-15 + 3 * k, -10), 150));
        }

        assertSize(run, body.semiAxes(), 15);
    }

    @Test
    void aCarSeenOnlyFromBehindKeepsItsLengthAndTheDoubtOfIt() {
        FilterRun run = withCarHints(Shape.RECTANGLE);
        var body = new Body(Shape.RECTANGLE, new Vec2(20, 0), 0, CAR);

        for (int k = 0; k < 600; k++) {
            run.scan(0.1 * k, run.look(0, body, Returns.OUTLINE, Vec2.ZERO, 40));
        }

        assertSize(run, CAR, 15);
        assertThat(Math.sqrt(run.estimate().kinematics().covariance().get(0, 0)))
                .isBetween(0.3, 0.7);
    }

    @Test
    void aMemoryOfRelease1StillKnowsTheLengthThatItSaw() {
        // What release 1 held, to four digits, of a van of 7 m at the origin that goes along x at 10 m/s.
        Vector memory = Vector.of(
                1, 1, 0, 0, 0.9997, 0, 0, 0, 4.5, 1.001, 6.97, 0.3398, 0.1021, 0.7066, 16.11, 7.074, 1.8, 0.08076,
                2.142, 0.3558, 0.1131, 0.6089, 17.74, 2.146, -0.03761, 0.02899, -0.003369, 3.594, 1.166, 10.33, 0.0252,
                0.01543, -1.974E-4, 0.01306, -1.258E-4, 4.315E-4, 3.8E-4, 0.00119, -7.905E-5, -4.274E-5, 0.02828,
                -3.1E-5, 0.001858, 8.867E-5, -9.924E-6, 0.01569, 0.05406, -5.094E-4, -4.23E-4, 7.905E-4, -1.473E-4,
                0.4671, -6.117E-4, 0.04053, 0.001622, -1.471E-4, -7.191E-4, -0.001952, 0.3763);
        var unrelated = new Estimate(
                new Gaussian(Vector.zero(4), Symmetric.diagonal(1, 1, 1, 1)),
                new Gaussian(Vector.of(0, 1, 1), Symmetric.diagonal(1, 1, 1)));
        FilterRun run = withCarHints(Shape.RECTANGLE);
        run.replace(new Belief(List.of(new LocalBelief(unrelated, memory))));

        for (int k = 1; k <= 10; k++) {
            var van = new Body(Shape.RECTANGLE, new Vec2(k, 0), 0, new Vec2(3.5, 1.1));
            run.scan(0.1 * k, run.look(0, van, Returns.OUTLINE, new Vec2(-25, 0), 40));

            assertThat(run.error(van)).isLessThan(0.4);
        }
    }

    @Test
    void aMemoryOfAnotherFormatIsSetAsideForTheEstimate() {
        FilterRun told = withCarHints(Shape.RECTANGLE);
        FilterRun confused = withCarHints(Shape.RECTANGLE);
        Observation seen = told.look(0, driving(Shape.RECTANGLE, CAR, 0), Returns.OUTLINE, SENSOR, 20);
        Estimate first = told.scan(0, seen);
        confused.scan(0, seen);

        told.replace(Belief.of(List.of(first)));
        confused.replace(new Belief(List.of(new LocalBelief(first, Vector.of(3, 1, 0, 7)))));

        assertThat(confused.scan(0.1, seen)).isEqualTo(told.scan(0.1, seen));
    }
}
