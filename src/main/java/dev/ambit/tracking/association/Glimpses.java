package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import java.util.ArrayList;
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

    /** Where a share's object may be. */
    private record Room(Share share, Box box) {}

    private Glimpses() {}

    /** Gives the detections that are still nobody's. */
    static int[] distribute(Cloud cloud, int[] unowned, List<Share> shares, Sizes sizes, double blur) {
        List<Room> rooms = new ArrayList<>();
        for (Share share : shares) {
            Footprint footprint = share.prediction().footprint();
            if (share.isSeen() && footprint != null) {
                Box box = Box.of(share.prediction().estimate());
                rooms.add(new Room(share, box.grown(2 * blur, 2 * blur)));
                if (sizes.showsOnlyACorner(share.prediction())) {
                    rooms.add(new Room(share, crosswise(box, footprint.centre())));
                }
            }
        }
        if (rooms.isEmpty() || unowned.length == 0) {
            return unowned;
        }
        var index = new Neighbours(rooms.size(), r -> rooms.get(r).box.envelope());
        boolean[] taken = new boolean[cloud.size()];
        for (int[] clump :
                new Grid(cloud, unowned, Math.max(2 * blur, sizes.typical().y() / 2)).clusters()) {
            for (int r : index.holding(cloud.point(clump[0]))) {
                Room room = rooms.get(r);
                if (clump.length <= FEW * room.share.members.length + 1
                        && Arrays.stream(clump).allMatch(i -> room.box.contains(cloud.point(i)))) {
                    room.share.members = Sets.union(room.share.members, clump);
                    Arrays.stream(clump).forEach(i -> taken[i] = true);
                    break;
                }
            }
        }
        return Sets.filter(unowned, i -> !taken[i]);
    }

    /** The box with length and width exchanged, about its corner nearest a place. */
    private static Box crosswise(Box box, Vec2 place) {
        Vec2 towards = box.local(place);
        double excess = box.semiAxes().x() - box.semiAxes().y();
        var shift = new Vec2(Math.signum(towards.x()) * excess, -Math.signum(towards.y()) * excess);
        return new Box(
                box.centre().plus(shift.rotated(box.axis().x(), box.axis().y())),
                box.axis(),
                new Vec2(box.semiAxes().y(), box.semiAxes().x()));
    }
}
