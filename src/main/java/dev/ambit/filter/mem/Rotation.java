package dev.ambit.filter.mem;

/**
 * Scratch space for the turn between the world's axes and an object's, whose angle changes little from one detection to
 * the next.
 */
final class Rotation {
    /** Up to this far from the anchor, the series below are exact to rounding. */
    private static final double REACH = 0.125;

    double cos, sin;

    private double anchor = Double.NaN;
    private double anchorCos;
    private double anchorSin;

    /** Goes from the last angle whose sine and cosine were computed in full, so that no error builds up. */
    void turnTo(double angle) {
        if (!(Math.abs(angle - anchor) <= REACH)) {
            anchor = angle;
            anchorCos = Math.cos(angle);
            anchorSin = Math.sin(angle);
        }
        double d = angle - anchor;
        double d2 = d * d;
        double d4 = d2 * d2;
        double c = (1 - d2 * 0.5) + d4 * ((1.0 / 24 - d2 * (1.0 / 720)) + d4 * (1.0 / 40320 - d2 * (1.0 / 3628800)));
        double s = d * ((1 - d2 * (1.0 / 6)) + d4 * ((1.0 / 120 - d2 * (1.0 / 5040)) + d4 * (1.0 / 362880)));
        cos = anchorCos * c - anchorSin * s;
        sin = anchorSin * c + anchorCos * s;
    }

    /** The xx entry, in the object's axes, of a symmetric matrix in the world's. */
    double along(double xx, double xy, double yy) {
        return cos * cos * xx + sin * sin * yy + 2 * cos * sin * xy;
    }

    /** The xy entry. */
    double skew(double xx, double xy, double yy) {
        return cos * sin * (yy - xx) + (cos * cos - sin * sin) * xy;
    }

    /** The yy entry. */
    double across(double xx, double xy, double yy) {
        return sin * sin * xx + cos * cos * yy - 2 * cos * sin * xy;
    }
}
