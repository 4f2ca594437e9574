package dev.ambit.filter.mem;

import dev.ambit.filter.Belief;
import dev.ambit.model.Consensus;
import dev.ambit.model.Estimate;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import dev.ambit.network.NodeValues;
import java.util.Arrays;

/** Algorithm 3, CM: nodes agree on what the detections say, then each corrects its own estimate. */
public final class ConsensusOnMeasurements extends MemFilter {
    /** Where b follows the innovation in a node's row: 1 at a node with an i-th detection, and 0 elsewhere. */
    private static final int DETECTED = Innovation.LENGTH;

    private final boolean sensorFraction;

    public ConsensusOnMeasurements(TrackerConfig config) {
        super(config);
        sensorFraction = config.consensus().weight() == Consensus.Weight.SENSOR_FRACTION;
    }

    @Override
    Estimate[] sequentially(Belief belief, Scan scan, Network network, MemTerms terms) {
        Marginal[] nodes = new Marginal[belief.size()];
        Arrays.setAll(nodes, node -> new Marginal(belief.at(node)));
        var origin = new Marginal(localOrigin(belief, scan));
        var rows = new NodeValues(nodes.length, DETECTED + 1);
        var innovation = new Innovation();
        for (int i = 0, steps = scan.largestCount(); i < steps; i++) {
            rows.clear(); // (26)
            for (int s = 0; s < scan.observations().size(); s++) {
                Observation sensor = scan.observations().get(s);
                if (i < sensor.detections().size()) {
                    terms.innovation(nodes[sensor.node()], sensor.detections(), i, innovation); // (25)
                    innovation.recentre(nodes[sensor.node()], origin);
                    innovation.addTo(rows.values(), rows.offset(sensor.node()));
                    rows.values()[rows.offset(sensor.node()) + DETECTED] = 1;
                }
            }
            network.average(rows);
            for (int node = 0; node < nodes.length; node++) {
                double b = rows.values()[rows.offset(node) + DETECTED];
                // Where b = 0 no detection has reached the node, and there is nothing to add.
                if (b >= Double.MIN_NORMAL) {
                    innovation.read(rows.values(), rows.offset(node));
                    innovation.recentre(origin, nodes[node]);
                    nodes[node].absorb(innovation, sensorFraction ? 1 / b : nodes.length); // (27), (28)
                }
            }
        }
        Estimate[] estimates = new Estimate[nodes.length];
        Arrays.setAll(estimates, node -> nodes[node].completed(belief.at(node)));
        return estimates;
    }

    @Override
    int messageLength() {
        return Innovation.LENGTH + (sensorFraction ? 1 : 0);
    }
}
