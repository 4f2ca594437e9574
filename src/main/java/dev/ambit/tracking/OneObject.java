package dev.ambit.tracking;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Filter;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Estimate;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.Scan;
import dev.ambit.model.sensor.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Every detection belongs to the one object, whose track starts from the prior or from its first detections. */
final class OneObject implements TrackManager {
    private final Setup setup;
    private final Filter filter;

    OneObject(Setup setup) {
        this.setup = setup;
        filter = setup.filter();
    }

    @Override
    public Scene advance(Scene before, Scan scan, LongSupplier ids) {
        Track track = before.tracks().isEmpty() ? fromPrior(before, scan, ids) : continued(before, scan);
        // Absurd input can overflow the equations. The track then ends, and the detections start another.
        if (track == null || !track.belief().isFinite()) {
            track = fromDetections(scan, ids);
        }
        return new Scene(scan.time(), setup.nodeIds(), track == null ? List.of() : List.of(track), 0);
    }

    private Track continued(Scene before, Scan scan) {
        Track track = before.tracks().get(0);
        Belief predicted = filter.predict(track.belief(), scan.time() - before.time());
        return new Track(
                track.id(),
                corrected(predicted, atItsTime(scan, predicted)),
                track.life().after(scan.detectionCount(), null));
    }

    /** Points that were measured before or after their scan's time are moved along the track to it. */
    private static Scan atItsTime(Scan scan, Belief predicted) {
        List<Observation> observations = null;
        for (int k = 0; k < scan.observations().size(); k++) {
            Observation seen = scan.observations().get(k);
            Detections found = seen.detections();
            if (found.marks().has(Mark.DELAY)) {
                Vec2 velocity = predicted.fused().velocity();
                Points points = Points.generate(
                        found.size(),
                        i -> found.point(i).minus(velocity.times(found.marks().get(Mark.DELAY, i))));
                observations = observations == null ? new ArrayList<>(scan.observations()) : observations;
                observations.set(
                        k,
                        seen.withDetections(new Detections(
                                points, found.covariances(), found.marks().without(Mark.DELAY))));
            }
        }
        return observations == null ? scan : new Scan(scan.time(), observations);
    }

    private @Nullable Track fromPrior(Scene before, Scan scan, LongSupplier ids) {
        Estimate prior = setup.config().prior();
        return prior == null || before.hasBegun() ? null : born(corrected(filter.start(prior), scan), scan, ids);
    }

    private @Nullable Track fromDetections(Scan scan, LongSupplier ids) {
        return scan.detectionCount() == 0
                ? null
                : born(filter.initiate(scan, setup.network()).belief(), scan, ids);
    }

    private Belief corrected(Belief belief, Scan scan) {
        return filter.correct(belief, scan, setup.network()).belief();
    }

    private static @Nullable Track born(Belief belief, Scan scan, LongSupplier ids) {
        return belief.isFinite()
                ? new Track(
                        ids.getAsLong(),
                        belief,
                        new Life(scan.time(), belief.fused().position(), scan.detectionCount(), null))
                : null;
    }
}
