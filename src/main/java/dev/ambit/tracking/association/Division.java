package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a set of detections is one object or more. What fits into one object is one, whatever gaps it has: a
 * trailer has some. What does not is cut at a clear gap, and where there is none it is one unusually large object.
 */
final class Division {
    /** Bounds on {@link Cut#evidence}: one object shows such a gap about once in e to this power. */
    private static final double CLEAR = 5;

    private static final double SUSPICIOUS = 2;

    /** More detections than this are divided by a grid, which is cheaper. */
    private static final int MOST_CUT = 1024;

    /** Below this many, no gap can be clear. */
    private static final int FEWEST_CUT = 12;

    /** How many directions count as along a course, which lags in a turn and is rough at first: ±17°. */
    private static final int NEAR_THE_COURSE = 7;

    private final Cloud cloud;
    private final Sizes sizes;

    Division(Cloud cloud, Sizes sizes) {
        this.cloud = cloud;
        this.sizes = sizes;
    }

    /**
     * Whether a box with these semi-axes can hold a set, but for its noise. The backs of two cars abreast look like
     * the side of one, so the box of an outline must lie along its course.
     */
    boolean fits(int[] set, Vec2 semiAxes, @Nullable Vec2 course) {
        double slack = 2 * cloud.blur(set);
        Vec2 room = semiAxes.plus(new Vec2(slack, slack));
        boolean guided = course != null && cloud.hasOutlines();
        Vec2 axis = course != null && guided ? course : Moments.of(cloud, set).axis();
        for (int k = 0; k < (guided ? NEAR_THE_COURSE : Cut.DIRECTIONS); k++) {
            // 0, 1, −1, 2, −2, …
            Box box = Box.around(cloud, set, Cut.direction(axis, k % 2 == 0 ? -k / 2 : k / 2 + 1));
            if (holds(room, box) || box.longer() > room.length()) {
                return holds(room, box);
            }
        }
        return false;
    }

    private static boolean holds(Vec2 room, Box box) {
        return box.semiAxes().x() <= room.x() && box.semiAxes().y() <= room.y();
    }

    /** Whether it is no wider than one object, however long. What is unusually long may be somewhat wider too. */
    boolean isNarrow(int[] set, Allowance allowance) {
        Vec2 largest = allowance.largest();
        boolean lengthy =
                !fits(set, new Vec2(sizes.largest().x(), sizes.largest().x()), allowance.course());
        double width = lengthy ? Math.max(largest.y(), sizes.widest()) : largest.y();
        return fits(set, new Vec2(Double.POSITIVE_INFINITY, width), allowance.course());
    }

    /** The two sides of a set that is more than one object, or null. */
    int @Nullable [][] divide(int[] set, Allowance allowance) {
        Cut cut = set.length < 2 ? null : cut(set, allowance);
        if (cut == null) {
            return null;
        }
        int[][] sides = cut.sides(cloud, set);
        // An outline is hollow: sensors on opposite sides of it see a gap that none of them sees through.
        boolean hollow = cloud.hasOutlines()
                && cloud.sharedSensors(sides[0], sides[1]) < 0.4
                && cut.gap() < 2 * allowance.largest().x()
                && isNarrow(set, allowance);
        return hollow || sides[0].length == 0 || sides[1].length == 0 ? null : sides;
    }

    private @Nullable Cut cut(int[] set, Allowance allowance) {
        Cut face = cloud.hasOutlines() && allowance.course() == null ? beforeAFace(set) : null;
        boolean usual = fits(set, allowance.usual(), allowance.course());
        Cut.Best best = face != null || (usual && !mayBeEquals(set)) ? null : best(set);
        if (best == null) {
            return face;
        }
        boolean oversize = !usual && !fits(set, allowance.largest(), allowance.course());
        Cut abreast = oversize ? abreast(set, best, allowance.course()) : null;
        if (abreast != null) {
            return abreast;
        }
        if (best.clearest().evidence() > CLEAR && (!usual || isBetweenEquals(best.clearest()))) {
            return best.clearest();
        }
        return oversize ? atALesserGap(best.widest(), allowance) : null;
    }

