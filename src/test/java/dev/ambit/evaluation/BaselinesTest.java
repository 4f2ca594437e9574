package dev.ambit.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.filter.Correction;
import dev.ambit.filter.Filter;
import dev.ambit.filter.Filters;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Detections;
import dev.ambit.model.Estimate;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import dev.ambit.network.Topology;
import java.util.List;
import org.junit.jupiter.api.Test;

class BaselinesTest {
    private static final double EXACT = 1e-9;
    private static final Sym2 NOISE = Sym2.diagonal(3, 3);
    private static final Estimate PRIOR = new Estimate(
            new Gaussian(Vector.of(0, 0), Symmetric.diagonal(3, 1)),
            new Gaussian(Vector.of(0, 6, 2), Symmetric.diagonal(0.1, 1, 1)));
    private static final TrackerConfig CHAIN = TrackerConfig.builder(
                    Algorithm.CI,
                    List.of(
                            Node.sensor("a", NOISE),
                            Node.communication("b"),
                            Node.communication("c"),
                            Node.sensor("d", NOISE)))
            .motion(new Motion(MotionModel.STATIONARY, ProcessNoise.DEFAULT))
            .build();
    /** Their mean is (2, 0), and their scatter diag(18, 8). */
    private static final Detections CROSS = Detections.of(Points.wrap(5, 0, -1, 0, 2, 2, 2, -2), NOISE);

    private static final Scan FROM_FIRST = new Scan(0, List.of(Observation.of(0, CROSS)));

    private static Estimate corrected(Filter filter, Scan scan) {
        return filter.correct(filter.start(PRIOR), scan, Network.NONE).belief().at(0);
    }

    @Test
    void theRandomMatrixUpdateMatchesACaseWorkedByHand() {
        // X = diag(36, 4), Y = X/4 + 3 = diag(12, 4), S = P + Y/4 = diag(6, 2), N = diag(4, 0).
        Estimate after = corrected(new RandomMatrix(CHAIN), FROM_FIRST);
        assertThat(after.kinematics().mean().toArray()).containsExactly(new double[] {1, 0}, within(EXACT));
        assertThat(after.kinematics().covariance().get(0, 0)).isCloseTo(1.5, within(EXACT));
        assertThat(after.extent().mean().toArray())
                .containsExactly(
                        new double[] {
                            0, Math.sqrt(36 * (10 + 4 / 6.0 + 18 / 12.0) / 14), Math.sqrt(4 * (10 + 8 / 4.0) / 14)
                        },
                        within(EXACT));
    }

    @Test
    void theRandomMatrixAddsUpItsSensors() {
        var both = new Scan(0, List.of(Observation.of(0, CROSS), Observation.of(3, CROSS)));
        Estimate after = corrected(new RandomMatrix(CHAIN), both);
        assertThat(after.position().x()).isCloseTo(4 / 3.0, within(EXACT));
        assertThat(after.semiAxes().y()).isCloseTo(Math.sqrt(4 * (10 + 2 * 8 / 4.0) / 18), within(EXACT));
    }

    @Test
    void degreesOfFreedomDecayTowardsTwo() {
        var filter = new RandomMatrix(CHAIN);
        assertThat(filter.predict(filter.start(PRIOR), 50)
                        .nodes()
                        .get(0)
                        .memory()
                        .get(0))
                .isCloseTo(2 + 8 / Math.E, within(EXACT));
    }

    @Test
    void diffusionCarriesDetectionsOneLinkAndMeansOneMore() {
        Estimate informed =
                corrected(Filters.of(CHAIN.toBuilder().algorithm(Algorithm.CEOT).build()), FROM_FIRST);
        var filter = new Diffusion(CHAIN);
        var chain = new Network(Topology.of(4, (first, second) -> second == first + 1), 6);

        Correction after = filter.correct(filter.start(PRIOR), FROM_FIRST, chain);

        double x = informed.position().x();
        assertThat(after.belief().estimates().stream()
                        .mapToDouble(estimate -> estimate.position().x())
                        .toArray())
                .containsExactly(new double[] {x, 2 * x / 3, x / 3, 0}, within(EXACT));
        assertThat(after.belief().at(1).extent().covariance())
                .isEqualTo(informed.extent().covariance());
        assertThat(after.belief().at(2).extent().covariance())
                .isEqualTo(PRIOR.extent().covariance());
        // Five means from each node, and eight coordinates from one of the four.
        assertThat(after.numbersSent()).isEqualTo(7);
    }
}
