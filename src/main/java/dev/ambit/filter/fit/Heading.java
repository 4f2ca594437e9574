package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.VX;
import static dev.ambit.filter.fit.Joint.VY;

import dev.ambit.math.Normal;
import dev.ambit.math.Vec2;

/**
 * Most objects move along their longer axis, which tells the orientation where the detections cannot. Some do not, such
 * as a drifting ship. So each hypothesis learns the probability that its object does, and uses the course that much.
 *
 * <p>An orientation that the course has pulled would always agree with it. The probability is therefore learnt from a
 * second orientation, which takes in what each scan told the state of its angle, and nothing else.
 *
 * @param evidence the log of the factor by which the scans so far have raised the odds that it does
 * @param free the orientation by the detections alone
 * @param prior the state's orientation before the present scan
 */
public record Heading(double evidence, Angle free, Angle prior) {
    /** The probability, before any evidence, that a vehicle moves along its longer axis. */
    static final double USUALLY = 0.9;

    /**
     * The same where the detections will show the orientation by themselves. A right course then gains little, and a
     * wrong one costs much, so it has to prove itself first.
     */
    static final double UNPROVEN = 0.03;

    /** The standard deviation of the angle between the two, from steering and side slip. */
    private static final double SLIP = 0.1;

    /** The probability, for each scan, that the object starts afresh as aligned or not. */
    private static final double CHANGE = 0.1;

    /** In standard deviations of the velocity: below this speed there is no course. */
    private static final double MOVING = 2;

    record Angle(double mean, double variance) {
        static Angle of(Joint state) {
            return new Angle(state.mean(ANGLE), state.variance(ANGLE));
        }

        Angle turned(double by) {
            return new Angle(mean + by, variance);
        }
    }

    static Heading of(Joint state) {
        return new Heading(0, Angle.of(state), Angle.of(state));
    }

    /** For the other axis. */
    Heading swapped() {
        return new Heading(evidence, free.turned(Math.PI / 2), prior.turned(Math.PI / 2));
    }

    Heading drifting(double variance) {
        return new Heading(evidence, new Angle(free.mean, free.variance + variance), prior);
    }

    Heading withEvidence(double other) {
        return new Heading(other, free, prior);
    }

    /** The probability that the object is aligned, from that before any evidence. */
    double aligned(double usually) {
        return 1 / (1 + (1 - usually) / usually * Math.exp(-evidence));
    }

    /** The evidence that takes one probability to another. */
    static double evidence(double usually, double aligned) {
        double doubt = Math.ulp(1.0);
        return Math.log((aligned + doubt) / (1 - aligned + doubt) * (1 - usually) / usually);
    }

    /** Whether the object has proved not to move along its longer axis. */
    public boolean isAskew() {
        return aligned(USUALLY) < 0.5;
    }

    public static boolean isMoving(Joint state) {
        return state.size() > VY
                && state.velocity().dot(state.velocity())
                        > MOVING * MOVING * state.velocityCovariance().trace() / 2;
    }

    /** For a hypothesis whose longer axis may now be the other one. */
    static void reconsider(Hypothesis hypothesis) {
        Hypothesis trial = hypothesis.copy();
        trial.heading = trial.heading.withEvidence(0);
        apply(trial, USUALLY);
        hypothesis.heading = hypothesis.heading.withEvidence(trial.heading.evidence);
        hypothesis.logWeight = trial.logWeight;
    }

