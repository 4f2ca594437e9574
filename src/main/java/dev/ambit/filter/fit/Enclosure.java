package dev.ambit.filter.fit;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Points;
import java.util.Arrays;

/** A box that starts around the half of a scan that is nearest its median, and takes in more as it grows. */
final class Enclosure {
    /** A gap k times as wide is crossed for k times as many detections, up to this k. */
    private static final int WIDEST_LEAP = 8;

    /** In a dense scan, this share of the detections counts as one. */
    private static final double QUORUM = 0.003;

    /** Neighbours are counted on a grid of this many cells each way, which wraps around. A power of two. */
    private static final int CELLS = 32;

    private static final int MOST_PASSES = 40;

    private final Views cloud;
    private final int quorum;
    /** Three standard deviations of the noise, along each axis. */
    private final double[] blur;
    /** Each detection's coordinate along each axis of the frame. */
    private final double[][] along;

    private final double[] low = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    private final double[] high = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    /** The detections that may yet be taken in are the first {@link #outsiderCount}. */
    private final int[] outsiders;

    private final int[] loners;
    private int outsiderCount;
    private int lonerCount;
    private final boolean[] stray;
    private int droppedLoners;

    Enclosure(Views cloud, Vec2 origin, double angle) {
        this.cloud = cloud;
        quorum = (int) Math.ceil(QUORUM * cloud.count());
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        Sym2 noise = cloud.noise().rotated(cos, -sin);
        blur = new double[] {3 * Math.sqrt(noise.xx()), 3 * Math.sqrt(noise.yy())};
        along = new double[2][cloud.count()];
        outsiders = new int[cloud.count()];
        loners = new int[cloud.count()];
        stray = new boolean[cloud.count()];
        for (View view : cloud.views()) {
            Points points = view.points();
            for (int i = 0; i < points.size(); i++, outsiderCount++) {
                double dx = points.x(i) - origin.x();
                double dy = points.y(i) - origin.y();
                along[0][outsiderCount] = cos * dx + sin * dy;
                along[1][outsiderCount] = cos * dy - sin * dx;
                outsiders[outsiderCount] = outsiderCount;
            }
        }
        seed();
    }

    private void seed() {
        double u = median(along[0]);
        double v = median(along[1]);
        double[] distances = new double[outsiderCount];
        for (int i = 0; i < distances.length; i++) {
            distances[i] = (along[0][i] - u) * (along[0][i] - u) + (along[1][i] - v) * (along[1][i] - v);
        }
        double limit = middle(distances)[1];
        for (int k = outsiderCount - 1; k >= 0; k--) {
            if (distances[outsiders[k]] <= limit) {
                take(k);
            }
        }
    }

    private static double median(double[] values) {
        double[] middle = middle(values);
        return (middle[0] + middle[1]) / 2;
    }

    /**
     * The two middle values, which are one for an odd count. A histogram finds the few that need sorting; a quickselect
     * takes several times as long, for the branches that it mispredicts.
     */
    private static double[] middle(double[] values) {
        double least = values[0], most = least;
        for (double value : values) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        int[] counts = new int[values.length / 8 + 2];
        double scale = most > least ? (counts.length - 2) / (most - least) : 0;
        for (double value : values) {
            counts[(int) ((value - least) * scale)]++;
        }
        int first = 0, below = 0;
        while (below + counts[first] <= (values.length - 1) / 2) {
            below += counts[first++];
        }
        int last = first, within = counts[first];
        while (below + within <= values.length / 2) {
            within += counts[++last];
        }
        double[] near = new double[within];
        int at = 0;
        for (double value : values) {
            // Unsigned, so that one comparison, which seldom holds, does for both bounds.
            if (Integer.compareUnsigned((int) ((value - least) * scale) - first, last - first) <= 0) {
                near[at++] = value;
            }
        }
        Arrays.sort(near);
        return new double[] {near[(values.length - 1) / 2 - below], near[values.length / 2 - below]};
    }

    /** Sets aside the detections that have no others within about a share of the object's size. */
    void setLonersAside(double share) {
        double spacing = Math.sqrt(3 * length(0) * length(1) / cloud.count());
        double size = Math.max(length(0), length(1));
        double perCell = 1 / Math.max(Math.max(share * size, spacing), Math.max(blur[0], blur[1]));
        int[] counts = new int[CELLS * CELLS];
        for (int i = 0; i < cloud.count(); i++) {
            counts[cell(i, perCell, 0, 0)]++;
        }
        for (int k = outsiderCount - 1; k >= 0; k--) {
            int company = 0;
            for (int step = 4; step < 13 && company <= quorum; step++) {
                // The detection's own cell comes first, and most often settles it.
                company += counts[cell(outsiders[k], perCell, step % 3 - 1, step / 3 % 3 - 1)];
            }
            if (company <= quorum) {
                loners[lonerCount++] = outsiders[k];
                outsiders[k] = outsiders[--outsiderCount];
            }
        }
    }

