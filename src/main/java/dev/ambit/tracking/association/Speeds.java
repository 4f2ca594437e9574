package dev.ambit.tracking.association;

import dev.ambit.math.Normal;
import dev.ambit.model.sensor.Doppler;
import dev.ambit.tracking.association.prior.Catalogue;

/** The densities of a segment's Doppler. Each is 1 for a segment that has none. */
final class Speeds {
    /** The share of an object's returns whose speed is not the object's: wheels, limbs and false measurements. */
    private static final double ODD = 0.15;

    /** In m²/s²: how the speeds along the rays to one body differ, beyond the noise. */
    private static final double WITHIN_A_BODY = 0.15;

    /** In standard deviations: less Doppler than this counts as none. */
    private static final double STILL = 2.5;

    private Speeds() {}

    static boolean isMoving(Segment segment) {
        return Math.abs(segment.doppler) > STILL * Math.sqrt(segment.vantage.doppler.noise());
    }

    static double ifStill(Segment segment) {
        return Double.isNaN(segment.doppler) ? 1 : Normal.density(segment.doppler, segment.vantage.doppler.noise());
    }

    /** Laplace's, with a fifth of the top speed as its scale. */
    static double ifMoving(Segment segment, Catalogue catalogue) {
        double scale = Math.min(catalogue.fastest / 5, segment.vantage.doppler.limit());
        return Double.isNaN(segment.doppler)
                ? 1
                : Math.exp(-Math.min(20, Math.abs(segment.doppler) / scale)) / (2 * scale);
    }

    /** For an object whose speed along the ray is believed to have this mean and variance. */
    static double ifAt(Segment segment, double mean, double variance, Catalogue catalogue) {
        if (Double.isNaN(segment.doppler)) {
            return 1;
        }
        Doppler doppler = segment.vantage.doppler;
        double body = WITHIN_A_BODY * Math.min(1, mean * mean);
        double own = Normal.density(doppler.wrapped(segment.doppler - mean), doppler.noise() + variance + body);
        return (1 - ODD) * Math.max(own, variance > doppler.limit() * doppler.limit() ? 0.5 / doppler.limit() : 0)
                + ODD * ifMoving(segment, catalogue);
    }

    /** The log density of one segment's Doppler, given that of another on the same thing. */
    static double agreement(Segment first, Segment second, Catalogue catalogue) {
        Segment known = Double.isNaN(first.doppler) ? second : first;
        if (Double.isNaN(known.doppler)) {
            return 0;
        }
        if (Double.isNaN(first.doppler + second.doppler) || first.vantage.slot != second.vantage.slot) {
            return Double.isNaN(first.doppler + second.doppler)
                    ? 0
                    : Math.log((ifStill(second) + ifMoving(second, catalogue)) / 2);
        }
        // The slower is judged by the faster, so that the order does not matter.
        Segment faster = Math.abs(first.doppler) >= Math.abs(second.doppler) ? first : second;
        return Math.log(ifAt(
                faster.number == first.number ? second : first,
                faster.doppler,
                faster.vantage.doppler.noise(),
                catalogue));
    }
}
