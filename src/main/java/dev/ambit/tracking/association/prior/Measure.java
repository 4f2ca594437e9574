package dev.ambit.tracking.association.prior;

import dev.ambit.math.Normal;
import dev.ambit.model.kind.Dimension;

/** What is believed of a length: normal, but for one case in fifty that is three times as far out. */
public record Measure(double mean, double deviation) {
    private static final double ODD = 0.02;
    private static final double ODD_SPREAD = 3;

    static Measure of(Dimension dimension) {
        return new Measure(dimension.mean(), dimension.deviation());
    }

    public Measure times(double factor) {
        return new Measure(factor * mean, factor * deviation);
    }

    /** The length that hardly any exceeds. */
    public double most() {
        return mean + 2 * ODD_SPREAD * deviation;
    }

    /** The density of {@code share} times the length, plus noise. */
    public double density(double seen, double share, double noise) {
        double variance = share * share * deviation * deviation + noise;
        double square = (seen - share * mean) * (seen - share * mean) / (2 * variance);
        return square > 100
                ? 0
                : ((1 - ODD) * Math.exp(-square) + ODD / ODD_SPREAD * Math.exp(-square / (ODD_SPREAD * ODD_SPREAD)))
                        / Math.sqrt(2 * Math.PI * variance);
    }

    /** The probability that it is at least what was seen. */
    public double room(double seen, double noise) {
        double z = (mean - seen) / Math.sqrt(deviation * deviation + noise);
        return (1 - ODD) * Normal.cdf(z) + ODD * Normal.cdf(z / ODD_SPREAD);
    }

    /** Its mean, given that it is at least what was seen. */
    public double given(double seen, double noise) {
        double spread = Math.sqrt(deviation * deviation + noise);
        return Math.max(mean + spread * Normal.hazard((mean - seen) / spread), seen + spread / 4);
    }
}
