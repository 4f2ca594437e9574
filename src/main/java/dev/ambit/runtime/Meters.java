package dev.ambit.runtime;

import dev.ambit.filter.Disagreement;
import dev.ambit.runtime.entity.RequestResult;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** What operators can watch of trackers. No label takes its values from users. */
public final class Meters {
    private static final Duration[] BUCKETS = LongStream.of(100, 1000, 10_000, 100_000, 1_000_000, 10_000_000)
            .mapToObj(micros -> Duration.of(micros, ChronoUnit.MICROS))
            .toArray(Duration[]::new);

    private final MeterRegistry registry;
    private final Counter scans;
    private final Counter revisions;
    private final Counter detections;
    private final Counter dropped;
    private final Counter fenced;
    private final Timer update;
    private final Timer recovery;
    private final DistributionSummary kinematics;
    private final DistributionSummary extent;

    Meters(MeterRegistry registry) {
        this.registry = registry;
        scans = counter("ambit.scans", "Scans filtered and stored");
        revisions = counter("ambit.revisions", "Updates that took in a late batch");
        detections = counter("ambit.detections", "Detections accepted");
        dropped = counter("ambit.tracks.dropped", "Tracks dropped to stay within maxTracks");
        fenced = counter("ambit.fenced", "Writes refused because another replica had taken the tracker over");
        update = timer("ambit.update", "Time to filter one scan");
        recovery = timer("ambit.recovery", "Time to load a tracker");
        kinematics = disagreement("kinematics");
        extent = disagreement("extent");
    }

    private Counter counter(String name, String description) {
        return Counter.builder(name).description(description).register(registry);
    }

    private Timer timer(String name, String description) {
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
    }

    private DistributionSummary disagreement(String part) {
        return DistributionSummary.builder("ambit.disagreement")
                .description("The mean distance between the nodes' estimates of a track (ACEE)")
                .tag("part", part)
                .register(registry);
    }

    void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }

    public void filtered(long nanos) {
        update.record(nanos, TimeUnit.NANOSECONDS);
    }

    public void recovered(long nanos) {
        recovery.record(nanos, TimeUnit.NANOSECONDS);
    }

    public void fenced() {
        fenced.increment();
    }

    public void stored(RequestResult.Effects effects) {
        detections.increment((double) effects.detections());
        dropped.increment((double) effects.dropped());
        for (Update stored : effects.updates()) {
            (stored.revised() ? revisions : scans).increment();
            for (TrackEstimate track : stored.tracks()) {
                Disagreement disagreement = track.disagreement();
                if (disagreement != null) {
                    kinematics.record(disagreement.kinematics());
                    extent.record(disagreement.extent());
                }
            }
        }
    }
}
