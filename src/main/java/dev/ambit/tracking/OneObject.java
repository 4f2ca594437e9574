package dev.ambit.tracking;

import dev.ambit.filter.Belief;
import dev.ambit.filter.DelayedScans;
import dev.ambit.filter.Filter;
import dev.ambit.model.Estimate;
import dev.ambit.model.Scan;
import dev.ambit.tracking.association.Appraisal;
import dev.ambit.tracking.evidence.Evidence;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Every detection belongs to the one object, whose track starts from the prior or from its first detections. */
final class OneObject implements TrackManager {
    private final Setup setup;
    private final DelayedScans scans;
    private final @Nullable Appraisal appraisal;

    OneObject(Setup setup) {
        this.setup = setup;
        scans = new DelayedScans(setup.config());
        appraisal = Appraisal.appliesTo(setup.config()) ? new Appraisal(setup.config(), setup.filter()) : null;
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
        Evidence known = track.life().evidence();
        Belief predicted = filter(known).predict(track.belief(), scan.time() - before.time());
        Evidence evidence =
                appraisal == null || !predicted.isFinite() ? null : appraisal.after(known, scan, predicted.fused());
        Filter filter = filter(evidence);
        Belief prior = filter.equals(filter(known)) ? predicted : filter.adopt(predicted);
        return new Track(
                track.id(),
                scans.correct(filter, prior, scan, setup.network()),
                track.life().after(scan.detectionCount(), evidence));
    }

    private Filter filter(@Nullable Evidence evidence) {
        return appraisal == null ? setup.filter() : appraisal.filter(evidence);
    }

    private @Nullable Track fromPrior(Scene before, Scan scan, LongSupplier ids) {
        Estimate prior = setup.config().prior();
        return prior == null || before.hasBegun()
                ? null
                : born(filter -> scans.correct(filter, filter.start(prior), scan, setup.network()), scan, ids);
    }

    private @Nullable Track fromDetections(Scan scan, LongSupplier ids) {
        return scan.detectionCount() == 0
                ? null
                : born(filter -> scans.initiate(filter, scan, setup.network()), scan, ids);
    }

    private @Nullable Track born(Function<Filter, Belief> start, Scan scan, LongSupplier ids) {
        Evidence evidence = appraisal == null ? null : appraisal.after(null, scan, null);
        Belief belief = start.apply(filter(evidence));
        return belief.isFinite()
                ? new Track(
                        ids.getAsLong(),
                        belief,
                        new Life(scan.time(), belief.fused().position(), scan.detectionCount(), evidence))
                : null;
    }
}
