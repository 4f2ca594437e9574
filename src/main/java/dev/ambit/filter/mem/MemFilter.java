package dev.ambit.filter.mem;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Correction;
import dev.ambit.filter.Filter;
import dev.ambit.filter.Initiator;
import dev.ambit.filter.LocalBelief;
import dev.ambit.model.Estimate;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import java.util.List;
import java.util.function.UnaryOperator;

/** What the paper's three filters share: all but the way in which nodes take in a scan's detections. */
abstract sealed class MemFilter implements Filter permits Centralized, ConsensusOnInformation, ConsensusOnMeasurements {
    private final TrackerConfig config;

    MemFilter(TrackerConfig config) {
        this.config = config;
    }

    /** Each node's estimate after a scan that has detections. */
    abstract Estimate[] sequentially(Belief belief, Scan scan, Network network, MemTerms terms);

    /** How many numbers a node broadcasts in one round. */
    abstract int messageLength();

    @Override
    public final Belief start(Estimate prior) {
        return Belief.shared(
                prior, config.algorithm().isDistributed() ? config.nodes().size() : 1);
    }

    @Override
    public final Correction initiate(Scan first, Network network) {
        return correct(start(Initiator.estimate(first, config)), first, network);
    }

    @Override
    public final Belief predict(Belief belief, double dt) {
        UnaryOperator<Estimate> predictor = config.motion().predictor(dt);
        LocalBelief[] nodes = new LocalBelief[belief.size()];
        for (int node = 0; node < nodes.length; node++) {
            nodes[node] = LocalBelief.of(predictor.apply(belief.at(node)));
        }
        return new Belief(List.of(nodes));
    }

    @Override
    public final Correction correct(Belief belief, Scan scan, Network network) {
        int steps = scan.largestCount();
        Estimate[] estimates = steps == 0
                ? belief.estimates().toArray(Estimate[]::new)
                : sequentially(belief, scan, network, new MemTerms(config.multiplicativeNoise()));
        LocalBelief[] nodes = new LocalBelief[estimates.length];
        for (int node = 0; node < nodes.length; node++) {
            nodes[node] = LocalBelief.of(estimates[node].floored(config.minSemiAxis()));
        }
        return new Correction(new Belief(List.of(nodes)), (double) messageLength() * network.rounds() * steps);
    }

    /** An estimate near the object. Information vectors are taken about it, since large coordinates cost digits. */
    static Estimate localOrigin(Belief belief, Scan scan) {
        for (Observation observation : scan.observations()) {
            if (observation.detections().size() > 0) {
                return belief.at(observation.node());
            }
        }
        return belief.at(0);
    }
}
