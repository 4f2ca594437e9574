package dev.ambit.tracking.trajectory;

import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one page of trajectories from history, in the order of their first updates. It follows tracks until they
 * end, and where they outgrow the page it leaves the latest to the next one. So it never holds more than
 * {@link Trail#MOST_MOMENTS}, and only a path that is longer than that by itself comes in pieces.
 */
public final class TrajectoryPage {
    private final TrajectoryCursor start;
    private final double from;
    private final double to;
    private final int limit;
    private final int mostMoments;

    private final List<Entry> entries = new ArrayList<>();
    private final Map<Long, Trail> open = new HashMap<>();
    private Set<Long> before = Set.of();
    private boolean begun;
    private int moments;
    private @Nullable TrajectoryCursor next;

    private record Entry(TrajectoryCursor place, Trail trail) {}

    /** For the states from one time to another, both included, in at most {@code limit} trajectories. */
    public TrajectoryPage(TrajectoryCursor start, double from, double to, int limit) {
        this(start, from, to, limit, Trail.MOST_MOMENTS);
    }

    TrajectoryPage(TrajectoryCursor start, double from, double to, int limit, int mostMoments) {
        this.start = start;
        this.from = from;
        this.to = to;
        this.limit = limit;
        this.mostMoments = mostMoments;
        if (start.resume() > 0) {
            // The rest of a long path has a page to itself, since the others start long before it.
            begin(new TrajectoryCursor(start.sequence(), start.id(), 0));
            next = new TrajectoryCursor(start.sequence(), start.id() + 1, 0);
        }
    }

    /** The first update to take in. The one before the start tells which tracks are of earlier pages. */
    public long firstSequence() {
        return start.resume() > 0 ? start.resume() : Math.max(1, start.sequence() - (start.id() == 0 ? 0 : 1));
    }

    /** Whether later updates would change nothing. */
    public boolean isComplete() {
        return next != null && open.isEmpty();
    }

    /** Takes in the next update. */
    public void add(Update update) {
        List<TrackEstimate> tracks = update.time() >= from && update.time() <= to ? update.tracks() : List.of();
        Set<Long> present = new HashSet<>();
        tracks.forEach(track -> present.add(track.id()));
        open.keySet().retainAll(present);
        for (TrackEstimate track : tracks) {
            if (next == null && !before.contains(track.id()) && !isBeforeStart(update.sequence(), track.id())) {
                var place = new TrajectoryCursor(update.sequence(), track.id(), 0);
                if (entries.size() < limit) {
                    begin(place);
                } else {
                    next = place;
                }
            }
            extend(track, update);
        }
        before = present;
        begun = true;
    }

    private boolean isBeforeStart(long sequence, long id) {
        // Where the start has expired meanwhile, the oldest update takes its place.
        return sequence < start.sequence() || ((sequence == start.sequence() || !begun) && id < start.id());
    }

    private void begin(TrajectoryCursor place) {
        var trail = new Trail(place.id());
        entries.add(new Entry(place, trail));
        open.put(place.id(), trail);
    }

    private void extend(TrackEstimate track, Update update) {
        Trail trail = open.get(track.id());
        if (trail != null && trail.isBefore(update.time())) {
            makeRoom(track.id(), update.sequence());
        }
        if (trail != null && open.containsKey(track.id())) {
            moments += trail.isBefore(update.time()) ? 1 : 0;
            trail.add(update.time(), track);
        }
    }

    /** For one more moment of a track, unless that track is itself the one to go. */
    private void makeRoom(long id, long sequence) {
        while (moments >= mostMoments && entries.size() > 1) {
            Entry latest = entries.remove(entries.size() - 1);
            open.remove(latest.place.id(), latest.trail);
            moments -= latest.trail.size();
            next = latest.place;
        }
        if (moments >= mostMoments && open.containsKey(id)) {
            TrajectoryCursor place = entries.get(0).place;
            next = new TrajectoryCursor(place.sequence(), place.id(), sequence);
            open.clear();
        }
    }

    /** Where the next page starts; null if the updates so far hold no more. */
    public @Nullable TrajectoryCursor next() {
        return next;
    }

    public List<Trajectory> smoothed(TrackerConfig config) {
        boolean continues = next != null && next.resume() > 0;
        return entries.stream()
                .filter(entry -> entry.trail.size() > 0)
                .map(entry -> entry.trail.smoothed(config, continues))
                .toList();
    }
}
