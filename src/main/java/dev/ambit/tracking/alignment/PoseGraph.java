package dev.ambit.tracking.alignment;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Node;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.tracking.alignment.landmarks.Landmarks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;

/**
 * Chains the estimates of pairs outwards from reference sensors. The best known sensor is placed next, from all its
 * placed neighbours by covariance intersection, since their estimates come from the same objects.
 */
final class PoseGraph {
    private static final Gaussian EXACT =
            new Gaussian(Vector.zero(Misalignment.SIZE), Symmetric.of(Misalignment.SIZE, (i, j) -> 0));

    /** What no amount of traffic averages away: a share of the noise, and deviations of turn, delay and β. */
    private static final double NOISE_LEFT = 0.2;

    private static final double TURN_LEFT = 4e-4;
    private static final double DELAY_LEFT = 2e-3;
    private static final double LEAN_LEFT = 0.6;

    /** A radar that is true along its axis bends its bearings to the sides, and two radars overlap side to side. */
    private static final double RADAR_TURN_LEFT = 7e-3;

    private final List<Node> nodes;
    private final List<Landmarks> sensors;
    private final List<List<Overlap>> neighbours = new ArrayList<>();

    /**
     * One sensor's errors.
     *
     * @param references the nodes against which they are measured; none for a reference itself
     */
    record Placed(Gaussian errors, Set<Integer> references) {
        /** The squared Mahalanobis distance from there being no error. */
        double significance() {
            return references.isEmpty() ? 0 : errors.squaredDistance(EXACT.mean());
        }
    }

    private record Offer(int node, double doubt) {}

    PoseGraph(List<Node> nodes, List<Landmarks> sensors, List<Overlap> overlaps) {
        this.nodes = nodes;
        this.sensors = sensors;
        sensors.forEach(sensor -> neighbours.add(new ArrayList<>()));
        for (Overlap overlap : overlaps) {
            if (overlap.belief() != null) {
                neighbours.get(overlap.first()).add(overlap);
                neighbours.get(overlap.second()).add(overlap);
            }
        }
    }

    List<Overlap> overlapsOf(int node) {
        return neighbours.get(node);
    }

    /** The sets of two or more nodes that overlaps join, each in ascending order. */
    List<List<Integer>> groups() {
        List<List<Integer>> groups = new ArrayList<>();
        var seen = new BitSet();
        for (int start = 0; start < sensors.size(); start++) {
            if (!seen.get(start) && !neighbours.get(start).isEmpty()) {
                List<Integer> group = new ArrayList<>(List.of(start));
                seen.set(start);
                for (int k = 0; k < group.size(); k++) {
                    for (Overlap overlap : neighbours.get(group.get(k))) {
                        int other = overlap.other(group.get(k));
                        if (!seen.get(other)) {
                            seen.set(other);
                            group.add(other);
                        }
                    }
                }
                Collections.sort(group);
                groups.add(group);
            }
        }
        return groups;
    }

    /** The errors of every node that a chain joins to the references. */
    Map<Integer, Placed> placedFrom(List<Integer> references) {
        Map<Integer, Placed> placed = new HashMap<>();
        var offers =
                new PriorityQueue<>(Comparator.comparingDouble(Offer::doubt).thenComparingInt(Offer::node));
        references.forEach(node -> placed.put(node, new Placed(EXACT, Set.of())));
        references.forEach(node -> offer(node, placed, offers));
        while (!offers.isEmpty()) {
            int node = offers.remove().node;
            if (!placed.containsKey(node)) {
                placed.put(node, fromNeighbours(node, placed));
                offer(node, placed, offers);
            }
        }
        return placed;
    }

    private void offer(int from, Map<Integer, Placed> placed, PriorityQueue<Offer> offers) {
        Gaussian known = Objects.requireNonNull(placed.get(from)).errors;
        for (Overlap overlap : neighbours.get(from)) {
            if (!placed.containsKey(overlap.other(from))) {
                Symmetric covariance = across(overlap, from, known).covariance();
                offers.add(new Offer(overlap.other(from), LockSearch.logDeterminant(covariance)));
            }
        }
    }

    private Placed fromNeighbours(int node, Map<Integer, Placed> placed) {
        List<Gaussian> estimates = new ArrayList<>();
        Set<Integer> references = new TreeSet<>();
        for (Overlap overlap : neighbours.get(node)) {
            Placed other = placed.get(overlap.other(node));
            if (other != null) {
                estimates.add(across(overlap, overlap.other(node), other.errors));
                references.addAll(other.references.isEmpty() ? Set.of(overlap.other(node)) : other.references);
            }
        }
        return new Placed(intersection(estimates), references);
    }

