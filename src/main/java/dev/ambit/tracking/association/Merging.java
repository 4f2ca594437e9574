package dev.ambit.tracking.association;

import dev.ambit.tracking.association.Kinship.Verdict;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Joins the shares that are parts of one object, into the older. */
final class Merging {
    /** For how many scans a likely part stays a track of its own. */
    static final int PATIENCE = 4;

    /** The score from which a part brings its detections along. Below it, they would more often be false. */
    private static final double UNLIKE_CLUTTER = -2;

    /** More neighbours than this are a crowd, in which the nearest are tried. */
    private static final int MOST_TRIED = 8;

    /** Past this share of detections on the wrong side, two tracks are not merely trading their edges. */
    private static final double MISMATCH = 0.25;

    private final Sizes sizes;
    private final Kinship kinship;
    private final Division division;
    private final List<Share> ranked;
    private final Box[] boxes;
    private final Neighbours index;

    private Merging(Cloud cloud, Sizes sizes, List<Share> shares) {
        this.sizes = sizes;
        kinship = new Kinship(cloud, sizes);
        division = new Division(cloud, sizes);
        ranked = shares.stream()
                .filter(share -> share.isSeen() || share.isConfirmed())
                .sorted(Comparator.comparing((Share share) -> !share.isPublished())
                        .thenComparingDouble(Merging::juniority))
                .toList();
        boxes = ranked.stream()
                .map(share -> share.isConfirmed()
                        ? Box.of(share.prediction().estimate())
                        : Footprint.tightest(cloud, share.members))
                .toArray(Box[]::new);
        index = new Neighbours(boxes.length, i -> boxes[i].envelope());
    }

    /** @param shares tracks from the oldest on, and then new objects */
    static void apply(Cloud cloud, Sizes sizes, List<Share> shares) {
        var merging = new Merging(cloud, sizes, shares);
        for (int junior = 1; junior < merging.boxes.length; junior++) {
            merging.place(junior);
        }
    }

    /** Confirmed tracks keep their order of age. Of the others, the one with more evidence is the one to keep. */
    private static double juniority(Share share) {
        return share.isConfirmed() ? Double.NEGATIVE_INFINITY : -share.score();
    }

    private void place(int junior) {
        Share share = ranked.get(junior);
        for (int senior : seniorsNear(junior)) {
            Verdict verdict = kinship.of(ranked.get(senior), boxes[senior], share, boxes[junior]);
            share.doubled |= verdict != Verdict.APART;
            int scans = share.track == null ? 1 : share.track.doubled() + 1;
            if (verdict == Verdict.SAME || (verdict == Verdict.LIKELY && scans >= PATIENCE)) {
                join(ranked.get(senior), share);
                return;
            }
            if (verdict == Verdict.APART
                    && ranked.get(senior).isConfirmed()
                    && share.isConfirmed()
                    && boxes[senior].gapTo(boxes[junior]) < sizes.margin()) {
                realign(ranked.get(senior), share);
            }
        }
    }

    private List<Integer> seniorsNear(int junior) {
        Envelope reach = boxes[junior].envelope();
        reach.expandBy(kinship.reach(ranked.get(junior)));
        return Arrays.stream(index.touching(reach))
                .filter(i -> i < junior && !ranked.get(i).merged)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> boxes[i].gapTo(boxes[junior])))
                .limit(MOST_TRIED)
                .toList();
    }

    /** Two objects abreast may have been cut across, so that each track has half of both. That would last. */
    private void realign(Share senior, Share junior) {
        if (!senior.isSeen() || !junior.isSeen() || !Kinship.moveAlike(senior, junior)) {
            return;
        }
        int[] both = Sets.union(senior.members, junior.members);
        int[][] sides = division.plainlyAbreast(both, senior.prediction().course());
        if (sides == null) {
            return;
        }
        int agreeing = Sets.common(sides[0], senior.members) + Sets.common(sides[1], junior.members);
        if (Math.min(agreeing, both.length - agreeing) > MISMATCH * both.length) {
            int seniors = 2 * agreeing >= both.length ? 0 : 1;
            senior.members = sides[seniors];
            junior.members = sides[1 - seniors];
            senior.overgrown = junior.overgrown = true;
        }
    }

    private static void join(Share senior, Share junior) {
        junior.merged = true;
        if (junior.score() > UNLIKE_CLUTTER) {
            double logRatio = senior.isSeen() ? senior.logRatio : junior.logRatio;
            senior.take(Sets.union(senior.members, junior.members), logRatio);
        }
        junior.members = Sets.EMPTY;
    }
}
