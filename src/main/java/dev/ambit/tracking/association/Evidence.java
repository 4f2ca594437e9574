package dev.ambit.tracking.association;

import dev.ambit.math.Vector;
import org.jspecify.annotations.Nullable;

/**
 * What speaks for a track being an object.
 *
 * @param score the log odds of an object against clutter
 * @param confirmed whether the score has ever been high enough to publish it
 * @param hits in how many scans it has had detections
 * @param misses how many scans since then should have shown it
 * @param lastSeen the time of the last scan that clearly showed it
 * @param rates how many detections each node gives it in a scan; 0 for one that has given none
 * @param doubled for how many scans it has looked like a part of an older track
 * @param run its present one, while {@code minSpeed} holds it back
 * @param footprint of its last detections, where they were an outline
 */
public record Evidence(
        double score,
        boolean confirmed,
        int hits,
        int misses,
        double lastSeen,
        Vector rates,
        int doubled,
        @Nullable Run run,
        @Nullable Footprint footprint) {}
