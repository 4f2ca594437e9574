package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;

/** Takes back from a track what it should not have claimed: clutter at its edges, or another object. */
final class Review {
    private final Cloud cloud;
    private final Sizes sizes;
    private final Clutter clutter;
    private final Division division;

    Review(Cloud cloud, Sizes sizes, Clutter clutter) {
        this.cloud = cloud;
        this.sizes = sizes;
        this.clutter = clutter;
        division = new Division(cloud, sizes);
    }

    /**
     * Gives the detections that may be another object's.
     *
     * @param claimed the box by which the share's track claimed
     * @param density of the clutter there
     */
    int[] apply(Share share, Box claimed, double density) {
        if (!share.isSeen()) {
            return Sets.EMPTY;
        }
        share.members = new Fringe(cloud, sizes, density, true).removed(share.members, lengthwise(share, claimed));
        return isBetterAsNew(share, density) ? share.release() : secondObject(share, claimed);
    }

    private Vec2 lengthwise(Share share, Box claimed) {
        Prediction track = share.prediction();
        if (sizes.showsOnlyACorner(track)) {
            return Footprint.tightest(cloud, share.members).lengthwise();
        }
        return (track.footprint() == null ? claimed : Box.of(track.estimate())).lengthwise();
    }

    /** A track made of clutter may drift onto an object, which should not inherit its speed and shape. */
    private boolean isBetterAsNew(Share share, double density) {
        return !share.isConfirmed()
                && share.prediction().score() <= 0
                && new Cluster(cloud, share.members, sizes, clutter, density).score()
                        > Math.min(share.score(), Cluster.STRONG);
    }

    /** Where a share is two objects, it keeps the one that lies better in its box. */
    private int[] secondObject(Share share, Box claimed) {
        Prediction track = share.prediction();
        int[][] sides = division.divide(share.members, sizes.allowance(track, cloud.hasOutlines()));
        if (sides == null) {
            return Sets.EMPTY;
        }
        Box estimated = Box.of(track.estimate());
        Box home = track.footprint() == null ? claimed : estimated;
        int kept = support(sides[0], home) >= support(sides[1], home) ? 0 : 1;
        int[] other = sides[1 - kept];
        int covered = Sets.filter(other, i -> estimated.contains(cloud.point(i))).length;
        share.members = sides[kept];
        share.overgrown = covered > 2 && 2 * covered > other.length;
        return other;
    }

    /** Counts the detections, those outside the box ever less. */
    private double support(int[] side, Box box) {
        Vec2 axes = box.grown(sizes.margin(), sizes.margin()).semiAxes();
        double sum = 0;
        for (int i : side) {
            Vec2 at = box.local(cloud.point(i));
            var scaled = new Vec2(at.x() / axes.x(), at.y() / axes.y());
            double squared = scaled.dot(scaled);
            sum += 1 / (1 + squared * squared);
        }
        return sum;
    }
}
