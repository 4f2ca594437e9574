package dev.ambit.runtime;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Sources;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Frame;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.counting.CountingLine;
import dev.ambit.model.counting.Zone;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.Calibration;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.testing.Convoy;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/**
 * Repeatable scans of a road with a wall behind it, by two laser scanners of which one is out of place. A tracker of
 * them holds all that there is to lose: backgrounds, an alignment, kinds, and journeys through a zone and over a line.
 */
final class Roadside {
    private static final List<Vec2> SENSORS = List.of(new Vec2(-8, -9), new Vec2(8, -9));
    private static final Vec2 MISPLACEMENT = new Vec2(0.5, -0.3);
    private static final Sym2 NOISE = Sym2.isotropic(0.0025);
    private static final double ROAD = 60;
    static final double HALF_WIDTH = 6;

    private Roadside() {}

    /** A scan waits for both sensors however long that takes, so its events do not depend on when its batches come. */
    static TrackerConfig config(boolean raw) {
        Node first = node("a", raw).withPose(SENSORS.get(0), 0);
        Node second =
                node("b", raw).withPose(SENSORS.get(1).plus(MISPLACEMENT), 0).withCalibration(new Calibration(0, true));
        return TrackerConfig.builder(Algorithm.FIT, List.of(first, second))
                .objects(ObjectCount.MANY)
                .kinds(Kinds.Preset.ROAD)
                .shape(Shape.RECTANGLE)
                .zones(List.of(new Zone(
                        "bay",
                        List.of(
                                new Vec2(-12, -HALF_WIDTH),
                                new Vec2(-2, -HALF_WIDTH),
                                new Vec2(-2, HALF_WIDTH),
                                new Vec2(-12, HALF_WIDTH)))))
                .lines(List.of(new CountingLine("gate", new Vec2(3, -HALF_WIDTH), new Vec2(3, HALF_WIDTH))))
                .timing(new Timing(600, 1, 3600))
                .build();
    }

    private static Node node(String id, boolean raw) {
        return raw
                ? Node.raw(id, SensorType.LASER)
                : Node.sensor(id, NOISE).withFrame(Frame.SENSOR).withReturns(Returns.OUTLINE);
    }

    /** The next number of scans after which all has been learnt, and a car has been in sight for a while. */
    static int endFrom(int scans) {
        return 110 + 50 * (int) Math.ceil(Math.max(0, scans - 110) / 50.0);
    }

    static Report scan(int scan) {
        return new Report(Convoy.time(scan), List.of(batch(scan, 0), batch(scan, 1)));
    }

    private static Batch batch(int scan, int sensor) {
        RandomGenerator random = new Well19937c(2L * scan + sensor);
        Vec2 place = SENSORS.get(sensor);
        List<Vec2> points = new ArrayList<>();
        for (int i = -20; i <= 20; i++) {
            points.add(new Vec2(i / 2.0, -14));
        }
        for (int lane : List.of(-1, 1)) {
            double driven = ((10 + 2 * lane) * Convoy.time(scan) + 10) % ROAD;
            var car = new Body(Shape.RECTANGLE, new Vec2(driven - ROAD / 2, -2).times(lane), 0, new Vec2(2.25, 0.9));
            for (int i = 0; i < 30; i++) {
                points.add(Sources.outline(car, place, random));
            }
        }
        points.replaceAll(point -> point.minus(place).plus(Sources.noise(NOISE, random)));
        return Batch.of(Convoy.SENSORS.get(sensor), Points.of(points));
    }
}
