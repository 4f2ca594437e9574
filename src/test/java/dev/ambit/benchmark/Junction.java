package dev.ambit.benchmark;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Sources;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** 300 cars in 20 lanes, seen at 15 Hz by four lidars that each return 20 points of every car: 24,000 points a scan. */
final class Junction {
    static final int RATE = 15;
    static final int CARS = 300;

    private static final int LANES = 20;
    private static final int POINTS = 20;
    private static final Sym2 NOISE = Sym2.isotropic(0.01);
    private static final Vec2 CAR = new Vec2(2.25, 0.9);

    private final RandomGenerator random = new Well19937c(1);
    private final List<Node> sensors = IntStream.range(0, 4)
            .mapToObj(i -> Node.sensor("lidar" + i, NOISE)
                    .withReturns(Returns.OUTLINE)
                    .withPose(new Vec2(90, 90).rotated(i * Math.PI / 2), 0))
            .toList();

    TrackerConfig config() {
        return TrackerConfig.builder(Algorithm.FIT, sensors)
                .objects(ObjectCount.MANY)
                .shape(Shape.RECTANGLE)
                .start(new StartHints(CAR, new Vec2(0.25, 0.02), 40))
                .build();
    }

    Report scan(int k) {
        double time = (double) k / RATE;
        return new Report(
                time,
                sensors.stream()
                        .map(sensor -> Batch.of(sensor.id(), seenBy(sensor, time)))
                        .toList());
    }

    private Points seenBy(Node sensor, double time) {
        List<Points> cars = IntStream.range(0, CARS)
                .mapToObj(i ->
                        Sources.detections(car(i, time), POINTS, sensor.returns(), sensor.position(), NOISE, random))
                .toList();
        return Points.generate(CARS * POINTS, i -> cars.get(i / POINTS).get(i % POINTS));
    }

    private static Body car(int index, double time) {
        int lane = index % LANES;
        int place = index / LANES;
        double velocity = (lane < LANES / 2 ? 1 : -1) * (4 + 0.3 * lane);
        return new Body(Shape.RECTANGLE, new Vec2(12 * (place - 7) + velocity * (time - 10), 4 * lane - 38), 0, CAR);
    }
}
