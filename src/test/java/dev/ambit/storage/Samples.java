package dev.ambit.storage;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Consensus;
import dev.ambit.model.Estimate;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Frame;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Links;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.Surveillance;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Convoy;
import dev.ambit.tracking.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Trackers that between them use every stored field and every kind of input. */
public final class Samples {
    /** The scans that {@link #inputs} cover. */
    static final int SCANS = 40;

    private Samples() {}

    public static Map<String, TrackerConfig> configs() {
        Map<String, TrackerConfig> configs = new TreeMap<>();
        for (Algorithm algorithm : Algorithm.values()) {
            for (ObjectCount objects : ObjectCount.values()) {
                TrackerConfig.Builder config =
                        Convoy.config(algorithm).objects(objects).timing(new Timing(0.5, 0.7, 100));
                configs.put(
                        algorithm + "-" + objects, (objects == ObjectCount.MANY ? bounded(config) : config).build());
            }
        }
        configs.put("full", full());
        return configs;
    }

    private static TrackerConfig.Builder bounded(TrackerConfig.Builder config) {
        List<Vec2> area = List.of(new Vec2(-50, -50), new Vec2(900, -50), new Vec2(900, 50), new Vec2(-50, 50));
        List<Vec2> mask = List.of(new Vec2(0, 30), new Vec2(5, 30), new Vec2(0, 35));
        return config.surveillance(new Surveillance(area, List.of(mask), 0.1, 77, 2.5))
                .links(new Links.Listed(List.of(new Links.Pair("a", "b"))))
                .start(new StartHints(new Vec2(4.5, 1.5), new Vec2(1, 0.5), 30));
    }

    private static TrackerConfig full() {
        List<Node> nodes = List.of(
                Node.sensor("a", new Sym2(0.2, 0.01, 0.1))
                        .withPose(new Vec2(1, -30), 0.5)
                        .withFieldOfView(new FieldOfView(Double.POSITIVE_INFINITY, 4)),
                Node.sensor("b", Sym2.isotropic(0.1))
                        .withPose(new Vec2(0.1, 0.2), 0.001)
                        .withFrame(Frame.SENSOR)
                        .withReturns(Returns.OUTLINE),
                Node.sensor("radar", Node.DEFAULT_POLAR_NOISE)
                        .withPose(new Vec2(0, -20), 0)
                        .withFrame(Frame.POLAR),
                Node.communication("mast").withPose(new Vec2(5, 5), 0));
        return TrackerConfig.builder(Algorithm.CM, nodes)
                .shape(Shape.RECTANGLE)
                .multiplicativeNoise(Sym2.diagonal(0.3, 0.31))
                .links(new Links.InRange(25))
                .consensus(new Consensus(3, Consensus.Weight.NETWORK_SIZE))
                .motion(new Motion(
                        MotionModel.CONSTANT_ACCELERATION,
                        new ProcessNoise(
                                2,
                                Symmetric.diagonal(1, 2, 3, 4, 5, 6),
                                3,
                                0.02,
                                Symmetric.diagonal(0.01, 0.002, 0.003))))
                .prior(new Estimate(
                        new Gaussian(Vector.of(0, 0, 5, 0, 0, 0), Symmetric.diagonal(4, 4, 2, 2, 1, 1)),
                        new Gaussian(Vector.of(0, 4, 1), Symmetric.diagonal(0.1, 1, 0.5))))
                .minSemiAxis(0.02)
                .timing(new Timing(0.5, 0.7, 100))
                .origin(new GeodeticOrigin(4.4, 51.9))
                .build();
    }

    /** Ends with a reset behind it, two configurations in its window, a revised update and a batch that waits. */
    static List<Input> inputs(TrackerConfig config) {
        List<Input> inputs = new ArrayList<>(Stores.scans(0, 8));
        inputs.add(new Input.Reset());
        inputs.addAll(Stores.scans(0, SCANS - 5));
        if (config.nodes().size() > 2) {
            inputs.add(
                    new Input.PostBatch(Convoy.time(SCANS - 6), Batch.of("radar", Points.wrap(26, 0.86, 27, 0.84)), 1));
        }
        inputs.add(new Input.Configure(config.toBuilder().minSemiAxis(0.03).build()));
        inputs.add(batch(SCANS - 4, "a", 2));
        inputs.add(new Input.Tick(3));
        inputs.add(batch(SCANS - 5, "b", 3.1));
        Points points = Convoy.batch(SCANS - 1, "a", 8).detections();
        inputs.add(new Input.PostBatch(
                Convoy.time(SCANS - 1), new Batch("a", points, new Vec2(2, -29), 0.6, new Sym2(0.3, 0.1, 0.2)), 3.2));
        return inputs;
    }

    private static Input batch(int scan, String node, double now) {
        return new Input.PostBatch(Convoy.time(scan), Convoy.batch(scan, node, 8), now);
    }
}
