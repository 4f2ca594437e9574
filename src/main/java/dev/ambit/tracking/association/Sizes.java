package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.StartHints;

/**
 * How large objects are expected to be, as semi-axes with the longer first. Every length in association is a multiple
 * of these or of the noise.
 *
 * @param typical {@code start.semiAxes}, or a guess from the noise
 * @param largest beyond this, a set of detections may well be two objects
 * @param hinted whether the user gave the size
 */
record Sizes(Vec2 typical, Vec2 largest, boolean hinted) {
    /** Without a hint, objects are taken to be cars, or larger where the noise would blur a car away. */
    private static final Vec2 CAR = new Vec2(2.25, 0.9);

    private static final double BLURS_IN_A_SEMI_AXIS = 12;

    /** The standard deviation of a size as a share of it, where the user gave none. */
    private static final double SPREAD = 0.25;

    /** @param blur the standard deviation of the noise */
    static Sizes of(StartHints start, double blur) {
        Vec2 given = start.semiAxes();
        Vec2 axes = given != null ? given : CAR.times(Math.max(1, BLURS_IN_A_SEMI_AXIS * blur / CAR.x()));
        Vec2 variances = start.semiAxesVariance();
        Vec2 deviations = given == null || variances == null
                ? axes.times(SPREAD)
                : new Vec2(Math.sqrt(variances.x()), Math.sqrt(variances.y()));
        return new Sizes(sorted(axes), sorted(axes.plus(deviations.times(2))), given != null);
    }

    /** The largest that a track's object may be. A filter may see only a part of it, so never less than typical. */
    Vec2 largest(Estimate track) {
        var covariance = track.extent().covariance();
        Vec2 own = sorted(new Vec2(
                Math.abs(track.semiAxes().x()) + 2 * Math.sqrt(covariance.get(1, 1)),
                Math.abs(track.semiAxes().y()) + 2 * Math.sqrt(covariance.get(2, 2))));
        return new Vec2(
                Math.max(own.x(), Math.min(largest.x(), (1 + SPREAD) * typical.x())),
                Math.max(own.y(), Math.min(largest.y(), (1 + SPREAD) * typical.y())));
    }

    private static Vec2 sorted(Vec2 axes) {
        return axes.x() >= axes.y() ? axes : new Vec2(axes.y(), axes.x());
    }
}
