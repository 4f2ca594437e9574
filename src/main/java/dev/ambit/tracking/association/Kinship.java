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
    private static final double LONGEST = 8;

    /** An outline with more detections than this is no mere glimpse. */
    private static final int MOST_GLIMPSED = 10;

    private final Cloud cloud;
    private final Sizes sizes;
    private final Division division;
    private final Flank flank;

    Kinship(Cloud cloud, Sizes sizes) {
        this.cloud = cloud;
        this.sizes = sizes;
        division = new Division(cloud, sizes);
        flank = new Flank(cloud, sizes);
    }

    /** How far from a share to look for one that it may be a part of. */
    double reach(Share junior) {
        if (junior.isPublished()) {
            return cloud.hasOutlines() ? sizes.typical().x() : sizes.margin();
        }
        boolean glimpse = cloud.hasOutlines() && junior.members.length <= MOST_GLIMPSED;
        return glimpse ? LONGEST * sizes.typical().x() : 2 * sizes.largest().x();
    }

    Verdict of(Share senior, Box seniorBox, Share junior, Box juniorBox) {
        double gap = seniorBox.gapTo(juniorBox);
        if (gap < sizes.typical().x() && (flank.continues(senior, junior) || flank.continues(junior, senior))) {
            return junior.isPublished() ? Verdict.LIKELY : Verdict.SAME;
        }
        boolean alike = moveAlike(senior, junior);
        if (junior.isPublished() && (gap > sizes.margin() || !alike)) {
            return Verdict.APART;
        }
        boolean within = alike && (seniorBox.contains(juniorBox.centre()) || juniorBox.contains(seniorBox.centre()));
        if (!senior.isSeen() || !junior.isSeen()) {
            return within ? Verdict.LIKELY : Verdict.APART;
        }
        Verdict verdict = Verdict.APART;
        if (gap <= 2 * sizes.largest().x() && makeOne(senior, junior, gap)) {
            Verdict one = junior.isPublished() ? Verdict.LIKELY : Verdict.SAME;
            verdict = hasFootprint(senior) ? ofOutlines(senior, junior, one) : one;
        } else if (within && gapBetweenDetections(senior, junior) < 0) {
            verdict = Verdict.LIKELY;
        }
        if (verdict == Verdict.APART) {
            return isGlimpseOf(senior, junior) || isEndOf(senior, junior) ? Verdict.PERHAPS : Verdict.APART;
        }
        // The velocity of a part is not to be trusted, but outlines come so close that it forbids the joining.
        return alike || !cloud.hasOutlines() ? verdict : Verdict.PERHAPS;
    }

    static boolean moveAlike(Share senior, Share junior) {
        return senior.track == null || junior.track == null || senior.track.movesLike(junior.track);
    }

    private static boolean hasFootprint(Share share) {
        return share.track != null && share.track.footprint() != null;
    }

    private boolean makeOne(Share senior, Share junior, double gap) {
        int[] both = Sets.union(senior.members, junior.members);
        Allowance allowance = allowance(senior);
        // Only length is allowed to surprise: a track must not grow sideways into whatever it passes.
        boolean plausible = gap < sizes.typical().x() * 0.6
                ? division.isNarrow(both, allowance)
                : division.fits(both, allowance.usual(), allowance.course());
        return plausible && division.divide(both, allowance) == null;
    }

    private double gapBetweenDetections(Share senior, Share junior) {
        return Footprint.tightest(cloud, senior.members).gapTo(Footprint.tightest(cloud, junior.members));
    }

    private Allowance allowance(Share share) {
        return share.track == null ? sizes.allowance() : sizes.allowance(share.track, cloud.hasOutlines());
    }

    /** An outline leaves room in its box, and something that would fit there may yet be a neighbour. */
    private Verdict ofOutlines(Share senior, Share junior, Verdict one) {
        if (gapBetweenDetections(senior, junior) < 2 * sizes.margin()) {
            return one;
        }
        Vec2 course = senior.prediction().course();
        boolean moving = course != null;
        boolean few = junior.members.length <= Glimpses.FEW * senior.members.length;
        // Where the sensors differ, the gap may be the hollow between two sides of one object.
        boolean seenThrough = cloud.sharedSensors(senior.members, junior.members) > 0.5;
        if (moving && seenThrough && sizes.isSmall(senior.prediction())) {
            return few && !junior.isPublished() ? Verdict.PERHAPS : Verdict.APART;
        }
        boolean beside = seenThrough && junior.members.length > MOST_GLIMPSED && !isInLine(senior, junior);
        if (beside || !division.fits(Sets.union(senior.members, junior.members), sizes.snug(), course)) {
            return junior.isPublished() || !isInLine(senior, junior) ? Verdict.APART : Verdict.PERHAPS;
        }
        // What a moving object merely passes will stay behind.
        return few && !moving ? one : Verdict.LIKELY;
    }

    /** Whether it continues the senior's length, or that is not known yet. */
    private boolean isInLine(Share senior, Share junior) {
        if (senior.track == null) {
            return true;
        }
        Box box = Box.of(senior.track.estimate());
        Vec2 offset = Moments.of(cloud, junior.members).mean().minus(box.centre());
        return sizes.isSmall(senior.prediction())
                || Math.abs(offset.dot(box.lengthwise().rotated(0, 1))) < box.shorter() + 2 * sizes.margin();
    }

    /** What was cut off an outline as the next object's near end may be the far end of a van. */
    private boolean isEndOf(Share senior, Share junior) {
        return cloud.hasOutlines()
                && !junior.isPublished()
                && isInLine(senior, junior)
                && junior.members.length <= Glimpses.FEW * senior.members.length
                && division.fits(
                        Sets.union(senior.members, junior.members),
                        sizes.allowance().usual(),
                        null);
    }

    /** A few detections in line with a moving outline are as likely the far end of a tram as a car. */
    private boolean isGlimpseOf(Share senior, Share junior) {
        Vec2 heading = cloud.hasOutlines() ? allowance(senior).course() : null;
        int count = junior.members.length;
        if (heading == null
                || junior.isPublished()
                || count > Math.min(MOST_GLIMPSED, Glimpses.FEW * senior.members.length)) {
            return false;
        }
        Box lane = Box.around(cloud, senior.members, heading);
        return lane.grown(LONGEST * sizes.typical().x(), 1.5 * sizes.typical().y())
                .contains(Moments.of(cloud, junior.members).mean());
    }
}
