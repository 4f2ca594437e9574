package dev.ambit.math;

import org.hipparchus.special.Erf;

/** The standard normal distribution. Φ and φ/Φ come from tables, since an update needs hundreds of each. */
public final class Normal {
    /** Beyond this many standard deviations, Φ is taken as 0 or 1. */
    static final double REACH = 6;

    private static final int STEPS = 128;
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
    private static final double[] CDF = new double[(int) (2 * REACH * STEPS) + 2];
    private static final double[] HAZARD = new double[CDF.length];

    static {
        for (int i = 0; i < CDF.length; i++) {
            double z = (double) i / STEPS - REACH;
            CDF[i] = Erf.erfc(-z / Math.sqrt(2)) / 2;
            HAZARD[i] = density(z, 1) / CDF[i];
        }
    }

    private Normal() {}

    public static double density(double residual, double variance) {
        return Math.exp(-residual * residual / (2 * variance)) / (ROOT_TWO_PI * Math.sqrt(variance));
    }

    /** Φ(z). */
    public static double cdf(double z) {
        return z <= -REACH ? 0 : z >= REACH ? 1 : interpolate(CDF, z);
    }

    /** φ(z) / Φ(z): how far the mean moves when all below −z is cut off. */
    public static double hazard(double z) {
        return z <= -REACH ? -z - 1 / (z + 2 / z) : z >= REACH ? 0 : interpolate(HAZARD, z);
    }

    /** The share of the variance that the same cut removes. */
    public static double narrowing(double z, double hazard) {
        return Math.min(hazard * (z + hazard), 1);
    }

    private static double interpolate(double[] table, double z) {
        double at = (z + REACH) * STEPS;
        int i = (int) at;
        return table[i] + (at - i) * (table[i + 1] - table[i]);
    }
}
