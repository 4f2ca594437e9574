package dev.ambit.filter.fit.surface;

import dev.ambit.filter.fit.View;
import dev.ambit.filter.fit.Views;
import dev.ambit.math.Sym2;
import dev.ambit.model.Points;

/**
 * Learns whether an object's returns stop at an edge, or thin out as a Gaussian does. Both have the same scatter, but
 * not the same fourth moment. Mardia's kurtosis, the mean of the squared Mahalanobis distances squared, is 8 for a
 * Gaussian and about 5.5 for a uniform ellipse or rectangle; noise and a small count bring the two together.
 */
final class EdgeHardness {
    /** The log-odds of a hard edge stay within this, so that they can change again. */
    private static final double SUREST = 8;

    private EdgeHardness() {}

    /** The log-odds that the edge is hard, from those before a scan and its {@link #evidence}. */
    static double after(double logOdds, double evidence) {
        return Math.max(-SUREST, Math.min(logOdds + evidence, SUREST));
    }

    /** A scan's log-likelihood ratio for a hard edge, with the kurtosis taken as normal. */
    static double evidence(Views cloud) {
        double n = cloud.count();
        if (n <= 3 || !cloud.scatter().plus(cloud.noise().times(-1)).isPositiveDefinite()) {
            return 0;
        }
        Sym2 information = cloud.scatter().inverse();
        double sum = 0;
        for (View view : cloud.views()) {
            Points points = view.points();
            for (int i = 0; i < points.size(); i++) {
                double distance = information.quadratic(points.get(i).minus(cloud.mean()));
                sum += distance * distance;
            }
        }
        // With N = scatter⁻¹ noise, the shape's share of the fourth moment is tr (I − N)² / 2.
        Sym2 noise = cloud.noise();
        double trace =
                information.xx() * noise.xx() + 2 * information.xy() * noise.xy() + information.yy() * noise.yy();
        double share = 1 - trace + trace * trace / 2 - information.determinant() * noise.determinant();
        double few = Math.pow((n - 3) / (n + 1), 2);
        double gaussian = 8 * (n - 1) / (n + 1);
        double variance = 64 * few * (n - 1) / ((n + 3) * (n + 5));
        double gap = (8 - 5.5) * share * few;
        return gap * (gaussian - gap / 2 - sum / n) / variance;
    }
}
