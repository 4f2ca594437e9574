package dev.ambit.tracking.association.summary;

import dev.ambit.math.Vec2;

/** How far some points reach along two axes from an origin. Built up in place. */
public final class Spans {
    final Vec2 origin;
    public final double cos;
    public final double sin;
    double lowU = Double.POSITIVE_INFINITY;
    double highU = Double.NEGATIVE_INFINITY;
    double lowV = Double.POSITIVE_INFINITY;
    double highV = Double.NEGATIVE_INFINITY;

    public Spans(Vec2 origin, double cos, double sin) {
        this.origin = origin;
        this.cos = cos;
        this.sin = sin;
    }

    /** Of a hull, along a unit vector and across it. */
    public static Spans of(Hull hull, Vec2 axis) {
        return new Spans(hull.centre(), axis.x(), axis.y()).with(hull, 0, 0);
    }

    /** The unit vector of the first axis for 0, and of the second for 1. */
    public Vec2 axis(int axis) {
        return axis == 0 ? new Vec2(cos, sin) : new Vec2(-sin, cos);
    }

    /** With a hull that is first moved by (east, north). */
    public Spans with(Hull hull, double east, double north) {
        for (int left = hull.distinctCorners(); left != 0; left &= left - 1) {
            int k = Integer.numberOfTrailingZeros(left);
            double x = hull.x(k) - origin.x() + east;
            double y = hull.y(k) - origin.y() + north;
            double u = cos * x + sin * y;
            double v = cos * y - sin * x;
            lowU = u < lowU ? u : lowU;
            highU = u > highU ? u : highU;
            lowV = v < lowV ? v : lowV;
            highV = v > highV ? v : highV;
        }
        return this;
    }

    public double first() {
        return highU - lowU;
    }

    public double second() {
        return highV - lowV;
    }

    public Vec2 middle() {
        return origin.plus(new Vec2((lowU + highU) / 2, (lowV + highV) / 2).rotated(cos, sin));
    }

    public double along(int axis) {
        return axis == 0 ? first() : second();
    }

    /** A place some way out from the middle of a side. Sides 0 and 1 end the first axis, and 2 and 3 the second. */
    public Vec2 beyond(int side, double out, double aside) {
        double u = side == 0 ? lowU - out : side == 1 ? highU + out : (lowU + highU) / 2 + aside;
        double v = side == 2 ? lowV - out : side == 3 ? highV + out : (lowV + highV) / 2 + aside;
        return new Vec2(origin.x() + cos * u - sin * v, origin.y() + sin * u + cos * v);
    }

    /** How far beyond a side a place is. */
    public double outside(int side, Vec2 place) {
        double east = place.x() - origin.x();
        double north = place.y() - origin.y();
        double at = side < 2 ? cos * east + sin * north : cos * north - sin * east;
        return side == 0 ? lowU - at : side == 1 ? at - highU : side == 2 ? lowV - at : at - highV;
    }

    /** How far inside the nearest side a point is. */
    public double depth(double east, double north) {
        double u = cos * (east - origin.x()) + sin * (north - origin.y());
        double v = cos * (north - origin.y()) - sin * (east - origin.x());
        return Math.min(Math.min(u - lowU, highU - u), Math.min(v - lowV, highV - v));
    }
}
