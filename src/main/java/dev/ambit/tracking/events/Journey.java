package dev.ambit.tracking.events;

import dev.ambit.math.Vec2;
import dev.ambit.model.counting.TrackEvent;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What must be remembered of a track to give each of its events once.
 *
 * @param last where it was last seen
 * @param start where it was first seen
 * @param stays in the zones that it has entered and not yet cleared, by zone
 * @param crossings of the lines that it has passed and not yet cleared, by line
 * @param route the latest zones that it entered, the earliest first and each once
 */
public record Journey(
        long track,
        @Nullable String kind,
        Fix last,
        Vec2 start,
        Map<String, Stay> stays,
        Map<String, Crossing> crossings,
        List<String> route) {
    /** A track's centre at one time. */
    public record Fix(double time, Vec2 position, Vec2 velocity) {
        Vec2 positionAt(double later) {
            return position.plus(velocity.times(later - time));
        }
    }

    /** When its centre came in, and when it went out if it is out now. */
    public record Stay(double entered, @Nullable Double left) {}

    /** The latest passing of a line. */
    public record Crossing(double time, TrackEvent.Side direction, double speed) {}

    /** Sorted, since their order becomes that of events, which must be the same after a restart. */
    public Journey {
        stays = Collections.unmodifiableMap(new TreeMap<>(stays));
        crossings = Collections.unmodifiableMap(new TreeMap<>(crossings));
        route = List.copyOf(route);
    }

    static Journey from(long track, Fix first) {
        return new Journey(track, null, first, first.position(), Map.of(), Map.of(), List.of());
    }

    /** As that of another track, or of none, which is in no zone and on no line. */
    Journey passedTo(long heir) {
        return new Journey(heir, kind, last, start, Map.of(), Map.of(), route);
    }
}
