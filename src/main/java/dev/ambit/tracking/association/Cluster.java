package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;

/**
 * Detections that may be one object.
 *
 * @param area over which that object would spread them
 * @param clutter the density of false detections there
 * @param score the log odds that they are a new object and not clutter
 */
record Cluster(int[] members, Vec2 mean, double area, double clutter, double score) {
    /** How many objects are expected to appear in a scan, before any evidence. */
    private static final double BIRTHS = 0.1;

    /** @param falseCount how many false detections the whole scan has */
    static Cluster of(Cloud cloud, int[] members, Sizes sizes, double clutter, int falseCount) {
        Moments moments = Moments.of(cloud, members);
        int n = members.length;
        double noise = cloud.noise(members).trace() / 2;
        // An ellipse has the variances a²/4 and b²/4. Few points line up by chance, so they prove no narrowness.
        Vec2 typical = sizes.typical().times(0.5);
        double along = Math.max(moments.variances().x(), typical.x() * typical.x() + noise);
        double across = Math.max(
                moments.variances().y(),
                Math.max(typical.y() * typical.y() + noise, moments.variances().x() / n));
        double area = 4 * Math.PI * Math.sqrt(along * across);
        double score = Math.log(BIRTHS / (falseCount + 1)) + Counts.unknown(n) - (n - 1) * Math.log(clutter * area);
        return new Cluster(members, moments.mean(), area, clutter, score);
    }

    /** The log likelihood ratio, against clutter, if an object with this mean count is here. */
    double logRatio(double rate) {
        return Counts.known(members.length, rate) - members.length * Math.log(clutter * area);
    }
}
