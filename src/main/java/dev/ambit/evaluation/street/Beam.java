package dev.ambit.evaluation.street;

/** One ray, and the nearest thing that it has met so far. It is reused, since a frame has so many. */
final class Beam {
    double x;
    double y;
    double z;
    double dx;
    double dy;
    double dz;

    /** Seconds after the frame's time. */
    double delay;

    double range;

    /** Where it leaves the solid that it enters at its range. */
    double exit;

    /** Of what it met, from 0 for what sends nothing back to 1. */
    double brightness;

    /** The index of the road user that it met, or {@link Prop#SCENERY}. */
    int owner;

    void start(double reach) {
        stop(reach, 0, Prop.SCENERY);
    }

    void stop(double range, double brightness, int owner) {
        this.range = range;
        this.brightness = brightness;
        this.owner = owner;
    }

    /** Keeps the stretch from range to exit where |start + rate × range| ≤ half, and tells whether any is left. */
    boolean clip(double start, double rate, double half) {
        double inverse = 1 / rate;
        double reach = Math.abs(half * inverse);
        if (reach == Double.POSITIVE_INFINITY) {
            return Math.abs(start) <= half;
        }
        double middle = -start * inverse;
        range = middle - reach > range ? middle - reach : range;
        exit = middle + reach < exit ? middle + reach : exit;
        return range < exit;
    }
}
