package dev.ambit.math;

/** Arithmetic on the logarithms of probabilities and odds. */
public final class Logs {
    private Logs() {}

    /** log(eᵃ + eᵇ). */
    public static double sum(double a, double b) {
        double larger = Math.max(a, b);
        return Math.abs(a - b) < 30 ? larger + Math.log(1 + Math.exp(-Math.abs(a - b))) : larger;
    }

    /** The probability that has these log odds. */
    public static double probability(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** Within the bounds; the lower one for NaN. */
    public static double bounded(double value, double least, double most) {
        return value > least ? Math.min(value, most) : least;
    }
}
