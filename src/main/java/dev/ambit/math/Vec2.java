package dev.ambit.math;

/** A point or direction in the plane. */
public record Vec2(double x, double y) {
    public static final Vec2 ZERO = new Vec2(0, 0);

    public Vec2 plus(Vec2 other) {
        return new Vec2(x + other.x, y + other.y);
    }

    public Vec2 minus(Vec2 other) {
        return new Vec2(x - other.x, y - other.y);
    }

    public Vec2 times(double factor) {
        return new Vec2(x * factor, y * factor);
    }

    public double dot(Vec2 other) {
        return x * other.x + y * other.y;
    }

    public double length() {
        return Math.sqrt(x * x + y * y);
    }

    public double angle() {
        return Math.atan2(y, x);
    }

    /** Turned counter-clockwise. */
    public Vec2 rotated(double angle) {
        return rotated(Math.cos(angle), Math.sin(angle));
    }

    public Vec2 rotated(double cos, double sin) {
        return new Vec2(cos * x - sin * y, sin * x + cos * y);
    }
}
