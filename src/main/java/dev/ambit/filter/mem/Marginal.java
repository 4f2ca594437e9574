package dev.ambit.filter.mem;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;

/**
 * Scratch space for the part of an estimate that detections bear on: position and extent. H picks the position, so the
 * rest of the kinematics, given the position, is the same after a scan as before, and is brought along once at the end.
 */
final class Marginal {
    final PositionMoments position;
    final ExtentMoments extent;
    final Information2 positionInformation = new Information2();
    final Information3 extentInformation = new Information3();

    Marginal(Estimate estimate) {
        position = new PositionMoments(estimate.kinematics());
        extent = new ExtentMoments(estimate.extent());
        positionInformation.addMeasurement(0, 0, position.xx, position.xy, position.yy);
        extentInformation.addMeasurement(
                0, 0, 0, extent.c00, extent.c01, extent.c11, extent.c02, extent.c12, extent.c22);
    }

    /** Ω += ω δΩ and q += ω δq, for an innovation centred on this mean. */
    void absorb(Innovation innovation, double weight) {
        positionInformation.add(innovation.position, weight);
        extentInformation.add(innovation.extent, weight);
        solve(this);
    }

    /** Makes the moments those of the information, which is centred on the given mean. */
    void solve(Marginal centre) {
        positionInformation.solve(centre.position, position);
        extentInformation.solve(centre.extent, extent);
    }

    /** The whole estimate, given the one that this began as. */
    Estimate completed(Estimate before) {
        return new Estimate(
                before.kinematics()
                        .withLeading(new Vec2(position.x, position.y), new Sym2(position.xx, position.xy, position.yy)),
                extent.toGaussian());
    }
}
