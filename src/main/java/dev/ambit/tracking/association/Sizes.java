package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;

/**
 * How large objects are expected to be, as semi-axes with the longer first. Every length in association is a multiple
 * of these or of the noise.
 *
 * @param typical {@code start.semiAxes}, or a guess from the noise
 * @param deviations the standard deviations of the sizes of objects
 * @param hinted whether the user gave the size
 * @param round whether objects are ellipses
 */
record Sizes(Vec2 typical, Vec2 deviations, boolean hinted, boolean round) {
    /** Without a hint, objects are taken to be cars, or larger where the noise would blur a car away. */
    private static final Vec2 CAR = new Vec2(2.25, 0.9);

    private static final double BLURS_IN_A_SEMI_AXIS = 12;

    /** The standard deviation of a size as a share of it, where the user gave none. */
    private static final double SPREAD = 0.25;

    /** How many times larger than that guess an object may well be. */
    private static final double UNHINTED_RANGE = 4;

    /** What an object may exceed its own estimated size by. */
    private static final double LEEWAY = 1.15;

    /** @param blur the standard deviation of the noise */
    static Sizes of(TrackerConfig config, double blur) {
        StartHints start = config.start();
        boolean round = config.shape() == Shape.ELLIPSE;
        Vec2 given = start.semiAxes();
        Vec2 axes = given != null ? given : CAR.times(Math.max(1, BLURS_IN_A_SEMI_AXIS * blur / CAR.x()));
        Vec2 variances = start.semiAxesVariance();
        Vec2 deviations = given == null || variances == null
                ? axes.times(SPREAD)
                : new Vec2(Math.sqrt(variances.x()), Math.sqrt(variances.y()));
        return axes.x() >= axes.y()
                ? new Sizes(axes, deviations, given != null, round)
                : new Sizes(swapped(axes), swapped(deviations), true, round);
    }

    /** Boxes that are nearer than this touch. */
    double margin() {
        return typical.y() / 4;
    }

    /** Whether a track stands and shows so little of its outline that either side of it may be the long one. */
    boolean showsOnlyACorner(Prediction track) {
        Footprint seen = track.footprint();
        return hinted
                && seen != null
                && track.course() == null
                && Math.max(seen.semiAxes().x(), seen.semiAxes().y()) < widest();
    }

    /** Whether a track is a cyclist among cars, or its filter has seen too little of it to know. */
    boolean isSmall(Prediction track) {
        return Box.of(track.estimate()).longer() < 0.7 * typical.x();
    }

    /** Hardly more than typical. */
    Vec2 snug() {
        return typical.plus(deviations.times(0.25));
    }

    Vec2 largest() {
        return hinted ? typical.plus(deviations.times(2)) : typical.times(UNHINTED_RANGE);
    }

    /** The half-width of the longest objects: a bus is not much wider than a car. */
    double widest() {
        return 1.3 * largest().y();
    }

    /** For an object of which nothing is known. */
    Allowance allowance() {
        return new Allowance(typical.plus(deviations), largest(), null);
    }

    /**
     * For a track's object. Its own size counts for surfaces, whose detections vouch for all of it, as far as it is in
     * proportion. An outline shows too little: a row of parked cars would pass for a bus, so there it counts only for
     * what moves.
     */
    Allowance allowance(Prediction track, boolean outlines) {
        Box box = Box.of(track.estimate());
        Vec2 course = track.course();
        double proportionate = 1.3 * box.longer() * typical.y() / typical.x();
        double width = hinted
                ? Math.min(box.shorter(), outlines ? Math.min(proportionate, widest()) : proportionate)
                : box.shorter();
        Vec2 own = outlines && hinted && course == null ? Vec2.ZERO : new Vec2(box.longer(), width).times(LEEWAY);
        Vec2 usual = larger(own, outlines ? allowance().usual() : typical.times(1 + SPREAD));
        return new Allowance(usual, larger(usual, largest()), course);
    }

    private static Vec2 larger(Vec2 first, Vec2 second) {
        return new Vec2(Math.max(first.x(), second.x()), Math.max(first.y(), second.y()));
    }

    private static Vec2 swapped(Vec2 axes) {
        return new Vec2(axes.y(), axes.x());
    }
}
