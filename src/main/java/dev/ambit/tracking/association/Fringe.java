package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import java.util.Arrays;

/**
 * Takes the false detections off the edges of a set. They matter most there: a filter takes the outermost detections
 * for the object's size, a larger size lets in more clutter, and the track would grow without end.
 *
 * <p>At each side, the detections just inside give a density ρ along the axis. Were the j outermost ones the
 * object's, it would reach a distance g further, and so would be expected to have more there than j. With ρ known
 * only from m detections, their likelihood is (ρ/width)ʲ (1 + ρg/m)^−(m + j), against λʲ as clutter.
 */
final class Fringe {
    /** The m and the largest j above. */
    private static final int INSIDE = 6;

    private static final int OUTSIDE = 3;
    private static final int ROUNDS = 3;

    /** The prior odds of an outline, and of a new surface, that goes on past the typical size. */
    private static final double UNUSUAL_OUTLINE = 0.05;

    private static final double UNUSUAL_SURFACE = 0.25;

    /** How many lone detections the averted parts of an outline give in a scan. */
    private static final double GLIMPSES = 0.5;

    private final Cloud cloud;
    private final Sizes sizes;
    private final double clutter;
    private final boolean tracked;

    /** @param tracked whether the sets are a track's, so that their axes are the object's */
    Fringe(Cloud cloud, Sizes sizes, double clutter, boolean tracked) {
        this.cloud = cloud;
        this.sizes = sizes;
        this.clutter = clutter;
        this.tracked = tracked;
    }

    /** @param axis the longer one */
    int[] removed(int[] whole, Vec2 axis) {
        int[] set = whole;
        double blur = cloud.blur(set);
        for (int round = 0, before = 0; round < ROUNDS && set.length != before; round++) {
            before = set.length;
            Vec2 spans = Box.around(cloud, set, axis).semiAxes().times(2);
            Vec2 typical = sizes.typical().times(2);
            for (int sign = -1; sign <= 1; sign += 2) {
                set = trimmed(set, axis.times(sign), spans.x() / typical.x(), Math.max(spans.y(), typical.y()), blur);
                set = trimmed(
                        set, axis.rotated(0, sign), spans.y() / typical.y(), Math.max(spans.x(), typical.y()), blur);
            }
        }
        return set;
    }

    /** @param stretch the set's span in this direction, in typical sizes */
    private int[] trimmed(int[] set, Vec2 outwards, double stretch, double width, double blur) {
        Vec2 origin = cloud.point(set[0]);
        double[] outermost = outermost(set, origin, outwards);
        boolean outline = cloud.hasOutlines();
        double prior = stretch <= 1.1 ? 1 : outline ? UNUSUAL_OUTLINE : tracked ? 1 : UNUSUAL_SURFACE;
        double glimpse = outline && tracked && stretch <= 1.1
                ? GLIMPSES / (4 * sizes.typical().x() * sizes.typical().y() * clutter)
                : 0;
        int strays = 0;
        double least = 1;
        for (int j = 1; j <= OUTSIDE && outermost.length - j > Math.max(j, 2); j++) {
            int m = Math.min(INSIDE, outermost.length - j - 1);
            double density = m / (outermost[j] - outermost[j + m] + 2 * blur);
            double reach = Math.max(0, outermost[0] - outermost[j] - blur);
            double ratio = prior * power(density / width / clutter, j) / power(1 + density * reach / m, m + j)
                    + power(glimpse, j);
            if (ratio < least && reach > 0) {
                least = ratio;
                strays = j;
            }
        }
        double edge = outermost[strays];
        return strays == 0 ? set : Sets.filter(set, i -> place(i, origin, outwards) <= edge);
    }

    /** The furthest places in a direction, from the furthest on. */
    private double[] outermost(int[] set, Vec2 origin, Vec2 outwards) {
        double[] best = new double[Math.min(set.length, OUTSIDE + INSIDE + 1)];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        for (int i : set) {
            double place = place(i, origin, outwards);
            int rank = best.length - 1;
            if (place > best[rank]) {
                for (; rank > 0 && place > best[rank - 1]; rank--) {
                    best[rank] = best[rank - 1];
                }
                best[rank] = place;
            }
        }
        return best;
    }

    private double place(int i, Vec2 origin, Vec2 outwards) {
        return (cloud.x(i) - origin.x()) * outwards.x() + (cloud.y(i) - origin.y()) * outwards.y();
    }

    private static double power(double base, int exponent) {
        double product = 1;
        for (int k = 0; k < exponent; k++) {
            product *= base;
        }
        return product;
    }
}
