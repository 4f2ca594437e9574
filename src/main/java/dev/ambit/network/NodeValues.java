package dev.ambit.network;

import java.util.Arrays;

/** Scratch space for one update: the numbers that each node holds and exchanges, a row for each node. */
public final class NodeValues {
    private final int stride;
    private double[] values;
    private double[] spare;

    public NodeValues(int nodes, int width) {
        stride = (width + Weights.LANES - 1) / Weights.LANES * Weights.LANES;
        values = new double[nodes * stride];
        spare = new double[nodes * stride];
    }

    /** All the rows. Ask again after an exchange, which moves them. */
    public double[] values() {
        return values;
    }

    /** Where a node's row starts in {@link #values}. */
    public int offset(int node) {
        return node * stride;
    }

    public void clear() {
        Arrays.fill(values, 0);
    }

    void mix(Weights weights) {
        double[] mixed = spare;
        weights.multiply(values, mixed, stride);
        spare = values;
        values = mixed;
    }
}