    /** After the detections of a scan have corrected the state. */
    static void apply(Hypothesis hypothesis, double usually) {
        Joint state = hypothesis.state;
        Heading before = hypothesis.heading;
        Angle free = before.freeAfter(Angle.of(state));
        double evidence = before.evidence;
        if (isMoving(state)) {
            double usual = (1 - CHANGE) * before.aligned(usually) + CHANGE * usually;
            Vec2 velocity = state.velocity();
            double course = velocity.angle() + (state.mean(AXIS) >= state.mean(AXIS + 1) ? 0 : Math.PI / 2);
            // The velocity's own error lasts from scan to scan, so it counts as slip too.
            double slip = SLIP * SLIP + state.velocityCovariance().trace() / (2 * velocity.dot(velocity));
            double ifAligned = usual * density(Hypothesis.turn(free.mean, course), free.variance + slip);
            double now = ifAligned / (ifAligned + (1 - usual) / Math.PI);
            // Only what is new in the free orientation may count towards the scans to come.
            double fresh = Math.max(0, 1 - free.variance / before.free.variance);
            evidence = (1 - fresh) * evidence(usually, usual) + fresh * evidence(usually, now);
            release(state, free, 1 - now);
            hypothesis.logWeight += Math.log(pull(state, course, slip, now, usual));
        }
        hypothesis.heading = new Heading(evidence, free, Angle.of(state));
    }

    /** Weighs a hypothesis by a hint of where its longer axis points, and turns it that way if it nearly does. */
    static void sway(Hypothesis hypothesis, double direction, double logOdds) {
        Joint state = hypothesis.state;
        double wanted = direction + (state.mean(AXIS) >= state.mean(AXIS + 1) ? 0 : Math.PI / 2);
        double residual = Hypothesis.turn(state.mean(ANGLE), wanted);
        hypothesis.logWeight += logOdds * Math.cos(2 * residual) / 2;
        double variance = state.variance(ANGLE) + SLIP * SLIP;
        double odds = Math.PI * density(residual, variance) * Math.expm1(logOdds / 2) / 2;
        measure(state, state.column(ANGLE), residual, variance, odds / (1 + odds));
    }

    /** The mixture of a Kalman update along a column of the covariance, with a probability, and of none. */
    private static void measure(Joint state, double[] column, double residual, double variance, double probability) {
        double step = residual / variance;
        state.update(column, probability * step, probability * ((1 - probability) * step * step - 1 / variance));
    }

    /** The free orientation, with the evidence that took the state's from {@code prior} to a posterior. */
    private Angle freeAfter(Angle posterior) {
        double gained = Math.max(0, 1 / posterior.variance - 1 / prior.variance);
        double slope = Hypothesis.turn(prior.mean, posterior.mean) * (1 / prior.variance + gained);
        double variance = 1 / (1 / free.variance + gained);
        double offset = variance * (Hypothesis.turn(prior.mean, free.mean) / free.variance + slope);
        return new Angle(prior.mean + offset, Math.max(variance, posterior.variance));
    }

    /** Takes back a share of what the course has told the state so far. */
    private static void release(Joint state, Angle free, double share) {
        double variance = 1 / ((1 - share) / state.variance(ANGLE) + share / free.variance);
        double step = variance * share / free.variance * Hypothesis.turn(state.mean(ANGLE), free.mean);
        state.revise(ANGLE, state.mean(ANGLE) + step, variance);
    }

    /**
     * Measures the angle from the axis to the course as zero, with a probability.
     *
     * @return the density of that angle, relative to a uniform one
     */
    private static double pull(Joint state, double course, double slip, double probability, double usual) {
        Vec2 velocity = state.velocity();
        Vec2 gradient = new Vec2(-velocity.y(), velocity.x()).times(1 / velocity.dot(velocity));
        double[] k = state.column(VX, -gradient.x(), -gradient.y());
        for (int i = 0; i < k.length; i++) {
            k[i] += state.covariance(i, ANGLE);
        }
        double variance = k[ANGLE] - gradient.x() * k[VX] - gradient.y() * k[VY] + slip;
        double residual = Hypothesis.turn(state.mean(ANGLE), course);
        double ratio = Math.PI * density(residual, variance);
        measure(state, k, residual, variance, probability);
        return usual * ratio + 1 - usual;
    }

    /** On half a turn. */
    private static double density(double angle, double variance) {
        return variance > Math.PI / 2
                ? 1 / Math.PI
                : Normal.density(angle, variance) + Normal.density(Math.PI - Math.abs(angle), variance);
    }
}
