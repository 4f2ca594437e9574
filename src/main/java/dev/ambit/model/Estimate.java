package dev.ambit.model;

import dev.ambit.math.Angles;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;

/**
 * What is known of one object.
 *
 * @param kinematics (1), in the order of the {@link MotionModel}
 * @param extent (2): orientation, first semi-axis, second semi-axis
 */
public record Estimate(Gaussian kinematics, Gaussian extent) {
    public Vec2 position() {
        return new Vec2(kinematics.mean().get(0), kinematics.mean().get(1));
    }

    /** Zero for a stationary model. */
    public Vec2 velocity() {
        return kinematics.size() < 4
                ? Vec2.ZERO
                : new Vec2(kinematics.mean().get(2), kinematics.mean().get(3));
    }

    public double orientation() {
        return extent.mean().get(0);
    }

    public Vec2 semiAxes() {
        return new Vec2(extent.mean().get(1), extent.mean().get(2));
    }

    /** With no semi-axis shorter than the floor. Signs are kept, since nodes average them. */
    public Estimate floored(double minSemiAxis) {
        Vector mean = extent.mean();
        if (Math.abs(mean.get(1)) >= minSemiAxis && Math.abs(mean.get(2)) >= minSemiAxis) {
            return this;
        }
        for (int i = 1; i <= 2; i++) {
            mean = mean.with(i, Math.copySign(Math.max(Math.abs(mean.get(i)), minSemiAxis), mean.get(i)));
        }
        return new Estimate(kinematics, new Gaussian(mean, extent.covariance()));
    }

    /** The form that is published: the angle in (−π, π], semi-axes positive, covariances safe to factorise. */
    public Estimate canonical() {
        Vec2 axes = semiAxes();
        Symmetric covariance = extent.covariance();
        if (axes.x() < 0 || axes.y() < 0) {
            covariance = covariance.transformed(new double[][] {
                {1, 0, 0}, {0, Math.copySign(1, axes.x()), 0}, {0, 0, Math.copySign(1, axes.y())}
            });
        }
        Vector mean = Vector.of(Angles.wrap(orientation()), Math.abs(axes.x()), Math.abs(axes.y()));
        return new Estimate(
                new Gaussian(kinematics.mean(), kinematics.covariance().positiveDefinite()),
                new Gaussian(mean, covariance.positiveDefinite()));
    }

    public boolean isFinite() {
        return kinematics.isFinite() && extent.isFinite();
    }
}
