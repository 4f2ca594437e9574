package dev.ambit.model;

import dev.ambit.math.Vec2;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable list of points, packed as x₀, y₀, x₁, y₁, … */
public final class Points {
    public static final Points NONE = new Points(new double[0]);

    private final double[] packed;

    private Points(double[] packed) {
        if (packed.length % 2 != 0) {
            throw new IllegalArgumentException("an odd number of coordinates: " + packed.length);
        }
        this.packed = packed;
    }

    /** Takes the array over without a copy, so the caller must not change it afterwards. */
    public static Points wrap(double... packed) {
        return new Points(packed);
    }

    public static Points of(List<Vec2> points) {
        return generate(points.size(), points::get);
    }

    public static Points generate(int size, IntFunction<Vec2> pointAt) {
        double[] packed = new double[2 * size];
        for (int i = 0; i < size; i++) {
            Vec2 point = pointAt.apply(i);
            packed[2 * i] = point.x();
            packed[2 * i + 1] = point.y();
        }
        return new Points(packed);
    }

    public int size() {
        return packed.length / 2;
    }

    public double x(int i) {
        return packed[2 * i];
    }

    public double y(int i) {
        return packed[2 * i + 1];
    }

    public Vec2 get(int i) {
        return new Vec2(x(i), y(i));
    }

    public Points map(UnaryOperator<Vec2> change) {
        return generate(size(), i -> change.apply(get(i)));
    }

    /** Every {@code stride}-th point. */
    public Points thinned(int stride) {
        return stride == 1 ? this : generate((size() + stride - 1) / stride, i -> get(i * stride));
    }

    /** A read-only view of the packed coordinates. */
    public DoubleBuffer coordinates() {
        return DoubleBuffer.wrap(packed).asReadOnlyBuffer();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Points points && Arrays.equals(packed, points.packed);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(packed);
    }

    @Override
    public String toString() {
        return size() + " points";
    }
}
