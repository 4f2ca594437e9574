package dev.ambit.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Estimate;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Feed;
import dev.ambit.testing.MovingBody;
import dev.ambit.testing.RandomScene;
import dev.ambit.tracking.time.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How batches that come early, late, twice or never become scans. */
class TimeTest {
    private static final double YEAR = 365 * 86_400;

    private static TrackerConfig.Builder tracker(Algorithm algorithm, String... sensors) {
        return TrackerConfig.builder(
                algorithm,
                Stream.of(sensors)
                        .map(id -> Node.sensor(id, Sym2.isotropic(0.01)))
                        .toList());
    }

    private static Batch batch(String node, double time) {
        var random = new Random(node.hashCode() + Double.hashCode(time));
        return Batch.of(
                node, new MovingBody(new Vec2(5 * (time % 1000), 0), 0, new Vec2(2, 1)).detections(6, 0.01, random));
    }

    private static Step post(Feed feed, String node, double time, double now) {
        return feed.apply(new Input.PostBatch(time, batch(node, time), now));
    }

    private static Feed scans(TrackerConfig config, double... times) {
        var feed = new Feed(config);
        DoubleStream.of(times).forEach(time -> feed.scan(time, batch("a", time)));
        return feed;
    }

    private static Refusal refusal(Reason reason, ThrowingCallable request) {
        Refusal refusal = catchThrowableOfType(Refusal.class, request);
        assertThat(refusal).isNotNull().extracting(Refusal::reason).isEqualTo(reason);
        return refusal;
    }

