package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.VX;
import static dev.ambit.filter.fit.Joint.VY;

import dev.ambit.math.Normal;
import dev.ambit.math.Vec2;

/**
 * Most objects move along their longer axis, which tells the orientation where the detections cannot. Some do not, such
 * as a drifting ship. So each hypothesis learns the probability that its object does, and uses the heading that much.
 */
public final class Heading {
    /** The probability that an object is aligned with its motion, before any evidence. */
    static final double USUALLY = 0.9;

    /** The standard deviation of the angle between the two, from steering and side slip. */
    private static final double SLIP = 0.15;

    /** The velocity's own error lasts from scan to scan, so this share of its variance counts as slip too. */
    private static final double LASTING = 0.5;

    /** The probability, for each scan, that the object starts afresh as aligned or not. */
    private static final double CHANGE = 0.02;

    /** In standard deviations of the velocity: below this speed there is no heading. */
    private static final double MOVING = 2;

    private Heading() {}

    public static boolean isMoving(Joint state) {
        return state.size() > VY
                && Math.pow(state.mean(VX), 2) + Math.pow(state.mean(VY), 2)
                        > MOVING * MOVING * (state.variance(VX) + state.variance(VY)) / 2;
    }

    /** For a hypothesis whose longer axis may now be the other one. */
    static void reconsider(Hypothesis hypothesis) {
        Hypothesis trial = hypothesis.copy();
        trial.aligned = USUALLY;
        apply(trial);
        hypothesis.aligned = trial.aligned;
        hypothesis.logWeight = trial.logWeight;
    }

    static void apply(Hypothesis hypothesis) {
        Joint state = hypothesis.state;
        if (!isMoving(state)) {
            return;
        }
        Vec2 velocity = new Vec2(state.mean(VX), state.mean(VY));
        double speedSquared = velocity.dot(velocity);
        boolean firstIsLonger = state.mean(AXIS) >= state.mean(AXIS + 1);
        double slip = Hypothesis.turn(state.mean(ANGLE) + (firstIsLonger ? 0 : Math.PI / 2), velocity.angle());
        Vec2 gradient = new Vec2(-velocity.y(), velocity.x()).times(1 / speedSquared);
        double[] k = state.column(VX, -gradient.x(), -gradient.y());
        for (int i = 0; i < k.length; i++) {
            k[i] += state.covariance(i, ANGLE);
        }
        double variance = k[ANGLE]
                - gradient.x() * k[VX]
                - gradient.y() * k[VY]
                + SLIP * SLIP
                + LASTING * (state.variance(VX) + state.variance(VY)) / speedSquared;

        double prior = hypothesis.aligned + CHANGE * (USUALLY - hypothesis.aligned);
        double ifAligned =
                prior * (Normal.density(slip, variance) + Normal.density(Math.PI - Math.abs(slip), variance));
        double evidence = ifAligned + (1 - prior) / Math.PI;
        double aligned = ifAligned / evidence;
        double step = slip / variance;
        state.update(k, aligned * step, aligned * ((1 - aligned) * step * step - 1 / variance));
        hypothesis.aligned = aligned;
        hypothesis.logWeight += Math.log(evidence * Math.PI);
    }
}
