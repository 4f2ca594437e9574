package dev.ambit.evaluation;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Correction;
import dev.ambit.filter.Filter;
import dev.ambit.filter.Filters;
import dev.ambit.filter.Initiator;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Estimate;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import dev.ambit.network.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The baseline DEOT, reconstructed. Each node runs MEM-EKF* over its own and its neighbours' detections, then replaces
 * its two means by the plain average over its neighbourhood. Covariances stay local.
 */
final class Diffusion implements Filter {
    private final TrackerConfig config;
    /** With one sensor at a time, the centralized filter is MEM-EKF*. */
    private final Filter local;

    Diffusion(TrackerConfig config) {
        this.config = config;
        local = Filters.of(config.toBuilder().algorithm(Algorithm.CEOT).build());
    }

    @Override
    public Belief start(Estimate prior) {
        return Belief.shared(prior, config.nodes().size());
    }

    @Override
    public Correction initiate(Scan first, Network network) {
        return correct(start(Initiator.estimate(first, config)), first, network);
    }

    @Override
    public Belief predict(Belief belief, double dt) {
        return Belief.of(belief.estimates().stream()
                .map(estimate -> config.motion().predict(estimate, dt))
                .toList());
    }

    @Override
    public Correction correct(Belief belief, Scan scan, Network network) {
        Topology links = network.topology();
        Estimate[] adapted = belief.estimates().toArray(Estimate[]::new);
        for (Observation sensor : scan.observations()) {
            var alone = new Scan(scan.time(), List.of(sensor));
            for (int node : neighbourhood(links, sensor.node())) {
                adapted[node] = local.correct(local.start(adapted[node]), alone, Network.NONE)
                        .belief()
                        .at(0);
            }
        }
        List<Estimate> combined = new ArrayList<>();
        for (int node = 0; node < adapted.length; node++) {
            int[] around = neighbourhood(links, node);
            combined.add(new Estimate(
                    averaged(adapted, around, Estimate::kinematics), averaged(adapted, around, Estimate::extent)));
        }
        int means = adapted[0].kinematics().size() + adapted[0].extent().size();
        return new Correction(Belief.of(combined), means + 2.0 * scan.detectionCount() / adapted.length);
    }

    /** The node itself, then its neighbours. */
    private static int[] neighbourhood(Topology links, int node) {
        int[] around = new int[links.degree(node) + 1];
        Arrays.setAll(around, k -> k == 0 ? node : links.neighbour(node, k - 1));
        return around;
    }

    private static Gaussian averaged(Estimate[] estimates, int[] around, Function<Estimate, Gaussian> part) {
        Gaussian own = part.apply(estimates[around[0]]);
        double[] mean = new double[own.size()];
        for (int node : around) {
            Vector other = part.apply(estimates[node]).mean();
            for (int k = 0; k < mean.length; k++) {
                mean[k] += other.get(k) / around.length;
            }
        }
        return new Gaussian(Vector.of(mean), own.covariance());
    }
}
