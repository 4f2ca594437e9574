package dev.ambit.tracking.alignment;

import dev.ambit.math.Angles;
import dev.ambit.math.Vec2;
import dev.ambit.model.Ids;
import dev.ambit.model.Node;
import dev.ambit.tracking.alignment.landmarks.Landmarks;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What an {@link Alignment} has to tell the user. A sensor with {@code align} is measured against all those without. One
 * without is measured against the sensor of its group that agrees best with the rest, so that the odd one out is blamed.
 */
public final class Survey {
    private static final int MOST_WARNINGS = 10;

    private final List<Node> nodes;
    private final Alignment alignment;
    private final PoseGraph graph;
    private final Map<Integer, PoseGraph.Placed> placed = new TreeMap<>();

    Survey(List<Node> nodes, Alignment alignment) {
        this.nodes = nodes;
        this.alignment = alignment;
        graph = new PoseGraph(nodes, alignment.sensors(), alignment.overlaps());
        for (List<Integer> group : graph.groups()) {
            List<Integer> references = Aligner.references(nodes, group);
            placed.putAll(graph.placedFrom(references));
            if (references.size() > 1) {
                int best = Collections.max(references, Comparator.comparingInt(this::agreements));
                Map<Integer, PoseGraph.Placed> fromBest = new HashMap<>(graph.placedFrom(List.of(best)));
                fromBest.keySet().retainAll(new HashSet<>(references));
                placed.putAll(fromBest);
            }
        }
    }

    private int agreements(int node) {
        return graph.overlapsOf(node).stream()
                .filter(overlap -> !nodes.get(overlap.other(node)).calibration().align())
                .mapToInt(overlap -> graph.significance(overlap) < Aligner.SIGNIFICANT ? 1 : -1)
                .sum();
    }

    /** Empty for a node that has shared nothing with another. */
    public Optional<NodeAlignment> of(int index) {
        PoseGraph.Placed found = placed.get(index);
        if (found == null) {
            return Optional.empty();
        }
        Node node = nodes.get(index);
        Landmarks seen = alignment.sensors().get(index);
        Misalignment errors = Misalignment.of(found.errors().mean());
        // A sensor that has no position reports in the world's frame, so that is what must be moved and turned.
        Vec2 about = seen.placed() ? seen.pivot() : Vec2.ZERO;
        Vec2 shift = errors.corrected(about, seen.pivot()).minus(about);
        boolean configured = seen.travel() == 0 && about.equals(Objects.requireNonNullElse(node.position(), Vec2.ZERO));
        return Optional.of(new NodeAlignment(
                configured ? about.plus(shift) : shift,
                Angles.wrap((configured ? node.heading() : 0) + errors.turn()),
                node.calibration().timeOffset() + errors.delay(),
                found.errors().covariance().transformed(PoseGraph.lever(about.minus(seen.pivot()))),
                node.calibration().align() && !alignment.applied().get(index).equals(Misalignment.NONE)));
    }

    /** One for each sensor that is not being corrected, and is off by more than both its doubt and its noise. */
    public List<String> warnings() {
        return placed.entrySet().stream()
                .filter(entry -> !nodes.get(entry.getKey()).calibration().align())
                .filter(entry -> entry.getValue().significance() > Aligner.SIGNIFICANT)
                .filter(entry -> displacement(entry.getKey(), entry.getValue())
                        > alignment.sensors().get(entry.getKey()).noise())
                .limit(MOST_WARNINGS)
                .map(entry -> warning(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** The root mean square of the distance by which a sensor's errors move the things that it shares. */
    private double displacement(int node, PoseGraph.Placed found) {
        Misalignment errors = Misalignment.of(found.errors().mean());
        Vec2 pivot = alignment.sensors().get(node).pivot();
        return Math.sqrt(graph.overlapsOf(node).stream()
                .flatMap(overlap -> overlap.recent().stream())
                .map(match -> errors.displacement(match.place(), match.velocity(), pivot))
                .mapToDouble(moved -> moved.dot(moved))
                .average()
                .orElse(0));
    }

    private String warning(int node, PoseGraph.Placed found) {
        Misalignment errors = Misalignment.of(found.errors().mean());
        return String.format(
                Locale.ROOT,
                "Sensor %s disagrees with %s by about %.2f m, which doubles or stretches tracks. It seems to be off by"
                        + " %.2f m in position, %.1f° in heading and %.3f s in time. Set align to true on the one that"
                        + " is wrong, or copy its alignment into its configuration.",
                Ids.quoted(nodes.get(node).id()),
                Ids.quoted(nodes.get(Collections.min(found.references())).id()),
                displacement(node, found),
                errors.shift().length(),
                Math.toDegrees(Math.abs(errors.turn())),
                Math.abs(errors.delay()));
    }
}
