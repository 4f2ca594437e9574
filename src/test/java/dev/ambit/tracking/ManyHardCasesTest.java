package dev.ambit.tracking;

import static dev.ambit.testing.Stage.car;
import static dev.ambit.testing.Stage.cars;
import static dev.ambit.testing.Stage.sensors;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.scene.Scores;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Stage;
import dev.ambit.testing.Stage.Actor;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small scenes of the kinds that break trackers of many objects. */
class ManyHardCasesTest {
    private static final double NOISE = 0.01;

    /** The long form is {@code -Dmany.scans=1000000}. */
    private static final int SCANS_OF_THE_LONG_RUN = Integer.getInteger("many.scans", 3000);

    private static void assertOneTrackEach(Stage stage, int objects) {
        Scores scores = stage.scores();
        assertThat(stage.ids()).hasSize(objects);
        assertThat(scores.idSwitches()).isZero();
        assertThat(scores.coverage()).isGreaterThan(0.97);
    }

    private static StartHints start(double length, double width) {
        return new StartHints(new Vec2(length / 2, width / 2), null, StartHints.DEFAULT.maxSpeed());
    }

    @ParameterizedTest
    @EnumSource
    void aTrailerWhosePointsHaveAGapIsOneTrack(Algorithm algorithm) {
        var stage = new Stage(
                        cars(algorithm, sensors(2, NOISE)).start(start(18, 2.5)).build(), 1)
                .withClutter(10, 60);
        for (int k = 0; k < 60; k++) {
            double x = k - 30;
            var trailer = new Body(Shape.RECTANGLE, new Vec2(x, 0), 0, new Vec2(9, 1.25));
            stage.scan(0.1 * k, new Actor("trailer", trailer, 20, source -> Math.abs(source.x() - x - 1) > 2));
        }
        assertOneTrackEach(stage, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void aBusAmongCarsIsOneTrackThoughItsFlankIsSeenAtASlant(int seed) {
        Node lidar = sensors(1, NOISE).get(0).withPose(new Vec2(0, -5), 0).withReturns(Returns.OUTLINE);
        var stage = new Stage(cars(Algorithm.FIT, List.of(lidar)).build(), seed).withClutter(10, 60);
        for (int k = 0; k < 30; k++) {
            var bus = new Body(Shape.RECTANGLE, new Vec2(10 + 1.6 * k, 0), 0, new Vec2(7, 1.25));
            stage.scan(0.2 * k, Actor.of("bus", bus, 150 - 4 * k));
        }

        assertOneTrackEach(stage, 1);
    }

    @ParameterizedTest
    @EnumSource
    void aSmallObjectWithThreePointsAndEveryThirdScanEmptyKeepsItsId(Algorithm algorithm) {
        for (StartHints start : List.of(StartHints.DEFAULT, start(0.8, 0.6), start(4.5, 1.8))) {
            var stage =
                    new Stage(cars(algorithm, sensors(1, NOISE)).start(start).build(), 2).withClutter(5, 40);
            for (int k = 0; k < 150; k++) {
                var walker = new Body(Shape.ELLIPSE, new Vec2(0.14 * k, 0), 0, new Vec2(0.4, 0.3));
                stage.scan(0.1 * k, Actor.of("walker", walker, k % 3 == 2 ? 0 : 3));
            }
            assertOneTrackEach(stage, 1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCarThatStandsForAThousandScansAndPullsAwayKeepsItsId(Algorithm algorithm) {
        var stage = new Stage(cars(algorithm, sensors(2, NOISE)).build(), 3).withClutter(3, 60);
        for (int k = -1000; k < 100; k++) {
            double t = 0.1 * k;
            stage.scan(t, car("car", k < 0 ? 0 : t * t, 0, 6));
        }
        assertOneTrackEach(stage, 1);
    }

    @ParameterizedTest
    @EnumSource
    void twoCarsAMetreApartAreTwoTracks(Algorithm algorithm) {
        Node kerb = sensors(1, NOISE).get(0).withPose(new Vec2(-40, -10), 0);
        for (Returns returns : Returns.values()) {
            for (double speed : new double[] {0, 10}) {
                var stage = new Stage(
                                cars(algorithm, List.of(kerb.withReturns(returns)))
                                        .build(),
                                4)
                        .withClutter(10, 60);
                for (int k = 0; k < 50; k++) {
                    double x = 0.1 * k * speed - 25;
                    stage.scan(0.1 * k, car("right", x, 0, 25), car("left", x, 2.8, 25));
                }
                assertThat(stage.ids()).as("%s at %s m/s", returns, speed).hasSize(2);
                assertThat(stage.scores().idSwitches()).isZero();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void twoShipsWhosePathsCrossDoNotSwap(Algorithm algorithm) {
        TrackerConfig config = cars(algorithm, sensors(2, 9))
                .shape(Shape.ELLIPSE)
                .start(start(80, 16))
                .build();
        for (double angle : new double[] {0.6, Math.PI / 2, 2.6}) {
            var stage = new Stage(config, 5).withClutter(20, 1500);
            for (int k = -20; k < 20; k++) {
                stage.scan(10.0 * k, ship("first", 50.0 * k, 0), ship("second", 60.0 * k, angle));
            }
            assertOneTrackEach(stage, 2);
        }
    }

    private static Actor ship(String id, double distance, double heading) {
        return Actor.of(
                id, new Body(Shape.ELLIPSE, new Vec2(distance, 0).rotated(heading), heading, new Vec2(40, 8)), 8);
    }

    @ParameterizedTest
    @EnumSource
    void moreSensorsGiveNoMoreTracksAndNoMoreError(Algorithm algorithm) {
        List<Double> errors = new ArrayList<>();
        for (int sensors : new int[] {1, 6, 20}) {
            var stage = new Stage(cars(algorithm, sensors(sensors, 0.04)).build(), 6).withClutter(10, 60);
            for (int k = 0; k < 40; k++) {
                stage.scan(0.1 * k, car("a", k - 20, 0, 6), car("b", 20 - k, 4, 6), car("c", 0, -10, 6));
            }
            assertOneTrackEach(stage, 3);
            errors.add(stage.scores().gwd());
        }
        assertThat(errors.subList(1, 3)).allMatch(error -> error <= errors.get(0), "at most " + errors.get(0));
    }

    /** The state is all that a tracker holds, so a state that stays small is a flat heap. */
    @ParameterizedTest
    @EnumSource
    void theStateStaysSmallWhileTracksComeAndGo(Algorithm algorithm) {
        var random = new Random(7);
        TrackerState state = Tracker.create(cars(algorithm, sensors(1, NOISE)).build());
        long[] mostBytes = new long[2];
        for (int k = 0; k < SCANS_OF_THE_LONG_RUN; k++) {
            // One car after another, in four lanes by turns, and two false detections.
            var centre = new Vec2(k % 30, 20 * (Math.floorDiv(k, 30) % 4));
            Points points = Points.generate(
                    10,
                    i -> i < 2
                            ? new Vec2(100 * random.nextDouble(), 100 * random.nextDouble())
                            : centre.plus(new Vec2(4.5 * random.nextDouble(), 1.8 * random.nextDouble())));
            var report = new Report(0.1 * k, List.of(Batch.of("s0", points)));
            state = Tracker.apply(state, new Input.PostScan(report, 0)).state();
            int half = 2 * k / SCANS_OF_THE_LONG_RUN;
            mostBytes[half] = Math.max(mostBytes[half], state.window().bytes());
        }
        long cars = SCANS_OF_THE_LONG_RUN / 30;
        assertThat(state.nextTrackId() - 1).isBetween(cars, cars + cars / 50 + 1);
        assertThat(mostBytes[1]).isLessThan(mostBytes[0] * 3 / 2);
    }
}
