package dev.ambit.tracking.events;

import dev.ambit.model.Refusal;
import dev.ambit.model.counting.TrackEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Adds up crossings and stays by interval, place and kind. Its memory follows the number of rows, not that of events.
 * An interval includes its start and not its end.
 */
public final class Counts {
    private static final int MOST_ROWS = 200_000;

    /** So that the number of an interval is exact in a double. */
    private static final double MOST_INTERVALS = 1e12;

    /** What is asked for: by default all that is kept, as one interval. */
    public record Query(
            @Nullable Double from,
            @Nullable Double to,
            @Nullable Double every) {}

    /** The types of row, in the order in which they are listed. */
    public enum Subject {
        LINE,
        ZONE,
        MOVEMENT
    }

    /**
     * One place, kind and interval.
     *
     * @param cameFrom for a movement, the zone from which it led to {@code place}
     * @param count of crossings, entries or movements
     * @param exits of a zone
     * @param occupancy of a zone: the mean number of objects in it
     * @param dwell in a zone: the mean length of the stays that ended
     * @param speed the mean of those counted, as they crossed or entered
     */
    public record Count(
            double from,
            double to,
            Subject subject,
            String place,
            @Nullable String cameFrom,
            TrackEvent.@Nullable Side direction,
            @Nullable String kind,
            long count,
            long exits,
            double occupancy,
            @Nullable Double dwell,
            @Nullable Double speed) {}

    private record Key(
            long interval,
            Subject subject,
            String place,
            @Nullable String cameFrom,
            TrackEvent.@Nullable Side direction,
            @Nullable String kind) {
        static final Comparator<Key> ORDER = Comparator.comparingLong(Key::interval)
                .thenComparing(Key::subject)
                .thenComparing(key -> Objects.toString(key.cameFrom(), ""))
                .thenComparing(Key::place)
                .thenComparing(key -> Objects.toString(key.direction(), ""))
                .thenComparing(key -> Objects.toString(key.kind(), ""));
    }

    private static final class Sums {
        long count;
        long exits;
        double speed;
        double dwell;
        double presence;
    }

    private final double from;
    private final double to;
    private final @Nullable Double every;
    private final double now;
    private final Map<Key, Sums> sums = new HashMap<>();
    private final List<TrackEvent> inside = new ArrayList<>();

    /**
     * With nothing added yet.
     *
     * @param first the time of the earliest event. Intervals with no given start begin at multiples of their length
     * @param now the tracker's time, at which stays that have not ended are cut off
     */
    public Counts(Query query, double first, double now) {
        every = query.every();
        from = Objects.requireNonNullElse(query.from(), every == null ? first : every * Math.floor(first / every));
        to = Objects.requireNonNullElse(query.to(), Double.POSITIVE_INFINITY);
        this.now = now;
        if (every != null && (Math.min(to, now) - from) / every > MOST_INTERVALS) {
            throw tooMany();
        }
    }

    public double from() {
        return from;
    }

    /** No event at this time or later matters. */
    public double end() {
        return Math.min(to, Math.nextUp(now));
    }

    public void addCrossing(TrackEvent crossing) {
        count(Subject.LINE, crossing, null);
    }

    /** A stay in a zone, from an entry until an exit, or until infinity if it lasts. */
    public void addStay(TrackEvent entry, double until) {
        count(Subject.ZONE, entry, null);
        entry.cameFrom().forEach(zone -> count(Subject.MOVEMENT, entry, zone));
        if (covers(until)) {
            Sums ending = sums(intervalOf(until), Subject.ZONE, entry, null);
            ending.exits++;
            ending.dwell += until - entry.time();
        } else if (until >= end() && entry.time() < end()) {
            inside.add(entry);
        }
        double start = Math.max(entry.time(), from);
        double stop = Math.min(until, Math.min(to, now));
        for (long interval = intervalOf(start); start < stop; interval++) {
            double next = Math.min(stop, endOf(interval));
            if (next > start) {
                sums(interval, Subject.ZONE, entry, null).presence += next - start;
                start = next;
            }
        }
    }

    /** Those with anything to tell, by interval. */
    public List<Count> rows() {
        return sums.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Key.ORDER))
                .map(entry -> row(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** The entries of those who are in a zone at the end. */
    public List<TrackEvent> inside() {
        return inside.stream()
                .sorted(Comparator.comparingDouble(TrackEvent::time))
                .toList();
    }

    private Count row(Key key, Sums sum) {
        double start = startOf(key.interval());
        double end = endOf(key.interval());
        return new Count(
                start,
                Double.isFinite(end) ? end : now,
                key.subject(),
                key.place(),
                key.cameFrom(),
                key.direction(),
                key.kind(),
                sum.count,
                sum.exits,
                sum.presence == 0 ? 0 : sum.presence / (Math.min(end, now) - start),
                sum.exits == 0 ? null : sum.dwell / sum.exits,
                sum.count == 0 ? null : sum.speed / sum.count);
    }

    private void count(Subject subject, TrackEvent event, @Nullable String cameFrom) {
        if (covers(event.time())) {
            Sums sum = sums(intervalOf(event.time()), subject, event, cameFrom);
            sum.count++;
            sum.speed += event.speed();
        }
    }

    private boolean covers(double time) {
        return time >= from && time < end();
    }

    private long intervalOf(double time) {
        return every == null ? 0 : (long) Math.floor((time - from) / every);
    }

    private double startOf(long interval) {
        return every == null ? from : from + interval * every;
    }

    private double endOf(long interval) {
        return every == null ? to : Math.min(to, startOf(interval + 1));
    }

    private Sums sums(long interval, Subject subject, TrackEvent event, @Nullable String cameFrom) {
        if (sums.size() > MOST_ROWS) {
            throw tooMany();
        }
        return sums.computeIfAbsent(
                new Key(interval, subject, event.place(), cameFrom, event.direction(), event.kind()),
                key -> new Sums());
    }

    private static Refusal tooMany() {
        return new Refusal(
                Refusal.Reason.TOO_LARGE,
                "These counts would have over " + MOST_ROWS
                        + " rows. Raise every, or ask for a shorter time with from and to.");
    }
}
