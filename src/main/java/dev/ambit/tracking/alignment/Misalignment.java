package dev.ambit.tracking.alignment;

import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;

/**
 * The errors of a sensor's pose and clock, as what must be added to them. A point y that a sensor at s reports for time
 * t was really at s + shift + R(turn)(y − s), at t + delay.
 */
public record Misalignment(Vec2 shift, double turn, double delay) {
    public static final Misalignment NONE = new Misalignment(Vec2.ZERO, 0, 0);

    // Places in a vector or covariance.
    static final int X = 0;
    static final int Y = 1;
    static final int TURN = 2;
    static final int DELAY = 3;
    static final int SIZE = 4;

    static Misalignment of(Vector errors) {
        return new Misalignment(new Vec2(errors.get(X), errors.get(Y)), errors.get(TURN), errors.get(DELAY));
    }

    Misalignment times(double share) {
        return share == 0 ? NONE : new Misalignment(shift.times(share), share * turn, share * delay);
    }

    /** Where a point that was reported from {@code sensor} really lies. */
    Vec2 corrected(Vec2 point, Vec2 sensor) {
        return sensor.plus(shift).plus(point.minus(sensor).rotated(turn));
    }

    /** How far correcting moves a point of an object that has this velocity, once it is brought back to its stamp. */
    Vec2 displacement(Vec2 point, Vec2 velocity, Vec2 sensor) {
        return corrected(point, sensor).minus(point).minus(velocity.times(delay));
    }

    /** The inverse of correcting: where the sensor reports a point. */
    public Vec2 reported(Vec2 point, Vec2 sensor) {
        return sensor.plus(point.minus(sensor).minus(shift).rotated(-turn));
    }
}
