package dev.ambit.tracking;

import dev.ambit.model.Batch;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;

/** All that can happen to a tracker. {@code now} is the wall clock in seconds, which the tracker never reads itself. */
public sealed interface Input {
    /** Changes the configuration from the next scan on. Scans that are still open close first. */
    record Configure(TrackerConfig config) implements Input {}

    /** One whole scan. */
    record PostScan(Report report, double now) implements Input {}

    /**
     * One node's part of a scan.
     *
     * @param cutoff scans whose wait ends by then close, as by a {@link Tick}. It is before {@code now} where the caller
     *     has itself held up sensors that they wait for
     */
    record PostBatch(double time, Batch batch, double now, double cutoff) implements Input {
        public PostBatch(double time, Batch batch, double now) {
            this(time, batch, now, now);
        }
    }

    /** Closes the scans that have waited for {@code maxWait}. */
    record Tick(double now) implements Input {}

    /** Ends the tracks and forgets the clock. The sequence goes on, and track ids are not reused. */
    record Reset() implements Input {}
}
