package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.StartHints;

/**
 * How large objects are expected to be, as semi-axes with the longer first. Every length in association is a multiple
 * of these or of the noise.
 *
 * @param typical {@code start.semiAxes}, or a guess from the noise
 * @param deviations the standard deviations of the sizes of objects
 * @param hinted whether the user gave the size
 */
record Sizes(Vec2 typical, Vec2 deviations, boolean hinted) {
    /** Without a hint, objects are taken to be cars, or larger where the noise would blur a car away. */
    private static final Vec2 CAR = new Vec2(2.25, 0.9);

    private static final double BLURS_IN_A_SEMI_AXIS = 12;

    /** The standard deviation of a size as a share of it, where the user gave none. */
    private static final double SPREAD = 0.25;

    /** What an object may exceed its own estimated size by. */
    private static final double LEEWAY = 1.15;

    /** @param blur the standard deviation of the noise */
    static Sizes of(StartHints start, double blur) {
        Vec2 given = start.semiAxes();
        Vec2 axes = given != null ? given : CAR.times(Math.max(1, BLURS_IN_A_SEMI_AXIS * blur / CAR.x()));
        Vec2 variances = start.semiAxesVariance();
        Vec2 deviations = given == null || variances == null
                ? axes.times(SPREAD)
                : new Vec2(Math.sqrt(variances.x()), Math.sqrt(variances.y()));
        return axes.x() >= axes.y()
                ? new Sizes(axes, deviations, given != null)
                : new Sizes(swapped(axes), swapped(deviations), true);
    }

    /** Hardly more than typical. */
    Vec2 snug() {
        return typical.plus(deviations.times(0.25));
    }

    Vec2 largest() {
        return typical.plus(deviations.times(2));
    }

    /** For an object of which nothing is known. */
    Allowance allowance() {
        return new Allowance(typical.plus(deviations), largest(), null, false);
    }

    /**
     * For a track's object. Its own size counts for surfaces, whose detections vouch for all of it. An outline shows
     * too little: a row of parked cars would pass for a bus, so there it counts only for the length of what moves.
     */
    Allowance allowance(Prediction track, boolean outlines) {
        Estimate estimate = track.estimate();
        Box box = Box.of(estimate);
        Allowance general = allowance();
        boolean moving = track.isMoving();
        if (outlines) {
            var own = new Vec2(moving || !hinted ? LEEWAY * box.longer() : 0, hinted ? 0 : LEEWAY * box.shorter());
            // The backs of two cars abreast look like the side of one, until they are seen to move.
            Vec2 heading =
                    moving ? estimate.velocity().times(1 / estimate.velocity().length()) : null;
            return new Allowance(larger(general.usual(), own), larger(largest(), own), heading, moving);
        }
        Vec2 own = new Vec2(box.longer(), box.shorter()).times(LEEWAY);
        Vec2 usual = larger(own, typical.times(1 + SPREAD));
        return new Allowance(usual, larger(usual, largest()), null, moving);
    }

    private static Vec2 larger(Vec2 first, Vec2 second) {
        return new Vec2(Math.max(first.x(), second.x()), Math.max(first.y(), second.y()));
    }

    private static Vec2 swapped(Vec2 axes) {
        return new Vec2(axes.y(), axes.x());
    }
}
