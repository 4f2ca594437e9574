package dev.ambit.model.sensor;

import dev.ambit.math.Angles;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How far a sensor saw in each direction. Each bearing has a few steps: beyond a step's range, all that lies below its
 * slope is hidden. So a sensor on a mast sees past a car again, and one on the ground does not. Offsets are from the
 * sensor, along the world's axes.
 */
public final class Sight {
    public static final int BEARINGS = 512;
    public static final int STEPS = 3;

    /** For each bearing: how far its farthest ray went, then the range and slope of each step, the nearest first. */
    public static final int STRIDE = 1 + 2 * STEPS;

    /** Stands for the farthest ray of a bearing that is known to have had none. */
    public static final short BLIND = -1;

    /** The visibility of a place that nothing hides, but that no ray is known to have reached. */
    public static final double UNSURE = 0.5;

    private static final double METRES = 0.02;
    private static final double SLOPE = 1.0 / 2048;

    private final short[] table;
    private final Beams beams;
    private final double turn;

    /**
     * The fan of a sensor's rays. Slopes are rise over run.
     *
     * @param z the sensor's, in the world
     * @param spacing the usual angle between a ray and the one above
     */
    public record Beams(double z, double lowest, double highest, double spacing) {
        /** Of a sensor that scans one plane, and is taken to meet whatever stands in its way. */
        public static final Beams PLANE = new Beams(0, -1, 1, 0);
    }

    /** Takes the table over without a copy. It has been turned counter-clockwise by {@code turn}. */
    public Sight(short[] table, Beams beams, double turn) {
        if (table.length != BEARINGS * STRIDE) {
            throw new IllegalArgumentException("a sight of " + table.length + " numbers");
        }
        this.table = table;
        this.beams = beams;
        this.turn = turn;
    }

    /** A range in the table's form, in which 0 is none. */
    public static short range(double metres) {
        return (short) Math.max(1, Math.min(Short.MAX_VALUE, metres / METRES));
    }

    /** A slope in the table's form. */
    public static short slope(double slope) {
        return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, slope / SLOPE));
    }

    public short[] table() {
        return table.clone();
    }

    public Beams beams() {
        return beams;
    }

    public double turn() {
        return turn;
    }

    public Sight turned(double angle) {
        return new Sight(table, beams, turn + angle);
    }

    /** The world's z below which a place is hidden, by what is nearer than it by over {@code margin}. */
    public double hiddenBelow(double x, double y, double margin) {
        double range = Math.sqrt(x * x + y * y);
        return beams.z + range * skyline(STRIDE * bearingOf(x, y), range - margin);
    }

    /** From 0 to 1: how well the sensor would see something at a place that reaches up to {@code top}, if that is known. */
    public double visibility(double x, double y, double top, double margin) {
        return visibility(bearingOf(x, y), Math.sqrt(x * x + y * y), top, margin);
    }

    /** The same for a place at a range along one of the {@linkplain #bearingOf bearings}. */
    public double visibility(int bearing, double range, double top, double margin) {
        int row = STRIDE * bearing;
        double rise = Double.isNaN(top) || beams.spacing == 0 ? 0 : top - beams.z;
        if (rise < range * skyline(row, range - margin)) {
            return 0;
        }
        return range - margin <= table[row] * METRES ? 1 : UNSURE;
    }

    public boolean isBlind(int bearing) {
        return table[STRIDE * bearing] == BLIND;
    }

    /** The number of the bearing in which a place lies. */
    public int bearingOf(double x, double y) {
        return (int) Math.floor((Angles.quick(x, y) - turn) * (BEARINGS / (2 * Math.PI))) & (BEARINGS - 1);
    }

    private double skyline(int row, double range) {
        double slope = beams.lowest;
        for (int at = row + 1; at < row + STRIDE && table[at] != 0 && table[at] * METRES < range; at += 2) {
            slope = table[at + 1] * SLOPE;
        }
        return slope;
    }

    public long bytes() {
        return (long) Short.BYTES * table.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sight sight
                && Arrays.equals(table, sight.table)
                && beams.equals(sight.beams)
                && turn == sight.turn;
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(table), beams, turn);
    }
}
