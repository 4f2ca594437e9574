package dev.ambit.tracking.alignment;

import dev.ambit.math.Vec2;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import dev.ambit.tracking.alignment.landmarks.LandmarkFinder;
import dev.ambit.tracking.alignment.landmarks.Landmarks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Learns an {@link Alignment} from scans, and corrects the scans by it, for one configuration. */
public final class Aligner {
    /** Seconds between looks at a sensor: a little under a tenth, so that one at 10 Hz is not skipped for its jitter. */
    private static final double LOOK_INTERVAL = 0.09;

    /** Of χ² with four degrees of freedom: an estimate is applied in part from 5%, and in full from 0.1%. */
    private static final double SUGGESTIVE = 9.5;

    static final double SIGNIFICANT = 18.5;

    private final List<Node> nodes;
    private final List<Alignment.Mount> mounts;
    private final LandmarkFinder finder;
    private final boolean oneObject;
    private final boolean alone;
    private final boolean corrects;
    private final Effort effort;

    public Aligner(TrackerConfig config) {
        nodes = config.nodes();
        mounts = List.copyOf(nodes.stream().map(Alignment.Mount::of).toList());
        finder = new LandmarkFinder(config);
        oneObject = config.objects() == ObjectCount.ONE;
        alone = nodes.stream().filter(Node::isSensor).count() < 2;
        corrects = nodes.stream().anyMatch(node -> node.calibration().align());
        effort = Effort.of(corrects, oneObject);
    }

    /** Whether any sensor has {@code align}. */
    public boolean corrects() {
        return corrects;
    }

    /** Takes in a scan as it was reported, without corrections. */
    public Alignment after(Alignment earlier, Scan scan) {
        if (alone) {
            return Alignment.NONE;
        }
        Alignment before = earlier.adaptedTo(mounts);
        boolean due = scan.time() - before.time() >= LOOK_INTERVAL;
        long looks = due ? before.looks() + 1 : before.looks();
        List<Landmarks> sensors = before.sensors();
        List<Overlap> overlaps = before.overlaps();
        List<Misalignment> applied = before.applied();
        if (effort.takes(looks)) {
            sensors = looked(sensors, scan);
            if (due && effort.compares(looks)) {
                overlaps = new Round(nodes, sensors, scan.time(), looks, oneObject, effort.pairs()).after(overlaps);
                applied = corrects ? toApply(new PoseGraph(nodes, sensors, overlaps)) : applied;
            }
        } else if (!due) {
            return before;
        } else if (effort.takes(looks - 1)) {
            sensors = sensors.stream().map(Landmarks::forgotten).toList();
        }
        return new Alignment(mounts, looks, due ? scan.time() : before.time(), sensors, overlaps, applied);
    }

    private List<Landmarks> looked(List<Landmarks> before, Scan scan) {
        List<Landmarks> after = new ArrayList<>(before);
        for (Observation seen : scan.observations()) {
            if (scan.time() - before.get(seen.node()).time() >= LOOK_INTERVAL) {
                after.set(seen.node(), finder.after(before.get(seen.node()), seen, scan.time()));
            }
        }
        return after;
    }

    private List<Misalignment> toApply(PoseGraph graph) {
        List<Misalignment> applied = new ArrayList<>(Collections.nCopies(nodes.size(), Misalignment.NONE));
        for (List<Integer> group : graph.groups()) {
            graph.placedFrom(references(nodes, group)).forEach((node, placed) -> {
                double share = (placed.significance() - SUGGESTIVE) / (SIGNIFICANT - SUGGESTIVE);
                if (share > 0) {
                    applied.set(node, Misalignment.of(placed.errors().mean()).times(Math.min(1, share)));
                }
            });
        }
        return applied;
    }

    /** Those of a group that are not to be aligned, or else its first. */
    static List<Integer> references(List<Node> nodes, List<Integer> group) {
        List<Integer> fixed = group.stream()
                .filter(node -> !nodes.get(node).calibration().align())
                .toList();
        return fixed.isEmpty() ? group.subList(0, 1) : fixed;
    }

    /** The scan that tracking is to see, given the alignment {@link #after} it. */
    public Scan corrected(Scan scan, Alignment alignment) {
        if (!corrects) {
            return scan;
        }
        return new Scan(
                scan.time(),
                scan.observations().stream()
                        .map(seen -> corrected(seen, applied(alignment, seen.node())))
                        .toList());
    }

    /** What is done to a node's observations: about the sensor, or about the origin if that has no position. */
    public Misalignment applied(Alignment alignment, int node) {
        if (!nodes.get(node).calibration().align()) {
            return Misalignment.NONE;
        }
        Alignment adapted = alignment.adaptedTo(mounts);
        Misalignment errors = adapted.applied().get(node);
        Landmarks seen = adapted.sensors().get(node);
        return seen.placed() || errors.equals(Misalignment.NONE)
                ? errors
                : new Misalignment(errors.corrected(Vec2.ZERO, seen.pivot()), errors.turn(), errors.delay());
    }

    private static Observation corrected(Observation seen, Misalignment errors) {
        if (errors.equals(Misalignment.NONE)) {
            return seen;
        }
        Observation moved = seen.moved(errors.shift(), errors.turn());
        Marks marks = moved.detections().marks();
        float[] delays = new float[moved.detections().size()];
        for (int i = 0; i < delays.length; i++) {
            double own = marks.get(Mark.DELAY, i);
            delays[i] = (float) (errors.delay() + (Double.isNaN(own) ? 0 : own));
        }
        return moved.withDetections(moved.detections().withMarks(marks.with(Mark.DELAY, delays)));
    }

    public Survey survey(Alignment alignment) {
        return new Survey(nodes, alignment.adaptedTo(mounts));
    }
}
