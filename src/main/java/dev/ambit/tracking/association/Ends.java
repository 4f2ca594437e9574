package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives young objects the detections that continue them at their ends. A few points spread over a long ship leave gaps
 * that clustering cannot cross, and a track that starts too short takes long to recover.
 */
final class Ends {
    /** After this many scans with detections, a track knows its length well enough for its gate to do this. */
    private static final int YOUNG = 5;

    /** The widest gap that is crossed, in mean spacings of the detections along the object. */
    private static final double SPACINGS = 3.5;

    private static final int FEWEST = 4;

    private Ends() {}

    /** @param loose detections that are nobody's, and no object on their own */
    static void extend(Cloud cloud, List<Share> shares, int[] loose, Sizes sizes) {
        List<Share> young = new ArrayList<>(shares);
        young.removeIf(share -> share.members.length < FEWEST || (share.track != null && share.track.hits() > YOUNG));
        if (young.isEmpty() || loose.length == 0 || cloud.hasOutlines()) {
            return;
        }
        var index = new Grid(cloud, loose, 2 * sizes.typical().x());
        boolean[] taken = new boolean[cloud.size()];
        for (Share share : young) {
            Box seen = Box.around(
                    cloud, share.members, Moments.of(cloud, share.members).axis());
            double length = 2 * seen.semiAxes().x();
            double gap = Math.min(
                    SPACINGS * length / (share.members.length - 1),
                    2 * sizes.largest().x() - length);
            double width = Math.max(seen.semiAxes().y(), sizes.typical().y()) + cloud.blur(share.members);
            var corridor = new Box(seen.centre(), seen.axis(), new Vec2(length / 2 + Math.max(0, gap), width));
            int[] found =
                    Sets.filter(index.near(corridor.envelope()), i -> !taken[i] && corridor.contains(cloud.point(i)));
            for (int i : found) {
                taken[i] = true;
            }
            share.members = Sets.union(share.members, found);
        }
    }
}
