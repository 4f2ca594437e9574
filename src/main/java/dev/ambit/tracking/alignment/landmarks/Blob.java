package dev.ambit.tracking.alignment.landmarks;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Points;
import dev.ambit.model.sensor.Mark;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * The points of one object in one scan of one sensor.
 *
 * @param points some of them, with the outermost
 * @param count how many there were
 * @param centre their mean; for an outline, whose points crowd on the near side, the middle of their bounds
 * @param scatter their covariance
 * @param noise that of one point
 * @param diagonal that of their bounds
 * @param sensor where they were seen from
 * @param still whether the sensor could tell that they are of something that stands
 */
public record Blob(
        double time,
        Points points,
        int count,
        Vec2 centre,
        Sym2 scatter,
        Sym2 noise,
        double diagonal,
        Vec2 sensor,
        boolean still) {
    private static final int MOST_POINTS = 32;

    /** Points that are spread evenly over any shape lie within this many times their median distance from the middle. */
    private static final double CORE = 3;

    private static final int FEWEST_FOR_A_CORE = Tracklet.DENSE;

    /** Below this share of points that have moved, it is only the visible part that slides. */
    private static final double STILL = 0.05;
    /** The outermost points are kept in twice as many directions. */
    private static final int[][] AXES = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};

    /** @param whole whether all the points are known to be the object's */
    static Blob of(double time, Detections detections, int[] group, Vec2 sensor, boolean outline, boolean whole) {
        Points all = detections.points();
        int[] members = outline || whole ? group : core(all, group);
        var bounds = new Bounds();
        for (int i : members) {
            bounds.add(all.x(i), all.y(i));
        }
        Moments2 moments = Moments2.of(all, members, members.length);
        int[] kept = members.length <= MOST_POINTS ? members : thinned(all, members);
        return new Blob(
                time + mean(detections, members, Mark.DELAY).orElse(0),
                Points.generate(kept.length, i -> all.get(kept[i])),
                members.length,
                outline ? bounds.middle() : moments.mean(),
                moments.scatter(),
                detections.noise(members[0]),
                bounds.diagonal(),
                sensor,
                mean(detections, members, Mark.MOVED).orElse(1) < STILL);
    }

    private static OptionalDouble mean(Detections detections, int[] members, Mark mark) {
        return detections.marks().has(mark)
                ? Arrays.stream(members)
                        .mapToDouble(i -> detections.marks().get(mark, i))
                        .filter(Double::isFinite)
                        .average()
                : OptionalDouble.empty();
    }

    /** Without the echoes and clutter that happen to touch it. */
    private static int[] core(Points all, int[] group) {
        if (group.length < FEWEST_FOR_A_CORE) {
            return group;
        }
        var middle = new Vec2(median(group, all::x), median(group, all::y));
        double radius = CORE * median(group, i -> all.get(i).minus(middle).length());
        return Arrays.stream(group)
                .filter(i -> !(all.get(i).minus(middle).length() > radius))
                .toArray();
    }

    /** Of a sample, where there are many. */
    private static double median(int[] group, IntToDoubleFunction value) {
        double[] values = new double[Math.min(group.length, MOST_POINTS)];
        for (int k = 0; k < values.length; k++) {
            values[k] = value.applyAsDouble(group[(int) ((long) k * group.length / values.length)]);
        }
        Arrays.sort(values);
        return values[values.length / 2];
    }

    private static int[] thinned(Points all, int[] members) {
        var kept = new BitSet();
        for (int[] axis : AXES) {
            int least = 0;
            int most = 0;
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < members.length; k++) {
                double along = axis[0] * all.x(members[k]) + axis[1] * all.y(members[k]);
                least = along < low ? k : least;
                most = along > high ? k : most;
                low = Math.min(low, along);
                high = Math.max(high, along);
            }
            kept.set(least);
            kept.set(most);
        }
        int others = MOST_POINTS - 2 * AXES.length;
        for (int k = 0; k < others; k++) {
            kept.set((int) ((long) k * members.length / others));
        }
        return kept.stream().map(k -> members[k]).toArray();
    }
}
