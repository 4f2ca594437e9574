package dev.ambit.filter.mem;

import static dev.ambit.testing.Estimates.assertClose;
import static dev.ambit.testing.Estimates.assertSound;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Estimate;
import dev.ambit.model.Links;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Feed;
import dev.ambit.testing.MovingBody;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small inputs of the kinds that break trackers, for every algorithm. */
class NumericsTest {
    private static final Vec2 CAR = new Vec2(3, 1.5);

    private final Random random = new Random(7);

    /** Two sensors that hear each other only through a mast. */
    private static TrackerConfig.Builder tracker(Algorithm algorithm, double noise) {
        return TrackerConfig.builder(
                        algorithm,
                        List.of(
                                Node.sensor("a", Sym2.isotropic(noise)),
                                Node.communication("mast"),
                                Node.sensor("b", Sym2.isotropic(noise))))
                .links(new Links.Listed(List.of(new Links.Pair("a", "mast"), new Links.Pair("mast", "b"))));
    }

    private Report look(double time, MovingBody body, int count, double noise) {
        return new Report(
                time,
                List.of(
                        Batch.of("a", body.detections(count, noise, random)),
                        Batch.of("b", body.detections(count, noise, random))));
    }

    @ParameterizedTest
    @EnumSource
    void aDegenerateFirstScanStartsASoundTrack(Algorithm algorithm) {
        for (Shape shape : Shape.values()) {
            for (Points first : List.of(
                    Points.wrap(4, 5),
                    Points.generate(5, i -> new Vec2(4, 5)),
                    Points.generate(5, i -> new Vec2(2 + i, 3 + i)))) {
                var feed = new Feed(tracker(algorithm, 0.1).shape(shape).build());

                assertSound(feed.scan(0, Batch.of("a", first)));
                assertThat(feed.estimate().position().minus(new Vec2(4, 5)).length())
                        .isLessThan(1);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTrackThatStartedFromOnePointLearnsItsSize(Algorithm algorithm) {
        var feed = new Feed(tracker(algorithm, 0.01).build());
        var body = new MovingBody(Vec2.ZERO, 0.7, CAR);
        feed.scan(0, Batch.of("a", body.detections(1, 0.01, random)));

        for (int k = 1; k <= 100; k++) {
            feed.scan(look(0.1 * k, body, 10, 0.01));
        }

        assertThat(body.distanceTo(feed.estimate())).isLessThan(0.75);
    }

    @ParameterizedTest
    @EnumSource
    void tooLargeANoiseStopsAtTheFloorAndIsReported(Algorithm algorithm) {
        var feed = new Feed(tracker(algorithm, 1).minSemiAxis(0.2).build());
        var speck = new MovingBody(Vec2.ZERO, 0, new Vec2(0.1, 0.1));

        for (int k = 0; k < 200; k++) {
            assertSound(feed.scan(0.1 * k, Batch.of("a", speck.detections(4, 0, random))));
            assertThat(Math.min(
                            feed.estimate().semiAxes().x(),
                            feed.estimate().semiAxes().y()))
                    .isGreaterThanOrEqualTo(0.2);
        }

        assertThat(feed.state().warnings()).anyMatch(warning -> warning.contains("noise looks too large"));
    }

    @ParameterizedTest
    @EnumSource
    void aTrueNoiseIsNotReported(Algorithm algorithm) {
        var feed = new Feed(tracker(algorithm, 1).build());

        for (int k = 0; k < 100; k++) {
            feed.scan(look(0.1 * k, new MovingBody(Vec2.ZERO, 0, CAR.times(2)), 4, 1));
        }

        assertThat(feed.state().warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void covariancesSurviveATinyNoiseAfterAVaguePrior(Algorithm algorithm) {
        for (int scans : new int[] {1, 100}) {
            var prior = new Estimate(
                    new Gaussian(Vector.zero(4), Symmetric.diagonal(1e8, 1e8, 1e8, 1e8)),
                    new Gaussian(
                            Vector.of(0.3, 2, 1),
                            scans == 1 ? Symmetric.diagonal(1, 1, 1) : Symmetric.diagonal(1e8, 1e8, 1e8)));
            var feed = new Feed(tracker(algorithm, 1e-10).prior(prior).build());
            var body = new MovingBody(new Vec2(20, -10), 0.8, CAR);

            for (int k = 0; k < scans; k++) {
                Update update = feed.scan(look(k, body, 50_000 / scans, 1e-10));
                assertSound(update);
                assertThat(update.tracks())
                        .singleElement()
                        .extracting(TrackEstimate::id)
                        .isEqualTo(1L);
            }

            assertThat(feed.estimate().position().minus(body.centre()).length()).isLessThan(1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void covariancesSurviveAnObjectWithNoWidthAndNoProcessNoise(Algorithm algorithm) {
        var still = ProcessNoise.whiteAcceleration(0, Symmetric.diagonal(0, 0, 0));
        var feed = new Feed(tracker(algorithm, 1e-10)
                .motion(new Motion(MotionModel.CONSTANT_VELOCITY, still))
                .start(new StartHints(null, null, 2e4))
                .build());
        var rod = new MovingBody(new Vec2(20, -10), Math.PI / 4, new Vec2(5, 0));

        for (int k = 0; k < 50; k++) {
            Update update = feed.scan(look(k, rod, 200, 1e-10));
            assertSound(update);
            assertThat(update.tracks())
                    .singleElement()
                    .extracting(TrackEstimate::id)
                    .isEqualTo(1L);
        }
    }

    @ParameterizedTest
    @EnumSource
    void mapCoordinatesAndUnixTimesCostLessThanAMillimetre(Algorithm algorithm) {
        var shift = new Vec2(388096, 3948996);
        var near = new Feed(tracker(algorithm, 0.01).build());
        var far = new Feed(tracker(algorithm, 0.01).build());

        for (int k = 0; k < 100; k++) {
            Report report = look(0.1 * k, new MovingBody(new Vec2(0.8 * k, 0.3 * k), 0.36, CAR), 8, 0.01);
            near.scan(report);
            far.scan(new Report(
                    report.time() + 1.7e9,
                    report.batches().stream()
                            .map(batch ->
                                    Batch.of(batch.node(), batch.detections().map(shift::plus)))
                            .toList()));

            assertThat(far.estimate()
                            .position()
                            .minus(shift)
                            .minus(near.estimate().position())
                            .length())
                    .isLessThan(1e-3);
            assertThat(far.estimate()
                            .velocity()
                            .minus(near.estimate().velocity())
                            .length())
                    .isLessThan(1e-3);
            assertThat(far.estimate()
                            .extent()
                            .mean()
                            .distance(near.estimate().extent().mean()))
                    .isLessThan(1e-3);
        }
    }

    @ParameterizedTest
    @EnumSource
    void twoFullCirclesGiveNoJumpAtPi(Algorithm algorithm) {
        for (Vec2 axes : List.of(CAR, new Vec2(2, 2))) {
            var feed = new Feed(tracker(algorithm, 0.01).build());

            for (int k = 0; k <= 500; k++) {
                double heading = 4 * Math.PI * k / 500;
                var body = new MovingBody(new Vec2(0, -20).rotated(heading), heading, axes);
                assertSound(feed.scan(look(0.1 * k, body, 30, 0.01)));
                if (k >= 20) {
                    assertThat(body.distanceTo(feed.estimate()))
                            .as("scan %d", k)
                            .isLessThan(1);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void stepsOfAMillisecondAndOfFiftyMinutesStaySound(Algorithm algorithm) {
        for (MotionModel model : MotionModel.values()) {
            var feed = new Feed(tracker(algorithm, 0.01)
                    .motion(new Motion(model, ProcessNoise.DEFAULT))
                    .build());
            var body = new MovingBody(new Vec2(5, 5), 1, CAR);
            double time = 0;

            for (double step : new double[] {0, 1e-3, 1e-3, 1, 1, 3000, 1e-3, 3000, 3000, 1e-3, 1, 1, 1}) {
                time += step;
                Update update = feed.scan(look(time, body, 20, 0.01));
                assertSound(update);
                assertThat(update.tracks())
                        .as("%s at %s", model, time)
                        .singleElement()
                        .extracting(TrackEstimate::id)
                        .isEqualTo(1L);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTurnRateOfZeroIsConstantVelocity(Algorithm algorithm) {
        var extent = new Gaussian(Vector.of(0, 3, 1.5), Symmetric.diagonal(0.1, 0.1, 0.1));
        var noise = new ProcessNoise(1, null, 2, 0, ProcessNoise.DEFAULT.extent());
        for (double rate : new double[] {0, 1e-12}) {
            var straight = new Feed(tracker(algorithm, 0.01)
                    .prior(new Estimate(new Gaussian(Vector.of(0, 0, 5, 0), Symmetric.diagonal(1, 1, 1, 1)), extent))
                    .build());
            var turning = new Feed(tracker(algorithm, 0.01)
                    .motion(new Motion(MotionModel.COORDINATED_TURN, noise))
                    .prior(new Estimate(
                            new Gaussian(Vector.of(0, 0, 5, 0, rate), Symmetric.diagonal(1, 1, 1, 1, 1e-20)), extent))
                    .build());

            for (int k = 0; k < 20; k++) {
                Report report = look(0.5 * k, new MovingBody(new Vec2(2.5 * k, 0), 0, CAR), 10, 0.01);
                straight.scan(report);
                turning.scan(report);
            }

            Gaussian turned = turning.estimate().kinematics();
            var withoutRate = new Gaussian(
                    Vector.copyOf(turned.mean().toArray(), 0, 4), Symmetric.of(4, turned.covariance()::get));
            assertClose(new Estimate(withoutRate, turning.estimate().extent()), straight.estimate(), 1e-6);
        }
    }

    @ParameterizedTest
    @EnumSource
    void detectionsAtTheEdgeOfTheAllowedRangeNeverPublishNonsense(Algorithm algorithm) {
        var feed = new Feed(tracker(algorithm, 1e-6).build());

        for (int k = 0; k < 60; k++) {
            double far = k % 3 == 2 ? 1e9 : 1;
            Update update = feed.scan(
                    k,
                    Batch.of(
                            "a",
                            Points.generate(
                                    3, i -> new Vec2(random.nextDouble(-far, far), random.nextDouble(-far, far)))));
            assertThat(update.tracks()).hasSize(1);
            assertSound(update);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e300, Double.NaN, Double.NEGATIVE_INFINITY})
    void anAbsurdCoordinateIsRefusedByName(double value) {
        var feed = new Feed(tracker(Algorithm.CEOT, 0.1).build());

        Refusal refusal =
                catchThrowableOfType(Refusal.class, () -> feed.scan(0, Batch.of("a", Points.wrap(1, 2, 3, value))));

        assertThat(refusal.violations())
                .extracting(Refusal.Violation::pointer)
                .containsExactly("/batches/0/detections/1/1");
    }
}
