package dev.ambit.benchmark;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Sources;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Detections;
import dev.ambit.model.Estimate;
import dev.ambit.model.Links;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.Well19937c;

/** A ship seen by a network of equal degree throughout, for benchmarks. */
record Workload(TrackerConfig config, Scan scan) {
    private static final Body SHIP = new Body(Shape.ELLIPSE, new Vec2(1400, -1400), -0.8, new Vec2(170, 40));

    /** The nodes form a near-square grid on a torus, so each has four neighbours, with the sensors spread over it. */
    static Workload of(Algorithm algorithm, int nodeCount, int sensors, int detectionsEach) {
        var random = new Well19937c(1);
        List<Node> nodes = new ArrayList<>();
        List<Observation> observations = new ArrayList<>();
        List<Links.Pair> links = new ArrayList<>();
        int width = IntStream.rangeClosed(1, (int) Math.sqrt(nodeCount))
                .filter(n -> nodeCount % n == 0)
                .max()
                .orElseThrow();
        for (int i = 0; i < nodeCount; i++) {
            if (i * sensors % nodeCount < sensors) {
                Sym2 noise = Sym2.diagonal(200 + i % 7, 8 + i % 5);
                nodes.add(Node.sensor("n" + i, noise));
                Points points = Sources.detections(SHIP, detectionsEach, Returns.SURFACE, null, noise, random);
                observations.add(Observation.of(i, Detections.of(points, noise)));
            } else {
                nodes.add(Node.communication("n" + i));
            }
            if (width > 1) {
                links.add(new Links.Pair("n" + i, "n" + (i - i % width + (i + 1) % width)));
                links.add(new Links.Pair("n" + i, "n" + (i + width) % nodeCount));
            }
        }
        var prior = new Estimate(
                new Gaussian(Vector.of(1390, -1395, 9.8, -9.8), Symmetric.diagonal(100, 100, 10, 10)),
                new Gaussian(Vector.of(-0.7, 165, 43), Symmetric.diagonal(0.36, 70, 40)));
        var noise = ProcessNoise.perInterval(10, Symmetric.diagonal(100, 100, 1, 1), Symmetric.diagonal(0.05, 1, 1));
        return new Workload(
                TrackerConfig.builder(algorithm, nodes)
                        .links(new Links.Listed(links))
                        .motion(new Motion(MotionModel.CONSTANT_VELOCITY, noise))
                        .prior(prior)
                        .build(),
                new Scan(0, observations));
    }

    Report report(double time) {
        return new Report(
                time,
                scan.observations().stream()
                        .map(seen -> Batch.of(
                                config.nodes().get(seen.node()).id(),
                                seen.detections().points()))
                        .toList());
    }
}
