package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;

/** Whether one share of a scan is a part of the same object as an older one. */
final class Kinship {
    /** From the least to the most akin. */
    enum Verdict {
        APART,
        /** It may be a part. It keeps its detections, but is not published while that lasts. */
        PERHAPS,
        /** It is a part, if that goes on for some scans. */
        LIKELY,
        SAME
    }

    /** How far along a long vehicle its outline may be glimpsed, in typical semi-axes. */
    static final double LONGEST = 8;

    /** An outline with more detections than this is no mere glimpse. */
    private static final int MOST_GLIMPSED = 10;

    private final Cloud cloud;
    private final Sizes sizes;
    private final Division division;

    Kinship(Cloud cloud, Sizes sizes) {
        this.cloud = cloud;
        this.sizes = sizes;
        division = new Division(cloud, sizes);
    }

    /** Boxes that are nearer than this touch. */
    double margin() {
        return sizes.typical().y() / 4;
    }

    /** How far from a share to look for one that it may be a part of. */
    double reach(Share junior) {
        if (junior.isPublished()) {
            return margin();
        }
        boolean glimpse = cloud.hasOutlines() && junior.members.length <= MOST_GLIMPSED;
        return glimpse ? LONGEST * sizes.typical().x() : 2 * sizes.largest().x();
    }

    Verdict of(Share senior, Box seniorBox, Share junior, Box juniorBox) {
        double gap = seniorBox.gapTo(juniorBox);
        if ((junior.isPublished() && gap > margin())
                || (senior.track != null && junior.track != null && !senior.track.movesLike(junior.track))) {
            return Verdict.APART;
        }
        Verdict one = junior.isPublished() ? Verdict.LIKELY : Verdict.SAME;
        if (!senior.isSeen() || !junior.isSeen()) {
            return seniorBox.contains(juniorBox.centre()) ? Verdict.LIKELY : Verdict.APART;
        }
        if (gap > 2 * sizes.largest().x() || !makeOne(senior, junior, gap)) {
            return isGlimpseOf(senior, junior, juniorBox) || isEndOf(senior, junior) ? Verdict.PERHAPS : Verdict.APART;
        }
        return senior.track == null || senior.track.footprint() == null ? one : ofOutlines(senior, junior, one);
    }

    private boolean makeOne(Share senior, Share junior, double gap) {
        int[] both = Sets.union(senior.members, junior.members);
        Allowance allowance = allowance(senior);
        // Only length is allowed to surprise: a track must not grow sideways into whatever it passes.
        Vec2 room = gap < sizes.typical().x() * 0.6
                ? new Vec2(Double.POSITIVE_INFINITY, allowance.largest().y())
                : allowance.usual();
        return division.fits(both, room, allowance.heading()) && division.divide(both, allowance) == null;
    }

    private Allowance allowance(Share share) {
        return share.track == null ? sizes.allowance() : sizes.allowance(share.track, cloud.hasOutlines());
    }

    /** An outline leaves room in its box, and something that would fit there may yet be a neighbour. */
    private Verdict ofOutlines(Share senior, Share junior, Verdict one) {
        double gap = Footprint.tightest(cloud, senior.members).gapTo(Footprint.tightest(cloud, junior.members));
        if (gap < 2 * margin()) {
            return one;
        }
        int[] both = Sets.union(senior.members, junior.members);
        if (!division.fits(both, sizes.snug(), allowance(senior).heading())) {
            return junior.isPublished() ? Verdict.APART : Verdict.PERHAPS;
        }
        return junior.members.length <= Glimpses.FEW * senior.members.length ? one : Verdict.LIKELY;
    }

    /** What was cut off an outline as the next object's near end may be the far end of a van. */
    private boolean isEndOf(Share senior, Share junior) {
        return cloud.hasOutlines()
                && !junior.isPublished()
                && junior.members.length <= Glimpses.FEW * senior.members.length
                && division.fits(
                        Sets.union(senior.members, junior.members),
                        sizes.allowance().usual(),
                        null);
    }

    /** A few detections in line with a moving outline, at its speed, are as likely the far end of a tram as a car. */
    private boolean isGlimpseOf(Share senior, Share junior, Box juniorBox) {
        Vec2 heading = allowance(senior).heading();
        int count = junior.members.length;
        if (heading == null
                || junior.isPublished()
                || count > Math.min(MOST_GLIMPSED, Glimpses.FEW * senior.members.length)) {
            return false;
        }
        Box lane = Box.around(cloud, senior.members, heading);
        return lane.grown(LONGEST * sizes.typical().x(), sizes.typical().y()).contains(juniorBox.centre());
    }
}
