package dev.ambit.tracking;

import static dev.ambit.testing.Stage.car;
import static dev.ambit.testing.Stage.cars;
import static dev.ambit.testing.Stage.sensors;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Estimate;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.model.StartHints;
import dev.ambit.model.Surveillance;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Feed;
import dev.ambit.testing.Stage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for a tracker of many objects whatever the scene. */
class ManyInvariantsTest {
    private static final List<Node> TWO = sensors(2, 0.01);

    /** The long form is {@code -Dmany.points=1000000}. */
    private static final int POINTS_OF_A_HUGE_SCAN = Integer.getInteger("many.points", 100_000);

    private static List<Report> traffic(TrackerConfig config, int cars, int scans) {
        Stage stage = new Stage(config, 1).withClutter(20, 100);
        return IntStream.range(0, scans)
                .mapToObj(k -> stage.report(
                        0.1 * k,
                        config.nodes(),
                        IntStream.range(0, cars)
                                .mapToObj(i -> car("car" + i, k + i % 10 * 12 - 60, Math.floorDiv(i, 10) * 5, 15))
                                .toList()))
                .toList();
    }

    private static Feed fed(TrackerConfig config, List<Report> reports) {
        var feed = new Feed(config);
        reports.forEach(feed::scan);
        return feed;
    }

    private static List<Estimate> latest(Feed feed) {
        return feed.state().latest().tracks().stream()
                .map(TrackEstimate::estimate)
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void lateScansGiveTheSameEstimatesAsScansInOrder(Algorithm algorithm) {
        TrackerConfig config = cars(algorithm, TWO).build();
        List<Report> reports = traffic(config, 3, 15);
        List<Report> shuffled = new ArrayList<>(reports);
        Collections.shuffle(shuffled, new Random(1));

        assertThat(latest(fed(config, shuffled)))
                .hasSize(3)
                .containsExactlyInAnyOrderElementsOf(latest(fed(config, reports)));
    }

    @Test
    void oneCoreAndManyGiveTheSameUpdates() throws Exception {
        TrackerConfig config = cars(Algorithm.FIT, TWO).build();
        List<Report> reports = traffic(config, 80, 6);
        List<List<Update>> results = new ArrayList<>();
        for (int threads : new int[] {1, 4}) {
            var pool = new ForkJoinPool(threads);
            results.add(pool.submit(() -> fed(config, reports).updates()).get());
            pool.shutdown();
        }
        assertThat(results.get(0).get(5).tracks()).hasSize(80);
        assertThat(results.get(1)).isEqualTo(results.get(0));
    }

    @ParameterizedTest
    @EnumSource
    void aSceneFarAwayInSpaceAndTimeGivesTheSameTracksMoved(Algorithm algorithm) {
        TrackerConfig config = cars(algorithm, TWO).build();
        var shift = new Vec2(388_096, 3_948_996);
        List<Report> reports = traffic(config, 3, 15);
        List<Report> moved = reports.stream()
                .map(report -> new Report(
                        report.time() + 1.7e9,
                        report.batches().stream()
                                .map(batch -> Batch.of(
                                        batch.node(), batch.detections().map(shift::plus)))
                                .toList()))
                .toList();

        assertThat(latest(fed(config, moved)))
                .hasSize(3)
                .zipSatisfy(
                        latest(fed(config, reports)),
                        (far, near) -> assertThat(far.position()
                                        .minus(shift)
                                        .minus(near.position())
                                        .length())
                                .isLessThan(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, 300, 3000, 1e8})
    void aHugeScanIsTakenInHoweverItIsSpread(double reach) {
        var random = new Random(1);
        var feed = new Feed(cars(Algorithm.CEOT, TWO).build());
        for (int k = 0; k < 3; k++) {
            Points points = Points.generate(
                    POINTS_OF_A_HUGE_SCAN, i -> new Vec2(random.nextDouble(), random.nextDouble()).times(reach));
            feed.scan(0.1 * k, Batch.of("s0", points));
        }
        assertThat(feed.state().window().scene().tracks()).hasSizeLessThanOrEqualTo(Surveillance.DEFAULT.maxTracks());
        assertThat(latest(feed)).hasSize(reach <= 3 ? 1 : 0);
    }

    @Property(tries = 150, seed = "1")
    void anyScansGiveFiniteTracksWhoseIdsNeverReturn(
            @ForAll long seed,
            @ForAll Algorithm algorithm,
            @ForAll Returns returns,
            @ForAll MotionModel model,
            @ForAll boolean hinted) {
        var random = new Random(seed);
        Node sensor = sensors(1, Math.pow(10, random.nextInt(-10, 4)))
                .get(0)
                .withPose(Vec2.ZERO, 0)
                .withReturns(returns);
        var start = new StartHints(new Vec2(scale(random), scale(random)), null, scale(random));
        var feed = new Feed(cars(algorithm, List.of(sensor))
                .motion(new Motion(model, ProcessNoise.DEFAULT))
                .start(hinted ? start : StartHints.DEFAULT)
                .build());
        List<Vec2> places = places(random);
        List<Long> ended = new ArrayList<>();
        double time = 0;
        for (int k = 0; k < 12; k++) {
            // Identical points, points in a line, and clouds.
            var spread = new Vec2(random.nextInt(2) * scale(random), random.nextInt(2) * scale(random));
            Points points = Points.generate(
                    random.nextInt(60),
                    i -> places.get(i % places.size())
                            .plus(new Vec2(spread.x() * random.nextDouble(), spread.y() * random.nextDouble())));
            time += Math.min(3000, scale(random));
            Update update = feed.scan(time, Batch.of("s0", points));

            assertThat(update.tracks()).allMatch(track -> track.estimate().isFinite() && !ended.contains(track.id()));
            ended.addAll(update.ended());
        }
    }

    private static List<Vec2> places(Random random) {
        return IntStream.range(0, 4)
                .mapToObj(i -> new Vec2(scale(random), scale(random)))
                .toList();
    }

    private static double scale(Random random) {
        return Math.exp(3 * random.nextGaussian());
    }
}
