package dev.ambit.evaluation;

import dev.ambit.math.Sym3;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.Shape;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** Measures of an estimate against the truth. Distances are in metres. */
public final class Metrics {
    /** An interval of values. */
    public record Band(double lower, double upper) {
        public boolean contains(double value) {
            return value >= lower && value <= upper;
        }
    }

    private Metrics() {}

    /** The measure that suits the true shape: Gaussian Wasserstein for an ellipse, corner OSPA for a rectangle. */
    public static double error(Body truth, Body estimate) {
        return truth.shape() == Shape.ELLIPSE ? gaussianWasserstein(truth, estimate) : cornerOspa(truth, estimate);
    }

    /** d² = |m₁ − m₂|² + tr(X₁ + X₂ − 2 (X₁^½ X₂ X₁^½)^½). For 2 × 2 matrices, (tr A^½)² = tr A + 2 √det A. */
    public static double gaussianWasserstein(Body first, Body second) {
        Vec2 a = first.semiAxes();
        Vec2 b = second.semiAxes();
        double aligned = Math.abs(a.x() * b.x()) + Math.abs(a.y() * b.y());
        double crossed = Math.abs(a.x() * b.y()) + Math.abs(a.y() * b.x());
        double sin = Math.sin(first.orientation() - second.orientation());
        double rootTrace = Math.sqrt(aligned * aligned * (1 - sin * sin) + crossed * crossed * sin * sin);
        Vec2 offset = first.centre().minus(second.centre());
        return Math.sqrt(offset.dot(offset) + Math.max(0, a.dot(a) + b.dot(b) - 2 * rootTrace));
    }

    /** OSPA of order 2 without cut-off: the root mean square distance between corners, under the best pairing. */
    public static double cornerOspa(Body first, Body second) {
        // Corners come in opposite pairs about the centre, and the best pairing keeps them so. That leaves the choice
        // of which diagonal goes with which, and each way round.
        Vec2 a = first.semiAxes();
        Vec2 b = second.semiAxes();
        double turn = second.orientation() - first.orientation();
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        Vec2 otherA = new Vec2(a.x(), -a.y());
        Vec2 oneB = b.rotated(cos, sin);
        Vec2 otherB = new Vec2(b.x(), -b.y()).rotated(cos, sin);
        double overlap = Math.max(
                Math.abs(a.dot(oneB)) + Math.abs(otherA.dot(otherB)),
                Math.abs(a.dot(otherB)) + Math.abs(otherA.dot(oneB)));
        Vec2 offset = first.centre().minus(second.centre());
        return Math.sqrt(offset.dot(offset) + Math.max(0, a.dot(a) + b.dot(b) - overlap));
    }

    /** The normalised estimation error squared of the centre; 2 on average for an honest filter. */
    public static double positionNees(Body truth, Estimate estimate) {
        Vec2 error = estimate.position().minus(truth.centre());
        return estimate.kinematics().covariance().block2().inverse().quadratic(error);
    }

    /** (α, a, b), (α + π, a, b) and (α + π/2, b, a) are one shape, so the truth takes the form nearest the estimate. */
    public static double extentNees(Body truth, Estimate estimate) {
        Sym3 information = estimate.extent().covariance().block3().inverse();
        Vec2 axes = truth.semiAxes();
        return Math.min(
                extentNees(truth.orientation(), axes.x(), axes.y(), estimate, information),
                extentNees(truth.orientation() + Math.PI / 2, axes.y(), axes.x(), estimate, information));
    }

    private static double extentNees(double angle, double first, double second, Estimate estimate, Sym3 information) {
        Vec2 axes = estimate.semiAxes();
        double turn = estimate.orientation() - angle;
        var error = new Vec3(
                turn - Math.PI * Math.rint(turn / Math.PI),
                axes.x() - Math.copySign(first, axes.x()),
                axes.y() - Math.copySign(second, axes.y()));
        return error.dot(information.times(error));
    }

    /** Where an honest filter's NEES, averaged over independent runs, lies 95% of the time. */
    public static Band neesBand(int dimension, int runs) {
        var sum = new ChiSquaredDistribution((double) dimension * runs);
        return new Band(sum.inverseCumulativeProbability(0.025) / runs, sum.inverseCumulativeProbability(0.975) / runs);
    }

    /** Each point's mean distance from the others. The mean of these over the nodes is the ACEE. */
    static double[] disagreements(Vector[] means) {
        double[] distances = new double[means.length];
        for (int node = 1; node < means.length; node++) {
            for (int other = 0; other < node; other++) {
                double share = means[node].distance(means[other]) / (means.length - 1);
                distances[node] += share;
                distances[other] += share;
            }
        }
        return distances;
    }
}
