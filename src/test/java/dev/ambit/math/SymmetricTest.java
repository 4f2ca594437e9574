package dev.ambit.math;

import static dev.ambit.testing.Estimates.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.testing.RandomScene;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class SymmetricTest {
    @Property(tries = 60, seed = "3")
    void theInverseIsHipparchuss(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int size) {
        Symmetric matrix = RandomScene.covariance(size, 5, new Random(seed));

        RealMatrix expected = MatrixUtils.inverse(MatrixUtils.createRealMatrix(matrix.toArray()));

        assertThat(MatrixUtils.createRealMatrix(matrix.inverse().toArray())
                        .subtract(expected)
                        .getFrobeniusNorm())
                .isLessThan(1e-13);
    }

    @Test
    void aSingularMatrixIsOnlySemidefinite() {
        var singular = Symmetric.of(new Sym2(4, 6, 9));

        assertThat(singular.isPositiveDefinite()).isFalse();
        assertThat(singular.isPositiveSemidefinite()).isTrue();
        assertThat(Symmetric.diagonal(0, 1, 0).isPositiveSemidefinite()).isTrue();
        assertThat(Symmetric.of(new Sym2(4, 6.1, 9)).isPositiveSemidefinite()).isFalse();
        assertThat(Symmetric.of(new Sym2(0, 1, 1)).isPositiveSemidefinite()).isFalse();
    }

    @Test
    void repairChangesOnlyWhatRoundingLost() {
        Symmetric sound = Symmetric.diagonal(1e-10, 1e8);
        Symmetric repaired = Symmetric.of(new Sym2(4, 6, 9)).positiveDefinite();

        assertThat(sound.positiveDefinite()).isSameAs(sound);
        assertThat(repaired.isPositiveDefinite()).isTrue();
        assertThat(repaired.get(1, 1)).isCloseTo(9, within(1e-10));
    }

    @Test
    void newsOfTheLeadingPairMovesWhatIsCorrelatedWithIt() {
        // z = x / 2 + an error of variance 1.
        var before = new Gaussian(Vector.zero(3), Symmetric.of(new double[][] {{4, 0, 2}, {0, 1, 0}, {2, 0, 2}}));

        Gaussian after = before.withLeading(new Vec2(2, 7), Sym2.diagonal(1, 3));

        assertClose(
                after,
                new Gaussian(Vector.of(2, 7, 1), Symmetric.of(new double[][] {{1, 0, 0.5}, {0, 3, 0}, {0.5, 0, 1.25}})),
                1e-15);
    }

    @Test
    void theInformationMeanLeansToTheSurerPart() {
        Gaussian mean = Gaussian.informationMean(List.of(
                new Gaussian(Vector.of(0), Symmetric.diagonal(1)), new Gaussian(Vector.of(4), Symmetric.diagonal(3))));

        assertClose(mean, new Gaussian(Vector.of(1), Symmetric.diagonal(1.5)), 1e-15);
    }
}
