package dev.ambit.tracking.alignment;

import dev.ambit.math.Vec2;
import dev.ambit.model.Node;
import dev.ambit.tracking.alignment.landmarks.Landmarks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a tracker has learnt of its sensors' errors. It follows from the scans alone, and never from the tracks.
 *
 * @param mounts those of the nodes for which it was learnt
 * @param looks how many times a look has been due, including those that were skipped
 * @param time when the last one was
 * @param sensors for each node
 * @param applied for each node, what is done to its observations
 */
public record Alignment(
        List<Mount> mounts,
        long looks,
        double time,
        List<Landmarks> sensors,
        List<Overlap> overlaps,
        List<Misalignment> applied) {
    public static final Alignment NONE =
            new Alignment(List.of(), 0, Double.NEGATIVE_INFINITY, List.of(), List.of(), List.of());

    /** A node's pose and clock as they are configured. What was learnt of it holds only while they stay the same. */
    public record Mount(String id, @Nullable Vec2 position, double heading, double timeOffset) {
        static Mount of(Node node) {
            return new Mount(
                    node.id(),
                    node.position(),
                    node.heading(),
                    node.calibration().timeOffset());
        }
    }

    public Alignment {
        mounts = List.copyOf(mounts);
        sensors = List.copyOf(sensors);
        overlaps = List.copyOf(overlaps);
        applied = List.copyOf(applied);
    }

    /** About how much memory it holds that is not shared with what it was before the scan at this time. */
    public long bytesNewAt(double scanTime) {
        long bytes = 0;
        for (Landmarks sensor : sensors) {
            bytes += sensor.time() == scanTime ? sensor.bytes() : 0;
        }
        for (Overlap overlap : overlaps) {
            bytes += overlap.time() == scanTime ? 2000 : 0;
        }
        return bytes;
    }

    /** For another list of nodes, without what was known of those that are gone or have been mounted anew. */
    Alignment adaptedTo(List<Mount> next) {
        if (mounts.equals(next)) {
            return this;
        }
        Map<Mount, Integer> places = new HashMap<>();
        next.forEach(mount -> places.put(mount, places.size()));
        int[] moved = mounts.stream()
                .mapToInt(mount -> places.getOrDefault(mount, -1))
                .toArray();
        List<Landmarks> keptSensors = new ArrayList<>(Collections.nCopies(next.size(), Landmarks.NONE));
        List<Misalignment> keptApplied = new ArrayList<>(Collections.nCopies(next.size(), Misalignment.NONE));
        for (int node = 0; node < moved.length; node++) {
            if (moved[node] >= 0) {
                keptSensors.set(moved[node], sensors.get(node));
                keptApplied.set(moved[node], applied.get(node));
            }
        }
        List<Overlap> keptOverlaps = overlaps.stream()
                .map(overlap -> overlap.renumbered(moved[overlap.first()], moved[overlap.second()]))
                .filter(overlap -> overlap.first() >= 0 && overlap.second() >= 0)
                .toList();
        return new Alignment(next, 0, time, keptSensors, keptOverlaps, keptApplied);
    }
}
