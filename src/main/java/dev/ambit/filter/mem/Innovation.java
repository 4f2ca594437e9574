package dev.ambit.filter.mem;

/**
 * Scratch space for the innovation parts (25): δΩ and δq of the position, and of the extent. About the estimate that
 * is being corrected, δq is a weighted residual, which keeps its digits however large the coordinates are.
 */
final class Innovation {
    static final int LENGTH = Information2.LENGTH + Information3.LENGTH;

    final Information2 position = new Information2();
    final Information3 extent = new Information3();

    /** Moves the centre from one mean to another. */
    void recentre(Marginal from, Marginal to) {
        position.recentre(from.position, to.position);
        extent.recentre(from.extent, to.extent);
    }

    void addTo(double[] row, int at) {
        position.addTo(row, at, at + 3);
        extent.addTo(row, at + Information2.LENGTH);
    }

    void read(double[] row, int at) {
        position.read(row, at, at + 3);
        extent.read(row, at + Information2.LENGTH);
    }
}