    private int cell(int i, double perCell, int across, int up) {
        int column = (int) Math.floor(along[0][i] * perCell) + across;
        int row = (int) Math.floor(along[1][i] * perCell) + up;
        return (row & (CELLS - 1)) * CELLS + (column & (CELLS - 1));
    }

    /** Makes them outsiders again, and takes in those that the box has grown around. */
    void recallLoners() {
        System.arraycopy(loners, 0, outsiders, outsiderCount, lonerCount);
        outsiderCount += lonerCount;
        lonerCount = 0;
        takeWithin(beyond(low, blur, -0.5), beyond(high, blur, 0.5));
    }

    /**
     * Gives up on the loners that are not in line with the object's length.
     *
     * @return how many
     */
    int dropLonersAside(double[] halves) {
        int before = lonerCount;
        for (int k = lonerCount - 1; k >= 0; k--) {
            if ((halves[0] > halves[1] || isAside(loners[k], 0, halves))
                    && (halves[1] > halves[0] || isAside(loners[k], 1, halves))) {
                stray[loners[k]] = true;
                loners[k] = loners[--lonerCount];
            }
        }
        droppedLoners += before - lonerCount;
        return before - lonerCount;
    }

    private boolean isAside(int i, int axis, double[] halves) {
        double width = Math.min(2 * Math.min(halves[0], halves[1]), Math.max(length(0), length(1)));
        double margin = blur[axis] + Math.max(0, width - length(axis));
        return along[axis][i] < low[axis] - margin || along[axis][i] > high[axis] + margin;
    }

    /** Takes in what is within bounds of the origin, and fits into the given size together with the box. */
    void takeExpected(double[] halves, double[] bounds) {
        double[] from = beyond(high, halves, -2);
        double[] to = beyond(low, halves, 2);
        for (int axis = 0; axis < 2; axis++) {
            from[axis] = Math.max(from[axis], -bounds[axis]);
            to[axis] = Math.min(to[axis], bounds[axis]);
        }
        takeWithin(from, to);
    }

    /** Crosses gaps of up to a share of the box's length, or the object's, until none is left to cross. */
    void grow(double[] halves, double share) {
        for (int pass = 0; pass < MOST_PASSES && outsiderCount > 0; pass++) {
            double[] gaps = new double[2];
            for (int axis = 0; axis < 2; axis++) {
                // Where no size is believed, detections in a line say nothing of the width.
                double believed = halves[axis] > 0 ? 2 * halves[axis] : length(1 - axis);
                gaps[axis] = share * Math.max(length(axis), believed) + blur[axis];
            }
            if (takeWithin(beyond(low, gaps, -1), beyond(high, gaps, 1)) < quorum && !leap(gaps)) {
                return;
            }
        }
    }

    /** Crosses a wider gap on one side, if enough detections lie beyond it. */
    private boolean leap(double[] gaps) {
        for (int leap = 2; leap <= WIDEST_LEAP && leap * quorum <= outsiderCount; leap *= 2) {
            for (int side = 0; side < 4; side++) {
                double[] from = beyond(low, blur, -1);
                double[] to = beyond(high, blur, 1);
                int axis = side / 2;
                (side % 2 == 0 ? from : to)[axis] += (side % 2 == 0 ? -leap : leap) * gaps[axis];
                int found = 0;
                for (int k = 0; k < outsiderCount; k++) {
                    found += isWithin(outsiders[k], from, to) ? 1 : 0;
                }
                if (found >= leap * quorum) {
                    takeWithin(from, to);
                    return true;
                }
            }
        }
        return false;
    }

    /** The detections that have been taken in. */
    Views contents() {
        if (outsiderCount + droppedLoners == 0) {
            return cloud;
        }
        for (int k = 0; k < outsiderCount; k++) {
            stray[outsiders[k]] = true;
        }
        return cloud.without(stray);
    }

    private int takeWithin(double[] from, double[] to) {
        int before = outsiderCount;
        for (int k = outsiderCount - 1; k >= 0; k--) {
            if (isWithin(outsiders[k], from, to)) {
                take(k);
            }
        }
        return before - outsiderCount;
    }

    private boolean isWithin(int i, double[] from, double[] to) {
        return along[0][i] >= from[0] && along[0][i] <= to[0] && along[1][i] >= from[1] && along[1][i] <= to[1];
    }

    private void take(int k) {
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = Math.min(low[axis], along[axis][outsiders[k]]);
            high[axis] = Math.max(high[axis], along[axis][outsiders[k]]);
        }
        outsiders[k] = outsiders[--outsiderCount];
    }

    private double length(int axis) {
        return high[axis] - low[axis];
    }

    private static double[] beyond(double[] corner, double[] distances, double factor) {
        return new double[] {corner[0] + factor * distances[0], corner[1] + factor * distances[1]};
    }
}
