package dev.ambit.tracking.events;

import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.counting.TrackEvent;
import dev.ambit.tracking.events.Journey.Crossing;
import dev.ambit.tracking.events.Journey.Fix;
import dev.ambit.tracking.events.Journey.Stay;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The straight way of a track from one sighting to the next, and the events that it settles.
 *
 * <p>An event happens when the centre passes an edge. A crossing or an exit is held back until the whole object is
 * clear of that edge, and is forgotten if the centre comes back first: so an object that dithers counts once. An entry
 * is not held back, since a zone may be narrower than what enters it.
 */
final class Leg {
    /** Metres by which someone who stands still may sway. */
    private static final double SWAY = 0.5;

    /** An error of position that is this many standard deviations does not happen. */
    private static final double DEVIATIONS = 3;

    private static final int LONGEST_ROUTE = 16;

    private final Journey before;
    private final Fix from;
    private final Fix to;
    private final @Nullable String kind;
    private final Map<String, Stay> stays;
    private final Map<String, Crossing> crossings;
    private final List<TrackEvent> events;
    private final List<String> route;

    /** @param events to which it adds */
    Leg(Journey before, Fix to, @Nullable String kind, List<TrackEvent> events) {
        this.before = before;
        this.from = before.last();
        this.to = to;
        this.kind = kind;
        this.events = events;
        stays = new TreeMap<>(before.stays());
        crossings = new TreeMap<>(before.crossings());
        route = new ArrayList<>(before.route());
    }

    /** Whether a point lies beyond the object's reach, and beyond the doubt about where it is. */
    static boolean isClear(Estimate object, Vec2 point) {
        Vec2 gap = point.minus(object.position());
        double distance = gap.length();
        if (distance <= SWAY) {
            return false;
        }
        Vec2 way = gap.times(1 / distance);
        Vec2 own = way.rotated(-object.orientation());
        double reach = Math.hypot(
                own.x() * object.semiAxes().x(), own.y() * object.semiAxes().y());
        double variance = object.kinematics().covariance().block2().quadratic(way);
        return distance > Math.max(reach, DEVIATIONS * Math.sqrt(variance));
    }

    Journey past(Map<String, Boundary> zones, Map<String, Edge> lines, Estimate object) {
        crossings.keySet().retainAll(lines.keySet());
        lines.forEach((id, line) -> pastLine(id, line, object));
        before.stays().keySet().stream().filter(id -> !zones.containsKey(id)).forEach(this::exit);
        Map<String, Double> entries = new TreeMap<>();
        zones.forEach((id, zone) -> {
            if (!stays.containsKey(id)) {
                entry(zone).ifPresent(time -> entries.put(id, time));
            }
        });
        enter(entries);
        List.copyOf(stays.keySet()).forEach(id -> within(id, Objects.requireNonNull(zones.get(id)), object));
        return new Journey(before.track(), kind, to, before.start(), stays, crossings, route);
    }

    /** The end of the track settles all that was held back, but a thing that never went anywhere crossed nothing. */
    Journey toItsEnd() {
        if (to.position().minus(before.start()).length() > 2 * SWAY) {
            before.crossings().keySet().forEach(this::cross);
        }
        before.stays().keySet().forEach(this::exit);
        return before.passedTo(before.track());
    }

    private void pastLine(String id, Edge line, Estimate object) {
        double share = line.crossing(from.position(), to.position());
        if (!Double.isNaN(share)) {
            crossings.merge(
                    id,
                    new Crossing(timeAt(share), line.sideOf(to.position()), speed()),
                    (held, next) -> held.direction() == next.direction() ? held : null);
        }
        if (crossings.containsKey(id) && isClear(object, line.nearestTo(to.position()))) {
            cross(id);
        }
    }

    private Optional<Double> entry(Boundary zone) {
        if (zone.contains(from.position())) {
            return Optional.of(from.time());
        }
        DoubleSummaryStatistics shares = zone.crossings(from.position(), to.position());
        return shares.getCount() > 0 || zone.contains(to.position())
                ? Optional.of(timeAt(Math.min(shares.getMin(), 1)))
                : Optional.empty();
    }

    /** In the order of time. Zones that are entered at one instant did not lead to each other. */
    private void enter(Map<String, Double> entries) {
        Map<Double, List<String>> byTime = new TreeMap<>();
        entries.forEach((id, time) ->
                byTime.computeIfAbsent(time, unused -> new ArrayList<>()).add(id));
        byTime.forEach((time, ids) -> {
            for (String id : ids) {
                List<String> cameFrom = route.subList(route.indexOf(id) + 1, route.size());
                events.add(new TrackEvent(
                        TrackEvent.Type.ENTER, time, before.track(), kind, id, speed(), null, null, cameFrom));
                stays.put(id, new Stay(time, null));
            }
            route.removeAll(ids);
            route.addAll(ids);
            route.subList(0, Math.max(0, route.size() - LONGEST_ROUTE)).clear();
        });
    }

    private void within(String id, Boundary zone, Estimate object) {
        Stay stay = Objects.requireNonNull(stays.get(id));
        if (zone.contains(to.position())) {
            stays.put(id, new Stay(stay.entered(), null));
            return;
        }
        DoubleSummaryStatistics shares = zone.crossings(from.position(), to.position());
        if (shares.getCount() > 0 || stay.left() == null) {
            stays.put(id, new Stay(stay.entered(), timeAt(Math.max(shares.getMax(), 0))));
        }
        if (isClear(object, zone.nearestTo(to.position()))) {
            exit(id);
        }
    }

    private void cross(String id) {
        Crossing held = Objects.requireNonNull(crossings.remove(id));
        events.add(new TrackEvent(
                TrackEvent.Type.CROSS,
                held.time(),
                before.track(),
                kind,
                id,
                held.speed(),
                held.direction(),
                null,
                List.of()));
    }

    private void exit(String id) {
        Stay stay = Objects.requireNonNull(stays.remove(id));
        double time = Objects.requireNonNullElse(stay.left(), from.time());
        events.add(new TrackEvent(
                TrackEvent.Type.EXIT, time, before.track(), kind, id, speed(), null, time - stay.entered(), List.of()));
    }

    /** If its speed covers the way in less time than has passed, it stood before it set off. */
    private double timeAt(double share) {
        double passed = to.time() - from.time();
        double needed = to.position().minus(from.position()).length() / speed();
        return Math.max(from.time(), to.time() - (1 - share) * (needed < passed ? needed : passed));
    }

    private double speed() {
        return to.velocity().length();
    }
}
