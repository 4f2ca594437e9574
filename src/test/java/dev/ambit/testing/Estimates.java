package dev.ambit.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.math.Gaussian;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.List;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** Assertions on estimates. */
public final class Estimates {
    private Estimates() {}

    /** Every mean and covariance entry agrees to {@code tolerance × (1 + |value|)}. */
    public static void assertClose(Estimate actual, Estimate expected, double tolerance) {
        assertClose(actual.kinematics(), expected.kinematics(), tolerance);
        assertClose(actual.extent(), expected.extent(), tolerance);
    }

    public static void assertClose(Gaussian actual, Gaussian expected, double tolerance) {
        assertThat(actual.size()).isEqualTo(expected.size());
        for (int i = 0; i < expected.size(); i++) {
            assertClose(actual.mean().get(i), expected.mean().get(i), tolerance);
            for (int j = 0; j <= i; j++) {
                assertClose(actual.covariance().get(i, j), expected.covariance().get(i, j), tolerance);
            }
        }
    }

    private static void assertClose(double actual, double expected, double tolerance) {
        assertThat(expected).isFinite();
        assertThat(actual).isCloseTo(expected, within(tolerance * (1 + Math.abs(expected))));
    }

    /** What every published estimate of an update promises, each node's too. */
    public static void assertSound(Update update) {
        for (TrackEstimate track : update.tracks()) {
            assertSound(track.estimate());
            track.nodes().forEach(node -> assertSound(node.estimate()));
        }
    }

    private static void assertSound(Estimate estimate) {
        assertThat(estimate.isFinite()).as("%s is finite", estimate).isTrue();
        assertThat(estimate.orientation()).isGreaterThan(-Math.PI).isLessThanOrEqualTo(Math.PI);
        assertThat(Math.min(estimate.semiAxes().x(), estimate.semiAxes().y())).isPositive();
        for (Gaussian part : List.of(estimate.kinematics(), estimate.extent())) {
            assertThat(new CholeskyDecomposition(
                                    MatrixUtils.createRealMatrix(
                                            part.covariance().toArray()),
                                    0,
                                    0)
                            .getL()
                            .getTrace())
                    .isPositive();
        }
    }
}
