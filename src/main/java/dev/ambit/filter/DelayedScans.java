package dev.ambit.filter;

import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Motion;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import dev.ambit.network.Network;
import java.util.List;

/**
 * Gives a filter a scan whose detections have times of their own. Moving them all to the scan's time by the predicted
 * velocity would feed that velocity's error back into it, which grows without bound once the delay nears the time between
 * scans. So the belief is carried to their mean time, corrected there, and carried back.
 */
public final class DelayedScans {
    /** Predicts with no process noise, so that a step back undoes a step forward. */
    private final Filter steady;

    public DelayedScans(TrackerConfig config) {
        var none = new ProcessNoise(1, null, 0, 0, Symmetric.diagonal(0, 0, 0));
        steady = Filters.of(config.toBuilder()
                .motion(new Motion(config.motion().model(), none))
                .build());
    }

    public Belief initiate(Filter filter, Scan first, Network network) {
        double delay = meanDelay(first);
        return carried(filter.initiate(first, network).belief(), -delay);
    }

    public Belief correct(Filter filter, Belief predicted, Scan scan, Network network) {
        if (scan.observations().stream()
                .noneMatch(seen -> seen.detections().marks().has(Mark.DELAY))) {
            return filter.correct(predicted, scan, network).belief();
        }
        double delay = meanDelay(scan);
        Belief then = carried(predicted, delay);
        Vec2 velocity = then.fused().velocity();
        List<Observation> moved = scan.observations().stream()
                .map(seen -> seen.withDetections(at(delay, seen.detections(), velocity)))
                .toList();
        return carried(
                filter.correct(then, new Scan(scan.time(), moved), network).belief(), -delay);
    }

    private Belief carried(Belief belief, double dt) {
        return dt == 0 ? belief : steady.predict(belief, dt);
    }

    private static double meanDelay(Scan scan) {
        double sum = 0;
        for (Observation seen : scan.observations()) {
            Marks marks = seen.detections().marks();
            for (int i = 0; marks.has(Mark.DELAY) && i < seen.detections().size(); i++) {
                sum += marks.get(Mark.DELAY, i);
            }
        }
        return sum == 0 ? 0 : sum / scan.detectionCount();
    }

    private static Detections at(double delay, Detections found, Vec2 velocity) {
        Marks marks = found.marks();
        Points points = Points.generate(
                found.size(),
                i -> found.point(i)
                        .plus(velocity.times(delay - (marks.has(Mark.DELAY) ? marks.get(Mark.DELAY, i) : 0))));
        return new Detections(points, found.covariances(), marks.without(Mark.DELAY));
    }
}
