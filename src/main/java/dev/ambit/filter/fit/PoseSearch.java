package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.POSE;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;
import java.util.Arrays;

/** The way from a prior to a posterior of the pose, in Newton steps that stay where a linearisation holds. */
public final class PoseSearch {
    public static final int MOST_ROUNDS = 16;

    /** A search has settled once no variable's squared move is more than this share of its variance. */
    public static final double SETTLED = 0.1;

    /**
     * A tethered pose stays within this many standard deviations, or this share of the object's size if that is more.
     */
    private static final double LEASH = 2.5;

    private static final double SLACK = 0.15;

    /** The bounds of one step: in radians, and as shares of a semi-axis. */
    private static final double LARGEST_TURN = 0.4;

    private static final double LARGEST_GROWTH = 2;
    private static final double LARGEST_SHRINKAGE = 0.6;

    private final Vector priorMean;
    private final Symmetric priorInformation;
    private final double minSemiAxis;
    private Vector pose;
    private Symmetric covariance;
    private PoseLikelihood evidence = new PoseLikelihood();
    private Vector anchor;
    private final double[] leash = new double[POSE];

    public PoseSearch(Joint prior, double minSemiAxis) {
        Gaussian marginal = prior.leading(POSE);
        this.minSemiAxis = minSemiAxis;
        priorMean = marginal.mean();
        covariance = marginal.covariance();
        priorInformation = covariance.inverse();
        pose = priorMean;
        anchor = pose;
        Arrays.fill(leash, Double.POSITIVE_INFINITY);
    }

    public Vector pose() {
        return pose;
    }

    public Symmetric covariance() {
        return covariance;
    }

    /** Only before the first step. */
    public void startAt(Vector start) {
        pose = start;
    }

    /** Keeps later steps near the present posterior, which a finer likelihood should sharpen and not overturn. */
    public void tether() {
        anchor = pose;
        for (int i = 0; i < POSE; i++) {
            double scale = i == ANGLE ? 1 : i < ANGLE ? Math.max(pose.get(AXIS), pose.get(AXIS + 1)) : pose.get(i);
            leash[i] = Math.max(LEASH * Math.sqrt(covariance.get(i, i)), SLACK * scale);
        }
    }

    /** The squared Mahalanobis distance of a pose from the prior. */
    public double surprise(Vector other) {
        Vector offset = other.minus(priorMean);
        return offset.dot(priorInformation.times(offset));
    }

    /** Takes one full step, by fresh evidence alone. */
    public double advance(PoseLikelihood fresh) {
        return advance(fresh, 1, Double.POSITIVE_INFINITY);
    }

    /**
     * Takes one step.
     *
     * @param fresh the log-likelihood about the present pose
     * @param share how much of the evidence so far it replaces
     * @param trust the longest step, in present standard deviations
     * @return the largest squared move that any variable asked for, in its posterior variances
     */
    public double advance(PoseLikelihood fresh, double share, double trust) {
        Symmetric before = covariance;
        evidence.blend(fresh, share);
        Gaussian newton = evidence.step(pose, priorMean, priorInformation);
        covariance = newton.covariance();
        double[] step = newton.mean().toArray();
        double move = 0;
        for (int i = 0; i < POSE; i++) {
            move = Math.max(move, step[i] * step[i] / covariance.get(i, i));
        }
        double stretch = 1;
        for (int i = 0; i < POSE; i++) {
            stretch = Math.max(stretch, Math.abs(step[i]) / (trust * Math.sqrt(before.get(i, i))));
        }
        for (int i = 0; i < POSE; i++) {
            double home = anchor.get(i) - pose.get(i);
            step[i] = Math.max(home - leash[i], Math.min(step[i] / stretch, home + leash[i]));
        }
        step[ANGLE] = Math.max(-LARGEST_TURN, Math.min(step[ANGLE], LARGEST_TURN));
        for (int i = AXIS; i < POSE; i++) {
            double axis = pose.get(i);
            double least = Math.max(-LARGEST_SHRINKAGE * axis, minSemiAxis - axis);
            step[i] = Math.max(least, Math.min(step[i], LARGEST_GROWTH * axis));
        }
        Vector taken = Vector.of(step);
        evidence.move(taken);
        pose = pose.plus(taken);
        return move;
    }

    /** Makes the prior that this search started from into the posterior. */
    public void applyTo(Joint prior) {
        prior.reviseLeading(new Gaussian(pose, covariance), priorInformation);
    }
}
