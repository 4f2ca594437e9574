package dev.ambit.tracking.alignment;

import dev.ambit.model.Node;
import dev.ambit.tracking.alignment.landmarks.Landmarks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One round of comparisons. Its cost and the number of overlaps stay in proportion to the number of sensors: each tries
 * a few partners in a round, and keeps a new one only if it has too few or is not yet joined to it.
 */
final class Round {
    private static final int PARTNERS_TRIED = 6;
    private static final int PARTNERS_WANTED = 3;

    /** A pair that has found no lock in this many rounds with matches makes way for others. */
    private static final int TRIAL = 150;

    private final List<Node> nodes;
    private final List<Landmarks> sensors;
    private final double time;
    private final long number;
    private final boolean oneObject;
    private final int budget;

    /** How far from each sensor its landmarks may really lie. */
    private final double[] ranges;

    private final int[] partners;
    private final int[] parents;
    private final Set<Long> pairs = new HashSet<>();
    private int compared;

    Round(List<Node> nodes, List<Landmarks> sensors, double time, long number, boolean oneObject, int budget) {
        this.nodes = nodes;
        this.sensors = sensors;
        this.time = time;
        this.number = number;
        this.oneObject = oneObject;
        this.budget = budget;
        ranges = sensors.stream()
                .mapToDouble(seen -> oneObject
                        ? Double.POSITIVE_INFINITY
                        : seen.range() + 4 * ErrorFilter.shiftDeviation(seen.reach()))
                .toArray();
        partners = new int[sensors.size()];
        parents = IntStream.range(0, sensors.size()).toArray();
    }

    List<Overlap> after(List<Overlap> before) {
        List<Overlap> overlaps = new ArrayList<>(before);
        overlaps.removeIf(overlap -> overlap.belief() == null && overlap.rounds() > TRIAL);
        overlaps.forEach(this::note);
        // Those that have waited longest come first, in case not all can be compared.
        overlaps.sort(Comparator.comparingDouble(Overlap::time));
        overlaps.replaceAll(this::compared);
        meet(overlaps);
        return overlaps;
    }

    /** Adds the pairs that turn out to have matches. */
    private void meet(List<Overlap> overlaps) {
        int[] seeing = IntStream.range(0, sensors.size())
                .filter(node -> !sensors.get(node).isEmpty())
                .toArray();
        // Seeded by the round, so that a replay is the same, yet no pair is passed over for ever.
        var random = new SplittableRandom(number);
        int tries = 0;
        for (int k = 0; k < Math.min(PARTNERS_TRIED, seeing.length); k++) {
            int partner = seeing[random.nextInt(seeing.length)];
            int start = random.nextInt(seeing.length);
            for (int i = 0; i < seeing.length && tries < budget; i++) {
                int node = seeing[(start + i) % seeing.length];
                if (isWanted(node, partner)) {
                    tries++;
                    Overlap tried = oriented(node, partner);
                    tried = tried.after(sensors.get(tried.first()), sensors.get(tried.second()), time, oneObject);
                    if (tried.rounds() > 0) {
                        note(tried);
                        overlaps.add(tried);
                    }
                }
            }
        }
    }

    private Overlap compared(Overlap overlap) {
        Landmarks first = sensors.get(overlap.first());
        Landmarks second = sensors.get(overlap.second());
        if (compared == budget || Math.min(first.time(), second.time()) <= overlap.time()) {
            return overlap;
        }
        Overlap after = overlap.after(first, second, time, oneObject);
        compared += after.rounds() > overlap.rounds() ? 1 : 0;
        return after;
    }

    private boolean isWanted(int node, int partner) {
        return node != partner
                && (Math.min(partners[node], partners[partner]) < PARTNERS_WANTED || root(node) != root(partner))
                && sensors.get(node).pivot().minus(sensors.get(partner).pivot()).length()
                        < ranges[node] + ranges[partner]
                && !pairs.contains(key(node, partner));
    }

    /** The errors of the second are taken to be constant about it as it moves, so it should be the one in doubt. */
    private Overlap oriented(int one, int other) {
        int order = Comparator.comparing(
                        (Integer node) -> nodes.get(node).calibration().align())
                .thenComparing(node -> sensors.get(node).travel() > 0)
                .thenComparing(Comparator.naturalOrder())
                .compare(one, other);
        return order < 0 ? Overlap.between(one, other) : Overlap.between(other, one);
    }

    private void note(Overlap overlap) {
        pairs.add(key(overlap.first(), overlap.second()));
        partners[overlap.first()]++;
        partners[overlap.second()]++;
        parents[root(overlap.first())] = root(overlap.second());
    }

    private int root(int node) {
        int root = node;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    private long key(int one, int other) {
        return (long) Math.min(one, other) * sensors.size() + Math.max(one, other);
    }
}
