package dev.ambit.evaluation;

import dev.ambit.model.Node;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Topology;

/**
 * What a study will take, estimated from its sizes alone so that one too large can be refused at once. The weights are
 * nanoseconds and bytes; the times are two to five times what a recent core takes.
 *
 * @param seconds of one core
 * @param longestStep the most seconds in which a run cannot be paused or stopped
 * @param bytesPerRun held by each run that is under way
 * @param rows of results: one for each scan and each node, for each method
 */
public record Cost(double seconds, double longestStep, double bytesPerRun, double rows) {
    private static final double RUN_NANOS = 200_000;
    private static final double SIMULATED_DETECTION_NANOS = 500;
    private static final double NODE_NANOS = 2500;
    private static final double NODE_PAIR_NANOS = 25;
    private static final double LINK_NANOS = 25;
    private static final double MEM_DETECTION_NANOS = 200;
    private static final double ALIGNED_SENSOR_NANOS = 200_000;
    private static final double FIT_NANOS = 150_000;
    private static final double FIT_DETECTION_NANOS = 3000;

    private static final double ROW_BYTES = (double) Means.BYTES_PER_ROW * Figure.values().length;
    private static final double DETECTION_BYTES = 150;
    private static final double NODE_BYTES = 2000;
    private static final double LINK_BYTES = 100;

    /** For a valid study. */
    public static Cost of(Study study) {
        Sizes sizes = Sizes.of(study.scenario());
        double nanos = sizes.detections() * SIMULATED_DETECTION_NANOS + sizes.nodes() * LINK_NANOS;
        if (study.scenario().linkLoss() > 0) {
            nanos += sizes.rewiringNanos();
        }
        if (study.scenario().config().nodes().stream()
                .anyMatch(node -> node.calibration().align())) {
            nanos += sizes.sensors() * ALIGNED_SENSOR_NANOS;
        }
        for (Method method : study.methods()) {
            nanos += sizes.nanos(method);
        }
        double scans = study.scenario().course().scans();
        int methods = study.methods().size();
        double rows = methods * (scans + sizes.nodes());
        double setUp = RUN_NANOS + sizes.rewiringNanos() + sizes.nodes() * sizes.nodes() * NODE_PAIR_NANOS;
        return new Cost(
                study.runs() * (setUp + scans * nanos) / 1e9,
                (setUp + nanos) / 1e9,
                rows * ROW_BYTES
                        + sizes.detections() * DETECTION_BYTES
                        + methods * sizes.nodes() * NODE_BYTES
                        + sizes.links() * LINK_BYTES,
                rows);
    }

    /** Of one scan. {@code steps} is about the largest count of any sensor. */
    private record Sizes(double nodes, double sensors, double links, double rounds, double detections, double steps) {
        static Sizes of(Scenario scenario) {
            TrackerConfig config = scenario.config();
            double sensors = config.nodes().stream().filter(Node::isSensor).count();
            double rate = scenario.counts().mean();
            return new Sizes(
                    config.nodes().size(),
                    sensors,
                    Topology.of(config.nodes(), config.links()).linkCount(),
                    config.consensus().iterations(),
                    sensors * rate,
                    rate + Math.sqrt(2 * rate * Math.log(sensors)) + 1);
        }

        double nanos(Method method) {
            double fit = FIT_NANOS + detections * FIT_DETECTION_NANOS;
            double mem = sensors * NODE_NANOS / 2 + detections * MEM_DETECTION_NANOS;
            double filtering = switch (method) {
                case CEOT, CEOT_RM -> mem;
                case CI, CM -> mem + steps * (averagingNanos() + nodes * MEM_DETECTION_NANOS / 2);
                case DEOT -> 2 * mem * (1 + 2 * links / nodes) + weights() * LINK_NANOS;
                case FIT -> fit;
                case RELAY -> nodes * fit + rounds * weights() * (LINK_NANOS + sensors);
            };
            return filtering + (method.isDistributed() ? nodes * (NODE_NANOS + nodes * NODE_PAIR_NANOS) : NODE_NANOS);
        }

        /** New weights, and for a small network their L-th power. */
        double rewiringNanos() {
            return weights() * (4 * LINK_NANOS + (isFolded() ? rounds * nodes : 0));
        }

        private double averagingNanos() {
            return LINK_NANOS * (isFolded() ? nodes * nodes : rounds * weights());
        }

        private boolean isFolded() {
            return nodes <= 128 && nodes * nodes < rounds * weights();
        }

        private double weights() {
            return nodes + 2 * links;
        }
    }
}
