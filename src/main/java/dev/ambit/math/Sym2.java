package dev.ambit.math;

/** A symmetric 2 × 2 matrix. */
public record Sym2(double xx, double xy, double yy) {
    public static Sym2 isotropic(double variance) {
        return new Sym2(variance, 0, variance);
    }

    public static Sym2 diagonal(double xx, double yy) {
        return new Sym2(xx, 0, yy);
    }

    public Sym2 plus(Sym2 other) {
        return new Sym2(xx + other.xx, xy + other.xy, yy + other.yy);
    }

    public Sym2 times(double factor) {
        return new Sym2(xx * factor, xy * factor, yy * factor);
    }

    public Vec2 times(Vec2 v) {
        return new Vec2(xx * v.x() + xy * v.y(), xy * v.x() + yy * v.y());
    }

    /** vᵀ A v. */
    public double quadratic(Vec2 v) {
        return v.dot(times(v));
    }

    public double trace() {
        return xx + yy;
    }

    public double determinant() {
        return xx * yy - xy * xy;
    }

    public Sym2 inverse() {
        double scale = 1 / determinant();
        return new Sym2(yy * scale, -xy * scale, xx * scale);
    }

    public boolean isPositiveDefinite() {
        return Double.isFinite(determinant()) && xx > 0 && determinant() > 0;
    }

    /** R A Rᵀ for a counter-clockwise turn R. */
    public Sym2 rotated(double angle) {
        return rotated(Math.cos(angle), Math.sin(angle));
    }

    public Sym2 rotated(double cos, double sin) {
        double cc = cos * cos;
        double ss = sin * sin;
        double cs = cos * sin;
        double twist = 2 * cs * xy;
        return new Sym2(cc * xx + ss * yy - twist, cs * (xx - yy) + (cc - ss) * xy, ss * xx + cc * yy + twist);
    }

    /** The direction of the larger eigenvalue, in [−π/2, π/2]. */
    public double principalAngle() {
        return 0.5 * Math.atan2(2 * xy, xx - yy);
    }

    public double largerEigenvalue() {
        double half = (xx - yy) / 2;
        return trace() / 2 + Math.sqrt(half * half + xy * xy);
    }
}
