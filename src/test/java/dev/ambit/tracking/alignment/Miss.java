package dev.ambit.tracking.alignment;

import dev.ambit.math.Angles;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Vector;

/** How far an alignment is from the truth, and whether its covariance allows for that. */
record Miss(double metres, double degrees, double millis, double squaredDistance) {
    /** Of χ² with four degrees of freedom. */
    private static final double NINETY_FIVE_PERCENT = 9.488;

    static Miss of(NodeAlignment found, Vector truth) {
        Vector estimate = Vector.of(found.position().x(), found.position().y(), found.heading(), found.timeOffset());
        Vector error = estimate.minus(truth);
        error = error.with(2, Angles.wrap(error.get(2)));
        return new Miss(
                Math.hypot(error.get(0), error.get(1)),
                Math.toDegrees(Math.abs(error.get(2))),
                1000 * Math.abs(error.get(3)),
                new Gaussian(Vector.zero(4), found.covariance()).squaredDistance(error));
    }

    boolean isCovered() {
        return squaredDistance <= NINETY_FIVE_PERCENT;
    }

    boolean isWithin(double mostMetres, double mostDegrees, double mostMillis) {
        return metres <= mostMetres && degrees <= mostDegrees && millis <= mostMillis;
    }
}
