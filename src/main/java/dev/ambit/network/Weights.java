package dev.ambit.network;

import java.util.Arrays;

/** A sparse square matrix of consensus weights, stored by rows. */
final class Weights {
    /** How many columns of the values one pass keeps in registers. */
    static final int LANES = 8;

    private final int[] rowStarts;
    private final int[] nodes;
    private final double[] weights;

    private Weights(int[] rowStarts, int[] nodes, double[] weights) {
        this.rowStarts = rowStarts;
        this.nodes = nodes;
        this.weights = weights;
    }

    /** Π: 1 / (1 + the larger degree) on each link, and on the diagonal what fills the row to 1. */
    static Weights metropolis(Topology topology) {
        int size = topology.size();
        int[] rowStarts = new int[size + 1];
        int[] nodes = new int[size + 2 * topology.linkCount()];
        double[] weights = new double[nodes.length];
        for (int node = 0, at = 0; node < size; node++) {
            double own = 1;
            for (int k = 0; k < topology.degree(node); k++, at++) {
                nodes[at] = topology.neighbour(node, k);
                weights[at] = 1.0 / (1 + Math.max(topology.degree(node), topology.degree(nodes[at])));
                own -= weights[at];
            }
            nodes[at] = node;
            weights[at++] = own;
            rowStarts[node + 1] = at;
        }
        return new Weights(rowStarts, nodes, weights);
    }

    int size() {
        return rowStarts.length - 1;
    }

    int entryCount() {
        return nodes.length;
    }

    Weights power(int exponent) {
        int size = size();
        NodeValues dense = new NodeValues(size, size);
        for (int node = 0; node < size; node++) {
            dense.values()[dense.offset(node) + node] = 1;
        }
        for (int round = 0; round < exponent; round++) {
            dense.mix(this);
        }
        int[] starts = new int[size + 1];
        int[] columns = new int[size * size];
        double[] entries = new double[size * size];
        for (int node = 0, at = 0; node < size; node++) {
            for (int other = 0; other < size; other++) {
                columns[at] = other;
                entries[at] = dense.values()[dense.offset(node) + other];
                at += entries[at] == 0 ? 0 : 1;
            }
            starts[node + 1] = at;
        }
        return new Weights(starts, Arrays.copyOf(columns, starts[size]), Arrays.copyOf(entries, starts[size]));
    }

    /** Multiplies a matrix whose rows are {@code stride} long, a multiple of {@link #LANES}. */
    void multiply(double[] from, double[] to, int stride) {
        for (int node = 0; node < size(); node++) {
            for (int column = 0; column < stride; column += LANES) {
                sum(node, from, column, stride, to);
            }
        }
    }

    /** Rows are too short for the JIT to vectorise; independent sums in registers come close. */
    private void sum(int node, double[] from, int column, int stride, double[] to) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
        for (int k = rowStarts[node]; k < rowStarts[node + 1]; k++) {
            double weight = weights[k];
            int at = nodes[k] * stride + column;
            s0 += weight * from[at];
            s1 += weight * from[at + 1];
            s2 += weight * from[at + 2];
            s3 += weight * from[at + 3];
            s4 += weight * from[at + 4];
            s5 += weight * from[at + 5];
            s6 += weight * from[at + 6];
            s7 += weight * from[at + 7];
        }
        int at = node * stride + column;
        to[at] = s0;
        to[at + 1] = s1;
        to[at + 2] = s2;
        to[at + 3] = s3;
        to[at + 4] = s4;
        to[at + 5] = s5;
        to[at + 6] = s6;
        to[at + 7] = s7;
    }
}
