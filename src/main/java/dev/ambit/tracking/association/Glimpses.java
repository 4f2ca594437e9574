package dev.ambit.tracking.association;

import java.util.Arrays;
import java.util.List;

/**
 * Gives a track that claimed by its footprint the few detections from the rest of its object: the roof, a mirror, the
 * far wheel. They come in clumps, and a clump is taken whole or not at all, since one that reaches out of the box is
 * more likely the near end of the next object.
 */
final class Glimpses {
    /** The most that a clump may have, as a share of the track's other detections. */
    static final double FEW = 0.3;

    private Glimpses() {}

    /** Gives the detections that are still nobody's. */
    static int[] distribute(Cloud cloud, int[] unowned, List<Share> shares, Sizes sizes, double blur) {
        List<Share> takers = shares.stream()
                .filter(share -> share.isSeen() && share.prediction().footprint() != null)
                .toList();
        if (takers.isEmpty() || unowned.length == 0) {
            return unowned;
        }
        Box[] boxes = takers.stream()
                .map(share -> Box.of(share.prediction().estimate()).grown(2 * blur, 2 * blur))
                .toArray(Box[]::new);
        var index = new Neighbours(boxes.length, t -> boxes[t].envelope());
        boolean[] taken = new boolean[cloud.size()];
        for (int[] clump :
                new Grid(cloud, unowned, Math.max(2 * blur, sizes.typical().y() / 2)).clusters()) {
            for (int t : index.holding(cloud.point(clump[0]))) {
                Share share = takers.get(t);
                if (clump.length <= FEW * share.members.length + 1
                        && Arrays.stream(clump).allMatch(i -> boxes[t].contains(cloud.point(i)))) {
                    share.members = Sets.union(share.members, clump);
                    Arrays.stream(clump).forEach(i -> taken[i] = true);
                    break;
                }
            }
        }
        return Sets.filter(unowned, i -> !taken[i]);
    }
}
