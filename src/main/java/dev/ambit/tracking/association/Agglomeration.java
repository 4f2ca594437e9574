package dev.ambit.tracking.association;

import dev.ambit.math.KeyIndex;
import dev.ambit.math.Vec2;
import dev.ambit.tracking.association.prior.Catalogue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Gathers the segments that no track has into groups, by joining neighbours for as long as that raises the score. It
 * looks for them on ever coarser grids, so its time is linear in their number.
 */
final class Agglomeration {
    /** A cell offers no more groups than this to its neighbours. */
    private static final int MOST_IN_A_CELL = 5;

    private final List<Segment> segments;
    private final Linkage linkage;
    private final ToDoubleFunction<Group> score;
    private final int[] parent;

    /** For each root: all that has been joined to it, and the best score of any way to cut that apart again. */
    private final Group[] groups;

    private final double[] best;
    private final Set<Group> joinedOnTrial = Collections.newSetFromMap(new IdentityHashMap<>());

    private record Pair(int first, int second, Linkage.Bridge bridge) {}

    private Agglomeration(List<Segment> segments, Linkage linkage, ToDoubleFunction<Group> score) {
        this.segments = segments;
        this.linkage = linkage;
        this.score = score;
        parent = IntStream.range(0, segments.size()).toArray();
        groups = segments.stream().map(Segment::alone).toArray(Group[]::new);
        best = Arrays.stream(groups).mapToDouble(score).toArray();
    }

    static List<Group> of(List<Segment> segments, Linkage linkage, Catalogue catalogue, ToDoubleFunction<Group> score) {
        if (segments.isEmpty()) {
            return List.of();
        }
        var all = new Agglomeration(segments, linkage, score);
        double finest = 2
                * segments.stream()
                        .mapToDouble(segment -> segment.vantage.touch)
                        .min()
                        .orElseThrow();
        double widest = Math.max(2 * finest, catalogue.typical.length().mean());
        finest = Math.max(finest, widest / 16);
        for (double cell = finest; cell < 2 * widest; cell *= 2) {
            boolean near = cell <= 2 * finest;
            all.join(
                    Math.min(cell, widest),
                    group -> near || group.novelty == null || group.novelty.object() > group.novelty.score() - 7,
                    false);
        }
        // Two faint detections are likelier clutter than an object, where five are not. So some are joined on trial.
        all.join(widest / 2, group -> group.scattered == group.size, true);
        return all.cut();
    }

    private void join(double cell, Predicate<Group> eligible, boolean onTrial) {
        for (Pair pair : neighbours(cell, eligible)) {
            int first = Linkage.root(parent, pair.first);
            int second = Linkage.root(parent, pair.second);
            if (first != second) {
                Group both = linkage.join(groups[first], groups[second], pair.bridge);
                double whole = score.applyAsDouble(both);
                double apart = best[first] + best[second];
                if (whole > apart || (onTrial && both.size <= Group.SMALL / 4)) {
                    if (whole <= apart) {
                        joinedOnTrial.add(both);
                    }
                    groups[first] = both;
                    best[first] = Math.max(whole, apart);
                    parent[second] = first;
                }
            }
        }
    }

    /** Pairs of groups that have samples in neighbouring cells, the nearest first. */
    private List<Pair> neighbours(double cell, Predicate<Group> eligible) {
        var cells = new KeyIndex(segments.size());
        List<int[]> occupants = new ArrayList<>();
        Vec2 origin = groups[Linkage.root(parent, 0)].centre();
        for (int k = 0; k < segments.size(); k++) {
            Segment segment = segments.get(k);
            for (int at = 0;
                    at < segment.samples.length && (at > 0 || eligible.test(groups[Linkage.root(parent, k)]));
                    at++) {
                int i = segment.samples[at];
                int number = cells.add(KeyIndex.cell(
                        (long) Math.floor((segment.vantage.points.x(i) - origin.x()) / cell + 0.5),
                        (long) Math.floor((segment.vantage.points.y(i) - origin.y()) / cell + 0.5)));
                if (number == occupants.size()) {
                    occupants.add(new int[MOST_IN_A_CELL + 1]);
                }
                occupy(occupants.get(number), k);
            }
        }
        var seen = new KeyIndex(segments.size());
        List<Pair> pairs = new ArrayList<>();
        for (int number = 0; number < cells.size(); number++) {
            long key = cells.key(number);
            for (int k = 4; k < 9; k++) {
                int other = cells.find(KeyIndex.cell((key >> 32) + k / 3 - 1, (long) (int) key + k % 3 - 1));
                if (other != KeyIndex.ABSENT) {
                    pair(occupants.get(number), occupants.get(other), cell, seen, pairs);
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(pair -> pair.bridge.gap()));
        return pairs;
    }

    /** A cell's array holds its count, then one segment of each group. */
    private void occupy(int[] cell, int segment) {
        for (int at = 1; at <= cell[0]; at++) {
            if (Linkage.root(parent, cell[at]) == Linkage.root(parent, segment)) {
                return;
            }
        }
        if (cell[0] < MOST_IN_A_CELL) {
            cell[++cell[0]] = segment;
        }
    }

    private void pair(int[] here, int[] there, double cell, KeyIndex seen, List<Pair> pairs) {
        for (int i = 1; i <= here[0]; i++) {
            for (int j = 1; j <= there[0]; j++) {
                int first = Linkage.root(parent, here[i]);
                int second = Linkage.root(parent, there[j]);
                long key = KeyIndex.cell(Math.min(first, second), Math.max(first, second));
                if (first != second
                        && seen.find(key) == KeyIndex.ABSENT
                        && groups[first].hull.leastGap(groups[second].hull) <= cell) {
                    boolean few = groups[first].size * (long) groups[second].size <= Group.SMALL;
                    Linkage.Bridge bridge = few
                            ? linkage.bridge(groups[first], groups[second])
                            : linkage.bridge(segments.get(here[i]), segments.get(there[j]));
                    if (few || bridge.gap() <= cell) {
                        seen.add(key);
                    }
                    if (bridge.gap() <= cell) {
                        pairs.add(new Pair(first, second, bridge));
                    }
                }
            }
        }
    }

    private List<Group> cut() {
        List<Group> result = new ArrayList<>();
        Deque<Group> left = new ArrayDeque<>();
        IntStream.range(0, parent.length).filter(k -> parent[k] == k).forEach(k -> left.add(groups[k]));
        while (!left.isEmpty()) {
            Group group = left.poll();
            if (joinedOnTrial.contains(group)) {
                left.addAll(group.halves());
            } else {
                result.add(group);
            }
        }
        return result;
    }
}
