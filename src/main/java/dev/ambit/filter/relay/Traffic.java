package dev.ambit.filter.relay;

import java.util.BitSet;

/** Counts the numbers that nodes broadcast during one scan. */
final class Traffic {
    /** All that a node sends in a round goes in one message, headed by its id and the scan's time. */
    private static final int MESSAGE_HEADER = 2;

    private final int nodeCount;
    private final BitSet messages = new BitSet();
    private long contents;

    Traffic(int nodeCount) {
        this.nodeCount = nodeCount;
    }

    void send(int node, int round, int numbers) {
        messages.set(round * nodeCount + node);
        contents += numbers;
    }

    double meanPerNode() {
        return (double) (contents + (long) MESSAGE_HEADER * messages.cardinality()) / nodeCount;
    }
}
