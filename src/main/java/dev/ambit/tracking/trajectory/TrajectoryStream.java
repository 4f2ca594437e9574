package dev.ambit.tracking.trajectory;

import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Makes trajectories of updates in one pass, and gives each as its track ends. Where the open ones would take too much
 * memory, the longer ones are given in pieces.
 */
public final class TrajectoryStream {
    /** Of all open tracks together: about 100 MB. */
    private static final int MOST_HELD = 200_000;

    private final TrackerConfig config;
    private final int mostHeld;
    private final Map<Long, Trail> open = new TreeMap<>();

    public TrajectoryStream(TrackerConfig config) {
        this(config, MOST_HELD);
    }

    TrajectoryStream(TrackerConfig config, int mostHeld) {
        this.config = config;
        this.mostHeld = mostHeld;
    }

    /** Takes in the next update, and gives the trajectories that it completes. */
    public List<Trajectory> next(Update update) {
        List<Trajectory> done = new ArrayList<>();
        for (long id : update.ended()) {
            Trail trail = open.remove(id);
            if (trail != null) {
                done.add(trail.smoothed(config, false));
            }
        }
        int held = open.values().stream().mapToInt(Trail::size).sum();
        int share = held < mostHeld ? Trail.MOST_MOMENTS : held / open.size();
        for (TrackEstimate track : update.tracks()) {
            Trail trail = open.get(track.id());
            if (trail != null && trail.size() >= share && trail.isBefore(update.time())) {
                done.add(trail.smoothed(config, true));
                open.remove(track.id());
            }
            open.computeIfAbsent(track.id(), Trail::new).add(update.time(), track);
        }
        return done;
    }

    /** Those of the tracks that the last update still had. */
    public List<Trajectory> end() {
        return open.values().stream()
                .map(trail -> trail.smoothed(config, false))
                .toList();
    }
}
