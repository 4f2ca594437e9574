package dev.ambit.tracking.association;

import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;

/**
 * The box in which a track's next detections are expected, with the doubt about it.
 *
 * @param round whether they are expected in its ellipse only
 * @param covariance of its centre
 * @param sizeVariances of its semi-axes
 */
record Target(Box box, boolean round, Sym2 covariance, double angleVariance, Vec2 sizeVariances) {
    /** No object is exactly its shape: the least doubt about an edge, as a share of a semi-axis. */
    private static final double ROUGHNESS = 0.05;

    /** A filter may doubt a size by more than this share, but an edge that far off is left to clustering. */
    private static final double MOST_SIZE_DOUBT = 0.25;

    /** How much a footprint changes from scan to scan, as a share of a typical half-width. */
    private static final double FLICKER = 0.1;

    static Target of(Prediction track, Sizes sizes, double time) {
        Footprint footprint = track.footprint();
        return footprint == null
                ? ofEstimate(track.estimate(), sizes.round())
                : ofFootprint(track, footprint, sizes, time);
    }

    private static Target ofEstimate(Estimate estimate, boolean round) {
        Box box = Box.of(estimate);
        Symmetric extent = estimate.extent().covariance();
        return new Target(
                box,
                round,
                estimate.kinematics().covariance().block2(),
                Math.min(1, extent.get(0, 0)),
                new Vec2(
                        sizeVariance(box.semiAxes().x(), extent.get(1, 1)),
                        sizeVariance(box.semiAxes().y(), extent.get(2, 2))));
    }

    private static double sizeVariance(double semiAxis, double variance) {
        return Math.min(variance, square(MOST_SIZE_DOUBT * semiAxis)) + square(ROUGHNESS * semiAxis);
    }

    /** Carried along at the track's velocity, whose doubt is then the only one about its place. */
    private static Target ofFootprint(Prediction track, Footprint footprint, Sizes sizes, double time) {
        double elapsed = time - footprint.time();
        Vec2 centre = footprint.centre().plus(track.estimate().velocity().times(elapsed));
        double flicker = square(FLICKER * sizes.typical().y());
        return new Target(
                new Box(centre, footprint.axis(), footprint.semiAxes()),
                false,
                track.velocityCovariance().times(elapsed * elapsed).plus(Sym2.isotropic(flicker)),
                square(ROUGHNESS),
                new Vec2(flicker, flicker));
    }

    private static double square(double value) {
        return value * value;
    }
}
