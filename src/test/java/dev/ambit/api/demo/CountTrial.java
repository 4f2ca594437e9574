package dev.ambit.api.demo;

import dev.ambit.evaluation.street.Crossroads;
import dev.ambit.evaluation.street.StreetFrame;
import dev.ambit.evaluation.street.StreetObject;
import dev.ambit.math.Vec2;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.counting.CountingLine;
import dev.ambit.model.counting.TrackEvent;
import dev.ambit.model.counting.Zone;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The counts at the junction demo's zones and lines, beside the truth. That is worked out here from the simulator's
 * centres, by none of the code that it judges.
 */
final class CountTrial {
    /** Those who pass an edge this shortly before the end may not have cleared it, so neither side counts them. */
    private static final double LAST_SECONDS = 5;

    final Map<String, Integer> truth = new TreeMap<>();
    final Map<String, Integer> counted = new TreeMap<>();
    private final Map<String, Vec2> places = new HashMap<>();
    private final Map<String, List<String>> visited = new HashMap<>();

    static TrackerConfig config(Crossroads street) {
        return street.config().toBuilder()
                .zones(JunctionPlaces.zones())
                .lines(JunctionPlaces.lines())
                .build();
    }

    /** Adds one run, whose events come from whatever follows the frames. */
    void play(Crossroads street, long seconds, Function<StreetFrame, List<TrackEvent>> events) {
        places.clear();
        visited.clear();
        double end = seconds - LAST_SECONDS;
        street.frames().limit(seconds * Crossroads.RATE).forEach(frame -> {
            events.apply(frame).stream().filter(event -> event.time() <= end).forEach(this::count);
            if (frame.time() <= end) {
                frame.truth().forEach(this::follow);
            }
        });
    }

    private void count(TrackEvent event) {
        if (event.type() == TrackEvent.Type.CROSS) {
            add(counted, "crossings " + event.place() + " " + event.direction());
            add(counted, "kinds " + event.kind());
        } else if (event.type() == TrackEvent.Type.ENTER) {
            add(counted, "entries " + event.place());
            event.cameFrom().forEach(zone -> add(counted, "movements " + zone + " " + event.place()));
        }
    }

    private void follow(StreetObject object) {
        Vec2 now = object.centre();
        Vec2 before = Objects.requireNonNullElse(places.put(object.id(), now), now);
        for (CountingLine line : JunctionPlaces.lines()) {
            Vec2 from = line.from();
            Vec2 to = line.to();
            if (Line2D.linesIntersect(from.x(), from.y(), to.x(), to.y(), before.x(), before.y(), now.x(), now.y())) {
                boolean left = Line2D.relativeCCW(from.x(), from.y(), to.x(), to.y(), now.x(), now.y()) < 0;
                add(truth, "crossings " + line.id() + (left ? " LEFT" : " RIGHT"));
                add(truth, "kinds " + object.kind());
            }
        }
        List<String> route = visited.computeIfAbsent(object.id(), id -> new ArrayList<>());
        for (Zone zone : JunctionPlaces.zones()) {
            var outline = new Path2D.Double();
            outline.moveTo(zone.polygon().get(0).x(), zone.polygon().get(0).y());
            zone.polygon().forEach(corner -> outline.lineTo(corner.x(), corner.y()));
            if (outline.contains(now.x(), now.y()) && !route.contains(zone.id())) {
                add(truth, "entries " + zone.id());
                route.forEach(earlier -> add(truth, "movements " + earlier + " " + zone.id()));
                route.add(zone.id());
            }
        }
    }

    private static void add(Map<String, Integer> counts, String key) {
        counts.merge(key, 1, Integer::sum);
    }

    /** Errors of opposite sign would cancel in a total, so each row's is given and their sizes are added. */
    void print(String what) {
        int[] sums = new int[3];
        Stream.concat(truth.keySet().stream(), counted.keySet().stream())
                .filter(key -> key.startsWith(what))
                .distinct()
                .sorted()
                .forEach(key -> {
                    int real = truth.getOrDefault(key, 0);
                    int found = counted.getOrDefault(key, 0);
                    System.out.printf(Locale.ROOT, "  %-28s %4d true %4d counted%n", key, real, found);
                    sums[0] += real;
                    sums[1] += found;
                    sums[2] += Math.abs(found - real);
                });
        System.out.printf(
                Locale.ROOT,
                "%s: %d true, %d counted; the rows' errors add up to %.1f%%%n",
                what,
                sums[0],
                sums[1],
                100.0 * sums[2] / sums[0]);
    }
}
