package dev.ambit.filter.mem;

import dev.ambit.filter.Belief;
import dev.ambit.model.Detections;
import dev.ambit.model.Estimate;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import java.util.Arrays;

/** Algorithm 1, CEOT: a fusion centre adds up what every sensor's i-th detection says. */
public final class Centralized extends MemFilter {
    public Centralized(TrackerConfig config) {
        super(config);
    }

    @Override
    Estimate[] sequentially(Belief belief, Scan scan, Network network, MemTerms terms) {
        var centre = new Marginal(belief.at(0));
        var innovation = new Innovation();
        Detections[] sensors = new Detections[scan.observations().size()];
        Arrays.setAll(sensors, s -> scan.observations().get(s).detections());
        for (int i = 0, steps = scan.largestCount(); i < steps; i++) {
            terms.linearise(centre);
            for (Detections sensor : sensors) {
                if (i < sensor.size()) {
                    terms.add(sensor, i);
                }
            }
            terms.sum(innovation);
            centre.absorb(innovation, 1); // (18), (19)
        }
        return new Estimate[] {centre.completed(belief.at(0))};
    }

    @Override
    int messageLength() {
        return 0;
    }
}
