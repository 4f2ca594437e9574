package dev.ambit.model.counting;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a track did at a zone or a line.
 *
 * @param time when its centre passed the edge, which is earlier than the update that makes sure of it
 * @param kind the track's likeliest, where the tracker has kinds
 * @param place the id of the line for a crossing, and otherwise of the zone
 * @param direction for a crossing, the side that it went to
 * @param dwell for an exit, the seconds since it entered
 * @param cameFrom for an entry, the zones that it has entered since it last entered this one, the earliest first
 */
public record TrackEvent(
        Type type,
        double time,
        long track,
        @Nullable String kind,
        String place,
        double speed,
        @Nullable Side direction,
        @Nullable Double dwell,
        List<String> cameFrom) {
    public enum Type {
        ENTER,
        EXIT,
        CROSS
    }

    public enum Side {
        LEFT,
        RIGHT
    }

    public TrackEvent {
        cameFrom = List.copyOf(cameFrom);
    }
}
