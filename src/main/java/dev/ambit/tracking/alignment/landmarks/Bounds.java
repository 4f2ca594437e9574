package dev.ambit.tracking.alignment.landmarks;

import dev.ambit.math.Vec2;

/** The least upright rectangle round some points, while they are being added. */
final class Bounds {
    private double left = Double.POSITIVE_INFINITY;
    private double right = Double.NEGATIVE_INFINITY;
    private double bottom = Double.POSITIVE_INFINITY;
    private double top = Double.NEGATIVE_INFINITY;

    // Math.min's care for NaN and −0 takes several times as long, and every detection comes through here.
    void add(double x, double y) {
        left = x < left ? x : left;
        right = x > right ? x : right;
        bottom = y < bottom ? y : bottom;
        top = y > top ? y : top;
    }

    Vec2 middle() {
        return new Vec2((left + right) / 2, (bottom + top) / 2);
    }

    double diagonal() {
        return new Vec2(right - left, top - bottom).length();
    }

    /** How far inside them a point lies. */
    double depth(double x, double y) {
        double across = x - left < right - x ? x - left : right - x;
        double up = y - bottom < top - y ? y - bottom : top - y;
        return across < up ? across : up;
    }

    boolean isWithin(double distance, Bounds other) {
        double x = Math.max(0, Math.max(left - other.right, other.left - right));
        double y = Math.max(0, Math.max(bottom - other.top, other.bottom - top));
        return x * x + y * y <= distance * distance;
    }
}
