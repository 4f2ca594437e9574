package dev.ambit.tracking.association;

import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Joins the shares that are parts of one object, into the older. A new or tentative one is joined at once; a
 * confirmed one only after it has touched the other and moved with it for several scans.
 */
final class Merging {
    private static final int PATIENCE = 4;

    /** The squared Mahalanobis distance beyond which two velocities differ. */
    private static final double SAME_VELOCITY = 9;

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
                .filter(share -> share.isSeen() || isConfirmed(share))
                .sorted(Comparator.comparing(share -> !isConfirmed(share)))
                .toList();
        Box[] boxes = ranked.stream().map(this::box).toArray(Box[]::new);
        var index = new Neighbours(boxes.length, i -> boxes[i].envelope());
        for (int j = 1; j < boxes.length; j++) {
            int junior = j;
            Share share = ranked.get(junior);
            Envelope reach = boxes[junior].envelope();
            reach.expandBy(isConfirmed(share) ? margin() : 2 * sizes.largest().x());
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

    /** Boxes that are nearer than this touch. */
    private double margin() {
        return sizes.typical().y() / 4;
    }

    private static boolean isConfirmed(Share share) {
        return share.track != null && share.track.confirmed();
    }

    private Box box(Share share) {
        return share.track != null && share.track.confirmed()
                ? Box.of(share.track.estimate())
                : Box.around(cloud, share.members, Box.direction(Moments.of(cloud, share.members).scatter().principalAngle()));
    }

    private boolean areOne(Share senior, Box seniorBox, Share junior, Box juniorBox) {
        if (isConfirmed(junior) && seniorBox.gapTo(juniorBox) > margin()) {
            return false;
        }
        if (senior.track != null && junior.track != null && !moveAlike(senior.track.estimate(), junior.track.estimate())) {
            return false;
        }
        if (!senior.isSeen() || !junior.isSeen()) {
            return seniorBox.contains(juniorBox.centre());
        }
        int[] both = Sets.union(senior.members, junior.members);
        Vec2 largest = senior.track == null ? sizes.largest() : sizes.largest(senior.track.estimate());
        Vec2 heading = heading(senior.track, cloud);
        boolean near = seniorBox.gapTo(juniorBox) < sizes.typical().x() * 0.6;
        // Only length is allowed to surprise: a track must not grow sideways into whatever it passes.
        boolean plausible = division.fits(both, largest, heading)
                || (near && division.fits(both, new Vec2(Double.MAX_VALUE / 4, 1.5 * largest.y()), heading));
        return plausible && division.divide(both, largest, heading) == null;
    }

    private static void join(Share senior, Share junior) {
        junior.doubled = true;
        if (junior.track == null || !junior.track.confirmed() || junior.track.doubled() + 1 >= PATIENCE) {
            junior.merged = true;
            senior.take(Sets.union(senior.members, junior.members), Math.max(senior.logRatio, junior.logRatio));
            junior.members = Sets.EMPTY;
        }
    }

    private static boolean moveAlike(Estimate first, Estimate second) {
        return first.kinematics().size() < 4
                || velocityCovariance(first)
                                .plus(velocityCovariance(second))
                                .inverse()
                                .quadratic(first.velocity().minus(second.velocity()))
                        < SAME_VELOCITY;
    }

    /**
     * The direction in which a track's object is long, where its outline alone would not tell: the backs of two cars
     * abreast look like the side of one. Null unless it clearly moves.
     */
    static @Nullable Vec2 heading(@Nullable Prediction track, Cloud cloud) {
        if (track == null || track.estimate().kinematics().size() < 4 || !cloud.hasOutlines()) {
            return null;
        }
        Vec2 velocity = track.estimate().velocity();
        boolean moves = velocity.dot(velocity) > 36 * velocityCovariance(track.estimate()).largerEigenvalue();
        return moves ? velocity.times(1 / velocity.length()) : null;
    }

    private static Sym2 velocityCovariance(Estimate estimate) {
        Symmetric covariance = estimate.kinematics().covariance();
        return new Sym2(covariance.get(2, 2), covariance.get(3, 2), covariance.get(3, 3));
    }
}
