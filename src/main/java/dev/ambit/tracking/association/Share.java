package dev.ambit.tracking.association;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Scratch space for what one track, or one new object, has of a scan so far. */
final class Share {
    /** Null for a new object. */
    final @Nullable Prediction track;

    int[] members = Sets.EMPTY;

    /** Of the members against clutter; for a new object, the log odds that it is one. */
    double logRatio = Double.NEGATIVE_INFINITY;

    /** Whether it looks like a part of an older track in this scan. */
    boolean doubled;

    /** Whether an older track has taken it over. */
    boolean merged;

    /** Whether its estimate has spread over a second object. */
    boolean overgrown;

    Share(@Nullable Prediction track) {
        this.track = track;
    }

    void take(int[] detections, double logRatio) {
        members = detections;
        this.logRatio = logRatio;
    }

    /** Gives up all its detections. */
    int[] release() {
        int[] released = members;
        take(Sets.EMPTY, Double.NEGATIVE_INFINITY);
        return released;
    }

    /** The log odds that it is an object, with this scan. */
    double score() {
        return track == null ? logRatio : track.score() + logRatio;
    }

    /** For a share that is a track's. */
    Prediction prediction() {
        return Objects.requireNonNull(track);
    }

    boolean isPublished() {
        return track != null && track.published();
    }

    boolean isConfirmed() {
        return track != null && track.confirmed();
    }

    boolean isSeen() {
        return members.length > 0;
    }
}
