package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A straight line through a set of detections. Objects are convex, so one always separates two that do not overlap.
 *
 * @param gap the width of the empty strip along it
 * @param evidence how many detections that strip would hold, were the set as dense there as on its sparser side, less
 *     the logarithm of the number of gaps that had the chance to be so wide
 * @param contrast the share of the variance across it that lies between the two sides, as in Otsu's threshold
 * @param balance the smaller side's share of the detections
 * @param depth how far the thinner side reaches from the strip
 */
record Cut(Vec2 through, Vec2 normal, double gap, double evidence, double contrast, double balance, double depth) {
    /** Directions tried in half a turn. */
    static final int DIRECTIONS = 32;

    /** The best lines through a set, by three measures. */
    record Best(Cut clearest, Cut widest, Cut sharpest) {
        Best with(Best other) {
            return new Best(
                    other.clearest.evidence > clearest.evidence ? other.clearest : clearest,
                    other.widest.gap > widest.gap ? other.widest : widest,
                    other.sharpest.contrast > sharpest.contrast ? other.sharpest : sharpest);
        }
    }

    private static final List<Vec2> TURNS = IntStream.range(0, DIRECTIONS)
            .mapToObj(k -> Box.direction(Math.PI * k / DIRECTIONS))
            .toList();

    /** The k-th of the directions, counted from an axis. */
    static Vec2 direction(Vec2 axis, int k) {
        Vec2 turn = TURNS.get(Math.floorMod(k, DIRECTIONS));
        return axis.rotated(turn.x(), turn.y());
    }

    /** In any direction, for at least two detections. */
    static Best best(Cloud cloud, int[] set, double blur) {
        Moments moments = Moments.of(cloud, set);
        Vec2 axis = moments.axis();
        Best best = across(cloud, set, moments.mean(), axis, blur);
        for (int k = 1; k < DIRECTIONS; k++) {
            best = best.with(across(cloud, set, moments.mean(), direction(axis, k), blur));
        }
        return best;
    }

    static Best across(Cloud cloud, int[] set, Vec2 normal, double blur) {
        return across(cloud, set, Moments.of(cloud, set).mean(), normal, blur);
    }

    private static Best across(Cloud cloud, int[] set, Vec2 mean, Vec2 normal, double blur) {
        double[] places = new double[set.length];
        Arrays.setAll(places, k -> cloud.point(set[k]).minus(mean).dot(normal));
        Arrays.sort(places);
        var profile = new Profile(places, blur);
        int clearest = 1;
        int widest = 1;
        int sharpest = 1;
        for (int k = 2; k < places.length; k++) {
            clearest = profile.emptiness(k) > profile.emptiness(clearest) ? k : clearest;
            widest = profile.gap(k) > profile.gap(widest) ? k : widest;
            sharpest = profile.contrast(k) > profile.contrast(sharpest) ? k : sharpest;
        }
        return new Best(
                profile.cut(clearest, mean, normal),
                profile.cut(widest, mean, normal),
                profile.cut(sharpest, mean, normal));
    }

    int[][] sides(Cloud cloud, int[] set) {
        int[] labels = new int[set.length];
        Arrays.setAll(labels, k -> cloud.point(set[k]).minus(through).dot(normal) > 0 ? 1 : 0);
        return Sets.partition(set, labels, 2);
    }

    /** A set seen from one direction: sorted places about their mean. A cut at k leaves k of them below. */
    private static final class Profile {
        private final double[] places;
        private final double[] sums;
        private final double blur;
        private final int n;
        private double squares = Double.MIN_NORMAL;

        Profile(double[] places, double blur) {
            this.places = places;
            this.blur = blur;
            n = places.length;
            sums = new double[n + 1];
            for (int k = 0; k < n; k++) {
                sums[k + 1] = sums[k] + places[k];
                squares += places[k] * places[k];
            }
        }

        double gap(int k) {
            return places[k] - places[k - 1];
        }

        double emptiness(int k) {
            double below = k / (places[k - 1] - places[0] + 2 * blur);
            double above = (n - k) / (places[n - 1] - places[k] + 2 * blur);
            return gap(k) * Math.min(below, above);
        }

        double contrast(int k) {
            return sums[k] * sums[k] * n / ((double) k * (n - k) * squares);
        }

        Cut cut(int k, Vec2 mean, Vec2 normal) {
            int fewer = Math.min(k, n - k);
            return new Cut(
                    mean.plus(normal.times((places[k - 1] + places[k]) / 2)),
                    normal,
                    gap(k),
                    // A density from few detections is unsure.
                    2 * fewer * Math.log1p(emptiness(k) / (2 * fewer)) - Math.log(n),
                    contrast(k),
                    (double) fewer / n,
                    Math.min(places[k - 1] - places[0], places[n - 1] - places[k]));
        }
    }
}
