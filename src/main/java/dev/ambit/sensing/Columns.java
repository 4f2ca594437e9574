package dev.ambit.sensing;

import dev.ambit.math.KeyIndex;
import dev.ambit.math.Vec3;
import dev.ambit.model.sensor.Mark;

/**
 * Thins a sweep's foreground to one detection for each narrow upright column, which keeps every edge in the plane. A
 * column with a gap in it gives two, so that a car stays apart from the tree above it. Scratch space of one cleaning.
 */
final class Columns {
    /** Heights are told apart in levels of this many metres. What is above the highest counts as in it. */
    private static final double LEVEL = 0.25;

    private static final int LEVELS = 30;

    /** A gap is this many metres, plus twice the spacing of the beams. */
    private static final double GAP = 0.9;

    /** Results are rounded to powers of two far below their noise, which makes them a quarter as large to store. */
    private static final double PLACE_STEP = 1.0 / 256;

    private static final double HEIGHT_STEP = 1.0 / 64;
    private static final double SHARE_STEP = 1.0 / 32;

    private static final int X = 0, Y = 1, COUNT = 2, BOTTOM = 3, TOP = 4, GROUND = 5, DELAY = 6, DOPPLER = 7;
    private static final int LEVELS_HIT = 8, MOVED = 9, SURFACES = 10, ROUGH = 11, STRIDE = 12;

    private final Sweep sweep;
    private final float[] heights;
    private final int[] members;
    private final int count;

    /** For each member. */
    private final int[] columnOf;

    private final byte[] levelOf;

    /** For each column: a bit for each level that has returns, and its first return. */
    private final int[] levels;

    private final int[] leaders;

    /** What is asked about one return in each level of a column. NaN stands for no answer. */
    interface Probe {
        double moved(int i);

        double rough(int i);
    }

    /** @param members the first {@code count} are the indices of the returns to thin */
    Columns(Sweep sweep, float[] heights, int[] members, int count, double width) {
        this.sweep = sweep;
        this.heights = heights;
        this.members = members;
        this.count = count;
        columnOf = new int[count];
        levelOf = new byte[count];
        // By itself, since the branches of the look-up would keep the divisions from overlapping.
        long[] cells = new long[count];
        for (int k = 0; k < count; k++) {
            int i = members[k];
            // On the world's grid, so that what stands keeps its columns while the sensor moves.
            cells[k] = KeyIndex.cell((long) Math.floor((sweep.x[i] + sweep.origin.x()) / width), (long)
                    Math.floor((sweep.y[i] + sweep.origin.y()) / width));
            levelOf[k] = (byte) Math.max(0, Math.min(LEVELS, (int) (heights[i] / LEVEL)));
        }
        var grid = new KeyIndex(1 + count / 4);
        for (int k = 0; k < count; k++) {
            columnOf[k] = grid.add(cells[k]);
        }
        levels = new int[grid.size()];
        leaders = new int[grid.size()];
        for (int k = count - 1; k >= 0; k--) {
            levels[columnOf[k]] |= 1 << levelOf[k];
            leaders[columnOf[k]] = members[k];
        }
    }

    /**
     * @param spacing the angle between beams
     * @param tallest what starts higher than this above the ground is left out
     */
    Foreground thin(Probe probe, double spacing, double tallest) {
        int[] upper = new int[levels.length];
        int[] first = new int[levels.length];
        int size = 0;
        for (int column = 0; column < levels.length; column++) {
            int i = leaders[column];
            upper[column] = firstAboveGap(
                    levels[column], GAP + 2 * spacing * Math.sqrt(sweep.x[i] * sweep.x[i] + sweep.y[i] * sweep.y[i]));
            first[column] = size;
            size += upper[column] > LEVELS ? 1 : 2;
        }
        float[] sums = new float[STRIDE * size];
        int[] probed = new int[levels.length];
        for (int k = 0; k < count; k++) {
            int i = members[k];
            int column = columnOf[k];
            int level = levelOf[k];
            int at = STRIDE * (first[column] + (level < upper[column] ? 0 : 1));
            add(sums, at, i);
            if ((probed[column] & 1 << level) == 0) {
                probed[column] |= 1 << level;
                tally(sums, at + LEVELS_HIT, probe.moved(i));
                tally(sums, at + SURFACES, probe.rough(i));
            }
        }
        return foreground(sums, withoutFloating(sums, tallest));
    }

