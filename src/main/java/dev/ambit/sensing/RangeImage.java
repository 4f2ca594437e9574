package dev.ambit.sensing;

import dev.ambit.math.Angles;
import dev.ambit.math.Vec3;
import dev.ambit.model.sensor.Sight;

/**
 * One sweep as the least range in each small cell of bearing and elevation. It answers whether the sensor saw through
 * a place. It does not change once it is made.
 */
final class RangeImage {
    static final int COLUMNS = 2 * Sight.BEARINGS;

    /** Rows are evenly spaced in the sine of the elevation, by about 0.4°. */
    private static final double ROW = 0.007;

    /** The rays round a place are looked for within this many rows and columns: 2.8° and 1.4°. */
    private static final int ROWS_AWAY = 7;

    private static final int COLUMNS_AWAY = 4;

    private static final int[] NEAREST_FIRST = {0, 1, -1};

    private static final double METRES = 0.01;
    private static final int FARTHEST = 0x7FFF;

    /** Set in a cell whose nearest return is from something that stands on the ground. */
    private static final int STANDING = 1;

    /** What the rays round a place say of it. */
    enum Verdict {
        /** They went on well beyond it. */
        THROUGH,
        /** One ended there or before. */
        BLOCKED,
        /** There were too few to tell. */
        UNKNOWN
    }

    /** The way from the sensor to a place. */
    record Ray(int column, int row, double length) {}

    final double time;
    final Vec3 origin;
    private final boolean flat;
    private final int firstRow;
    private final int rows;

    /** Column by column: twice the range in centimetres, with the flag; 0 for no return. */
    private final char[] cells;

    /** @param heights of the returns above the ground; NaN where that is not known */
    RangeImage(Sweep sweep, float[] heights, double standingBelow) {
        time = sweep.pose.time();
        origin = sweep.origin;
        flat = !sweep.hasZ;
        short[] rowOf = new short[sweep.size];
        char[] values = new char[sweep.size];
        int low = 0;
        int high = 0;
        for (int i = 0; i < sweep.size; i++) {
            double rise = flat || Float.isNaN(sweep.z[i]) ? 0 : sweep.z[i];
            double range = Math.sqrt(sweep.x[i] * sweep.x[i] + sweep.y[i] * sweep.y[i] + rise * rise);
            int row = rowAt(rise, range);
            low = i == 0 || row < low ? row : low;
            high = i == 0 || row > high ? row : high;
            rowOf[i] = (short) row;
            boolean standing = !(heights[i] < 0 || heights[i] > standingBelow);
            values[i] = (char) (2 * Math.min(FARTHEST, 1 + (int) (range / METRES)) + (standing ? STANDING : 0));
        }
        firstRow = low;
        rows = high - low + 1;
        cells = new char[COLUMNS * rows];
        // By itself, this loop has no branch and no store that the next turn may wait for.
        short[] columnOf = new short[sweep.size];
        for (int i = 0; i < sweep.size; i++) {
            columnOf[i] = (short) columnAt(sweep.x[i], sweep.y[i]);
        }
        for (int i = 0; i < sweep.size; i++) {
            int at = columnOf[i] * rows + rowOf[i] - firstRow;
            // Less one, an empty cell is the greatest char.
            cells[at] = (char) (Math.min((char) (cells[at] - 1), values[i] - 1) + 1);
        }
    }

    private static int rowAt(double rise, double range) {
        return (int) (rise / (range * ROW) + 1000.5) - 1000;
    }

    private static int columnAt(double x, double y) {
        return (int) (Angles.quick(x, y) * (COLUMNS / (2 * Math.PI)) + COLUMNS) & (COLUMNS - 1);
    }

    int rows() {
        return rows;
    }

    boolean isFlat() {
        return flat;
    }

    double sine(int row) {
        return Math.max(-0.99, Math.min(0.99, (firstRow + row) * ROW));
    }

    private double range(int column, int row) {
        return range(cell(column, row));
    }

    static double range(int cell) {
        return (cell >> 1) * METRES;
    }

    static boolean isNearer(int cell, int other) {
        return cell >> 1 < other >> 1;
    }

    static boolean isStanding(int cell) {
        return (cell & STANDING) != 0;
    }

    /** 0 for no return, and greater for a farther one. Columns wrap round. */
    int cell(int column, int row) {
        return row < 0 || row >= rows ? 0 : cells[(column & (COLUMNS - 1)) * rows + row];
    }

    /** To a place at this offset from the sensor. */
    Ray rayTo(double x, double y, double z) {
        double rise = flat ? 0 : z;
        double length = Math.sqrt(x * x + y * y + rise * rise);
        return new Ray(columnAt(x, y), rowAt(rise, length) - firstRow, length);
    }

    /**
     * A place is seen through only if the nearest rays on all sides of it passed, since the edge of a wall or a thin
     * pole lies between two rays of which one does.
     *
     * @param margin how far beyond the place a ray must have gone
     */
    Verdict verdict(Ray ray, double margin) {
        int column = ray.column;
        int row = ray.row;
        int beyond = 2 * (int) ((ray.length + margin) / METRES);
        if (inColumn(column, row, beyond) == Verdict.BLOCKED) {
            return Verdict.BLOCKED;
        }
        Verdict verdict = Verdict.THROUGH;
        for (int way = -1; way <= 1 && verdict != Verdict.BLOCKED; way += 2) {
            Verdict beside = Verdict.UNKNOWN;
            for (int away = 1; away <= COLUMNS_AWAY && beside == Verdict.UNKNOWN; away++) {
                beside = inColumn(column + way * away, row, beyond);
            }
            verdict = beside == Verdict.THROUGH ? verdict : beside;
        }
        return verdict;
    }

    private Verdict inColumn(int column, int row, int beyond) {
        int level = cell(column, row);
        int below = 0;
        int above = 0;
        for (int away = 1; away <= (level == 0 ? ROWS_AWAY : 1) && (below == 0 || above == 0); away++) {
            below = below == 0 ? cell(column, row - away) : below;
            above = above == 0 ? cell(column, row + away) : above;
        }
        if ((level != 0 && level <= beyond) || (below != 0 && below <= beyond) || (above != 0 && above <= beyond)) {
            return Verdict.BLOCKED;
        }
        return level != 0 || (below != 0 && above != 0) ? Verdict.THROUGH : Verdict.UNKNOWN;
    }

    /** How far before a ray's end lies the return that is most nearly along it; 0 if there is none. */
    double depth(Ray ray) {
        for (int across : NEAREST_FIRST) {
            for (int up : NEAREST_FIRST) {
                double range = range(ray.column + across, ray.row + up);
                if (range > 0) {
                    return ray.length - range;
                }
            }
        }
        return 0;
    }

    /** How far the range along a ray is from the mean of those to its left and right; NaN at an edge. */
    double kink(Ray ray, double edge) {
        double here = range(ray.column, ray.row);
        double left = range(ray.column + 1, ray.row) - here;
        double right = range(ray.column - 1, ray.row) - here;
        return Math.abs(left) < edge && Math.abs(right) < edge ? Math.abs(left + right) / 2 : Double.NaN;
    }

    long bytes() {
        return (long) Character.BYTES * cells.length;
    }
}
