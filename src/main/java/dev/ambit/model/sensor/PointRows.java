package dev.ambit.model.sensor;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Detections as a sensor sent them: rows of numbers, whose meaning is given by the batch's fields or else the node's. A
 * number that is missing is NaN. The factories take their array over, so the caller must not change it afterwards.
 */
public final class PointRows {
    /** The width of rows that came with no mark of where each ends. They are as wide as the fields are many. */
    public static final int UNMARKED = 0;

    private static final float[] NO_FLOATS = {};
    private static final double[] NO_DOUBLES = {};

    /** One of the two is empty. Text keeps its doubles, since map coordinates need the digits. */
    private final float[] floats;

    private final double[] doubles;
    private final int width;
    private final List<PointField> fields;

    private PointRows(float[] floats, double[] doubles, int width, List<PointField> fields) {
        this.floats = floats;
        this.doubles = doubles;
        this.width = width;
        this.fields = List.copyOf(fields);
        if (width < 0 || (width != UNMARKED && numbers() % width != 0)) {
            throw new IllegalArgumentException(numbers() + " numbers are not rows of " + width);
        }
    }

    /** With no fields, the node's apply. */
    public static PointRows wrap(float[] numbers, int width, List<PointField> fields) {
        return new PointRows(numbers, NO_DOUBLES, width, fields);
    }

    /** With no fields, the node's apply. */
    public static PointRows wrap(double[] numbers, int width, List<PointField> fields) {
        return new PointRows(NO_FLOATS, numbers, width, fields);
    }

    public int width() {
        return width;
    }

    /** Empty where the node's apply. */
    public List<PointField> fields() {
        return fields;
    }

    public List<PointField> fieldsOr(List<PointField> nodes) {
        return fields.isEmpty() ? nodes : fields;
    }

    public int numbers() {
        return floats.length + doubles.length;
    }

    /** The number of rows. Unmarked ones with no fields of their own are counted as a lidar's three numbers. */
    public int size() {
        return numbers() / (width != UNMARKED ? width : fields.isEmpty() ? 3 : fields.size());
    }

    /** The number at a place, counted through all rows. */
    public double get(int index) {
        return isSingle() ? floats[index] : doubles[index];
    }

    /** Whether the numbers are in single precision. */
    public boolean isSingle() {
        return doubles.length == 0;
    }

    /** Empty unless they are {@linkplain #isSingle single}. */
    public FloatBuffer floats() {
        return FloatBuffer.wrap(floats).asReadOnlyBuffer();
    }

    /** Empty if they are {@linkplain #isSingle single}. */
    public DoubleBuffer doubles() {
        return DoubleBuffer.wrap(doubles).asReadOnlyBuffer();
    }

    public long bytes() {
        return (long) Float.BYTES * floats.length + (long) Double.BYTES * doubles.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PointRows rows
                && width == rows.width
                && fields.equals(rows.fields)
                && Arrays.equals(floats, rows.floats)
                && Arrays.equals(doubles, rows.doubles);
    }

    @Override
    public int hashCode() {
        return Objects.hash(width, fields, Arrays.hashCode(floats), Arrays.hashCode(doubles));
    }

    @Override
    public String toString() {
        return size() + " rows of " + (fields.isEmpty() ? "the node's fields" : fields);
    }
}
