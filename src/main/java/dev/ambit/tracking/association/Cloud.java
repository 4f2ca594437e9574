package dev.ambit.tracking.association;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** The detections of all sensors in one scan, numbered through. A set of them is an array of those numbers. */
final class Cloud {
    private static final int LARGE = 5000;

    private final Scan scan;
    private final boolean outlines;
    private final double[] xs;
    private final double[] ys;
    private final int[] sensors;
    private final int[] all;

    /** The number of each sensor's first detection. */
    private final int[] firsts;

    Cloud(Scan scan) {
        this.scan = scan;
        outlines = scan.observations().stream().anyMatch(seen -> seen.returns() == Returns.OUTLINE);
        xs = new double[scan.detectionCount()];
        ys = new double[xs.length];
        sensors = new int[xs.length];
        all = Sets.range(xs.length);
        firsts = new int[scan.observations().size()];
        for (int sensor = 0, at = 0; sensor < firsts.length; sensor++) {
            Points points = scan.observations().get(sensor).detections().points();
            firsts[sensor] = at;
            for (int i = 0; i < points.size(); i++, at++) {
                xs[at] = points.x(i);
                ys[at] = points.y(i);
                sensors[at] = sensor;
            }
        }
    }

    double time() {
        return scan.time();
    }

    int size() {
        return xs.length;
    }

    int[] all() {
        return all;
    }

    double x(int i) {
        return xs[i];
    }

    double y(int i) {
        return ys[i];
    }

    Vec2 point(int i) {
        return new Vec2(xs[i], ys[i]);
    }

    /** The numbers below a count, for work on each that is independent: on all cores if the scan is large. */
    IntStream each(int count) {
        return size() < LARGE
                ? IntStream.range(0, count)
                : IntStream.range(0, count).parallel();
    }

    Envelope bounds(int[] set) {
        var bounds = new Envelope();
        for (int i : set) {
            bounds.expandToInclude(xs[i], ys[i]);
        }
        return bounds;
    }

    /** The mean noise of a set that is not empty, from a sample of it. */
    Sym2 noise(int[] set) {
        int used = Math.min(set.length, 16);
        Sym2 sum = Sym2.isotropic(0);
        for (int k = 0; k < used; k++) {
            int i = set[(int) ((long) k * set.length / used)];
            sum = sum.plus(scan.observations().get(sensors[i]).detections().noise(i - firsts[sensors[i]]));
        }
        return sum.times(1.0 / used);
    }

    /** The standard deviation of a set's noise, averaged over directions. */
    double blur(int[] set) {
        return Math.sqrt(noise(set).trace() / 2);
    }

    /** From 0 to 1: how far two sets that are not empty have their detections from the same sensors. */
    double sharedSensors(int[] first, int[] second) {
        double[] excess = new double[firsts.length];
        Arrays.stream(first).forEach(i -> excess[sensors[i]] += 1.0 / first.length);
        Arrays.stream(second).forEach(i -> excess[sensors[i]] -= 1.0 / second.length);
        return 1 - Arrays.stream(excess).map(Math::abs).sum() / 2;
    }

    /** Whether some sensor sees only the near sides of objects, so that points do not centre on their object. */
    boolean hasOutlines() {
        return outlines;
    }

    /** A set as a scan of its own, in the order posted, without the sensors that have no part in it. */
    Scan select(int[] set) {
        int[] sorted = set.clone();
        Arrays.sort(sorted);
        List<Observation> observations = new ArrayList<>();
        for (int from = 0, to = 0; from < sorted.length; from = to) {
            int sensor = sensors[sorted[from]];
            while (to < sorted.length && sensors[sorted[to]] == sensor) {
                sorted[to++] -= firsts[sensor];
            }
            Observation whole = scan.observations().get(sensor);
            observations.add(whole.withDetections(whole.detections().select(Arrays.copyOfRange(sorted, from, to))));
        }
        return new Scan(scan.time(), observations);
    }
}
