package dev.ambit.tracking;

import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Ids;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Returns;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.PointCounts;
import dev.ambit.network.Network;
import dev.ambit.tracking.time.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells the user of what is allowed but is probably not what they want. */
final class Warnings {
    private static final int MOST_PIECES_NAMED = 20;

    /** In degrees: few streets are steeper. */
    private static final double LEVEL = 3.5;

    private final TrackerState state;
    private final TrackerConfig config;
    private final List<String> warnings = new ArrayList<>();

    private Warnings(TrackerState state) {
        this.state = state;
        config = state.config();
    }

    static List<String> of(TrackerState state) {
        var found = new Warnings(state);
        if (found.config.algorithm().isDistributed()) {
            found.pieces();
        }
        if (found.config.algorithm() == Algorithm.CM) {
            found.nodesOutOfReach();
        }
        found.outlinesWithoutPosition();
        found.slopingGround();
        found.noise();
        found.trackLimit();
        found.warnings.addAll(state.survey().warnings());
        return List.copyOf(found.warnings);
    }

    private void pieces() {
        List<List<Integer>> pieces = state.setup().network().topology().pieces();
        if (pieces.size() > 1) {
            String named = pieces.stream()
                    .limit(MOST_PIECES_NAMED)
                    .map(piece -> "[" + names(piece.stream().mapToInt(i -> i)) + "]")
                    .collect(Collectors.joining(", "));
            warnings.add("The network is in " + pieces.size() + " pieces that cannot hear each other: " + named
                    + (pieces.size() > MOST_PIECES_NAMED ? " and more" : "")
                    + ". Each piece tracks from its own sensors alone. Add links to join them.");
        }
    }

    private void nodesOutOfReach() {
        Network network = state.setup().network();
        int[] distances = network.topology()
                .distancesFrom(
                        nodes().filter(i -> config.nodes().get(i).isSensor()).toArray());
        String names = names(nodes().filter(i -> distances[i] > network.rounds()));
        if (!names.isEmpty()) {
            warnings.add("Under cm these nodes never learn anything, since they are more than " + network.rounds()
                    + " links from every sensor: " + names
                    + ". Raise consensus.iterations, add links, or use ci or relay.");
        }
    }

    private void outlinesWithoutPosition() {
        boolean usesReturns = config.algorithm() == Algorithm.FIT || config.algorithm() == Algorithm.RELAY;
        if (usesReturns && !state.window().entries().isEmpty()) {
            Window.Entry newest = state.window().newest();
            List<String> blind = newest.scan().observations().stream()
                    .filter(seen -> seen.returns() == Returns.OUTLINE && seen.position() == null)
                    .map(seen -> newest.setup().nodeIds().get(seen.node()))
                    .toList();
            if (!blind.isEmpty()) {
                warnings.add(
                        "These nodes have outline returns but no position, so the sides that face them are unknown: "
                                + Ids.listed(blind) + ". Give a position in the configuration or with each batch.");
            }
        }
    }

    private void slopingGround() {
        for (int node = 0; node < config.nodes().size(); node++) {
            PointCounts counts = state.sensors().get(node).counts();
            if (counts != null && Math.toDegrees(counts.tilt()) > LEVEL) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "The ground that node %s sees is not level: it slopes by %.0f° in the world frame. Unless the site does, "
                                + "the node's pitch or roll is wrong. They are in radians, and a positive pitch looks down.",
                        Ids.quoted(config.nodes().get(node).id()),
                        Math.toDegrees(counts.tilt())));
            }
        }
    }

    private void noise() {
        if (state.noise().noiseLooksTooLarge()) {
            warnings.add(
                    "The noise looks too large: detections scatter less than their stated noise alone would make them, "
                            + "which shrinks the extent. Lower nodes[].noise; it is a variance, in m².");
        } else if (config.objects() == ObjectCount.ONE
                && state.window().scene().tracks().stream().anyMatch(this::hasCollapsed)) {
            warnings.add("The noise looks too large: a semi-axis has shrunk to minSemiAxis. "
                    + "Lower nodes[].noise; it is a variance, in m².");
        }
    }

    private boolean hasCollapsed(Track track) {
        Vec2 axes = track.belief().fused().semiAxes();
        return Math.min(Math.abs(axes.x()), Math.abs(axes.y())) <= 1.01 * config.minSemiAxis();
    }

    private void trackLimit() {
        int dropped = state.window().scene().dropped();
        if (dropped > 0) {
            warnings.add("The limit of " + config.surveillance().maxTracks()
                    + " tracks is reached: the last scan dropped " + dropped
                    + ", tentative ones first. Raise maxTracks, or narrow the view with area and masks.");
        }
    }

    private IntStream nodes() {
        return IntStream.range(0, config.nodes().size());
    }

    private String names(IntStream nodes) {
        return Ids.listed(nodes.mapToObj(state.setup().nodeIds()::get).toList());
    }
}
