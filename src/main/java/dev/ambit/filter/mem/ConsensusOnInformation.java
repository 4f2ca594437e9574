package dev.ambit.filter.mem;

import dev.ambit.filter.Belief;
import dev.ambit.model.Estimate;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import java.util.Arrays;

/** Algorithm 2, CI: each sensor corrects its own estimate, then nodes average their information. */
public final class ConsensusOnInformation extends MemFilter {
    private final int dimension;

    public ConsensusOnInformation(TrackerConfig config) {
        super(config);
        dimension = config.motion().model().dimension();
    }

    @Override
    Estimate[] sequentially(Belief belief, Scan scan, Network network, MemTerms terms) {
        var information = new NodeInformation(belief, localOrigin(belief, scan));
        var own = new Marginal(belief.at(0));
        var innovation = new Innovation();
        for (int i = 0, steps = scan.largestCount(); i < steps; i++) {
            for (int s = 0; s < scan.observations().size(); s++) {
                Observation sensor = scan.observations().get(s);
                if (i < sensor.detections().size()) {
                    information.marginal(sensor.node(), own);
                    terms.innovation(own, sensor.detections(), i, innovation);
                    information.add(sensor.node(), innovation, own); // (22), (23); elsewhere (24)
                }
            }
            network.average(information.rows());
        }
        Estimate[] estimates = new Estimate[belief.size()];
        Arrays.setAll(estimates, node -> information.estimate(node, own));
        return estimates;
    }

    @Override
    int messageLength() {
        return NodeInformation.length(dimension);
    }
}
