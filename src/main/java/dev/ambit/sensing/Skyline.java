package dev.ambit.sensing;

import dev.ambit.model.sensor.Sight;
import java.util.Arrays;

/** Boils a range image down to a {@link Sight}. */
final class Skyline {
    /** Returns within this many metres of each other along a bearing are of one thing. */
    private static final double ONE_THING = 2;

    /** In metres: returns along a roof differ in height by less than the first, and windows are no taller than the second. */
    private static final double ROOF = 0.3;

    private static final double WINDOW = 1.5;

    /** A bearing with no returns takes those of a neighbour, if the rays are up to this many bearings apart. */
    private static final int SPARSEST = 2;

    private static final int WIDEST_SPACING = 10;

    private final RangeImage image;
    private final short[] table = new short[Sight.BEARINGS * Sight.STRIDE];
    private final double[] cosines;
    private final double[] rowSlopes;
    private final double[] ranges = new double[2 * Sight.STEPS];
    private final double[] slopes = new double[2 * Sight.STEPS];
    private int steps;

    /** Whether every ray since the last step's foot has ended on it. */
    private boolean solid;

    /** Of the last return, above the sensor. */
    private double rise;

    private long gapRows;
    private long gaps;

    private Skyline(RangeImage image) {
        this.image = image;
        cosines = new double[image.rows()];
        Arrays.setAll(cosines, row -> Math.sqrt(1 - image.sine(row) * image.sine(row)));
        rowSlopes = new double[image.rows()];
        Arrays.setAll(rowSlopes, row -> image.isFlat() ? Double.POSITIVE_INFINITY : image.sine(row) / cosines[row]);
    }

    /** @param grounded whether the sweep has its ground, so that a bearing with no return at all had no rays */
    static Sight of(RangeImage image, boolean grounded) {
        var skyline = new Skyline(image);
        for (int bearing = 0; bearing < Sight.BEARINGS; bearing++) {
            skyline.climb(bearing);
        }
        skyline.fillGaps();
        for (int at = 0; grounded && at < skyline.table.length; at += Sight.STRIDE) {
            skyline.table[at] = skyline.table[at] == 0 ? Sight.BLIND : skyline.table[at];
        }
        return new Sight(skyline.table, image.isFlat() ? Sight.Beams.PLANE : skyline.beams(), 0);
    }

    private Sight.Beams beams() {
        double spacing = (image.sine(1) - image.sine(0)) * gapRows / Math.max(1, gaps);
        return new Sight.Beams(image.origin.z(), rowSlopes[0], rowSlopes[image.rows() - 1], spacing);
    }

    /** Goes up through one bearing's rays. */
    private void climb(int bearing) {
        double reach = 0;
        int last = -WIDEST_SPACING - 1;
        steps = 0;
        solid = false;
        for (int row = 0; row < image.rows(); row++) {
            int first = image.cell(2 * bearing, row);
            int second = image.cell(2 * bearing + 1, row);
            if (first != 0 || second != 0) {
                int nearer = first != 0 && (second == 0 || RangeImage.isNearer(first, second)) ? first : second;
                double farthest = RangeImage.range(Math.max(first, second)) * cosines[row];
                reach = farthest > reach ? farthest : reach;
                add(RangeImage.range(nearer) * cosines[row], rowSlopes[row], RangeImage.isStanding(nearer));
                gapRows += row - last <= WIDEST_SPACING ? row - last : 0;
                gaps += row - last <= WIDEST_SPACING ? 1 : 0;
                last = row;
            }
        }
        simplify(Sight.STEPS);
        int at = bearing * Sight.STRIDE;
        table[at] = reach == 0 ? 0 : Sight.range(reach);
        for (int step = 0; step < steps; step++) {
            table[at + 1 + 2 * step] = Sight.range(ranges[step]);
            table[at + 2 + 2 * step] = Sight.slope(slopes[step]);
        }
    }

    /** What does not stand on the ground only heightens what does: a canopy hides nothing under it. */
    private void add(double range, double slope, boolean low) {
        boolean standing = low || (slope < 0 && isOnATallVehicle(range, slope));
        rise = range * slope;
        while (standing && steps > 0 && ranges[steps - 1] > range + ONE_THING) {
            steps--;
        }
        boolean same = steps > 0 && Math.abs(range - ranges[steps - 1]) <= ONE_THING;
        solid = standing || (solid && same);
        if (solid && same) {
            ranges[steps - 1] = Math.min(ranges[steps - 1], range);
            slopes[steps - 1] = slope;
        } else if (standing) {
            simplify(ranges.length - 1);
            ranges[steps] = range;
            slopes[steps++] = slope;
        }
    }

    /** Whether a high return is from the roof of the last step, or from just above a step's windows. */
    private boolean isOnATallVehicle(double range, double slope) {
        for (int step = 0; step < steps; step++) {
            if (Math.abs(range - ranges[step]) <= ONE_THING && range * (slope - slopes[step]) < WINDOW) {
                return true;
            }
        }
        return solid && Math.abs(range * slope - rise) < ROOF && range > ranges[steps - 1];
    }

    /** Joins the steps between which least would be hidden that was seen, so that grass does not take a wall's height. */
    private void simplify(int most) {
        for (; steps > most; steps--) {
            int least = 1;
            for (int step = 2; step < steps; step++) {
                least = niche(step) < niche(least) ? step : least;
            }
            System.arraycopy(ranges, least + 1, ranges, least, steps - least - 1);
            System.arraycopy(slopes, least, slopes, least - 1, steps - least);
        }
    }

    /** Twice the area, in the upright plane, that a step would hide if it began where the one before it does. */
    private double niche(int step) {
        return (ranges[step] * ranges[step] - ranges[step - 1] * ranges[step - 1]) * (slopes[step] - slopes[step - 1]);
    }

    private void fillGaps() {
        short[] seen = table.clone();
        for (int bearing = 0; bearing < Sight.BEARINGS; bearing++) {
            for (int away = 1; away <= SPARSEST && table[bearing * Sight.STRIDE] == 0; away++) {
                int from = (bearing + away) % Sight.BEARINGS;
                System.arraycopy(seen, from * Sight.STRIDE, table, bearing * Sight.STRIDE, Sight.STRIDE);
            }
        }
    }
}
