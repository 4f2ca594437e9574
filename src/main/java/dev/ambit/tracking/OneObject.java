package dev.ambit.tracking;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Filter;
import dev.ambit.model.Estimate;
import dev.ambit.model.Scan;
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
        return new Track(track.id(), corrected(predicted, scan), track.life().after(scan.detectionCount(), null));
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
