package dev.ambit.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Sources;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.testing.AmbitProcess;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** 300 cars in 20 lanes, seen at 15 Hz by four lidars that each return 20 points of every car: 24,000 points a scan. */
final class Junction {
    private static final String PATH = "/api/v1/trackers/junction";
    private static final int RATE = 15;
    private static final int SECONDS = 20;
    private static final int CARS = 300;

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

    /** For each scan, each sensor's batch without its time. */
    private final List<List<byte[]>> scans = IntStream.range(0, SECONDS * RATE)
            .mapToObj(k -> scan(k).batches().stream().map(Payload::restOfBatch).toList())
            .toList();

    /** Plays it to a new tracker, and says what that cost. */
    String playTo(AmbitProcess service) {
        assertThat(service.send("PUT", PATH, config()).statusCode()).isEqualTo(201);
        var gauges = new Gauges(service);
        double cpu = gauges.cpuMilliseconds();
        long start = System.nanoTime();
        post(service);
        double each = (System.nanoTime() - start) / 1e6 / scans.size();
        String cost = String.format(
                Locale.ROOT,
                "%d tracks of %d cars, %.1f ms a scan, %.1f times as fast as real time; %.1f ms of CPU time",
                gauges.tracks(PATH),
                CARS,
                each,
                1e3 / RATE / each,
                (gauges.cpuMilliseconds() - cpu) / scans.size());
        service.send("DELETE", PATH, "");
        return cost;
    }

    /** Each sensor posts by itself, and the next scan follows when all have been answered. */
    private void post(AmbitProcess service) {
        try (var client = new Loopback(service.port())) {
            List<Loopback.Connection> connections =
                    Stream.generate(client::connect).limit(sensors.size()).toList();
            for (int k = 0; k < scans.size(); k++) {
                byte[] time = Payload.start((double) k / RATE);
                List<byte[]> batches = scans.get(k);
                CompletableFuture.allOf(IntStream.range(0, sensors.size())
                                .mapToObj(i -> connections.get(i).post(PATH + "/batches", time, batches.get(i)))
                                .toArray(CompletableFuture[]::new))
                        .orTimeout(60, TimeUnit.SECONDS)
                        .join();
            }
        }
    }

    /** With only the fields that every release knows. */
    private String config() {
        String nodes = sensors.stream()
                .map(sensor -> """
                        {"id": "%s", "noise": %s, "returns": "outline", "position": [%s, %s]}""".formatted(
                                sensor.id(),
                                NOISE.xx(),
                                sensor.position().x(),
                                sensor.position().y()))
                .collect(Collectors.joining(", "));
        return """
                {"algorithm": "fit", "objects": "many", "shape": "rectangle", "nodes": [%s],
                 "start": {"semiAxes": [%s, %s], "semiAxesVariance": [0.25, 0.02], "maxSpeed": 40}}""".formatted(nodes, CAR.x(), CAR.y());
    }

    private Report scan(int k) {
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
