package dev.ambit.tracking.events;

import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.counting.TrackEvent;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.events.Journey.Fix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a tracker publishes into events. It follows the updates and not the scans, so a replay for late data
 * cannot give an event again or take one back. Only sightings count: a track that coasts over a line has not crossed it
 * until it is seen there.
 *
 * @param current those of the published tracks
 * @param ended those of tracks that have just ended, the latest last. A new track that appears where one of them would
 *     now be is the same object, and goes on from there
 */
public record Journeys(List<Journey> current, List<Journey> ended) {
    public static final Journeys NONE = new Journeys(List.of(), List.of());

    private static final int MOST_ENDED = 256;

    /** The events of one update, in the order of time, and what must be remembered for the next. */
    public record Progress(Journeys journeys, List<TrackEvent> events) {}

    public Journeys {
        current = List.copyOf(current);
        ended = List.copyOf(ended);
    }

    /**
     * Takes in an update.
     *
     * @param origins where each track that it publishes for the first time was first seen
     */
    public Progress after(TrackerConfig config, double time, List<TrackEstimate> tracks, Map<Long, Vec2> origins) {
        boolean counting = !config.zones().isEmpty() || !config.lines().isEmpty();
        if (!counting && current.isEmpty()) {
            return new Progress(NONE, List.of());
        }
        List<TrackEstimate> followed = counting ? tracks : List.of();
        List<TrackEvent> events = new ArrayList<>();
        Map<Long, Journey> known = new HashMap<>();
        Set<Long> ids = followed.stream().map(TrackEstimate::id).collect(Collectors.toSet());
        List<Journey> over = new ArrayList<>(ended);
        for (Journey journey : current) {
            if (ids.contains(journey.track())) {
                known.put(journey.track(), journey);
            } else {
                over.add(new Leg(journey, journey.last(), journey.kind(), events).toItsEnd());
            }
        }
        // A track may coast before it ends, and a late batch may then bring it back. A reset may turn the clock back.
        double patience = config.surveillance().maxCoast() + config.timing().lateWindow();
        over.removeIf(journey -> journey.last().time() > time || journey.last().time() < time - patience);
        over.subList(0, Math.max(0, over.size() - MOST_ENDED)).clear();

        Map<String, Boundary> zones = new LinkedHashMap<>();
        config.zones().forEach(zone -> zones.put(zone.id(), new Boundary(zone.polygon())));
        Map<String, Edge> lines = new LinkedHashMap<>();
        config.lines().forEach(line -> lines.put(line.id(), new Edge(line.from(), line.to())));
        List<Journey> next = new ArrayList<>(followed.size());
        for (TrackEstimate track : followed) {
            Estimate estimate = track.estimate();
            var fix = new Fix(time, estimate.position(), estimate.velocity());
            Journey journey = known.get(track.id());
            if (journey == null) {
                journey = begun(track, fix, origins.get(track.id()), over);
            } else if (track.points() == 0) {
                next.add(journey);
                continue;
            }
            String kind = track.assessment() == null ? null : track.assessment().kind();
            next.add(new Leg(journey, fix, kind, events).past(zones, lines, estimate));
        }
        events.sort(Comparator.comparingDouble(TrackEvent::time));
        return new Progress(new Journeys(next, over), events);
    }

    private static Journey begun(TrackEstimate track, Fix now, @Nullable Vec2 origin, List<Journey> over) {
        for (int i = over.size() - 1; i >= 0; i--) {
            Journey former = over.get(i);
            if (former.track() == track.id()
                    || !Leg.isClear(track.estimate(), former.last().positionAt(now.time()))) {
                return over.remove(i).passedTo(track.id());
            }
        }
        return Journey.from(
                track.id(), origin == null ? now : new Fix(now.time() - track.age(), origin, now.velocity()));
    }
}
