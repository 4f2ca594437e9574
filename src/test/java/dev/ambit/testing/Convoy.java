package dev.ambit.testing;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Repeatable scans of a lorry that drives along x, for tests that care about what is kept and not about accuracy. */
public final class Convoy {
    public static final List<String> SENSORS = List.of("a", "b");

    private Convoy() {}

    public static TrackerConfig.Builder config(Algorithm algorithm) {
        return TrackerConfig.builder(
                algorithm,
                SENSORS.stream().map(id -> Node.sensor(id, Sym2.isotropic(0.1))).toList());
    }

    /** There are ten scans in a second. */
    public static double time(int scan) {
        return scan / 10.0;
    }

    public static Report scan(int scan) {
        return new Report(
                time(scan), SENSORS.stream().map(node -> batch(scan, node, 8)).toList());
    }

    /** The scans from {@code first} up to but not including {@code end}. */
    public static List<Report> scans(int first, int end) {
        return IntStream.range(first, end).mapToObj(Convoy::scan).toList();
    }

    public static Batch batch(int scan, String node, int detections) {
        var random = new SplittableRandom(31L * scan + node.hashCode() * 1_000_003L);
        return Batch.of(
                node,
                Points.generate(
                        detections,
                        i -> new Vec2(5 * time(scan) + random.nextDouble(-4, 4), random.nextDouble(-1, 1))));
    }
}
