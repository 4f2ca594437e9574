package dev.ambit.tracking.alignment;

/**
 * How much work alignment may take. A tracker that only warns takes all its first looks, and then a burst of each cycle.
 *
 * @param pairs how many pairs of sensors are compared in a round, and how many new ones are tried
 */
record Effort(long firstLooks, int burst, int cycle, int looksPerRound, int pairs) {
    private static final Effort CORRECTING = new Effort(Long.MAX_VALUE, 0, 1, 1, 24);
    private static final Effort WATCHING_MANY = new Effort(120, 24, 200, 2, 4);

    /** One object is tracked in microseconds, and is never mistaken for another. */
    private static final Effort WATCHING_ONE = new Effort(100, 16, 500, 2, 2);

    static Effort of(boolean corrects, boolean oneObject) {
        return corrects ? CORRECTING : oneObject ? WATCHING_ONE : WATCHING_MANY;
    }

    boolean compares(long look) {
        return look % looksPerRound == 0;
    }

    boolean takes(long look) {
        return look < firstLooks || look % cycle < burst;
    }
}
