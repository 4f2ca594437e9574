package dev.ambit.sensing;

import static dev.ambit.sensing.Yard.MAST;
import static dev.ambit.sensing.Yard.WALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.PointCounts;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.model.sensor.Sight;
import dev.ambit.sensing.Yard.Block;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One sensor's batches, cleaned with no tracker behind them. */
class CleaningTest {
    private static final Block CAR = Block.car(12, 0);

    private Node node = Node.raw(Yard.NODE, SensorType.LIDAR)
            .withPose(Vec2.ZERO, 0)
            .withSensor(Sensor.of(SensorType.LIDAR).mounted(MAST, 0, 0));
    private Kinds kinds = Kinds.Preset.ROAD;
    private SensorMemory memory = SensorMemory.EMPTY;

    private Batch clean(double time, Batch batch) {
        TrackerConfig config =
                TrackerConfig.builder(Algorithm.FIT, List.of(node)).kinds(kinds).build();
        var cleaning = new Cleaning(time, batch, 0, node, memory, config);
        memory = cleaning.learn(new BoxIndex(8));
        return cleaning.cleaned();
    }

    private static DoubleSummaryStatistics marks(Batch cleaned, Mark mark) {
        return marks(cleaned, mark, place -> true);
    }

    private static DoubleSummaryStatistics marks(Batch cleaned, Mark mark, Predicate<Vec2> where) {
        DoubleSummaryStatistics values = IntStream.range(0, cleaned.size())
                .filter(i -> where.test(cleaned.detections().get(i)))
                .mapToDouble(i -> cleaned.cleaned().marks().get(mark, i))
                .summaryStatistics();
        assertThat(values.getCount()).isPositive();
        return values;
    }

    private static void assertIsTheCar(Batch cleaned) {
        assertThat(IntStream.range(0, cleaned.size()).mapToObj(cleaned.detections()::get))
                .hasSizeGreaterThan(20)
                .allMatch(place -> Math.abs(place.x() - 12) < 1 && Math.abs(place.y()) < 2.3);
    }

    @Test
    void aSlopingGroundIsTakenOut() {
        double[] cloud = Yard.cloud(Vec2.ZERO, CAR);
        for (int at = 0; at < cloud.length; at += 3) {
            cloud[at + 2] += 0.05 * cloud[at];
        }
        Batch cleaned = clean(0, Yard.batch(cloud));

        assertIsTheCar(cleaned);
        assertThat(marks(cleaned, Mark.GROUND).getAverage()).isCloseTo(0.05 * 11.5, within(0.1));
        assertThat(cleaned.cleaned().counts().tilt()).isCloseTo(0.05, within(0.005));
    }

    @Test
    void aCloudWithoutGroundKeepsItsLowestPoints() {
        double[] cloud = Yard.cloud(Vec2.ZERO, CAR, WALL);
        int left = 0;
        for (int at = 0; at < cloud.length; at += 3) {
            if (cloud[at + 2] > 0.2 - MAST) {
                left++;
            } else {
                cloud[at] = Double.NaN;
            }
        }
        PointCounts counts = clean(0, Yard.batch(cloud)).cleaned().counts();

        assertThat(counts.ground()).isZero();
        assertThat(counts.foreground()).isEqualTo(left);
    }

    @Test
    void reflectionsBelowTheRoadDoNotDrawItDown() {
        double[] cloud = Yard.cloud(Vec2.ZERO, CAR);
        double[] mirrored = IntStream.range(0, cloud.length / 3)
                .filter(row -> cloud[3 * row + 2] > 0.5 - MAST)
                .mapToObj(row -> new double[] {cloud[3 * row], cloud[3 * row + 1], -2 * MAST - cloud[3 * row + 2]})
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Batch cleaned = clean(0, Yard.batch(cloud, mirrored));

        assertIsTheCar(cleaned);
        assertThat(marks(cleaned, Mark.GROUND).getMin()).isCloseTo(0, within(0.15));
        assertThat(marks(cleaned, Mark.BOTTOM).getMin()).isPositive();
    }

    @Test
    void whatIsNoNumberIsNoReturn() {
        double[] cloud = Yard.cloud(Vec2.ZERO, CAR);
        Batch plain = clean(0, Yard.batch(cloud));
        memory = SensorMemory.EMPTY;
        double[] blanks = {Double.NaN, 1, 1, 5, 5, Double.NaN, Double.POSITIVE_INFINITY, 1, 1, 0, 0, 0};
        Batch holed = clean(0, Yard.batch(blanks, cloud));

        assertIsTheCar(holed);
        assertThat(holed.detections()).isEqualTo(plain.detections());
        assertThat(holed.cleaned().counts().received()).isEqualTo(cloud.length / 3 + 4);
    }

    @Test
    void whatFloatsAboveTheTallestKindIsLeftOut() {
        Batch batch = Yard.seenFrom(Vec2.ZERO, CAR, new Block(20, -3, 5, 21, 3, 7));
        assertIsTheCar(clean(0, batch));

        kinds = null;
        assertThat(marks(clean(0.1, batch), Mark.TOP).getMax()).isGreaterThan(6);
    }

