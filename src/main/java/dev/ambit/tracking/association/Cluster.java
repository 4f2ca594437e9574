package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;

/** Detections that may be one object. */
final class Cluster {
    /** The score of a cluster that needs no history to be believed. */
    static final double STRONG = 7;

    /** How many objects are expected to appear in a scan, before any evidence. */
    private static final double BIRTHS = 0.1;

    private final int[] members;
    private final Vec2 mean;
    private final double area;
    private final double density;
    private final double score;

    /** @param density of the clutter there */
    Cluster(Cloud cloud, int[] members, Sizes sizes, Clutter clutter, double density) {
        this.members = members;
        this.density = density;
        Moments moments = Moments.of(cloud, members);
        mean = moments.mean();
        int n = members.length;
        double noise = cloud.noise(members).trace() / 2;
        // An ellipse has the variances a²/4 and b²/4. Few points line up by chance, so they prove no narrowness.
        Vec2 typical = sizes.typical().times(0.5);
        Vec2 variances = moments.variances();
        double along = Math.max(variances.x(), typical.x() * typical.x() + noise);
        double across = Math.max(variances.y(), Math.max(typical.y() * typical.y() + noise, variances.x() / n));
        area = 4 * Math.PI * Math.sqrt(along * across);
        score = Math.log(BIRTHS / (clutter.count() + 1)) + CountModel.unknown(n) - (n - 1) * Math.log(density * area);
    }

    int[] members() {
        return members;
    }

    Vec2 mean() {
        return mean;
    }

    /** Over which an object would spread these detections. */
    double area() {
        return area;
    }

    /** The log odds that they are a new object and not clutter. */
    double score() {
        return score;
    }

    /** The log likelihood ratio, against clutter, if an object with this mean count is here. */
    double logRatio(double rate) {
        return CountModel.known(members.length, rate) - members.length * Math.log(density * area);
    }
}
