package dev.ambit.tracking.association;

import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * A track at the time of a scan, before its detections.
 *
 * @param rate how many detections it gives when it is seen
 * @param expected how many the sensors in this scan should give it; 0 if it is in the view of none
 * @param score the log odds that it is an object
 * @param fresh whether it had detections when it was last looked for
 * @param hits in how many scans it has had detections
 * @param doubled for how many scans it has looked like a part of an older track
 */
public record Prediction(
        Estimate estimate,
        double rate,
        double expected,
        double score,
        boolean confirmed,
        boolean published,
        boolean fresh,
        int hits,
        int doubled,
        @Nullable Footprint footprint) {
    /** How many standard deviations put a speed beyond doubt. */
    private static final double MOVING = 4;

    /** The squared Mahalanobis distance within which two velocities may be one. */
    private static final double SAME_VELOCITY = 9;

    /** The log likelihood of no detections. */
    double miss() {
        return CountModel.miss(expected);
    }

    /** The direction in which it moves, as a unit vector; null unless its speed is beyond doubt. */
    @Nullable
    Vec2 course() {
        Vec2 velocity = estimate.velocity();
        return movesBy(MOVING) ? velocity.times(1 / velocity.length()) : null;
    }

    /** Whether its speed is more than this many standard deviations. */
    boolean movesBy(double deviations) {
        Vec2 velocity = estimate.velocity();
        return velocity.dot(velocity)
                > deviations * deviations * velocityCovariance().largerEigenvalue();
    }

    boolean movesLike(Prediction other) {
        return !hasVelocity()
                || velocityCovariance()
                                .plus(other.velocityCovariance())
                                .inverse()
                                .quadratic(estimate.velocity().minus(other.estimate.velocity()))
                        < SAME_VELOCITY;
    }

    private boolean hasVelocity() {
        return estimate.kinematics().size() >= 4;
    }

    Sym2 velocityCovariance() {
        if (!hasVelocity()) {
            return Sym2.isotropic(0);
        }
        Symmetric covariance = estimate.kinematics().covariance();
        return new Sym2(covariance.get(2, 2), covariance.get(3, 2), covariance.get(3, 3));
    }

    /** The standard deviation of its position, in the worst direction. */
    public double doubt() {
        return Math.sqrt(estimate.kinematics().covariance().block2().largerEigenvalue());
    }
}
