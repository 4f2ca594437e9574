package dev.ambit.filter;

import dev.ambit.model.Estimate;
import dev.ambit.model.Scan;
import dev.ambit.network.Network;

/** An estimator of one object. It holds no state of its own, so threads and tracks may share it. */
public interface Filter {
    /** The belief in which every node holds this estimate. */
    Belief start(Estimate prior);

    /** The belief after a track's first scan, which must have a detection, where there is no prior. */
    Correction initiate(Scan first, Network network);

    /**
     * The belief of a like filter, for an object that has proved to be of the kind that this one's {@code start} hints
     * describe. A filter whose sizes soon forget their hints keeps it as it is.
     */
    default Belief adopt(Belief belief) {
        return belief;
    }

    /**
     * The belief with a hint that the object's length lies along a direction. Only a filter that weighs several orientations
     * can use one.
     *
     * @param logOdds for that against its lying across
     */
    default Belief swayed(Belief belief, double direction, double logOdds) {
        return belief;
    }

    Belief predict(Belief belief, double dt);

    /** Takes in a scan, all of whose detections are taken to be of this object. */
    Correction correct(Belief belief, Scan scan, Network network);
}