    /** Two objects are likelier than one so large, so a lesser gap will do, the more so among things that stand. */
    private @Nullable Cut atALesserGap(Cut widest, Allowance allowance) {
        double share = widest.gap() / sizes.typical().x();
        boolean standing = cloud.hasOutlines() && allowance.course() == null;
        boolean wide = widest.evidence() > SUSPICIOUS
                ? share > (standing ? 0.3 : 0.5)
                : share > (widest.evidence() > 0 && cloud.hasOutlines() ? 0.6 : 1);
        return wide ? widest : null;
    }

    private Cut.@Nullable Best best(int[] set) {
        double blur = cloud.blur(set);
        // Returns that lie within the noise of each other, as a lidar's layers do, are one piece of evidence.
        int[] distinct = new Grid(cloud, set, Math.max(blur, sizes.typical().y() / 16)).representatives();
        return distinct.length < 2 || distinct.length > MOST_CUT ? null : Cut.best(cloud, distinct, blur);
    }

    /** In a row of parked cars, all that shows of the next one is its near end: a short clump, just too far off. */
    private @Nullable Cut beforeAFace(int[] set) {
        if (!sizes.hinted() || set.length < Footprint.FEWEST) {
            return null;
        }
        double blur = cloud.blur(set);
        Vec2 axis = Moments.of(cloud, set).axis();
        double reach = Box.around(cloud, set, axis).semiAxes().x() - 2 * blur;
        if (reach <= sizes.snug().x() || reach > 2 * sizes.typical().x()) {
            return null;
        }
        Cut cut = Cut.across(cloud, set, axis, blur).widest();
        double length = sizes.typical().x();
        return cut.gap() > 0.4 * length && cut.depth() < 0.5 * length ? cut : null;
    }

    /** A cheap test that spares nearly all sets the search for a cut: two bodies have few detections near their mean. */
    private boolean mayBeEquals(int[] set) {
        if (set.length < FEWEST_CUT) {
            return false;
        }
        Moments moments = Moments.of(cloud, set);
        Vec2 axis = moments.axis();
        double band = Math.sqrt(moments.variances().x()) / 4;
        int inner = 0;
        for (int i : set) {
            inner += Math.abs(cloud.point(i).minus(moments.mean()).dot(axis)) < band ? 1 : 0;
        }
        return inner == 0
                || (!sizes.hinted()
                        && moments.variances().x() < 3 * moments.variances().y());
    }

    /** Two small objects would fit into one of the usual size, but then the gap would be most of it. */
    private boolean isBetweenEquals(Cut cut) {
        return cut.balance() > 0.3 && (cut.gap() > sizes.typical().x() || (!sizes.hinted() && cut.depth() > cut.gap()));
    }

    /** A large object is long. A set that is wide and not long is two side by side, even if noise fills the gap. */
    private @Nullable Cut abreast(int[] set, Cut.Best best, @Nullable Vec2 course) {
        Vec2 largest = sizes.largest();
        if (!sizes.hinted()
                || !fits(set, new Vec2(1.2 * largest.x(), 3 * largest.y()), course)
                || (cloud.hasOutlines() && fits(set, new Vec2(largest.x(), sizes.widest()), course))) {
            return null;
        }
        Cut halving = course == null
                ? best.sharpest()
                : Cut.across(cloud, set, course.rotated(0, 1), cloud.blur(set)).sharpest();
        return (best.clearest().evidence() > SUSPICIOUS ? Stream.of(best.clearest(), halving) : Stream.of(halving))
                .filter(cut -> cut.balance() > 0.2)
                .filter(cut -> Arrays.stream(cut.sides(cloud, set))
                        .allMatch(side -> side.length > 0 && fits(side, largest, course)))
                .findFirst()
                .orElse(null);
    }

    /** The sides of a set that is two objects abreast, where its gap or its course leaves no doubt which they are. */
    int @Nullable [][] plainlyAbreast(int[] set, @Nullable Vec2 course) {
        Cut.Best best = fits(set, sizes.largest(), course) ? null : best(set);
        Cut cut = best == null || (course == null && best.clearest().evidence() <= SUSPICIOUS)
                ? null
                : abreast(set, best, course);
        return cut == null ? null : cut.sides(cloud, set);
    }
}
