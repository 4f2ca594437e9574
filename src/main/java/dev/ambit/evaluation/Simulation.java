package dev.ambit.evaluation;

import dev.ambit.math.Angles;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Estimate;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Frame;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import dev.ambit.network.Topology;
import dev.ambit.tracking.alignment.Misalignment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;

/**
 * One run of a scenario, scan by scan. The seed and the run's number decide all of it. The prior, the detections, the
 * links and the sensors' errors each have a random stream of their own, so a change of link loss leaves the detections
 * as they were.
 */
public final class Simulation implements Iterator<Simulation.Moment> {
    /**
     * One scan.
     *
     * @param report what the sensors would post, each in its own frame; an empty batch from one that saw nothing
     * @param network the links that are up
     */
    public record Moment(Truth truth, Report report, Network network) {}

    private final Scenario scenario;
    private final TrackerConfig config;
    private final RandomDataGenerator detections;
    private final RandomGenerator outages;
    private final Map<String, Misalignment> errors = new HashMap<>();
    private final Network intact;
    private final int scans;
    private Truth truth;
    private int scan;
    private int leg;
    private int scansOnLeg;

    public Simulation(Scenario scenario, long seed, int run) {
        this.scenario = scenario;
        scans = scenario.scans();
        truth = scenario.course().first(scenario.config().shape(), scenario.semiAxes());
        config = scenario.drawsPrior()
                ? withDrawnPrior(scenario.config(), truth, stream(seed, run, 0))
                : scenario.config();
        detections = RandomDataGenerator.of(stream(seed, run, 1));
        outages = stream(seed, run, 2);
        RandomGenerator survey = stream(seed, run, 3);
        config.nodes()
                .forEach(node -> errors.put(node.id(), scenario.sensorErrors().draw(node.id(), survey)));
        intact = new Network(
                Topology.of(config.nodes(), config.links()), config.consensus().iterations());
    }

    /** The tracker for this run's reports, with this run's prior. */
    public TrackerConfig config(Algorithm algorithm) {
        return config.toBuilder().algorithm(algorithm).build();
    }

    /** The reports of all the scans that remain. */
    public List<Report> reports() {
        List<Report> reports = new ArrayList<>();
        forEachRemaining(moment -> reports.add(moment.report()));
        return reports;
    }

    @Override
    public boolean hasNext() {
        return scan < scans;
    }

    @Override
    public Moment next() {
        if (!hasNext()) {
            throw new NoSuchElementException("the path has only " + scans + " scans");
        }
        advance();
        List<Batch> batches =
                config.nodes().stream().filter(Node::isSensor).map(this::batch).toList();
        return new Moment(truth, new Report(truth.time(), batches), linksUp());
    }

    private void advance() {
        List<Course.Leg> legs = scenario.course().legs();
        while (scansOnLeg == legs.get(leg).scans()) {
            leg++;
            scansOnLeg = 0;
        }
        if (scan > 0) {
            truth = scenario.course().after(truth, scan, legs.get(leg));
        }
        scan++;
        scansOnLeg++;
    }

    private Batch batch(Node sensor) {
        Misalignment error = Objects.requireNonNull(errors.get(sensor.id()));
        Vec2 stated = Objects.requireNonNullElse(sensor.position(), Vec2.ZERO);
        Body body = asSeen(truth.bodyAfter(error.delay()), stated, error);
        FieldOfView view = sensor.fieldOfView();
        if (view != null && !view.covers(stated, sensor.heading(), body.centre())) {
            return Batch.of(sensor.id(), Points.NONE);
        }
        int count = scenario.counts() instanceof DetectionCounts.Exactly exactly
                ? exactly.count()
                : detections.nextPoisson(scenario.counts().mean());
        return Batch.of(sensor.id(), Points.generate(count, i -> detection(body, sensor, stated)));
    }

    /** Where a body would have to be for a sensor with its stated pose to see what the true one sees. */
    private static Body asSeen(Body body, Vec2 stated, Misalignment error) {
        if (error.equals(Misalignment.NONE)) {
            return body;
        }
        Vec2 ray = body.centre().minus(stated.plus(error.shift())).rotated(-error.turn());
        return new Body(body.shape(), stated.plus(ray), body.orientation() - error.turn(), body.semiAxes());
    }

    private Vec2 detection(Body body, Node sensor, Vec2 position) {
        boolean ownFrame = sensor.frame() == Frame.SENSOR || sensor.frame() == Frame.POLAR;
        Vec2 source = Sources.draw(body, sensor.returns(), ownFrame ? position : sensor.position(), detections);
        Vec2 noise = Sources.noise(sensor.noise(), detections);
        Vec2 ray = source.minus(position);
        return switch (sensor.frame()) {
            case WORLD -> source.plus(noise);
            case SENSOR -> ray.rotated(-sensor.heading()).plus(noise);
            case POLAR ->
                new Vec2(Math.abs(ray.length() + noise.x()), Angles.wrap(ray.angle() - sensor.heading() + noise.y()));
            case GEODETIC -> Objects.requireNonNull(config.origin()).toGeodetic(source.plus(noise));
        };
    }

    private Network linksUp() {
        return scenario.linkLoss() == 0
                ? intact
                : new Network(
                        intact.topology().keeping((first, second) -> outages.nextDouble() >= scenario.linkLoss()),
                        intact.rounds());
    }

    private static RandomGenerator stream(long seed, int run, int purpose) {
        return new MersenneTwister(new int[] {(int) (seed >>> Integer.SIZE), (int) seed, run, purpose});
    }

    private static TrackerConfig withDrawnPrior(TrackerConfig config, Truth start, RandomGenerator random) {
        Estimate prior = config.prior();
        if (prior == null) {
            return config;
        }
        var drawn = new Estimate(
                drawnAbout(
                        start.kinematics(config.motion().model()),
                        prior.kinematics().covariance(),
                        random),
                drawnAbout(start.extent(), prior.extent().covariance(), random));
        return config.toBuilder()
                .prior(drawn.floored(config.minSemiAxis()).canonical())
                .build();
    }

    private static Gaussian drawnAbout(Vector centre, Symmetric covariance, RandomGenerator random) {
        double[] standard =
                DoubleStream.generate(random::nextGaussian).limit(centre.size()).toArray();
        var factors = new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance.toArray()), 0, 0);
        return new Gaussian(centre.plus(Vector.of(factors.getL().operate(standard))), covariance);
    }
}
