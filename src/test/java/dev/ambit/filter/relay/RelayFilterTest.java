package dev.ambit.filter.relay;

import static dev.ambit.testing.Estimates.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.Body;
import dev.ambit.filter.Belief;
import dev.ambit.filter.Filters;
import dev.ambit.filter.LocalBelief;
import dev.ambit.filter.fit.FilterRun;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Estimate;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import dev.ambit.network.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Six nodes, of which the first two are sensors. */
class RelayFilterTest {
    private static final int NODES = 6;
    private static final Topology CHAIN = Topology.of(NODES, (first, second) -> second == first + 1);
    private static final Topology RING =
            Topology.of(NODES, (first, second) -> second == first + 1 || second - first == NODES - 1);
    private static final Body BODY = new Body(Shape.RECTANGLE, new Vec2(1, 2), 0.4, new Vec2(4, 2));

    private final FilterRun fit = new FilterRun(config(Algorithm.FIT));
    private final FilterRun relay = new FilterRun(config(Algorithm.RELAY));

    /** With no process noise, information only adds up, and what is counted twice shows. */
    private static TrackerConfig config(Algorithm algorithm) {
        List<Node> nodes = IntStream.range(0, NODES)
                .mapToObj(i -> i < 2 ? Node.sensor("n" + i, Sym2.isotropic(4)) : Node.communication("n" + i))
                .toList();
        return TrackerConfig.builder(algorithm, nodes)
                .shape(Shape.RECTANGLE)
                .motion(new Motion(
                        MotionModel.STATIONARY, ProcessNoise.whiteAcceleration(0, Symmetric.diagonal(0, 0, 0))))
                .prior(new Estimate(
                        new Gaussian(Vector.zero(2), Symmetric.diagonal(9, 9)),
                        new Gaussian(Vector.of(0.4, 4, 2), Symmetric.diagonal(1e-3, 1e-3, 1e-3))))
                .build();
    }

    private Scan scan(int k, Returns second) {
        return new Scan(
                k, List.of(fit.look(0, BODY, Returns.SURFACE, null, 5), fit.look(1, BODY, second, new Vec2(50, 0), 3)));
    }

    private void both(Scan scan, Network network) {
        fit.scan(scan, Network.NONE);
        relay.scan(scan, network);
    }

    private void assertEveryNodeEqualsFit() {
        relay.belief()
                .estimates()
                .forEach(node -> assertClose(node, fit.belief().at(0), 1e-12));
    }

    private static double doubt(Estimate estimate) {
        return estimate.kinematics().covariance().block2().trace();
    }

    @ParameterizedTest
    @EnumSource
    void everyNodeInReachOfAllSensorsEqualsFit(Returns returns) {
        for (int k = 0; k < 20; k++) {
            both(scan(k, returns), new Network(CHAIN, NODES - 1));

            assertEveryNodeEqualsFit();
        }
    }

    @Test
    void aScanReachesNoFurtherThanItsRoundsAndTheClosingOne() {
        var other = new FilterRun(config(Algorithm.RELAY));
        var network = new Network(CHAIN, 2);
        for (int k = 0; k < 5; k++) {
            Scan scan = scan(k, Returns.SURFACE);
            relay.scan(scan, network);
            other.scan(scan, network);
        }

        relay.scan(scan(5, Returns.SURFACE), network);
        other.scan(scan(5, Returns.SURFACE), network);

        assertThat(relay.belief().at(3)).isNotEqualTo(other.belief().at(3));
        assertThat(relay.belief().at(4)).isNotEqualTo(other.belief().at(4));
        assertThat(relay.belief().at(5)).isEqualTo(other.belief().at(5));
    }

    @Test
    void aNodeJustOutOfReachHasTheAnswerOfFitFromANeighbourThatHeardAll() {
        Topology tailed = Topology.of(NODES, (first, second) -> first == 2 || second == 2 || second == 1);
        for (int k = 0; k < 5; k++) {
            both(scan(k, Returns.OUTLINE), new Network(tailed, 1));

            if (k > 0) {
                assertEveryNodeEqualsFit();
            }
        }
    }

    @Test
    void nodesOutOfReachFollowWithoutCountingAnythingTwice() {
        var random = new Random(1);
        for (int k = 0; k < 100; k++) {
            both(
                    scan(k, Returns.SURFACE),
                    new Network(RING.keeping((first, second) -> random.nextDouble() > 0.3), 1 + k % 2));

            for (Estimate node : relay.belief().estimates()) {
                assertThat(doubt(node)).isGreaterThan(0.99 * doubt(fit.estimate()));
            }
        }

        for (Estimate node : relay.belief().estimates()) {
            assertThat(doubt(node)).isLessThan(2 * doubt(fit.estimate()));
            assertThat(node.position().minus(BODY.centre()).length()).isLessThan(0.5);
        }
    }

    @Test
    void nodesThatWereCutOffEqualFitAgainOnceTheLinkIsBack() {
        for (int k = 0; k < 10; k++) {
            both(scan(k, Returns.OUTLINE), new Network(CHAIN.keeping((first, second) -> first != 3), 6));
        }
        assertThat(relay.belief().at(5)).isNotEqualTo(fit.belief().at(0));

        both(scan(10, Returns.OUTLINE), new Network(CHAIN, 6));

        assertEveryNodeEqualsFit();
    }

    @Test
    void aNodeThatHasOnlyBeenToldAnEstimateTakesOverItsNeighboursBelief() {
        for (int k = 0; k < 5; k++) {
            both(scan(k, Returns.OUTLINE), new Network(CHAIN, 6));
        }
        List<LocalBelief> nodes = new ArrayList<>(relay.belief().nodes());
        nodes.set(5, LocalBelief.of(relay.belief().fused()));
        relay.replace(new Belief(nodes));

        both(scan(5, Returns.OUTLINE), new Network(CHAIN, 6));

        assertEveryNodeEqualsFit();
    }

    @Test
    void nodesThatDescribeOneShapeByDifferentAnglesFuseToThatShape() {
        both(scan(0, Returns.SURFACE), new Network(CHAIN, 6));
        Estimate first = relay.belief().at(0);
        Symmetric covariance = first.extent().covariance();
        Vec2 axes = first.semiAxes();
        List<LocalBelief> nodes = new ArrayList<>(relay.belief().nodes());
        for (int turns = 1; turns <= 2; turns++) {
            double angle = first.orientation() + turns * Math.PI / 2;
            Vector extent = turns == 1 ? Vector.of(angle, axes.y(), axes.x()) : Vector.of(angle, axes.x(), axes.y());
            nodes.set(turns, LocalBelief.of(new Estimate(first.kinematics(), new Gaussian(extent, covariance))));
        }

        Estimate fused = Filters.of(config(Algorithm.RELAY))
                .predict(new Belief(nodes), 1)
                .fused();

        assertThat(fused.extent().mean().distance(first.extent().mean())).isLessThan(1e-9);
    }

    @Test
    void trafficIsEachBatchOnceFromEachNodeThatHasSomeoneToTell() {
        TrackerConfig config = config(Algorithm.RELAY);
        Belief prior = Filters.of(config).start(config.prior());

        double sent = Filters.of(config)
                .correct(prior, scan(0, Returns.SURFACE), new Network(CHAIN, 6))
                .numbersSent();

        // Nodes 0 to 4 pass on the first batch, and nodes 1 to 4 the second, a round ahead of it: nine messages.
        assertThat(sent).isEqualTo((5 * (2 + 10) + 4 * (2 + 6) + 9 * 2) / 6.0);
    }
}
