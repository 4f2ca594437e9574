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
    int @Nullable [][] divide(int[] set, Vec2 largest, @Nullable Vec2 heading) {
        boolean fits = set.length < 2 || fits(set, largest, heading);
        if (fits && sizes.hinted()) {
            return null;
        }
        double blur = cloud.blur(set);
        // Returns that lie within the noise of each other, as a lidar's layers do, are one piece of evidence.
        int[] distinct = new Grid(cloud, set, Math.max(blur, sizes.typical().y() / 16)).representatives();
        if (distinct.length < 2 || distinct.length > MOST_CUT) {
            return null;
        }
        Cut.Best best = Cut.best(cloud, distinct, blur);
        Cut cut = fits ? betweenEquals(best.clearest()) : atGap(best);
        if (cut != null) {
            return cut.sides(cloud, set);
        }
        return fits ? null : abreast(set, best, heading);
    }

    /** Where the size is only a guess, two bodies alike with a clear gap between them are two. */
    private static @Nullable Cut betweenEquals(Cut cut) {
        return cut.evidence() > CLEAR && cut.balance() > 0.3 && cut.depth() > cut.gap() ? cut : null;
    }

    private @Nullable Cut atGap(Cut.Best best) {
        if (best.clearest().evidence() > CLEAR) {
            return best.clearest();
        }
        return best.widest().gap() > sizes.typical().x() * 0.6 ? best.widest() : null;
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