    @Test
    void whatWasLearntIsForgottenOnceItHasLeft() {
        for (int scan = 0; scan < 20; scan++) {
            clean(scan / 2.0, Yard.seenFrom(Vec2.ZERO, CAR, WALL));
        }
        assertThat(memory.counts().foreground()).isZero();

        Batch cleaned = null;
        for (int scan = 20; scan < 26; scan++) {
            cleaned = clean(scan / 2.0, Yard.seenFrom(Vec2.ZERO, WALL));
        }
        assertThat(cleaned.size()).as("what it hid").isZero();
        assertIsTheCar(clean(13, Yard.seenFrom(Vec2.ZERO, CAR, WALL)));
    }

    @Test
    void aSensorThatDrivesLearnsOnlyItsCarrier() {
        long early = 0;
        for (int scan = 0; scan < 100; scan++) {
            // A crawl, then a drive.
            var at = new Vec2(0, scan < 50 ? 0.11 * scan : scan - 44.5);
            var rack = new Block(1, at.y() - 0.3, 2.4, 1.2, at.y() + 0.3, 2.6);
            Batch cleaned = clean(scan / 10.0, Yard.seenFrom(at, rack, new Block(25, -99, 0, 26, 199, 4)));
            early = scan == 20 ? memory.bytes() : early;
            if (scan >= 20) {
                assertThat(memory.background().occupancy().size()).isZero();
                assertThat(memory.background().pending())
                        .allMatch(hits -> hits.numbers.isEmpty() && hits.otherKeys.length == 0);
                assertThat(memory.bytes()).isLessThan(early + early / 10);
                assertThat(IntStream.range(0, cleaned.size()))
                        .isNotEmpty()
                        .allMatch(i -> cleaned.detections().x(i) > 24);
            }
        }
    }

    @Test
    void freeSpaceMarksWhatMovesAndNotAWallThatSlidesPast() {
        Batch cleaned = null;
        for (int scan = 0; scan < 12; scan++) {
            cleaned = clean(scan / 10.0, Yard.seenFrom(new Vec2(0, 0.4 * scan), Block.car(12, 10 - 0.8 * scan), WALL));
        }
        assertThat(marks(cleaned, Mark.MOVED, place -> place.x() < 14).getAverage())
                .isGreaterThan(0.5);
        assertThat(marks(cleaned, Mark.MOVED, place -> place.x() > 24).getMax()).isZero();
    }

    @Test
    void dopplerLosesTheSensorsOwnMotion() {
        node = Node.raw("radar", SensorType.RADAR);
        // At 10 m/s to the north: two posts, and a car ahead that does 15.
        Batch batch = Batch.ofRows(
                "radar",
                PointRows.wrap(
                        new double[] {20, 0, -10, 12, 16, -6, 30, 0, 5},
                        3,
                        List.of(PointField.X, PointField.Y, PointField.DOPPLER)));
        Batch first = clean(0, batch.withPose(Vec2.ZERO, Math.PI / 2, Attitude.NONE));
        Batch fromPoses = clean(0.1, batch.withPose(new Vec2(0, 1), Math.PI / 2, Attitude.NONE));
        memory = SensorMemory.EMPTY;
        Batch told =
                clean(0, batch.withPose(Vec2.ZERO, Math.PI / 2, new Attitude(null, null, null, new Vec3(0, 10, 0))));

        assertThat(first.cleaned().marks().has(Mark.DOPPLER))
                .as("before its motion is known")
                .isFalse();
        for (Batch cleaned : List.of(fromPoses, told)) {
            assertThat(IntStream.range(0, 3)
                            .mapToDouble(i -> cleaned.cleaned().marks().get(Mark.DOPPLER, i))
                            .toArray())
                    .containsExactly(new double[] {0, 0, 15}, within(1e-4));
        }
    }

    @Test
    void lowThingsDoNotHideWhatStandsBetweenThemAndAWall() {
        Block[] blocks = {
            new Block(7, -3, 0, 7.3, 3, 0.5),
            new Block(10, -3, 0, 10.3, 3, 0.5),
            new Block(13, -3, 0, 13.3, 3, 0.5),
            Yard.WALL
        };
        Sight sight = clean(0, Yard.seenFrom(Vec2.ZERO, blocks)).cleaned().sight();

        assertThat(sight.visibility(20.0, 0, 1, 0.2)).isEqualTo(1);
        assertThat(sight.visibility(28.0, 0, 1, 0.2)).isZero();
    }

    @Test
    void aBusHidesWhatIsBehindItThoughRaysPassItsWindows() {
        Block body = new Block(8, -5, 0, 10.5, 5, 1.2);
        Block roof = new Block(8, -5, 2.3, 10.5, 5, 2.8);
        Sight sight = clean(0, Yard.seenFrom(Vec2.ZERO, body, roof)).cleaned().sight();

        assertThat(sight.visibility(30.0, 0, 1.5, 0.2)).isZero();
    }
}