    @Property(tries = 150, seed = "4")
    void anyDeliveryWithinTheWindowEndsOnTheInOrderEstimate(
            @ForAll long seed, @ForAll Algorithm algorithm, @ForAll MotionModel model, @ForAll boolean withPrior) {
        RandomScene scene = RandomScene.of(seed, algorithm, model);
        TrackerConfig config = scene.config().toBuilder()
                .timing(new Timing(0.2, 3, 3600))
                .prior(withPrior ? scene.config().prior() : null)
                .build();
        var random = new Random(seed);
        List<Report> posts = new ArrayList<>();
        for (Report report : scene.reports()) {
            report.batches()
                    .forEach(batch -> posts.addAll(
                            Collections.nCopies(1 + random.nextInt(2), new Report(report.time(), List.of(batch)))));
        }
        Collections.shuffle(posts, random);

        var feed = new Feed(config);
        double now = 0;
        for (Report post : posts) {
            now += random.nextDouble(0.15);
            feed.apply(new Input.Tick(now));
            feed.apply(
                    random.nextInt(5) == 0
                            ? new Input.PostScan(post, now)
                            : new Input.PostBatch(post.time(), post.batches().get(0), now));
        }
        feed.apply(new Input.Tick(now + 1));

        Update inOrder = new RandomScene(config, scene.reports())
                .updates()
                .get(scene.reports().size() - 1);
        assertThat(feed.state().latest().time()).isEqualTo(inOrder.time());
        assertThat(feed.state().latest().tracks()).isEqualTo(inOrder.tracks());
        assertThat(feed.updates())
                .extracting(Update::sequence)
                .containsExactlyElementsOf(Stream.iterate(1L, n -> n + 1)
                        .limit(feed.updates().size())
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void aLateScanRevisesTheNewest(Algorithm algorithm) {
        TrackerConfig config = tracker(algorithm, "a").build();

        Update revised = scans(config, 1.00, 1.10, 1.079).state().latest();

        assertThat(revised)
                .extracting(Update::sequence, Update::time, Update::revised)
                .containsExactly(3L, 1.10, true);
        assertThat(revised.tracks())
                .isEqualTo(scans(config, 1.00, 1.079, 1.10).state().latest().tracks());
    }

    @ParameterizedTest
    @EnumSource
    void theOrderOfSensorsAndARepeatMakeNoDifference(Algorithm algorithm) {
        List<List<Update>> results = Stream.of("ab", "ba", "aab", "abab")
                .map(order -> {
                    var feed = new Feed(tracker(algorithm, "a", "b").build());
                    order.chars().forEach(node -> post(feed, Character.toString(node), 1, 0));
                    return feed.updates();
                })
                .toList();

        assertThat(results)
                .allSatisfy(updates -> assertThat(updates)
                        .singleElement()
                        .extracting(Update::tracks)
                        .isEqualTo(results.get(0).get(0).tracks()));
    }

    @ParameterizedTest
    @EnumSource
    void aScanAYearAheadIsRefusedAndTheOthersGoOn(Algorithm algorithm) {
        Feed feed = scans(tracker(algorithm, "a").build(), 1);

        assertThat(refusal(Reason.AHEAD, () -> feed.scan(YEAR, batch("a", YEAR)))
                        .detail())
                .contains("31535999 s ahead", "maxGap");
        assertThat(feed.scan(2, batch("a", 2)).sequence()).isEqualTo(2);
    }

    @Test
    void aGapIsAllowedWhenAsMuchTimeHasReallyPassed() {
        Feed feed = scans(tracker(Algorithm.CEOT, "a").build(), 1);

        assertThat(post(feed, "a", 86_400, 85_000).updates()).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource
    void resetCuresAFirstScanAYearAhead(Algorithm algorithm) {
        Feed feed = scans(tracker(algorithm, "a").build(), YEAR);

        assertThat(refusal(Reason.LATE, () -> feed.scan(1, batch("a", 1))).detail())
                .contains("reset");
        feed.apply(new Input.Reset());
        Update update = feed.scan(1, batch("a", 1));

        assertThat(update.sequence()).isEqualTo(2);
        assertThat(update.ended()).containsExactly(1L);
        assertThat(update.tracks()).extracting(TrackEstimate::id).containsExactly(2L);
    }

    @Test
    void aFirstBatchAYearAheadIsNoticedWhileItStillWaits() {
        var feed = new Feed(tracker(Algorithm.CEOT, "a", "b").build());
        post(feed, "a", YEAR, 0);

        assertThat(refusal(Reason.LATE, () -> post(feed, "b", 1, 0)).detail()).contains("reset");
    }

    @ParameterizedTest
    @EnumSource
    void aSilentSensorDelaysAScanByMaxWaitAndNoMore(Algorithm algorithm) {
        var feed = new Feed(tracker(algorithm, "a", "b", "c", "d", "e", "f").build());
        Stream.of("a", "b", "c", "d", "e").forEach(node -> post(feed, node, 1, 100));

        assertThat(feed.state().nextDeadline()).hasValue(100.2);
        assertThat(feed.apply(new Input.Tick(100.19)).changed()).isFalse();
        assertThat(feed.apply(new Input.Tick(100.2)).updates())
                .extracting(Update::time)
                .containsExactly(1.0);

        Stream.of("a", "b", "c", "d", "e", "f").forEach(node -> post(feed, node, 2, 101));
        assertThat(feed.updates()).extracting(Update::time).containsExactly(1.0, 2.0);
    }

    @Test
    void sensorsAtOtherPhasesMakeScansOfTheirOwn() {
        var feed = new Feed(tracker(Algorithm.CEOT, "a", "b").build());

        post(feed, "a", 1.00, 0);
        post(feed, "b", 1.05, 0);
        post(feed, "a", 1.10, 0);

        assertThat(feed.updates()).extracting(Update::time).containsExactly(1.00, 1.05);
        assertThat(feed.state().activity().get(0).rate()).isCloseTo(10, within(1e-9));
    }

    @Test
    void theWindowEndsExactlyAtLateWindow() {
        Feed feed = scans(tracker(Algorithm.CEOT, "a").build(), 2.1, 4.4);

        assertThat(feed.scan(2.4, batch("a", 2.4)).revised()).isTrue();
        assertThat(refusal(Reason.LATE, () -> feed.scan(2.3, batch("a", 2.3))).detail())
                .contains("2.1 s late");
    }

    @Test
    void aRepeatIsAnsweredAsTheFirstTimeHoweverLate() {
        Feed feed = scans(tracker(Algorithm.CEOT, "a").build(), 1, 50, 100);
        TrackerState before = feed.state();

        assertThat(feed.scan(1, batch("a", 1)).sequence()).isEqualTo(1);
        assertThat(feed.scan(100, batch("a", 100)).sequence()).isEqualTo(3);
        refusal(Reason.CONFLICT, () -> feed.scan(1, batch("a", 7)));
        refusal(
                Reason.CONFLICT,
                () -> feed.scan(100, new Batch("a", batch("a", 100).detections(), null, 0.0, null)));
        assertThat(feed.state()).isSameAs(before);
    }

    @Test
    void aScanWithoutBatchesIsAPredictionAndCountsOnce() {
        Feed feed = scans(tracker(Algorithm.CEOT, "a").build(), 1, 2);
        Estimate before = feed.estimate();

        Update update = feed.scan(3);

        assertThat(update.tracks().get(0).isCoasting()).isTrue();
        assertThat(feed.estimate()).isEqualTo(Motion.DEFAULT.predict(before, 1));
        assertThat(feed.scan(3)).isSameAs(update);
    }

    @Test
    void theWindowIsBoundedInScans() {
        var feed = new Feed(
                tracker(Algorithm.CEOT, "a").timing(new Timing(0.2, 1e6, 3600)).build());

        IntStream.range(0, Window.MOST_SCANS + 10).forEach(time -> feed.scan(time));

        assertThat(feed.state().window().entries()).hasSize(Window.MOST_SCANS);
        assertThat(refusal(Reason.LATE, () -> feed.scan(0.5)).detail()).contains("no further than 9");
    }

    @Test
    void theWindowIsBoundedInMemory() {
        var feed = new Feed(tracker(Algorithm.CEOT, "a").build());
        Points dense = new MovingBody(Vec2.ZERO, 0, new Vec2(2, 1)).detections(500_000, 0.01, new Random(1));

        IntStream.range(0, 8).forEach(k -> feed.scan(0.01 * k, Batch.of("a", dense)));

        assertThat(feed.state().window().bytes()).isBetween(Window.MOST_BYTES / 2, Window.MOST_BYTES);
    }

    @Test
    void aChangeLeavesEarlierScansAsTheyWereReadThen() {
        TrackerConfig config = tracker(Algorithm.CI, "a", "b").build();
        TrackerConfig changed = config.toBuilder()
                .nodes(List.of(Node.sensor("c", Sym2.isotropic(4)), Node.sensor("b", Sym2.isotropic(9))))
                .build();
        var late = new Feed(config);
        var inOrder = new Feed(config);

        post(late, "a", 1, 0);
        inOrder.scan(1, batch("a", 1), batch("b", 1));
        for (Feed feed : List.of(late, inOrder)) {
            feed.apply(new Input.Configure(changed));
            feed.scan(2, batch("c", 2));
        }
        post(late, "b", 1, 0);

        assertThat(late.state().latest().tracks())
                .isEqualTo(inOrder.state().latest().tracks());
        refusal(Reason.LATE, () -> post(late, "c", 1, 0));
    }
}
