package dev.ambit.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Consensus;
import dev.ambit.model.Frame;
import dev.ambit.model.Links;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Violation;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Feed;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConfigurationTest {
    private static final Node A = Node.sensor("a", Sym2.isotropic(0.1));
    private static final Node B = Node.sensor("b", Sym2.isotropic(0.1));
    private static final Node MAST = Node.communication("mast");
    private static final Points POINTS = Points.wrap(0, 0, 4, 1, 2, -1);

    private static Links links(String... ends) {
        return new Links.Listed(IntStream.range(0, ends.length / 2)
                .mapToObj(i -> new Links.Pair(ends[2 * i], ends[2 * i + 1]))
                .toList());
    }

    @Test
    void oneRefusalNamesEveryFault() {
        TrackerConfig config = TrackerConfig.builder(
                        Algorithm.CM, List.of(A, A, Node.sensor("b b", new Sym2(1, 2, 1)), B.withFrame(Frame.GEODETIC)))
                .links(links("a", "nowhere", "b", "b"))
                .motion(new Motion(
                        MotionModel.CONSTANT_ACCELERATION,
                        ProcessNoise.perInterval(1, Symmetric.diagonal(1, 1, 1, 1), Symmetric.diagonal(1, -1, 1))))
                .minSemiAxis(Double.NaN)
                .build();

        assertThat(catchThrowableOfType(Refusal.class, () -> Tracker.create(config))
                        .violations())
                .extracting(Violation::pointer)
                .containsExactlyInAnyOrder(
                        "/nodes/1/id",
                        "/nodes/2/id",
                        "/nodes/2/noise",
                        "/nodes/3/frame",
                        "/links/0/1",
                        "/links/1",
                        "/motion/processNoise/kinematics",
                        "/motion/processNoise/extent",
                        "/minSemiAxis");
    }

    @Test
    void onlyKnownSensorsMayDetectAndOnlyOnceAScan() {
        var feed =
                new Feed(TrackerConfig.builder(Algorithm.CI, List.of(A, MAST)).build());

        Refusal refusal = catchThrowableOfType(
                Refusal.class,
                () -> feed.scan(
                        0,
                        Batch.of("a", POINTS),
                        Batch.of("z\n", POINTS),
                        Batch.of("mast", POINTS),
                        Batch.of("a", POINTS)));

        assertThat(refusal.violations())
                .extracting(Violation::pointer)
                .containsExactly("/batches/1/node", "/batches/2/node", "/batches/3/node");
        assertThat(refusal.detail()).contains("no node 'z?'", "a, mast");
    }

    @Test
    void aNetworkInPiecesIsAcceptedWithAWarningThatNamesThem() {
        TrackerState state = Tracker.create(TrackerConfig.builder(Algorithm.CI, List.of(A, MAST, B))
                .links(links("a", "mast"))
                .build());

        assertThat(state.warnings()).singleElement().asString().contains("[a, mast], [b]");
    }

    @Test
    void cmWarnsOfNodesThatNoDetectionReaches() {
        TrackerState state =
                Tracker.create(TrackerConfig.builder(Algorithm.CM, List.of(A, MAST, Node.communication("far")))
                        .links(links("a", "mast", "mast", "far"))
                        .consensus(new Consensus(1, Consensus.Weight.SENSOR_FRACTION))
                        .build());

        assertThat(state.warnings()).singleElement().asString().contains("never learn", ": far.");
    }

    @Test
    void whatTheTracksDependOnCannotChange() {
        TrackerConfig config = TrackerConfig.builder(Algorithm.CI, List.of(A)).build();
        var change = new Input.Configure(config.toBuilder()
                .algorithm(Algorithm.CM)
                .shape(Shape.RECTANGLE)
                .build());

        Refusal refusal = catchThrowableOfType(Refusal.class, () -> new Feed(config).apply(change));

        assertThat(refusal.reason()).isEqualTo(Refusal.Reason.CONFLICT);
        assertThat(refusal.violations()).extracting(Violation::pointer).containsExactly("/algorithm", "/shape");
    }

    @ParameterizedTest
    @EnumSource(names = {"CI", "CM", "RELAY"})
    void aNewNodeStartsFromTheTracksEstimate(Algorithm algorithm) {
        TrackerConfig config = TrackerConfig.builder(algorithm, List.of(A, B)).build();
        var feed = new Feed(config);
        feed.scan(0, Batch.of("a", POINTS), Batch.of("b", POINTS));
        Vec2 before = feed.estimate().position();

        feed.apply(new Input.Configure(
                config.toBuilder().nodes(List.of(MAST, B)).links(links()).build()));
        TrackEstimate track = feed.scan(1e-3, Batch.of("b", POINTS.map(new Vec2(0.5, 0)::plus)))
                .tracks()
                .get(0);

        assertThat(track.id()).isEqualTo(1);
        assertThat(track.nodes()).extracting(TrackEstimate.NodeEstimate::node).containsExactly("mast", "b");
        assertThat(track.nodes().get(0).estimate().position().minus(before).length())
                .isLessThan(1e-3);
        assertThat(track.nodes().get(1).estimate().position().minus(before).length())
                .isGreaterThan(0.01);
    }
}
