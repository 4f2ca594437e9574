package dev.ambit.sensing;

import static dev.ambit.sensing.Yard.MAST;
import static dev.ambit.sensing.Yard.WALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.PointCounts;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.sensing.Yard.Block;
import dev.ambit.storage.codec.Decoder;
import dev.ambit.storage.codec.InputCodec;
import dev.ambit.storage.codec.MemorySizes;
import dev.ambit.storage.codec.StateCodec;
import dev.ambit.testing.Feed;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Step;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Raw batches through a whole tracker, and through its stored forms. */
class RawTrackerTest {
    private final Feed feed = new Feed(config(0));

    private static TrackerConfig config(double pitch) {
        Node node = Node.raw(Yard.NODE, SensorType.LIDAR)
                .withPose(Vec2.ZERO, 0)
                .withSensor(Sensor.of(SensorType.LIDAR).mounted(MAST, pitch, 0));
        return TrackerConfig.builder(Algorithm.FIT, List.of(node))
                .objects(ObjectCount.MANY)
                .kinds(Kinds.Preset.ROAD)
                .build();
    }

    /** A car drives across the yard, and brakes to stand from 3 s on. */
    private static Input scan(int number) {
        double time = number / 8.0;
        double left = Math.max(0, 3 - time);
        return post(time, Yard.seenFrom(Vec2.ZERO, Block.car(14, 4 - left * left), WALL));
    }

    private static Input post(double time, Batch batch) {
        return new Input.PostScan(new Report(time, List.of(batch)), 0);
    }

    private void play(int first, int end) {
        IntStream.range(first, end).forEach(number -> feed.apply(scan(number)));
    }

    @Test
    void theWallIsLearntWhileATrackedCarStays() {
        play(0, 24);
        long id = feed.state().latest().tracks().get(0).id();
        play(24, 100);

        assertThat(feed.state().latest().tracks()).singleElement().matches(car -> car.id() == id && car.points() > 20);
        Points map = feed.state().backgroundMap(0);
        assertThat(IntStream.range(0, map.size())).isNotEmpty().allMatch(i -> map.x(i) > 24);
        PointCounts counts = feed.state().sensors().get(0).counts();
        assertThat(counts.background()).isGreaterThan(3 * counts.foreground());
    }

    @Test
    void aWrongPitchIsWarnedOf() {
        var tilted = new Feed(config(Math.toRadians(10)));
        tilted.apply(scan(0));
        feed.apply(scan(0));

        assertThat(tilted.state().warnings()).singleElement().asString().contains("not level", "10°", "pitch");
        assertThat(feed.state().warnings()).isEmpty();
    }

    @Test
    void fieldsThatDoNotFitChangeNothing() {
        play(0, 2);
        byte[] before = StateCodec.toBytes(feed.state());
        for (PointRows rows : List.of(
                PointRows.wrap(new double[7], PointRows.UNMARKED, List.of()),
                PointRows.wrap(new double[6], 3, List.of(PointField.X, PointField.X, PointField.Z)),
                PointRows.wrap(new double[6], 3, List.of(PointField.X, PointField.BEARING, PointField.Z)))) {
            assertThatThrownBy(() -> feed.apply(post(1, Batch.ofRows(Yard.NODE, rows))))
                    .isInstanceOf(Refusal.class);
        }
        assertThat(StateCodec.toBytes(feed.state())).isEqualTo(before);
    }

    @Test
    void aRawRepeatIsKnownAndOtherPointsForItsTimeAreRefused() {
        play(0, 20);
        for (int number : new int[] {1, 19}) {
            Step repeat = feed.apply(scan(number));
            assertThat(repeat.changed()).isFalse();
            assertThat(repeat.answer()).isEqualTo(number + 1);
        }
        assertThatThrownBy(() -> feed.apply(post(19 / 8.0, Yard.seenFrom(Vec2.ZERO, WALL))))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void theJournalGivesTheSameUpdatesAndTeachesTheBackgroundNothing() {
        var replayed = new Feed(config(0));
        // Every sixth scan comes after the next.
        for (int k = 0; k < 30; k++) {
            Input cleaned = feed.apply(scan(k % 6 == 4 ? k + 1 : k % 6 == 5 ? k - 1 : k))
                    .replay();
            byte[] row = InputCodec.toBytes(cleaned);
            Input read = Decoder.read(row, InputCodec::read);
            assertThat(read).isEqualTo(cleaned);
            assertThat((long) row.length).isLessThan(MemorySizes.of(((Input.PostScan) cleaned).report()));
            replayed.apply(read);
        }

        assertThat(replayed.updates()).isEqualTo(feed.updates());
        assertThat(replayed.state().latest().tracks())
                .extracting(TrackEstimate::id)
                .hasSize(1);
        assertThat(replayed.state().backgroundMap(0).size()).isZero();
        assertThat(replayed.apply(scan(29)).changed()).as("a raw repeat").isFalse();
    }

    @Test
    void aSnapshotKeepsTheBackgroundAndTheTracks() {
        play(0, 30);
        byte[] snapshot = StateCodec.toBytes(feed.state());
        TrackerState opened = Decoder.read(snapshot, StateCodec::read);

        assertThat(StateCodec.toBytes(opened)).isEqualTo(snapshot);
        assertThat(opened.backgroundMap(0)).isEqualTo(feed.state().backgroundMap(0));
        TrackerState next = Tracker.apply(opened, scan(30)).state();
        play(30, 31);
        assertThat(next.sensors().get(0).counts())
                .isEqualTo(feed.state().sensors().get(0).counts())
                .matches(counts -> counts.background() > 0);
        assertThat(next.latest().tracks())
                .extracting(TrackEstimate::id)
                .containsExactly(feed.state().latest().tracks().get(0).id());
    }
}
