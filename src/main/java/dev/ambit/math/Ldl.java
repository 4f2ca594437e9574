package dev.ambit.math;

import static dev.ambit.math.Symmetric.index;

/**
 * The factors of A = L D Lᵀ, with L unit lower triangular. For a covariance, D holds each variable's variance given
 * those before it, and L the regression on them.
 *
 * <p>A pivot that rounding has all but cancelled is raised, so the factors always describe a positive definite matrix.
 */
final class Ldl {
    /** A pivot below this share of its diagonal entry holds only rounding error. */
    private static final double LOST = 1e-14;

    /** What such a pivot becomes: large enough to survive another factorisation. */
    private static final double RAISED = 1e-12;

    private final int size;

    /** L below the diagonal, and D on it. */
    private final double[] factors;

    private final boolean repaired;

    private Ldl(int size, double[] factors, boolean repaired) {
        this.size = size;
        this.factors = factors;
        this.repaired = repaired;
    }

    static Ldl of(Symmetric matrix) {
        int size = matrix.size();
        double[] a = new double[Symmetric.packedLength(size)];
        matrix.copyTo(a, 0);
        boolean repaired = false;
        for (int i = 0, row = 0; i < size; row += ++i) {
            // The row first holds L D, then L.
            for (int j = 1, above = 1; j < i; above += ++j) {
                double sum = a[row + j];
                for (int k = 0; k < j; k++) {
                    sum -= a[row + k] * a[above + k];
                }
                a[row + j] = sum;
            }
            double explained = 0;
            for (int j = 0; j < i; j++) {
                double l = a[row + j] / a[index(j, j)];
                explained += l * a[row + j];
                a[row + j] = l;
            }
            double diagonal = a[row + i];
            double pivot = diagonal - explained;
            if (pivot <= LOST * Math.abs(diagonal)) {
                pivot = Math.max(Math.max(-pivot, RAISED * explained), Double.MIN_NORMAL);
                repaired = true;
            }
            a[row + i] = pivot;
        }
        return new Ldl(size, a, repaired);
    }

    boolean wasRepaired() {
        return repaired;
    }

    Symmetric product() {
        double[] a = new double[factors.length];
        for (int i = 0, row = 0; i < size; row += ++i) {
            for (int j = 0, above = 0; j <= i; above += ++j) {
                double sum = (i == j ? 1 : factors[row + j]) * factors[above + j];
                for (int k = 0; k < j; k++) {
                    sum += factors[row + k] * factors[index(k, k)] * factors[above + k];
                }
                a[row + j] = sum;
            }
        }
        return new Symmetric(size, a);
    }

    /** L⁻ᵀ D⁻¹ L⁻¹, summed over the rows of L⁻¹. */
    Symmetric inverse() {
        double[] w = new double[factors.length];
        double[] inverse = new double[factors.length];
        for (int i = 0, row = 0; i < size; row += ++i) {
            for (int k = 0, above = 0; k < i; above += ++k) {
                for (int j = 0; j <= k; j++) {
                    w[row + j] -= factors[row + k] * w[above + j];
                }
            }
            w[row + i] = 1;
            double precision = 1 / factors[row + i];
            for (int j = 0, at = 0; j <= i; j++) {
                double scaled = w[row + j] * precision;
                for (int k = 0; k <= j; k++) {
                    inverse[at++] += scaled * w[row + k];
                }
            }
        }
        return new Symmetric(size, inverse);
    }

    /**
     * Gives the first two variables a new distribution and keeps that of the others given them. Only factors are
     * replaced, so nothing cancels, however much sharper the new distribution is.
     */
    Gaussian withLeading(Vector mean, Vec2 leadingMean, Sym2 leading) {
        double[] moved = mean.toArray();
        double[] changed = factors.clone();
        double slope = leading.xy() / leading.xx();
        changed[0] = leading.xx();
        changed[1] = slope;
        changed[2] = Math.max(leading.yy() - slope * leading.xy(), LOST * leading.yy());
        double dx = leadingMean.x() - moved[0];
        double dy = leadingMean.y() - moved[1];
        for (int i = 2; i < size; i++) {
            double onY = factors[index(i, 1)];
            double onX = factors[index(i, 0)] - onY * factors[1];
            moved[i] += onX * dx + onY * dy;
            changed[index(i, 0)] = onX + onY * slope;
        }
        moved[0] = leadingMean.x();
        moved[1] = leadingMean.y();
        return new Gaussian(new Vector(moved), new Ldl(size, changed, repaired).product());
    }
}
