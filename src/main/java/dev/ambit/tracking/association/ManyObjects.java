package dev.ambit.tracking.association;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Filter;
import dev.ambit.filter.Initiator;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.model.Estimate;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.Life;
import dev.ambit.tracking.Scene;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.TrackManager;
import dev.ambit.tracking.association.Association.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * Objects come and go, and some detections are false. Association is done once, on each track's fused estimate; the
 * filter then corrects each track from its own detections alone. A scene lists its tracks from the oldest on.
 */
public final class ManyObjects implements TrackManager {
    /** Detections times local beliefs from which a scan is worth spreading over the cores. */
    private static final long PARALLEL_WORK = 2000;

    /** Who stays when there is no room for all. */
    private static final Comparator<Track> PRECEDENCE = Comparator.comparing(Track::isPublished)
            .thenComparing(track -> evidence(track).confirmed())
            .thenComparingDouble(track -> evidence(track).score())
            .reversed();

    private final Setup setup;
    private final TrackerConfig config;
    private final Filter filter;
    private final Region region;
    private final Lifecycle lifecycle;

    /** A track at the time of the scan, before its detections. */
    private record Predicted(Track track, Prediction prediction) {}

    public ManyObjects(Setup setup) {
        this.setup = setup;
        config = setup.config();
        filter = setup.filter();
        region = new Region(config.surveillance());
        lifecycle = new Lifecycle(config, region);
    }

    @Override
    public Scene advance(Scene before, Scan whole, LongSupplier ids) {
        Scan scan = region.crop(whole);
        int limit = config.surveillance().maxTracks();
        double dt = scan.time() - before.time();
        List<Predicted> predicted =
                each(before.tracks().size(), scan, t -> predict(before.tracks().get(t), dt, scan));
        var association = new Association(
                scan, predicted.stream().map(Predicted::prediction).toList(), config);

        int old = predicted.size();
        int admitted = Math.min(association.newcomerCount(), limit);
        List<Track> tracks = each(
                old + admitted,
                scan,
                t -> t < old
                        ? correct(predicted.get(t), association.ofTrack(t), scan, association.typicalSize())
                        : initiate(association.ofNewcomer(t - old), scan));

        List<Track> kept = new ArrayList<>(within(limit, tracks));
        kept.replaceAll(track -> isDue(track) ? track.withId(ids.getAsLong()) : track);
        int dropped = association.passedOver() + association.newcomerCount() - admitted + tracks.size() - kept.size();
        return new Scene(scan.time(), setup.nodeIds(), kept, dropped);
    }

    /** Tracks do not depend on each other here, so the results are the same on any number of cores. */
    private <T> List<T> each(int count, Scan scan, IntFunction<Optional<T>> step) {
        long beliefs = config.algorithm().isDistributed() ? config.nodes().size() : 1;
        IntStream indices = IntStream.range(0, count);
        return (beliefs * scan.detectionCount() >= PARALLEL_WORK ? indices.parallel() : indices)
                .mapToObj(step)
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Predicted> predict(Track track, double dt, Scan scan) {
        Belief belief = filter.predict(track.belief(), dt);
        return finite(belief)
                .map(estimate -> new Predicted(
                        track.withBelief(belief),
                        lifecycle.predict(evidence(track), track.isPublished(), estimate, scan)))
                .filter(next -> !lifecycle.isLostInAPause(track.life(), evidence(track), next.prediction(), dt));
    }

    private Optional<Track> correct(Predicted predicted, Finding finding, Scan scan, double typicalSize) {
        if (finding.merged()) {
            return Optional.empty();
        }
        Track track = predicted.track();
        Belief prior = finding.overgrown()
                ? filter.start(reshaped(predicted.prediction().estimate(), finding.scan()))
                : track.belief();
        Belief belief = filter.correct(prior, finding.scan(), setup.network()).belief();
        return finite(belief)
                .map(estimate ->
                        lifecycle.after(evidence(track), track.isPublished(), finding, estimate, scan, typicalSize))
                .map(evidence -> track.life().after(finding.scan().detectionCount(), evidence))
                .map(life -> new Track(track.id(), belief, life))
                .filter(next ->
                        !lifecycle.hasEnded(next.life(), evidence(next), predicted.prediction(), scan, typicalSize));
    }

    /** No filter unlearns a wrong size quickly, so place and shape start afresh. The motion is kept, with more doubt. */
    private Estimate reshaped(Estimate old, Scan own) {
        Estimate fresh = Initiator.estimate(own, config);
        Gaussian motion = old.kinematics();
        Symmetric place = fresh.kinematics().covariance();
        return new Estimate(
                new Gaussian(
                        motion.mean()
                                .with(0, fresh.position().x())
                                .with(1, fresh.position().y()),
                        Symmetric.of(
                                motion.size(),
                                (i, j) -> j < 2
                                        ? place.get(i, j)
                                        : 4 * motion.covariance().get(i, j))),
                fresh.extent());
    }

    private Optional<Track> initiate(Finding finding, Scan scan) {
        Belief belief = filter.initiate(finding.scan(), setup.network()).belief();
        return finite(belief)
                .map(estimate -> lifecycle.born(finding, estimate, scan))
                .map(evidence -> new Life(
                        scan.time(), belief.fused().position(), finding.scan().detectionCount(), evidence))
                .map(life -> new Track(Track.TENTATIVE, belief, life));
    }

    /** Absurd input can overflow the equations, which ends the track. */
    private static Optional<Estimate> finite(Belief belief) {
        return Optional.of(belief).filter(Belief::isFinite).map(Belief::fused).filter(Estimate::isFinite);
    }

    private static List<Track> within(int limit, List<Track> tracks) {
        if (tracks.size() <= limit) {
            return tracks;
        }
        return IntStream.range(0, tracks.size())
                .boxed()
                .sorted(Comparator.comparing(tracks::get, PRECEDENCE))
                .limit(limit)
                .sorted()
                .map(tracks::get)
                .toList();
    }

    private boolean isDue(Track track) {
        return !track.isPublished() && lifecycle.isFitToPublish(track.life(), evidence(track));
    }

    private static Evidence evidence(Track track) {
        return Objects.requireNonNull(track.life().evidence());
    }
}
