package dev.ambit.tracking.association;

import org.hipparchus.special.Gamma;

/**
 * How many detections an object gives in a scan. Against Poisson clutter of density λ, n detections with density f
 * have the likelihood ratio P(n) n! Π f(zᵢ)/λ; these are the logarithms of its first part.
 */
final class CountModel {
    /** The chance that something hides an object for a scan, however many detections it gives otherwise. */
    private static final double HIDDEN = 0.15;

    /** Of the negative binomial: a Poisson count whose rate is itself unsure, as range and aspect change. */
    private static final double SHAPE = 2;

    private CountModel() {}

    /** log P(0), for an object with this mean count. */
    static double miss(double rate) {
        return Math.log(HIDDEN + (1 - HIDDEN) * Math.pow(SHAPE / (SHAPE + rate), SHAPE));
    }

    /** log P(n) n!, for an object with this mean count. */
    static double known(int n, double rate) {
        return Math.log(1 - HIDDEN)
                + Gamma.logGamma(n + SHAPE)
                + SHAPE * Math.log(SHAPE / (SHAPE + rate))
                + n * Math.log(rate / (SHAPE + rate));
    }

    /** log P(n) n!, for an object not seen before: P(n) = 1 / n(n + 1) favours no scale. */
    static double unknown(int n) {
        return Gamma.logGamma(n) - Math.log(n + 1.0);
    }
}
