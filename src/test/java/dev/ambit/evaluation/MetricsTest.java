package dev.ambit.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.Shape;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricsTest {
    private static final double EXACT = 1e-9;
    /** A distance near zero is the root of a difference, and keeps half the digits. */
    private static final double ROOT = 1e-6;

    private static Body body(double x, double y, double angle, double first, double second) {
        return new Body(Shape.RECTANGLE, new Vec2(x, y), angle, new Vec2(first, second));
    }

    private static Estimate estimate(double angle, double first, double second) {
        return new Estimate(
                new Gaussian(Vector.of(2, 3), Symmetric.of(new Sym2(2, 1, 2))),
                new Gaussian(Vector.of(angle, first, second), Symmetric.diagonal(0.01, 4, 1)));
    }

    @Test
    void aShiftCostsItsLength() {
        assertThat(Metrics.gaussianWasserstein(body(0, 0, 1, 4, 2), body(3, 4, 1, 4, 2)))
                .isCloseTo(5, within(EXACT));
        assertThat(Metrics.cornerOspa(body(0, 0, 1, 4, 2), body(3, 4, 1, 4, 2))).isCloseTo(5, within(EXACT));
    }

    @Test
    void alignedShapesDifferByTheirSemiAxes() {
        assertThat(Metrics.gaussianWasserstein(body(0, 0, 0, 4, 2), body(0, 12, 0, 7, 6)))
                .isCloseTo(13, within(EXACT));
        assertThat(Metrics.cornerOspa(body(0, 0, 0, 4, 2), body(0, 12, 0, 7, 6)))
                .isCloseTo(13, within(EXACT));
    }

    @Test
    void turningASquareMovesItsCornersButNotItsShapeMatrix() {
        Body square = body(0, 0, 0, 1, 1);
        Body turned = body(0, 0, Math.PI / 4, 1, 1);
        // Each corner moves along a chord of 45° on a circle of radius √2.
        assertThat(Metrics.error(square, turned)).isCloseTo(2 * Math.sqrt(2) * Math.sin(Math.PI / 8), within(EXACT));
        assertThat(Metrics.error(new Body(Shape.ELLIPSE, Vec2.ZERO, 0, new Vec2(1, 1)), turned))
                .isCloseTo(0, within(ROOT));
    }

    @ParameterizedTest
    @CsvSource({"0, 5, 2", "2, 5, 2", "1, 2, 5", "-7, 2, 5", "0, -5, 2"})
    void everyFormOfOneShapeIsAtNoDistance(int quarterTurns, double first, double second) {
        Body truth = body(2, 3, 0.3, 5, 2);
        Estimate same = estimate(0.3 + quarterTurns * Math.PI / 2, first, second);
        assertThat(Metrics.gaussianWasserstein(truth, Body.of(truth.shape(), same)))
                .isCloseTo(0, within(ROOT));
        assertThat(Metrics.cornerOspa(truth, Body.of(truth.shape(), same))).isCloseTo(0, within(ROOT));
        assertThat(Metrics.extentNees(truth, same)).isCloseTo(0, within(EXACT));
    }

    @Property(tries = 200, seed = "1")
    void theClosedFormsEqualTheDefinitions(@ForAll long seed) {
        var random = new MersenneTwister(seed);
        Body first = randomBody(random);
        Body second = randomBody(random);

        RealMatrix root = root(matrix(first));
        double shapes = matrix(first).getTrace()
                + matrix(second).getTrace()
                - 2 * root(root.multiply(matrix(second)).multiply(root)).getTrace();
        assertThat(Metrics.gaussianWasserstein(first, second))
                .isCloseTo(Math.sqrt(squaredDistance(first.centre(), second.centre()) + shapes), within(ROOT));

        double bestPairing = CombinatoricsUtils.permutations(second.corners())
                .mapToDouble(paired -> IntStream.range(0, 4)
                        .mapToDouble(i -> squaredDistance(first.corners().get(i), paired.get(i)))
                        .sum())
                .min()
                .orElseThrow();
        assertThat(Metrics.cornerOspa(first, second)).isCloseTo(Math.sqrt(bestPairing / 4), within(ROOT));
    }

    @Test
    void neesWeighsTheErrorByTheInverseCovariance() {
        // The inverse of [2 1; 1 2] is [2 −1; −1 2] / 3, and the error is (1, 2).
        assertThat(Metrics.positionNees(body(1, 1, 0, 5, 2), estimate(0, 5, 2))).isCloseTo(2, within(EXACT));
        // Errors of 2, 1 and 0.5 standard deviations, with the axes swapped.
        assertThat(Metrics.extentNees(body(0, 0, Math.PI / 2, 2, 9), estimate(0.2, 11, 2.5)))
                .isCloseTo(5.25, within(EXACT));
    }

    @Test
    void theNeesBandMatchesTheChiSquareTable() {
        Metrics.Band band = Metrics.neesBand(2, 50);
        assertThat(band.lower()).isCloseTo(74.222 / 50, within(1e-4));
        assertThat(band.upper()).isCloseTo(129.561 / 50, within(1e-4));
    }

    @Test
    void nodesAtTheCornersOfATriangleDisagreeByItsSides() {
        assertThat(Metrics.disagreements(new Vector[] {Vector.of(0, 0), Vector.of(3, 0), Vector.of(0, 4)}))
                .containsExactly(3.5, 4, 4.5);
        assertThat(Metrics.disagreements(new Vector[] {Vector.of(1, 2)})).containsExactly(0);
    }

    private static Body randomBody(RandomGenerator random) {
        return body(
                random.nextGaussian(),
                random.nextGaussian(),
                10 * random.nextGaussian(),
                0.1 + 10 * random.nextDouble(),
                0.1 + 10 * random.nextDouble());
    }

    private static double squaredDistance(Vec2 first, Vec2 second) {
        return first.minus(second).dot(first.minus(second));
    }

    private static RealMatrix matrix(Body body) {
        return MatrixUtils.createRealMatrix(Symmetric.of(body.shapeMatrix()).toArray());
    }

    private static RealMatrix root(RealMatrix matrix) {
        return new EigenDecompositionSymmetric(matrix.add(matrix.transpose()).scalarMultiply(0.5)).getSquareRoot();
    }
}
