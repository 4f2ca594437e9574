package dev.ambit.filter;

import dev.ambit.math.Gaussian;
import dev.ambit.model.Estimate;
import java.util.Collections;
import java.util.List;

/** All that a filter knows of an object: one local belief if it is centralized, or one for each node in order. */
public record Belief(List<LocalBelief> nodes) {
    public Belief {
        nodes = List.copyOf(nodes);
    }

    public static Belief of(List<Estimate> estimates) {
        return new Belief(estimates.stream().map(LocalBelief::of).toList());
    }

    public static Belief shared(Estimate estimate, int nodeCount) {
        return new Belief(Collections.nCopies(nodeCount, LocalBelief.of(estimate)));
    }

    public int size() {
        return nodes.size();
    }

    public Estimate at(int node) {
        return nodes.get(node).estimate();
    }

    public List<Estimate> estimates() {
        return nodes.stream().map(LocalBelief::estimate).toList();
    }

    /** The track's estimate: the mean of all nodes' information matrices and vectors. */
    public Estimate fused() {
        if (size() == 1) {
            return at(0);
        }
        List<Estimate> estimates = estimates();
        return new Estimate(
                Gaussian.informationMean(
                        estimates.stream().map(Estimate::kinematics).toList()),
                Gaussian.informationMean(
                        estimates.stream().map(Estimate::extent).toList()));
    }

    public boolean isFinite() {
        for (LocalBelief node : nodes) {
            if (!node.estimate().isFinite()) {
                return false;
            }
        }
        return true;
    }
}
