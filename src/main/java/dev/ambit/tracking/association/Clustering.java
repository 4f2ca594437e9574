package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.List;

/** Groups the detections that no track owns: generously at first, and then dividing what is too large. */
final class Clustering {
    /** The most false detections that a cell may expect, or chains of them would join everything. */
    private static final double FALSE_IN_A_CELL = 0.1;

    private static final int DEEPEST = 32;

    /** A cluster this many times too long is sought in finer cells. */
    private static final double SPRAWLING = 3;

    private final Cloud cloud;
    private final Sizes sizes;
    private final Clutter clutter;
    private final Division division;
    private final List<Cluster> clusters = new ArrayList<>();

    private Clustering(Cloud cloud, Sizes sizes, Clutter clutter) {
        this.cloud = cloud;
        this.sizes = sizes;
        this.clutter = clutter;
        division = new Division(cloud, sizes);
    }

    static List<Cluster> of(Cloud cloud, int[] set, Sizes sizes, Clutter clutter) {
        var clustering = new Clustering(cloud, sizes, clutter);
        if (set.length > 0) {
            double link = Math.max(sizes.typical().x() * (sizes.hinted() ? 1 : 2), 3 * cloud.blur(set));
            clustering.link(set, Math.min(link, Math.sqrt(FALSE_IN_A_CELL / clutter.meanDensity())), 0);
        }
        return clustering.clusters;
    }

    private void link(int[] set, double side, int depth) {
        for (int[] linked : new Grid(cloud, set, side).clusters()) {
            if (linked.length == 1) {
                // The commonest case by far, and one that a local density would hardly change.
                add(linked, clutter.meanDensity());
            } else {
                refine(linked, side, depth);
            }
        }
    }

    private void refine(int[] linked, double side, int depth) {
        double density = clutter.densityAt(cloud.point(linked[0]));
        Vec2 axis = Moments.of(cloud, linked).axis();
        int[] set = new Fringe(cloud, sizes, density, false).removed(linked, axis);
        int[][] sides = depth < DEEPEST ? division.divide(set, sizes.allowance()) : null;
        if (sides != null) {
            refine(sides[0], side, depth + 1);
            refine(sides[1], side, depth + 1);
        } else if (side > sizes.typical().y() / 2
                && !division.fits(set, sizes.largest().times(SPRAWLING), null)) {
            link(set, side / 2, depth);
        } else {
            add(set, density);
        }
    }

    private void add(int[] set, double density) {
        clusters.add(new Cluster(cloud, set, sizes, clutter, density));
    }
}
