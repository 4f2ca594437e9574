package dev.ambit.math;

/** Arithmetic on the circle. */
public final class Angles {
    private Angles() {}

    /** The same direction in (−π, π]. */
    public static double wrap(double angle) {
        if (angle > -Math.PI && angle <= Math.PI) {
            return angle;
        }
        double wrapped = Math.IEEEremainder(angle, 2 * Math.PI);
        return wrapped == -Math.PI ? Math.PI : wrapped;
    }

    /** The direction of (x, y) to within 1e-4 rad, at a tenth of the cost of {@link Math#atan2}: Abramowitz and Stegun, 4.4.47. */
    public static double quick(double x, double y) {
        double across = Math.abs(y);
        double along = Math.abs(x);
        double t = (across - along) / (across + along + Double.MIN_NORMAL);
        double s = t * t;
        double angle =
                Math.PI / 4 + t * (0.9998660 + s * (-0.3302995 + s * (0.1801410 + s * (-0.0851330 + s * 0.0208351))));
        return Math.copySign(Math.PI / 2 - Math.copySign(Math.PI / 2 - angle, x), y);
    }
}