    /** Each estimate is weighted by its share of the information. */
    private static Gaussian intersection(List<Gaussian> estimates) {
        if (estimates.size() == 1) {
            return estimates.get(0);
        }
        List<Symmetric> informations =
                estimates.stream().map(part -> part.covariance().inverse()).toList();
        Symmetric joint = informations.stream()
                .reduce(EXACT.covariance(), Symmetric::plus)
                .inverse();
        Symmetric matrix = EXACT.covariance();
        Vector vector = EXACT.mean();
        for (int k = 0; k < estimates.size(); k++) {
            double share = 0;
            for (int i = 0; i < Misalignment.SIZE; i++) {
                for (int j = 0; j < Misalignment.SIZE; j++) {
                    share += informations.get(k).get(i, j) * joint.get(i, j) / Misalignment.SIZE;
                }
            }
            Symmetric weighted = informations.get(k).times(share);
            matrix = matrix.plus(weighted);
            vector = vector.plus(weighted.times(estimates.get(k).mean()));
        }
        Symmetric covariance = matrix.inverse();
        return new Gaussian(covariance.times(vector), covariance);
    }

    /** The squared Mahalanobis distance of an overlap from its sensors agreeing. */
    double significance(Overlap overlap) {
        return measured(overlap).squaredDistance(EXACT.mean());
    }

    /**
     * The errors of an overlap's other sensor, given those of one. With b from the first to the second, and a from the
     * first to where the overlap puts the second: turn₂ = turn₁ + turn, shift₂ = shift₁ + R(turn₁) a − b.
     */
    private Gaussian across(Overlap overlap, int from, Gaussian known) {
        Gaussian measured = measured(overlap);
        Misalignment pair = Misalignment.of(measured.mean());
        Misalignment given = Misalignment.of(known.mean());
        boolean forward = from == overlap.first();
        double sign = forward ? 1 : -1;
        double turn = given.turn() + sign * pair.turn();
        double firstTurn = forward ? given.turn() : turn;
        Vec2 baseline = sensors.get(overlap.second())
                .pivot()
                .minus(sensors.get(overlap.first()).pivot());
        Vec2 arm = baseline.plus(pair.shift()).rotated(firstTurn);
        Vec2 shift = given.shift().plus(arm.minus(baseline).times(sign));
        double cos = sign * Math.cos(firstTurn);
        double sin = sign * Math.sin(firstTurn);
        Vec2 swing = forward ? Vec2.ZERO : arm;
        double[][] byPair = {{cos, -sin, -swing.y(), 0}, {sin, cos, swing.x(), 0}, {0, 0, sign, 0}, {0, 0, 0, sign}};
        return new Gaussian(
                Vector.of(shift.x(), shift.y(), turn, given.delay() + sign * pair.delay()),
                known.covariance()
                        .transformed(lever(arm.times(sign)))
                        .plus(measured.covariance().transformed(byPair)));
    }

    /** How the errors at the end of an arm depend on those at its start. */
    static double[][] lever(Vec2 arm) {
        return new double[][] {{1, 0, -arm.y(), 0}, {0, 1, arm.x(), 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    }

    private boolean isRadar(int node) {
        return nodes.get(node).sensor().type() == SensorType.RADAR;
    }

    private Gaussian measured(Overlap overlap) {
        Gaussian belief = Objects.requireNonNull(overlap.belief());
        Gaussian errors = Overlap.errorsOf(belief);
        Symmetric all = belief.covariance();
        double perLean = LEAN_LEFT / all.get(ErrorFilter.LEAN, ErrorFilter.LEAN);
        Symmetric byLean = Symmetric.of(
                Misalignment.SIZE,
                (i, j) -> perLean * all.get(i, ErrorFilter.LEAN) * perLean * all.get(j, ErrorFilter.LEAN));
        double noise = Math.max(
                sensors.get(overlap.first()).noise(),
                sensors.get(overlap.second()).noise());
        double fastest = 0;
        for (Match match : overlap.recent()) {
            fastest = Math.max(fastest, match.velocity().length());
        }
        // While the delay is in doubt, so is the speed that ties it to the shift.
        double shift = Math.pow(NOISE_LEFT * noise, 2)
                + Math.pow(ObjectPair.SLIDE * fastest, 2)
                        * errors.covariance().get(Misalignment.DELAY, Misalignment.DELAY);
        double turn = isRadar(overlap.first()) || isRadar(overlap.second()) ? RADAR_TURN_LEFT : TURN_LEFT;
        Symmetric left = Symmetric.diagonal(shift, shift, turn * turn, DELAY_LEFT * DELAY_LEFT);
        return new Gaussian(errors.mean(), errors.covariance().plus(left).plus(byLean));
    }
}
