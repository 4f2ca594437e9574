package dev.ambit.tracking.trajectory;

import dev.ambit.filter.Edges;
import dev.ambit.model.Estimate;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.TrackEstimate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a run of updates said of one track, at one moment for each time. */
final class Trail {
    /** A longer path is given in pieces. At 10 Hz this is over half an hour, and it takes about 20 MB to smooth. */
    static final int MOST_MOMENTS = 20_000;

    /** The part of a {@link TrackEstimate} that a {@link Smoother} needs. */
    record Moment(
            double time,
            Estimate estimate,
            boolean seen,
            @Nullable Edges edges) {}

    private final long id;
    private final List<Moment> moments = new ArrayList<>();
    private @Nullable String kind;

    Trail(long id) {
        this.id = id;
    }

    /** Whether an update of this time would be a new moment, and not a revision of the last. */
    boolean isBefore(double time) {
        return moments.isEmpty() || moments.get(moments.size() - 1).time < time;
    }

    void add(double time, TrackEstimate track) {
        if (!isBefore(time)) {
            moments.remove(moments.size() - 1);
        }
        moments.add(new Moment(time, track.estimate(), track.points() > 0, track.edges()));
        kind = track.assessment() == null ? null : track.assessment().kind();
    }

    int size() {
        return moments.size();
    }

    Trajectory smoothed(TrackerConfig config, boolean continues) {
        var smoother = new Smoother(moments, config.motion());
        return new Trajectory(
                id, kind, 2 * smoother.semiAxes().x(), 2 * smoother.semiAxes().y(), continues, smoother.states());
    }
}
