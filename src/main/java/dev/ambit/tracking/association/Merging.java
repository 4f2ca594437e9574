package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * Joins the shares that are parts of one object, into the older. A new or tentative one is joined at once; a
 * confirmed one only after it has touched the other and moved with it for several scans.
 */
final class Merging {
    private static final int PATIENCE = 4;

    /** The score from which a part brings its detections along. Below it, they would more often be false. */
    private static final double UNLIKE_CLUTTER = -2;

    /** More neighbours than this are a crowd, in which the nearest are tried. */
    private static final int MOST_TRIED = 8;

    private final Cloud cloud;
    private final Sizes sizes;
    private final Division division;

    Merging(Cloud cloud, Sizes sizes) {
        this.cloud = cloud;
        this.sizes = sizes;
        division = new Division(cloud, sizes);
    }

    /** @param shares tracks from the oldest on, and then new objects */
    void apply(List<Share> shares) {
        List<Share> ranked = shares.stream()
                .filter(share -> share.isSeen() || share.isConfirmed())
                .sorted(Comparator.comparingDouble(Merging::juniority))
                .toList();
        Box[] boxes = ranked.stream().map(this::box).toArray(Box[]::new);
        var index = new Neighbours(boxes.length, i -> boxes[i].envelope());
        for (int j = 1; j < boxes.length; j++) {
            int junior = j;
            Share share = ranked.get(junior);
            Envelope reach = boxes[junior].envelope();
            reach.expandBy(share.isConfirmed() ? margin() : 2 * sizes.largest().x());
            List<Integer> seniors = Arrays.stream(index.touching(reach))
                    .filter(i -> i < junior && !ranked.get(i).merged)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> boxes[i].gapTo(boxes[junior])))
                    .limit(MOST_TRIED)
                    .toList();
            for (int senior : seniors) {
                if (!share.doubled && areOne(ranked.get(senior), boxes[senior], share, boxes[junior])) {
                    join(ranked.get(senior), share);
                }
            }
        }
    }

    /** Confirmed tracks keep their order of age. Of the others, the one with more evidence is the one to keep. */
    private static double juniority(Share share) {
        return share.isConfirmed() ? Double.NEGATIVE_INFINITY : -share.score();
    }

    /** Boxes that are nearer than this touch. */
    private double margin() {
        return sizes.typical().y() / 4;
    }

    private Box box(Share share) {
        return share.track != null && share.track.confirmed()
                ? Box.of(share.track.estimate())
                : Box.around(
                        cloud,
                        share.members,
                        Box.direction(Moments.of(cloud, share.members).scatter().principalAngle()));
    }

    private boolean areOne(Share senior, Box seniorBox, Share junior, Box juniorBox) {
        if (junior.isConfirmed() && seniorBox.gapTo(juniorBox) > margin()) {
            return false;
        }
        if (senior.track != null && junior.track != null && !senior.track.movesLike(junior.track)) {
            return false;
        }
        if (!senior.isSeen() || !junior.isSeen()) {
            return seniorBox.contains(juniorBox.centre());
        }
        int[] both = Sets.union(senior.members, junior.members);
        Allowance allowance =
                senior.track == null ? sizes.allowance() : sizes.allowance(senior.track, cloud.hasOutlines());
        Vec2 largest = allowance.largest();
        boolean near = seniorBox.gapTo(juniorBox) < sizes.typical().x() * 0.6;
        // Only length is allowed to surprise: a track must not grow sideways into whatever it passes.
        Vec2 room = near ? new Vec2(Double.POSITIVE_INFINITY, largest.y()) : allowance.usual();
        return division.fits(both, room, allowance.heading()) && division.divide(both, allowance) == null;
    }

    private static void join(Share senior, Share junior) {
        junior.doubled = true;
        if (junior.track == null || !junior.track.confirmed() || junior.track.doubled() + 1 >= PATIENCE) {
            junior.merged = true;
            if (junior.score() > UNLIKE_CLUTTER) {
                double logRatio = senior.isSeen() ? senior.logRatio : junior.logRatio;
                senior.take(Sets.union(senior.members, junior.members), logRatio);
            }
            junior.members = Sets.EMPTY;
        }
    }
}
