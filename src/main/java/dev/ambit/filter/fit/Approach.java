package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.POSE;
import static dev.ambit.filter.fit.Joint.X;
import static dev.ambit.filter.fit.Joint.Y;

import dev.ambit.filter.fit.outline.Size;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;

/** Readies a prediction for a scan that it is far too sure, or far too vague, to be corrected by. */
final class Approach {
    /** Detections this many standard deviations off mean a manoeuvre that the process noise did not allow for. */
    private static final double MANOEUVRE = 4;

    /** A centre that is vaguer than this many sizes would cost the correction its digits. */
    private static final double VAGUE = 1000;

    private Approach() {}

    static void apply(Hypothesis hypothesis, Views cloud, double maxSpeed) {
        Joint state = hypothesis.state;
        state.limit(ANGLE, Joint.UNKNOWN_ANGLE);
        // A length is positive, so it cannot be much vaguer than it is long.
        double size = Math.max(
                Math.pow(state.longerAxis(), 2),
                4 * cloud.scatter().plus(cloud.noise()).trace());
        for (int axis = 0; axis < 2; axis++) {
            Size believed = hypothesis.sizes[axis];
            state.limit(AXIS + axis, size);
            hypothesis.sizes[axis] = believed.believing(believed.mean(), Math.min(believed.variance(), 4 * size));
        }
        if (cloud.showsShape()) {
            widen(state, cloud, size, maxSpeed);
        }
        narrow(state, cloud, VAGUE * VAGUE * size);
    }

    private static void widen(Joint state, Views cloud, double size, double maxSpeed) {
        Vec2 offset = cloud.mean().minus(state.centre());
        Sym2 doubt = state.centreCovariance();
        if (doubt.plus(Sym2.isotropic(size / 8)).inverse().quadratic(offset) > MANOEUVRE * MANOEUVRE) {
            double factor = Math.sqrt(doubt.inverse().quadratic(offset)) / 2;
            state.scale(X, factor);
            state.scale(Y, factor);
            for (int i = POSE; i < state.size(); i++) {
                double most = Math.max(state.variance(i), i <= Joint.VY ? maxSpeed * maxSpeed : 0);
                state.scale(i, factor);
                state.limit(i, most);
            }
        }
    }

    /** Measures the centre as somewhere about the detections, too loosely to count beside them. */
    private static void narrow(Joint state, Views cloud, double variance) {
        if (state.centreCovariance().trace() > variance) {
            Sym2 information = state.centreCovariance().inverse();
            Sym2 covariance = information.plus(Sym2.isotropic(1 / variance)).inverse();
            Vec2 centre = state.centre()
                    .plus(covariance.times(cloud.mean().minus(state.centre())).times(1 / variance));
            state.reviseLeading(
                    new Gaussian(Vector.of(centre.x(), centre.y()), Symmetric.of(covariance)),
                    Symmetric.of(information));
        }
    }
}
