package dev.ambit.math;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable vector of any size. */
public final class Vector {
    public static final Vector EMPTY = new Vector(new double[0]);

    private final double[] values;

    /** Takes the array over. */
    Vector(double[] values) {
        this.values = values;
    }

    public static Vector of(double... values) {
        return new Vector(values.clone());
    }

    public static Vector zero(int size) {
        return new Vector(new double[size]);
    }

    public static Vector copyOf(double[] source, int offset, int size) {
        return new Vector(Arrays.copyOfRange(source, offset, offset + size));
    }

    public int size() {
        return values.length;
    }

    public double get(int i) {
        return values[i];
    }

    public Vector with(int i, double value) {
        double[] changed = values.clone();
        changed[i] = value;
        return new Vector(changed);
    }

    public Vector plus(Vector other) {
        double[] sum = values.clone();
        for (int i = 0; i < sum.length; i++) {
            sum[i] += other.values[i];
        }
        return new Vector(sum);
    }

    public Vector minus(Vector other) {
        double[] difference = values.clone();
        for (int i = 0; i < difference.length; i++) {
            difference[i] -= other.values[i];
        }
        return new Vector(difference);
    }

    public double dot(Vector other) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * other.values[i];
        }
        return sum;
    }

    public double distance(Vector other) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double difference = values[i] - other.values[i];
            sum += difference * difference;
        }
        return Math.sqrt(sum);
    }

    public boolean isFinite() {
        return allFinite(values);
    }

    static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    public double[] toArray() {
        return values.clone();
    }

    /** The values, read-only and without a copy. */
    public DoubleBuffer view() {
        return DoubleBuffer.wrap(values).asReadOnlyBuffer();
    }

    public void copyTo(double[] target, int offset) {
        System.arraycopy(values, 0, target, offset, values.length);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Vector vector && Arrays.equals(values, vector.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
