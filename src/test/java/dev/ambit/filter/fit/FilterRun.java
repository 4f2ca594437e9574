package dev.ambit.filter.fit;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Metrics;
import dev.ambit.evaluation.Sources;
import dev.ambit.filter.Belief;
import dev.ambit.filter.Filter;
import dev.ambit.filter.Filters;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Detections;
import dev.ambit.model.Estimate;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** One filter on one object, fed scan by scan. */
public final class FilterRun {
    static final Vec2 CAR = new Vec2(2.25, 0.9);
    static final StartHints CAR_HINTS = new StartHints(CAR, new Vec2(0.25, 0.02), 40);

    private final TrackerConfig config;
    private final Filter filter;
    private final RandomGenerator random = new Well19937c(11);
    private Belief belief;
    private double time;

    public FilterRun(TrackerConfig config) {
        this.config = config;
        filter = Filters.of(config);
    }

    /** For {@code fit}, with two sensors. */
    static TrackerConfig.Builder tracker(Shape shape, double noise) {
        List<Node> nodes = Stream.of("a", "b")
                .map(id -> Node.sensor(id, Sym2.isotropic(noise)))
                .toList();
        return TrackerConfig.builder(Algorithm.FIT, nodes).shape(shape);
    }

    public Observation look(int node, Body body, Returns returns, Vec2 sensor, int count) {
        Sym2 noise = config.nodes().get(node).noise();
        Points points = Sources.detections(body, count, returns, sensor, noise, random);
        return new Observation(node, Detections.of(points, noise), sensor, 0, returns);
    }

    static Observation withMore(Observation observation, List<Vec2> more) {
        Detections detections = observation.detections();
        Points all = Points.generate(
                detections.size() + more.size(),
                i -> i < more.size() ? more.get(i) : detections.point(i - more.size()));
        return observation.withDetections(Detections.of(all, detections.noise(0)));
    }

    public Estimate scan(double at, Observation... observations) {
        return scan(new Scan(at, List.of(observations)), Network.of(config));
    }

    public Estimate scan(Scan scan, Network network) {
        if (belief == null && config.prior() != null) {
            belief = filter.start(config.prior());
            time = scan.time();
        }
        belief = belief == null
                ? filter.initiate(scan, network).belief()
                : filter.correct(filter.predict(belief, scan.time() - time), scan, network)
                        .belief();
        time = scan.time();
        return estimate();
    }

    public Belief belief() {
        return belief;
    }

    /** Takes over the track of another run. */
    void adopt(FilterRun other) {
        belief = filter.adopt(other.belief);
        time = other.time;
    }

    public void replace(Belief other) {
        belief = other;
    }

    public Estimate estimate() {
        return belief.at(0).canonical();
    }

    double error(Body truth) {
        return Metrics.gaussianWasserstein(truth, Body.of(truth.shape(), estimate()));
    }

    /** The longer semi-axis first. */
    Vec2 size() {
        Vec2 axes = estimate().semiAxes();
        return new Vec2(Math.max(axes.x(), axes.y()), Math.min(axes.x(), axes.y()));
    }
}
