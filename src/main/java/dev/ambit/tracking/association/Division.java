package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * Whether a set of detections is one object or more. What fits into one object is one, whatever gaps it has: a
 * trailer has some. What does not is cut at a clear gap, and where there is none it is one unusually large object.
 */
final class Division {
    /** A gap is clear if one object would show it about once in e to this power. */
    private static final double CLEAR = 8;

    /** More detections than this are divided by a grid, which is cheaper. */
    private static final int MOST_CUT = 1024;

    private final Cloud cloud;
    private final Sizes sizes;

    Division(Cloud cloud, Sizes sizes) {
        this.cloud = cloud;
        this.sizes = sizes;
    }

    /**
     * Whether a box with these semi-axes can hold a set, but for its noise.
     *
     * @param heading the direction of the box's longer axis, if that is known
     */
    boolean fits(int[] set, Vec2 largest, @Nullable Vec2 heading) {
        double slack = 2 * cloud.blur(set);
        Vec2 room = largest.plus(new Vec2(slack, slack));
        if (heading != null) {
            return holds(room, Box.around(cloud, set, heading));
        }
        double principal = Moments.of(cloud, set).scatter().principalAngle();
        for (int k = 0; k < Cut.DIRECTIONS; k++) {
            Box box = Box.around(cloud, set, Box.direction(principal + Math.PI * k / Cut.DIRECTIONS));
            if (holds(room, box) || box.longer() > room.length()) {
                return holds(room, box);
            }
        }
        return false;
    }

    private static boolean holds(Vec2 room, Box box) {
        return box.semiAxes().x() <= room.x() && box.semiAxes().y() <= room.y();
    }

    /** The two sides of a set that is more than one object, or null. */
    int @Nullable [][] divide(int[] set, Allowance allowance) {
        boolean usual = set.length < 2 || fits(set, allowance.usual(), allowance.heading());
        Cut face = cloud.hasOutlines() && !allowance.moving() ? beforeAFace(set) : null;
        if (face != null) {
            return face.sides(cloud, set);
        }
        if (usual && !mayBeEquals(set)) {
            return null;
        }
        double blur = cloud.blur(set);
        // Returns that lie within the noise of each other, as a lidar's layers do, are one piece of evidence.
        int[] distinct = new Grid(cloud, set, Math.max(blur, sizes.typical().y() / 16)).representatives();
        if (distinct.length < 2 || distinct.length > MOST_CUT) {
            return null;
        }
        Cut.Best best = Cut.best(cloud, distinct, blur);
        Cut clearest = best.clearest();
        if (clearest.evidence() > CLEAR && (!usual || isBetweenEquals(clearest))) {
            return clearest.sides(cloud, set);
        }
        if (usual || fits(set, allowance.largest(), allowance.heading())) {
            return null;
        }
        // Things that stand, stand close. Things that move keep their distance, and a surface has no gaps but by
        // chance.
        double widest = sizes.typical().x() * (allowance.moving() || !cloud.hasOutlines() ? 0.6 : 0.3);
        return best.widest().gap() > widest ? best.widest().sides(cloud, set) : abreast(set, best, allowance.heading());
    }

    /** In a row of parked cars, all that shows of the next one is its near end: a short clump, just too far off. */
    private @Nullable Cut beforeAFace(int[] set) {
        if (!sizes.hinted()
                || set.length < Footprint.FEWEST
                || fits(set, new Vec2(sizes.snug().x(), Double.POSITIVE_INFINITY), principalAxis(set))) {
            return null;
        }
        Cut cut = Cut.widestLengthwise(cloud, set, cloud.blur(set));
        double length = sizes.typical().x();
        return cut.gap() > 0.4 * length && cut.depth() < 0.5 * length ? cut : null;
    }

    private Vec2 principalAxis(int[] set) {
        return Box.direction(Moments.of(cloud, set).scatter().principalAngle());
    }

    /** A cheap test that spares nearly all sets the search for a cut: two bodies have few detections near their mean. */
    private boolean mayBeEquals(int[] set) {
        if (set.length < 2 * CLEAR) {
            return false;
        }
        Moments moments = Moments.of(cloud, set);
        Vec2 axis = Box.direction(moments.scatter().principalAngle());
        double band = Math.sqrt(moments.variances().x()) / 4;
        int inner = 0;
        for (int i : set) {
            inner += Math.abs(cloud.point(i).minus(moments.mean()).dot(axis)) < band ? 1 : 0;
        }
        return !sizes.hinted() || inner == 0;
    }

    /** Two small objects would fit into one of the usual size, but then the gap would be most of it. */
    private boolean isBetweenEquals(Cut cut) {
        return cut.balance() > 0.3 && (cut.gap() > sizes.typical().x() || (!sizes.hinted() && cut.depth() > cut.gap()));
    }

    /** A large object is long. A set that is wide and not long is two side by side, even if noise fills the gap. */
    private int @Nullable [][] abreast(int[] set, Cut.Best best, @Nullable Vec2 heading) {
        Vec2 largest = sizes.largest();
        if (!sizes.hinted() || !fits(set, new Vec2(largest.x(), 3 * largest.y()), heading)) {
            return null;
        }
        for (Cut cut : new Cut[] {best.sharpest(), best.clearest(), best.widest()}) {
            int[][] sides = cut.sides(cloud, set);
            if (cut.balance() > 0.2 && holdsOne(sides[0], heading) && holdsOne(sides[1], heading)) {
                return sides;
            }
        }
        return null;
    }

    private boolean holdsOne(int[] side, @Nullable Vec2 heading) {
        return side.length > 0 && fits(side, sizes.largest(), heading);
    }
}
