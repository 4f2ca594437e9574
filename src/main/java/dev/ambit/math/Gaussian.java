package dev.ambit.math;

import java.util.List;

/** A normal distribution. */
public record Gaussian(Vector mean, Symmetric covariance) {
    public Gaussian {
        if (mean.size() != covariance.size()) {
            throw new IllegalArgumentException(
                    "a mean of size " + mean.size() + " with a covariance of size " + covariance.size());
        }
    }

    /** The distribution whose information matrix and vector are the means of those of the parts. */
    public static Gaussian informationMean(List<Gaussian> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        // Information vectors are taken about one of the means, since large coordinates would cost digits.
        Vector origin = parts.get(0).mean;
        Symmetric matrix = parts.get(0).covariance.inverse();
        Vector vector = Vector.zero(origin.size());
        for (Gaussian part : parts.subList(1, parts.size())) {
            Symmetric information = part.covariance.inverse();
            matrix = matrix.plus(information);
            vector = vector.plus(information.times(part.mean.minus(origin)));
        }
        Symmetric inverse = matrix.inverse();
        return new Gaussian(origin.plus(inverse.times(vector)), inverse.times(parts.size()));
    }

    public int size() {
        return mean.size();
    }

    /** The result of evidence that bears on the first two variables alone and gives them this distribution. */
    public Gaussian withLeading(Vec2 leadingMean, Sym2 leadingCovariance) {
        return Ldl.of(covariance).withLeading(mean, leadingMean, leadingCovariance);
    }

    /** The squared Mahalanobis distance from the mean. */
    public double squaredDistance(Vector point) {
        Vector error = point.minus(mean);
        return error.dot(covariance.inverse().times(error));
    }

    public boolean isFinite() {
        return mean.isFinite() && covariance.isFinite();
    }
}
