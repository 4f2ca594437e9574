package dev.ambit.filter;

import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;

/**
 * What one node, or the fusion centre, believes of an object.
 *
 * @param estimate never wrapped or reordered, since nodes average it
 * @param memory whatever else the algorithm carries from scan to scan; empty at a node that has only been told an
 *     estimate
 */
public record LocalBelief(Estimate estimate, Vector memory) {
    public static LocalBelief of(Estimate estimate) {
        return new LocalBelief(estimate, Vector.EMPTY);
    }
}
