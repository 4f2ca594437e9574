package dev.ambit.model;

/** How one object is estimated. */
public enum Algorithm {
    /** The paper's centralized filter. */
    CEOT,
    /** The paper's consensus on information. */
    CI,
    /** The paper's consensus on measurements. */
    CM,
    /** A centralized fit to a whole scan, under each sensor's real likelihood. */
    FIT,
    /** {@link #FIT} at every node, on the batches that its neighbours pass on. */
    RELAY;

    /** Whether each node has a belief of its own. */
    public boolean isDistributed() {
        return this != CEOT && this != FIT;
    }
}
