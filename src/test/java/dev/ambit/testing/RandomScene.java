package dev.ambit.testing;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Consensus;
import dev.ambit.model.Detections;
import dev.ambit.model.Estimate;
import dev.ambit.model.Links;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Report;
import dev.ambit.model.Scan;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A random network with unequal noise and counts, and uneven scans of one moving object. */
public record RandomScene(TrackerConfig config, List<Report> reports) {
    public static RandomScene of(long seed, Algorithm algorithm, MotionModel model) {
        var random = new Random(seed);
        List<Node> nodes = IntStream.range(0, 2 + random.nextInt(6))
                .mapToObj(i -> i == 1 || random.nextInt(3) > 0
                        ? Node.sensor("n" + i, covariance(2, 0.1, random).block2())
                        : Node.communication("n" + i))
                .toList();
        List<Links.Pair> links = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (random.nextBoolean()) {
                    links.add(new Links.Pair("n" + i, "n" + j));
                }
            }
        }
        int size = model.dimension();
        var body = new MovingBody(
                new Vec2(random.nextDouble(-50, 50), random.nextDouble(-50, 50)),
                random.nextDouble(-3, 3),
                new Vec2(random.nextDouble(6, 9), random.nextDouble(3, 4)));
        Vec2 velocity = size == 2 ? Vec2.ZERO : new Vec2(random.nextDouble(1, 4), 0).rotated(body.orientation());
        double[] state = {body.centre().x() + 1, body.centre().y() - 1, velocity.x(), velocity.y(), 0.02, -0.01};
        TrackerConfig config = TrackerConfig.builder(algorithm, nodes)
                .shape(random.nextBoolean() ? Shape.ELLIPSE : Shape.RECTANGLE)
                .multiplicativeNoise(random.nextBoolean() ? null : new Sym2(0.3, random.nextDouble(-0.05, 0.05), 0.22))
                .links(new Links.Listed(links))
                .consensus(new Consensus(
                        1 + random.nextInt(6),
                        random.nextBoolean() ? Consensus.Weight.SENSOR_FRACTION : Consensus.Weight.NETWORK_SIZE))
                .motion(new Motion(
                        model,
                        ProcessNoise.perInterval(2, covariance(size, 0.02, random), covariance(3, 0.01, random))))
                .prior(new Estimate(
                        new Gaussian(Vector.copyOf(state, 0, size), covariance(size, 0.2, random)),
                        new Gaussian(Vector.of(body.orientation() + 0.2, 7, 3.5), covariance(3, 0.1, random))))
                .build();
        List<Report> reports = new ArrayList<>();
        for (double time = 0; reports.size() < 6; time += random.nextDouble(0.05, 0.6)) {
            var moved = new MovingBody(body.centre().plus(velocity.times(time)), body.orientation(), body.semiAxes());
            int most = reports.size() == 3 ? 1 : 7;
            reports.add(new Report(
                    time,
                    nodes.stream()
                            .filter(Node::isSensor)
                            .map(node -> Batch.of(node.id(), moved.detections(random.nextInt(most), 0.1, random)))
                            .toList()));
        }
        return new RandomScene(config, reports);
    }

    /** A full covariance whose variances are about twice {@code scale}. */
    public static Symmetric covariance(int size, double scale, Random random) {
        double[][] root = new double[size][];
        Arrays.setAll(root, row -> random.doubles(size, -1, 1).toArray());
        Symmetric identity = Symmetric.of(size, (i, j) -> i == j ? 1 : 0);
        return identity.plus(identity.transformed(root), 3.0 / size).times(scale);
    }

    public List<Scan> scans() {
        Setup setup = Setup.of(config);
        return reports.stream()
                .map(report -> new Scan(
                        report.time(),
                        report.batches().stream()
                                .map(batch -> {
                                    int node = setup.indexOf(batch.node());
                                    return Observation.of(
                                            node,
                                            Detections.of(
                                                    batch.detections(),
                                                    config.nodes().get(node).noise()));
                                })
                                .toList()))
                .toList();
    }

    public List<Update> updates() {
        var feed = new Feed(config);
        return reports.stream().map(feed::scan).toList();
    }
}
