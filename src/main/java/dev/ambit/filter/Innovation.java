package dev.ambit.filter;

import static dev.ambit.filter.Cells.put;

import dev.ambit.math.Sym2;
import dev.ambit.math.Sym3;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;

/**
 * Scratch space for the innovation parts (25): δΩ and δq of the position, and of the extent.
 *
 * <p>δq is held about a centre c, as δq − δΩ c. About the estimate that is being corrected, that is the weighted
 * residual, which keeps its digits however large the coordinates are.
 */
final class Innovation {
    static final int LENGTH = 14;

    private static final int POSITION_MATRIX = 0;
    private static final int POSITION_VECTOR = 3;
    private static final int EXTENT_MATRIX = 5;
    private static final int EXTENT_VECTOR = 11;

    private final double[] cells = new double[LENGTH];

    Sym2 positionMatrix() {
        return Cells.sym2(cells, POSITION_MATRIX);
    }

    Vec2 positionVector() {
        return Cells.vec2(cells, POSITION_VECTOR);
    }

    Sym3 extentMatrix() {
        return Cells.sym3(cells, EXTENT_MATRIX);
    }

    Vec3 extentVector() {
        return Cells.vec3(cells, EXTENT_VECTOR);
    }

    void setPosition(Sym2 matrix, Vec2 vector) {
        put(cells, POSITION_MATRIX, matrix);
        put(cells, POSITION_VECTOR, vector);
    }

    void setExtent(Sym3 matrix, Vec3 vector) {
        put(cells, EXTENT_MATRIX, matrix);
        put(cells, EXTENT_VECTOR, vector);
    }

    /** Moves the centre from one mean to another. */
    void recentre(Marginal from, Marginal to) {
        put(
                cells,
                POSITION_VECTOR,
                positionVector().plus(positionMatrix().times(from.position().minus(to.position()))));
        put(
                cells,
                EXTENT_VECTOR,
                extentVector().plus(extentMatrix().times(from.extent().minus(to.extent()))));
    }

    void write(double[] target, int offset) {
        System.arraycopy(cells, 0, target, offset, LENGTH);
    }

    void read(double[] source, int offset) {
        System.arraycopy(source, offset, cells, 0, LENGTH);
    }
}
