package dev.ambit.evaluation;

import java.util.Arrays;

/** A running mean in each of some rows. */
final class Means {
    static final int BYTES_PER_ROW = Double.BYTES + Long.BYTES;

    private final double[] sums;
    private final long[] counts;

    Means(int rows) {
        sums = new double[rows];
        counts = new long[rows];
    }

    void add(int row, double value) {
        sums[row] += value;
        counts[row]++;
    }

    void add(Means other) {
        for (int row = 0; row < sums.length; row++) {
            sums[row] += other.sums[row];
            counts[row] += other.counts[row];
        }
    }

    /** NaN where there is no value. */
    double[] byRow() {
        double[] means = new double[sums.length];
        Arrays.setAll(means, row -> sums[row] / counts[row]);
        return means;
    }

    /** Over the values of all rows. */
    double overall() {
        return Arrays.stream(sums).sum() / Arrays.stream(counts).sum();
    }
}
