package dev.ambit.tracking.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.filter.Filter;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Estimate;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.Calibration;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.storage.codec.Decoder;
import dev.ambit.storage.codec.StateCodec;
import dev.ambit.testing.Feed;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Life;
import dev.ambit.tracking.Scene;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.alignment.Site.Watcher;
import dev.ambit.tracking.time.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Alignment as a part of a tracker. */
class AlignedTrackerTest {
    private static final Site SITE = Site.roads(
            1,
            2,
            3,
            Returns.OUTLINE,
            Watcher.at(-11, -11, 40),
            Watcher.at(11, 11, 40).off(Site.FAR_OFF).aligned());
    private static final List<Report> REPORTS = SITE.reports(8);
    private static final TrackerState SETTLED = fed(SITE.config(), REPORTS).state();

    private static Feed fed(TrackerConfig config, List<Report> reports) {
        var feed = new Feed(config);
        reports.forEach(feed::scan);
        return feed;
    }

    private static TrackerConfig withSecond(UnaryOperator<Node> change) {
        List<Node> nodes = SITE.config().nodes();
        return SITE.config().toBuilder()
                .nodes(List.of(nodes.get(0), change.apply(nodes.get(1))))
                .build();
    }

    @Test
    void lateBatchesGiveTheResultOfThoseInOrder() {
        var feed = new Feed(SITE.config());
        for (int k = 0; k < REPORTS.size() + 1; k++) {
            if (k < REPORTS.size()) {
                feed.scan(REPORTS.get(k).time(), REPORTS.get(k).batches().get(0));
            }
            if (k > 0) {
                feed.scan(
                        REPORTS.get(k - 1).time(), REPORTS.get(k - 1).batches().get(1));
            }
        }

        assertThat(SETTLED.survey().of(1).orElseThrow().applied()).isTrue();
        assertThat(feed.state().window().scene().alignment())
                .isEqualTo(SETTLED.window().scene().alignment());
        assertThat(feed.state().latest().tracks().stream().map(TrackEstimate::estimate))
                .containsExactlyInAnyOrderElementsOf(SETTLED.latest().tracks().stream()
                        .map(TrackEstimate::estimate)
                        .toList());
    }

    @Test
    void anObjectThatWasStretchedRegainsItsPlaceAndSize() {
        Site site = Site.circuit(
                1,
                Returns.SURFACE,
                Watcher.at(-11, -11, 60),
                Watcher.at(11, 11, 60).off(Site.FAR_OFF).aligned());

        Estimate estimate = fed(site.config(), site.reports(25)).estimate();

        assertThat(estimate.position()
                        .minus(site.objects().get(0).apply(24.9).centre())
                        .length())
                .isLessThan(0.5);
        Vec2 axes = estimate.semiAxes();
        assertThat(Math.max(axes.x(), axes.y())).isCloseTo(Site.CAR.x(), within(0.2));
        assertThat(Math.min(axes.x(), axes.y())).isCloseTo(Site.CAR.y(), within(0.2));
    }

    @Test
    void tracksThatWereDoubledBecomeOneAndKeepTheOlderId() {
        Filter filter = SETTLED.setup().filter();
        Estimate car = SETTLED.latest().tracks().get(0).estimate();
        var shift = new Vec2(0, 4);
        Vector beside = car.kinematics().mean().with(1, car.position().y() - shift.y());
        Life life = SETTLED.window().scene().tracks().get(0).life();
        var older = new Track(
                7,
                filter.start(new Estimate(new Gaussian(beside, car.kinematics().covariance()), car.extent())),
                life);
        var younger = new Track(8, filter.start(car), life);
        Scene doubled =
                SETTLED.window().scene().withTracks(List.of(older, younger)).withAlignment(applying(Misalignment.NONE));

        Scene after = Unlearning.of(doubled, applying(new Misalignment(shift, 0, 0)), filter);

        assertThat(after.tracks()).extracting(Track::id).containsExactly(7L);
        assertThat(after.tracks().get(0).belief().fused().position()).isEqualTo(car.position());
    }

