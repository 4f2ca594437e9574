package dev.ambit.filter.mem;

import static dev.ambit.testing.Estimates.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Correction;
import dev.ambit.filter.Disagreement;
import dev.ambit.filter.Filter;
import dev.ambit.filter.Filters;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Consensus;
import dev.ambit.model.Estimate;
import dev.ambit.model.Links;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Report;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import dev.ambit.testing.Oracle;
import dev.ambit.testing.RandomScene;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperFiltersTest {
    @Provide
    Arbitrary<Algorithm> paper() {
        return Arbitraries.of(Algorithm.CEOT, Algorithm.CI, Algorithm.CM);
    }

    @Property(tries = 240, seed = "1")
    void theFastPathEqualsThePrintedEquations(
            @ForAll long seed, @ForAll("paper") Algorithm algorithm, @ForAll MotionModel model) {
        RandomScene scene = RandomScene.of(seed, algorithm, model);

        List<List<Estimate>> expected = new Oracle(scene.config()).run(scene.scans());
        List<Update> updates = scene.updates();

        for (int k = 0; k < updates.size(); k++) {
            TrackEstimate track = updates.get(k).tracks().get(0);
            List<Estimate> nodes = algorithm.isDistributed()
                    ? track.nodes().stream()
                            .map(TrackEstimate.NodeEstimate::estimate)
                            .toList()
                    : List.of(track.estimate());
            assertThat(nodes).hasSameSizeAs(expected.get(k));
            for (int node = 0; node < nodes.size(); node++) {
                assertClose(nodes.get(node), expected.get(k).get(node).canonical(), 1e-8);
            }
        }
    }

    @Property(tries = 120, seed = "2")
    void estimatesMoveAndTurnWithTheScene(
            @ForAll long seed,
            @ForAll("paper") Algorithm algorithm,
            @ForAll MotionModel model,
            @ForAll @DoubleRange(min = -7, max = 7) double angle,
            @ForAll @DoubleRange(min = -1e4, max = 1e4) double shift) {
        RandomScene scene = RandomScene.of(seed, algorithm, model);
        var move = new RigidMove(angle, new Vec2(shift, -shift / 3));

        List<Update> here = scene.updates();
        List<Update> there = move.of(scene).updates();

        for (int k = 0; k < here.size(); k++) {
            assertClose(
                    there.get(k).tracks().get(0).estimate(),
                    move.of(here.get(k).tracks().get(0).estimate()).canonical(),
                    1e-8);
        }
    }

    @Test
    void cmWithNetworkSizeTendsToCeotAsRoundsGrow() {
        RandomScene scene = RandomScene.of(5, Algorithm.CEOT, MotionModel.CONSTANT_VELOCITY);
        Estimate centralized = scene.updates().get(5).tracks().get(0).estimate();
        List<Node> nodes = scene.config().nodes();
        var line = new Links.Listed(IntStream.range(1, nodes.size())
                .mapToObj(
                        i -> new Links.Pair(nodes.get(i - 1).id(), nodes.get(i).id()))
                .toList());

        double[] gaps = IntStream.of(1, 4, 16, 64, 512)
                .mapToObj(rounds -> scene.config().toBuilder()
                        .algorithm(Algorithm.CM)
                        .links(line)
                        .consensus(new Consensus(rounds, Consensus.Weight.NETWORK_SIZE))
                        .build())
                .mapToDouble(config -> new RandomScene(config, scene.reports())
                        .updates().get(5).tracks().get(0).nodes().stream()
                                .mapToDouble(node -> node.estimate()
                                                .kinematics()
                                                .mean()
                                                .distance(
                                                        centralized.kinematics().mean())
                                        + node.estimate()
                                                .extent()
                                                .mean()
                                                .distance(centralized.extent().mean()))
                                .max()
                                .orElseThrow())
                .toArray();

        assertThat(gaps[0]).isGreaterThan(0.1);
        assertThat(gaps).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(gaps[4]).isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource({"CI, 23", "CM, 15"})
    void aNodeSendsOneMessageForEachRoundAndIndex(Algorithm algorithm, int numbers) {
        RandomScene scene = RandomScene.of(5, algorithm, MotionModel.CONSTANT_VELOCITY);
        TrackerConfig config =
                scene.config().toBuilder().consensus(Consensus.DEFAULT).build();
        Filter filter = Filters.of(config);
        Scan scan = scene.scans().get(0);

        Correction correction = filter.correct(filter.start(config.prior()), scan, Network.of(config));

        assertThat(correction.numbersSent()).isPositive().isEqualTo(numbers * 6.0 * scan.largestCount());
    }

    @Test
    void disagreementIsTheMeanDistanceBetweenTwoNodes() {
        Belief belief = Belief.of(List.of(at(0, 0, 5), at(3, 0, 5), at(3, 4, 8)));

        assertThat(Disagreement.of(belief)).isEqualTo(new Disagreement((3 + 4 + 5) / 3.0, (0 + 3 + 3) / 3.0));
    }

    private static Estimate at(double x, double y, double length) {
        return new Estimate(
                new Gaussian(Vector.of(x, y), Symmetric.diagonal(1, 1)),
                new Gaussian(Vector.of(0, length, 1), Symmetric.diagonal(1, 1, 1)));
    }

    /** A turn about the origin, then a shift. */
    private record RigidMove(double angle, Vec2 shift) {
        RandomScene of(RandomScene scene) {
            TrackerConfig config = scene.config();
            ProcessNoise noise = config.motion().noise();
            Symmetric turnedNoise =
                    noise.kinematics().transformed(turn(noise.kinematics().size()));
            return new RandomScene(
                    config.toBuilder()
                            .nodes(config.nodes().stream()
                                    .map(node -> node.isSensor()
                                            ? Node.sensor(
                                                    node.id(), node.noise().rotated(angle))
                                            : node)
                                    .toList())
                            .motion(new Motion(
                                    config.motion().model(),
                                    ProcessNoise.perInterval(noise.interval(), turnedNoise, noise.extent())))
                            .prior(of(config.prior()))
                            .build(),
                    scene.reports().stream()
                            .map(report -> new Report(
                                    report.time(),
                                    report.batches().stream().map(this::of).toList()))
                            .toList());
        }

        Batch of(Batch batch) {
            return Batch.of(
                    batch.node(),
                    batch.detections().map(point -> point.rotated(angle).plus(shift)));
        }

        Estimate of(Estimate estimate) {
            double[][] turn = turn(estimate.kinematics().size());
            double[] mean = MatrixUtils.createRealMatrix(turn)
                    .operate(estimate.kinematics().mean().toArray());
            mean[0] += shift.x();
            mean[1] += shift.y();
            return new Estimate(
                    new Gaussian(
                            Vector.of(mean), estimate.kinematics().covariance().transformed(turn)),
                    new Gaussian(
                            estimate.extent().mean().with(0, estimate.orientation() + angle),
                            estimate.extent().covariance()));
        }

        /** Turns each pair of states, and leaves a turn rate alone. */
        private double[][] turn(int size) {
            RealMatrix turn = MatrixUtils.createRealIdentityMatrix(size);
            for (int i = 0; i + 1 < size; i += 2) {
                turn.setSubMatrix(
                        new double[][] {{Math.cos(angle), -Math.sin(angle)}, {Math.sin(angle), Math.cos(angle)}}, i, i);
            }
            return turn.getData();
        }
    }
}
