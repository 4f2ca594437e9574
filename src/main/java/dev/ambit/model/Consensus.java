package dev.ambit.model;

/**
 * How the nodes of a distributed tracker agree.
 *
 * @param iterations L, the number of rounds of exchange
 */
public record Consensus(int iterations, Weight weight) {
    public static final Consensus DEFAULT = new Consensus(6, Weight.SENSOR_FRACTION);

    /** The choice of ω in (27) and (28). */
    public enum Weight {
        /** One over the share of detecting nodes in the average. It counts no information twice. */
        SENSOR_FRACTION,
        /** The number of nodes. It tends to the centralized filter as L grows, and is overconfident for small L. */
        NETWORK_SIZE
    }
}
