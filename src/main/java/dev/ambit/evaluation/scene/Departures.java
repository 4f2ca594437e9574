package dev.ambit.evaluation.scene;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * When each true object starts to move. One that ever gets 2 m from where it was first moves from the first time that it
 * goes 1 m in a second, and does so from then on, as a car in a queue is still traffic.
 */
final class Departures {
    private static final double LEAST_TRAVEL = 2;
    private static final double LEAST_SPEED = 1;

    /** Half a second, and a little for rounding. */
    private static final double HALF_WINDOW = 0.51;

    private final Map<String, Double> times = new HashMap<>();

    Departures(List<TrueObject> truth) {
        truth.stream()
                .sorted(Comparator.comparingDouble(TrueObject::time))
                .collect(Collectors.groupingBy(TrueObject::id))
                .forEach((id, path) -> times.put(id, departure(path)));
    }

    boolean hasMoved(TrueObject object) {
        return object.time() >= times.getOrDefault(object.id(), Double.POSITIVE_INFINITY);
    }

    private static double departure(List<TrueObject> path) {
        if (path.stream().noneMatch(object -> distance(path.get(0), object) > LEAST_TRAVEL)) {
            return Double.POSITIVE_INFINITY;
        }
        int first = 0;
        int last = 0;
        for (TrueObject object : path) {
            while (path.get(first).time() < object.time() - HALF_WINDOW) {
                first++;
            }
            while (last + 1 < path.size() && path.get(last + 1).time() <= object.time() + HALF_WINDOW) {
                last++;
            }
            // Where rows are further apart than the window, the next one tells the speed.
            TrueObject from = path.get(first);
            TrueObject to = path.get(first < last ? last : Math.min(last + 1, path.size() - 1));
            if (distance(from, to) > LEAST_SPEED * Math.max(1, to.time() - from.time())) {
                return object.time();
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private static double distance(TrueObject from, TrueObject to) {
        return to.centre().minus(from.centre()).length();
    }
}
