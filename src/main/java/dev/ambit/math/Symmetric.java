package dev.ambit.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable symmetric matrix of any size, packed as its lower triangle, row by row. */
public final class Symmetric {
    private final int size;
    private final double[] packed;

    /** Gives the entry at a row and a column; asked only for {@code column <= row}. */
    @FunctionalInterface
    public interface Entries {
        double at(int row, int column);
    }

    /** Takes the array over. */
    Symmetric(int size, double[] packed) {
        this.size = size;
        this.packed = packed;
    }

    public static Symmetric of(int size, Entries entries) {
        double[] packed = new double[packedLength(size)];
        for (int i = 0, k = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                packed[k++] = entries.at(i, j);
            }
        }
        return new Symmetric(size, packed);
    }

    /** Reads the lower triangle of a square array. */
    public static Symmetric of(double[][] rows) {
        return of(rows.length, (i, j) -> rows[i][j]);
    }

    public static Symmetric of(Sym2 m) {
        return new Symmetric(2, new double[] {m.xx(), m.xy(), m.yy()});
    }

    public static Symmetric of(Sym3 m) {
        return new Symmetric(3, new double[] {m.xx(), m.xy(), m.yy(), m.xz(), m.yz(), m.zz()});
    }

    public static Symmetric diagonal(double... diagonal) {
        return of(diagonal.length, (i, j) -> i == j ? diagonal[i] : 0);
    }

    /** The inverse of {@link #copyTo}. */
    public static Symmetric copyOf(double[] source, int offset, int size) {
        return new Symmetric(size, Arrays.copyOfRange(source, offset, offset + packedLength(size)));
    }

    public static int packedLength(int size) {
        return size * (size + 1) / 2;
    }

    /** Where an entry with {@code column <= row} lies in the packed form. */
    public static int index(int row, int column) {
        return ((row * (row + 1)) >> 1) + column;
    }

    public int size() {
        return size;
    }

    public double get(int row, int column) {
        return packed[row >= column ? index(row, column) : index(column, row)];
    }

    /** The leading 2 × 2 block. */
    public Sym2 block2() {
        return new Sym2(packed[0], packed[1], packed[2]);
    }

    /** The leading 3 × 3 block. */
    public Sym3 block3() {
        return new Sym3(packed[0], packed[1], packed[2], packed[3], packed[4], packed[5]);
    }

    public Symmetric plus(Symmetric other) {
        return plus(other, 1);
    }

    /** A + factor × B. */
    public Symmetric plus(Symmetric other, double factor) {
        double[] sum = packed.clone();
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * other.packed[k];
        }
        return new Symmetric(size, sum);
    }

    public Symmetric times(double factor) {
        double[] product = packed.clone();
        for (int k = 0; k < product.length; k++) {
            product[k] *= factor;
        }
        return new Symmetric(size, product);
    }

    public Vector times(Vector v) {
        double[] product = new double[size];
        for (int i = 0, k = 0; i < size; i++) {
            for (int j = 0; j < i; j++, k++) {
                product[i] += packed[k] * v.get(j);
                product[j] += packed[k] * v.get(i);
            }
            product[i] += packed[k++] * v.get(i);
        }
        return new Vector(product);
    }

    /** F A Fᵀ, where F has as many columns as this matrix. */
    public Symmetric transformed(double[][] f) {
        double[] result = new double[packedLength(f.length)];
        double[] row = new double[size];
        for (int i = 0, at = 0; i < f.length; i++) {
            Arrays.fill(row, 0);
            for (int k = 0; k < size; k++) {
                double factor = f[i][k];
                // Transition matrices are mostly zeros.
                for (int m = 0; factor != 0 && m < size; m++) {
                    row[m] += factor * get(k, m);
                }
            }
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int m = 0; m < size; m++) {
                    sum += row[m] * f[j][m];
                }
                result[at++] = sum;
            }
        }
        return new Symmetric(f.length, result);
    }

    /** The inverse of a matrix that is positive definite but for rounding. */
    public Symmetric inverse() {
        return Ldl.of(this).inverse();
    }

    public boolean isPositiveDefinite() {
        return isFinite() && !Ldl.of(this).wasRepaired();
    }

    /** Whether it is positive definite, or singular but for rounding. */
    public boolean isPositiveSemidefinite() {
        return of(size, (i, j) -> i == j ? get(i, i) * (1 + 1e-9) + Double.MIN_NORMAL : get(i, j))
                .isPositiveDefinite();
    }

    /** This matrix if it is safely positive definite, or else one that is and differs from it by what rounding cost. */
    public Symmetric positiveDefinite() {
        Ldl factors = Ldl.of(this);
        return factors.wasRepaired() ? factors.product() : this;
    }

    public boolean isFinite() {
        return Vector.allFinite(packed);
    }

    public double[][] toArray() {
        double[][] rows = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                rows[i][j] = get(i, j);
            }
        }
        return rows;
    }

    /** Writes the packed triangle. */
    public void copyTo(double[] target, int offset) {
        System.arraycopy(packed, 0, target, offset, packed.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Symmetric matrix && Arrays.equals(packed, matrix.packed);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(packed);
    }

    @Override
    public String toString() {
        return Arrays.deepToString(toArray());
    }
}