    private static Alignment applying(Misalignment toSecond) {
        Alignment known = SETTLED.window().scene().alignment();
        return new Alignment(
                known.mounts(),
                known.looks(),
                known.time(),
                known.sensors(),
                known.overlaps(),
                List.of(Misalignment.NONE, toSecond));
    }

    @Test
    void wallsThatHaveLongBeenBackgroundStillShowAKnock() {
        List<Node> lasers = List.of(
                Node.raw("a", SensorType.LASER).withPose(new Vec2(-3, 1), 0),
                Node.raw("b", SensorType.LASER).withPose(new Vec2(4, -2), 0).withCalibration(new Calibration(0, true)));
        var feed = new Feed(TrackerConfig.builder(Algorithm.FIT, lasers)
                .objects(ObjectCount.MANY)
                .kinds(Kinds.Preset.PEOPLE)
                .build());
        double knock = Math.toRadians(3);
        for (int k = 0; k < 120; k++) {
            feed.scan(k / 10.0, inAnEmptyHall(lasers.get(0), 0), inAnEmptyHall(lasers.get(1), k < 50 ? 0 : knock));
        }

        assertThat(feed.state().sensors()).allMatch(sensor -> sensor.counts().foreground() < 20);
        NodeAlignment found = feed.state().survey().of(1).orElseThrow();
        assertThat(Miss.of(found, Vector.of(4, -2, knock, 0))).matches(miss -> miss.isWithin(0.1, 0.3, 1));
    }

    /** The hall is 20 m by 14 m, about the origin. */
    private static Batch inAnEmptyHall(Node laser, double heading) {
        Vec2 from = laser.position();
        return Batch.of(laser.id(), Points.generate(1440, i -> {
            Vec2 ray = new Vec2(1, 0).rotated(2 * Math.PI * (i + 0.5) / 1440);
            Vec2 way = ray.rotated(heading);
            return ray.times(Math.min(
                    (Math.copySign(10, way.x()) - from.x()) / way.x(),
                    (Math.copySign(7, way.y()) - from.y()) / way.y()));
        }));
    }

    @Test
    void aSnapshotHoldsAllThatWasLearnt() {
        TrackerState restored = Decoder.read(StateCodec.toBytes(SETTLED), StateCodec::read);

        assertThat(SETTLED.window().base().alignment().overlaps()).isNotEmpty();
        assertThat(restored.window()).isEqualTo(SETTLED.window());
    }

    @Test
    void withoutAlignThereIsAWarningAndTheScansAreUntouched() {
        TrackerState state = fed(withSecond(node -> node.withCalibration(Calibration.NONE)), REPORTS)
                .state();
        Window.Entry newest = state.window().newest();

        assertThat(state.warnings()).singleElement().asString().contains("'s0'", "'s1'", "align");
        assertThat(state.setup()
                        .aligner()
                        .corrected(newest.scan(), newest.scene().alignment()))
                .isSameAs(newest.scan());
        assertThat(SETTLED.warnings()).isEmpty();
    }

    @Test
    void aPastedAlignmentLeavesNothingToWarnOf() {
        NodeAlignment found = SETTLED.survey().of(1).orElseThrow();
        TrackerConfig pasted = withSecond(node -> node.withPose(found.position(), found.heading())
                .withCalibration(new Calibration(found.timeOffset(), false)));

        assertThat(Tracker.apply(SETTLED, new Input.Configure(pasted))
                        .state()
                        .survey()
                        .of(1))
                .isEmpty();
        TrackerState anew = fed(pasted, REPORTS).state();
        assertThat(anew.survey().of(1)).isPresent();
        assertThat(anew.warnings()).isEmpty();
    }

    @Test
    void whatWasLearntSurvivesAChangeOfOtherNodes() {
        List<Node> nodes = new ArrayList<>(SITE.config().nodes());
        nodes.add(0, Node.sensor("new", Node.DEFAULT_NOISE));
        var change = new Input.Configure(SITE.config().toBuilder().nodes(nodes).build());

        assertThat(Tracker.apply(SETTLED, change).state().survey().of(2))
                .isEqualTo(SETTLED.survey().of(1));
    }
}
