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
}
