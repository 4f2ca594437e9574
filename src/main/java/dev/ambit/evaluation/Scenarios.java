package dev.ambit.evaluation;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Estimate;
import dev.ambit.model.Links;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The three scenarios of the paper's Section 7, with its Tables 1 to 3. The paper gives no coordinates, so the network
 * and the path are our own: 6 sensors and 14 communication nodes, with 40 links, 6 links across.
 */
public final class Scenarios {
    /** λ, unless a study says otherwise. */
    public static final double DEFAULT_RATE = 5;

    private static final double[][] SITES = {
        {4920, -1230}, {3240, 2010}, {4530, -220}, {6410, 1360}, {5430, 1970},
        {4070, -1940}, {4780, 640}, {2150, -1210}, {1680, -1970}, {880, -2130},
        {3310, -1650}, {-570, -2100}, {5370, -2140}, {2250, 1630}, {3520, 490},
        {2790, -3290}, {100, -1350}, {-700, -340}, {1010, -220}, {5130, -3160}
    };
    private static final Set<Integer> SENSORS = Set.of(3, 4, 8, 12, 14, 20);
    private static final double LINK_RANGE = 2000;
    private static final double SPEED = 50 / 3.6;
    private static final Course VOYAGE = new Course(
            Vec2.ZERO,
            -Math.PI / 4,
            10,
            List.of(leg(20, 0), leg(10, 4.5), leg(10, 0), leg(10, 9), leg(20, 0), leg(10, 9), leg(20, 0)));

    private Scenarios() {}

    /** A still rectangle, in one scan of 100 detections from each sensor, from a poor prior. */
    public static Scenario s1() {
        TrackerConfig config = network(Shape.RECTANGLE, Sym2.diagonal(3, 9))
                .motion(new Motion(
                        MotionModel.STATIONARY,
                        ProcessNoise.perInterval(1, Symmetric.diagonal(0, 0), Symmetric.diagonal(0, 0, 0))))
                .prior(new Estimate(
                        new Gaussian(Vector.of(1, 1), Symmetric.diagonal(1, 1)),
                        new Gaussian(Vector.of(0, 2, 12), Symmetric.diagonal(1, 4, 9))))
                .build();
        var still = new Course(Vec2.ZERO, Math.PI / 4, 1, List.of(new Course.Leg(1, 0, 0)));
        return new Scenario(config, new Vec2(4, 9), still, new DetectionCounts.Exactly(100), false, 0);
    }

    /** A ship of 340 m by 80 m, as an ellipse, over 100 scans with three turns. */
    public static Scenario s2() {
        return voyage(
                network(Shape.ELLIPSE, Sym2.diagonal(200, 8)),
                new Vec2(170, 40),
                ProcessNoise.perInterval(10, Symmetric.diagonal(100, 100, 1, 1), Symmetric.diagonal(0.05, 1, 1)),
                Symmetric.diagonal(100, 100, 10, 10),
                Symmetric.diagonal(0.36, 70, 40));
    }

    /** A rectangle of 20 m by 10 m on the same path. */
    public static Scenario s3() {
        return voyage(
                network(Shape.RECTANGLE, Sym2.isotropic(1)),
                new Vec2(10, 5),
                ProcessNoise.perInterval(10, Symmetric.diagonal(50, 50, 1, 1), Symmetric.diagonal(0.05, 0.01, 0.001)),
                Symmetric.diagonal(50, 50, 1, 1),
                Symmetric.diagonal(0.36, 5, 5));
    }

    private static Scenario voyage(
            TrackerConfig.Builder network, Vec2 semiAxes, ProcessNoise noise, Symmetric kinematics, Symmetric extent) {
        Truth start = VOYAGE.first(network.build().shape(), semiAxes);
        TrackerConfig config = network.motion(new Motion(MotionModel.CONSTANT_VELOCITY, noise))
                .prior(new Estimate(
                        new Gaussian(start.kinematics(MotionModel.CONSTANT_VELOCITY), kinematics),
                        new Gaussian(start.extent(), extent)))
                .build();
        return new Scenario(config, semiAxes, VOYAGE, new DetectionCounts.Poisson(DEFAULT_RATE), true, 0);
    }

    private static Course.Leg leg(int scans, double degrees) {
        return new Course.Leg(scans, SPEED, Math.toRadians(degrees));
    }

    private static TrackerConfig.Builder network(Shape shape, Sym2 noise) {
        List<Node> nodes = IntStream.rangeClosed(1, SITES.length)
                .mapToObj(n -> (SENSORS.contains(n) ? Node.sensor("n" + n, noise) : Node.communication("n" + n))
                        .withPose(new Vec2(SITES[n - 1][0], SITES[n - 1][1]), 0))
                .toList();
        return TrackerConfig.builder(Algorithm.CM, nodes).shape(shape).links(new Links.InRange(LINK_RANGE));
    }
}
