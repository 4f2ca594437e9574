package dev.ambit.tracking.evidence;

import dev.ambit.model.kind.Height;

/**
 * How tall a track is. Beams mostly miss an object's very top, so a higher return is soon believed and a lower one
 * hardly.
 *
 * @param base the world's z of the ground under it, or of its lowest returns where no ground is known
 * @param rise from there to its top
 * @param variance of that
 */
public record Stature(double base, double rise, double variance) {
    private static final double UP = 0.4;
    private static final double DOWN = 0.02;

    /** In m²: what is left of the doubt after any number of scans. */
    private static final double LEAST_VARIANCE = 0.005;

    /** After a view of this stature, whose variance is that of the gap between beams. */
    public Stature seeing(Stature view) {
        double step = view.rise - rise;
        double gain = step > 0 ? UP : DOWN;
        return new Stature(
                base + UP * (view.base - base),
                rise + gain * step,
                variance
                        + Math.max(gain, view.variance < variance ? UP : 0) * (view.variance + step * step - variance));
    }

    Height height() {
        return new Height(base, base + rise, variance + LEAST_VARIANCE);
    }
}