    private static int firstAboveGap(int levels, double gap) {
        int last = Integer.numberOfTrailingZeros(levels);
        for (int left = levels & (levels - 1); left != 0; left &= left - 1) {
            int level = Integer.numberOfTrailingZeros(left);
            if ((level - last) * LEVEL > gap) {
                return level;
            }
            last = level;
        }
        return LEVELS + 1;
    }

    /** Means are kept as they go, since sums of offsets would outgrow single precision. */
    private void add(float[] sums, int at, int i) {
        float share = 1 / ++sums[at + COUNT];
        sums[at + X] += share * (sweep.x[i] - sums[at + X]);
        sums[at + Y] += share * (sweep.y[i] - sums[at + Y]);
        float z = sweep.z[i];
        if (share == 1) {
            sums[at + BOTTOM] = z;
            sums[at + TOP] = z;
            sums[at + GROUND] = z - heights[i];
            sums[at + DELAY] = sweep.delay.length == 0 ? 0 : sweep.delay[i];
            sums[at + DOPPLER] = sweep.doppler.length == 0 ? 0 : sweep.doppler[i];
        } else if (z < sums[at + BOTTOM]) {
            sums[at + BOTTOM] = z;
        } else if (z > sums[at + TOP]) {
            sums[at + TOP] = z;
        }
    }

    private static void tally(float[] sums, int at, double answer) {
        if (!Double.isNaN(answer)) {
            sums[at]++;
            sums[at + 1] += (float) answer;
        }
    }

    /** Moves the columns that start low enough to the front, and counts them. */
    private static int withoutFloating(float[] sums, double tallest) {
        int kept = 0;
        for (int at = 0; at < sums.length; at += STRIDE) {
            if (!(sums[at + BOTTOM] - sums[at + GROUND] > tallest)) {
                System.arraycopy(sums, at, sums, STRIDE * kept++, STRIDE);
            }
        }
        return kept;
    }

    private static double rounded(double value, double step) {
        // Adding zero turns −0 into 0.
        return Math.rint(value / step) * step + 0.0;
    }

    private Foreground foreground(float[] sums, int size) {
        Vec3 origin = sweep.origin;
        var foreground = new Foreground(
                size,
                k -> rounded(origin.x() + sums[STRIDE * k + X], PLACE_STEP),
                k -> rounded(origin.y() + sums[STRIDE * k + Y], PLACE_STEP));
        foreground.mark(Mark.RETURNS, k -> sums[STRIDE * k + COUNT]);
        foreground.mark(Mark.MOVED, k -> rounded(sums[STRIDE * k + MOVED] / sums[STRIDE * k + LEVELS_HIT], SHARE_STEP));
        foreground.mark(Mark.ROUGH, k -> rounded(sums[STRIDE * k + ROUGH] / sums[STRIDE * k + SURFACES], SHARE_STEP));
        if (sweep.hasZ) {
            foreground.mark(Mark.BOTTOM, k -> rounded(origin.z() + sums[STRIDE * k + BOTTOM], HEIGHT_STEP));
            foreground.mark(Mark.TOP, k -> rounded(origin.z() + sums[STRIDE * k + TOP], HEIGHT_STEP));
            foreground.mark(Mark.GROUND, k -> rounded(origin.z() + sums[STRIDE * k + GROUND], HEIGHT_STEP));
        }
        if (sweep.delay.length > 0) {
            foreground.mark(Mark.DELAY, k -> sums[STRIDE * k + DELAY]);
        }
        if (sweep.doppler.length > 0) {
            foreground.mark(Mark.DOPPLER, k -> sums[STRIDE * k + DOPPLER]);
        }
        return foreground;
    }
}
