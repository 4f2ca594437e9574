package dev.ambit.runtime.entity;

import dev.ambit.runtime.Command;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.time.OpenScan;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * When a tracker's open scans have waited long enough. The time from a batch's arrival to its reply is the server's, and
 * does not count against its sensor, which may not send again before then. Otherwise a backlog would close scans early,
 * and replaying them for the late sensors would add to it.
 *
 * <p>Instants are in seconds on the wall clock.
 */
final class Deadlines {
    /** So that a sensor that never stops sending the same old batch cannot hold a scan for ever. */
    static final double LONGEST_EXTENSION = 60;

    /**
     * A sensor gets back the time that it was held, and as much again to catch up. Else the pauses between the batches of
     * its own backlog would add up, and it would fall ever further behind the others.
     */
    private static final double CREDIT = 2;

    private static final Comparator<OpenScan> BY_DEADLINE = Comparator.comparingDouble(OpenScan::deadline);

    /**
     * The clock, as a tracker is told it.
     *
     * @param cutoff later deadlines have not passed, or have been extended
     */
    record Reading(double now, double cutoff) {}

    /** A sensor's unbroken time of having batches in the server, with the newest of their stamps. */
    private record Stay(double since, int batches, double newest) {
        Stay joinedBy(Stay later) {
            return new Stay(since, batches + later.batches, Math.max(newest, later.newest));
        }
    }

    private final Map<String, Stay> stays = new HashMap<>();

    /** By node: what its earlier stays have made of the deadlines of the scans that lack it. */
    private final Map<String, Map<Double, Double>> extended = new HashMap<>();

    void arrived(Command.Part part, double now) {
        stays.merge(part.batch().node(), new Stay(now, 1, part.time()), Stay::joinedBy);
    }

    /** @param state absent if the tracker is not in memory */
    void answered(Command.Part part, @Nullable TrackerState state, double now) {
        String id = part.batch().node();
        Stay stay = stays.remove(id);
        if (stay != null && stay.batches > 1) {
            stays.put(id, new Stay(stay.since, stay.batches - 1, stay.newest));
        } else if (state == null || state.open().isEmpty()) {
            extended.clear();
        } else if (stay != null && state.setup().indexOf(id) >= 0) {
            extended.put(id, after(stay, id, state, now));
        }
    }

    private Map<Double, Double> after(Stay stay, String id, TrackerState state, double now) {
        Map<Double, Double> deadlines = new HashMap<>();
        for (OpenScan scan : state.open()) {
            if (lacks(scan, state.setup().indexOf(id), state)) {
                double opened = scan.deadline() - state.config().timing().maxWait();
                double deadline = deadlineFor(id, scan);
                double held = stay.since < deadline ? now - Math.max(stay.since, opened) : 0;
                deadlines.put(scan.deadline(), deadline + CREDIT * Math.max(0, held));
            }
        }
        return deadlines;
    }

    Reading read(@Nullable TrackerState state, double now) {
        if (state == null || state.open().isEmpty()) {
            return new Reading(now, now);
        }
        List<OpenScan> overdue = state.open().stream()
                .filter(scan -> scan.deadline() <= now)
                .sorted(BY_DEADLINE)
                .toList();
        for (OpenScan scan : overdue) {
            if (end(scan, state) > now) {
                return new Reading(now, Math.nextDown(scan.deadline()));
            }
        }
        return new Reading(now, now);
    }

    /** When to look again, unless a batch is answered before. A scan must be open. */
    double next(TrackerState state, double now) {
        OpenScan first = Collections.min(state.open(), BY_DEADLINE);
        return first.deadline() > now ? first.deadline() : end(first, state);
    }

    /** When the last of the sensors that a scan lacks has had its time. */
    private double end(OpenScan scan, TrackerState state) {
        double end = scan.deadline();
        for (int node = 0; node < state.activity().size(); node++) {
            if (lacks(scan, node, state)) {
                String id = state.setup().nodeIds().get(node);
                double deadline = deadlineFor(id, scan);
                end = Math.max(end, isExcused(id, deadline, state) ? Double.POSITIVE_INFINITY : deadline);
            }
        }
        return Math.min(end, scan.deadline() + LONGEST_EXTENSION);
    }

    /** Whether it has a batch here that came before its time ran out, or that can still be taken in without a replay. */
    private boolean isExcused(String id, double deadline, TrackerState state) {
        Stay stay = stays.get(id);
        return stay != null
                && (stay.since < deadline
                        || state.setup().timeOffsets().time(id, stay.newest)
                                > state.window().scene().time());
    }

    private double deadlineFor(String id, OpenScan scan) {
        return extended.getOrDefault(id, Map.of()).getOrDefault(scan.deadline(), scan.deadline());
    }

    private static boolean lacks(OpenScan scan, int node, TrackerState state) {
        return state.config().nodes().get(node).isSensor()
                && state.activity().get(node).lastTime() < scan.time();
    }
}
