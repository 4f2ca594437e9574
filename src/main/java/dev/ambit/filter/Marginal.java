package dev.ambit.filter;

import static dev.ambit.filter.Cells.put;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Sym3;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;

/**
 * Scratch space for the part of an estimate that detections bear on: position and extent. H picks the position, so
 * the rest of the kinematics, given the position, is the same after a scan as before, and is brought along once at the end.
 */
final class Marginal {
    private static final int POSITION = 0;
    private static final int POSITION_COVARIANCE = 2;
    private static final int POSITION_INFORMATION = 5;
    private static final int EXTENT = 8;
    private static final int EXTENT_COVARIANCE = 11;
    private static final int EXTENT_INFORMATION = 17;

    private final double[] cells = new double[23];

    Marginal(Estimate estimate) {
        Sym2 position = estimate.kinematics().covariance().block2();
        Sym3 extent = estimate.extent().covariance().block3();
        setPosition(estimate.position(), position, position.inverse());
        setExtent(
                new Vec3(
                        estimate.orientation(),
                        estimate.semiAxes().x(),
                        estimate.semiAxes().y()),
                extent,
                extent.inverse());
    }

    Vec2 position() {
        return Cells.vec2(cells, POSITION);
    }

    Sym2 positionCovariance() {
        return Cells.sym2(cells, POSITION_COVARIANCE);
    }

    Vec3 extent() {
        return Cells.vec3(cells, EXTENT);
    }

    Sym3 extentCovariance() {
        return Cells.sym3(cells, EXTENT_COVARIANCE);
    }

    void setPosition(Vec2 mean, Sym2 covariance, Sym2 information) {
        put(cells, POSITION, mean);
        put(cells, POSITION_COVARIANCE, covariance);
        put(cells, POSITION_INFORMATION, information);
    }

    void setExtent(Vec3 mean, Sym3 covariance, Sym3 information) {
        put(cells, EXTENT, mean);
        put(cells, EXTENT_COVARIANCE, covariance);
        put(cells, EXTENT_INFORMATION, information);
    }

    /** Ω += ω δΩ and q += ω δq, for an innovation centred on this mean. */
    void absorb(Innovation innovation, double weight) {
        absorbPosition(innovation, weight);
        absorbExtent(innovation, weight);
    }

    private void absorbPosition(Innovation innovation, double weight) {
        Sym2 information = Cells.sym2(cells, POSITION_INFORMATION)
                .plus(innovation.positionMatrix().times(weight));
        Sym2 covariance = information.inverse();
        setPosition(
                position().plus(covariance.times(innovation.positionVector().times(weight))), covariance, information);
    }

    private void absorbExtent(Innovation innovation, double weight) {
        Sym3 information = Cells.sym3(cells, EXTENT_INFORMATION)
                .plus(innovation.extentMatrix().times(weight));
        Sym3 covariance = information.inverse();
        setExtent(extent().plus(covariance.times(innovation.extentVector().times(weight))), covariance, information);
    }

    /** The whole estimate, given the one that this began as. */
    Estimate completed(Estimate before) {
        return new Estimate(
                before.kinematics().withLeading(position(), positionCovariance()),
                new Gaussian(Vector.copyOf(cells, EXTENT, 3), Symmetric.copyOf(cells, EXTENT_COVARIANCE, 3)));
    }
}
