package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.summary.Hull;
import dev.ambit.tracking.association.summary.Link;
import dev.ambit.tracking.association.summary.Spans;
import dev.ambit.tracking.association.view.Vantage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes {@link Group}s of segments, and gives the density of each link. Scratch space of one scan, which threads may share. */
final class Linkage {
    /** The usual gap within an outline grows by this much for each metre of range. */
    private static final double SPACING = 0.01;

    /** The share of an object's outline returns that may lie anywhere within it: roof, windows, underside. */
    private static final double INTERIOR = 0.3;

    /** The probability that a sparse outline goes on from one segment to another. */
    private static final double BRANCHING = 0.5;

    /** The tops of neighbouring pieces of structure differ by about this many metres; this share differ by any. */
    private static final double LIKE_TOPS = 0.5;

    private static final double ANY_TOP = 0.15;

    /** A gap over no more pairs of samples than this is measured sooner than it is looked up. */
    private static final int FEW_PAIRS = 48;

    /** The best tree is sought for up to this many segments. A poorer one would make any regrouping of them seem a gain. */
    private static final int MOST_SPANNED = 160;

    private final Catalogue catalogue;
    private final Map<Long, Double> gaps = new ConcurrentHashMap<>();

    /** The two nearest segments of two groups. */
    record Bridge(Segment from, Segment to, double gap) {}

    /** How far a segment reaches along an axis. */
    private record Stretch(Segment segment, double from, double to) {
        static Stretch of(Segment segment, Vec2 origin, Vec2 axis) {
            Spans spans = Spans.of(segment.hull, axis);
            return new Stretch(segment, spans.outside(0, origin), -spans.outside(1, origin));
        }
    }

    Linkage(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    Bridge bridge(Segment from, Segment to) {
        if (from.whole && to.whole && from.gate == to.gate) {
            // Two views of one body are no further apart than the gaps within each, which were not measured either.
            return new Bridge(from, to, from.hull.leastGap(to.hull));
        }
        if (from.samples.length * (long) to.samples.length <= FEW_PAIRS) {
            return new Bridge(from, to, from.gap(to));
        }
        long later = Math.max(from.number, to.number);
        long pair = later * (later + 1) / 2 + Math.min(from.number, to.number);
        return new Bridge(from, to, gaps.computeIfAbsent(pair, key -> from.gap(to)));
    }

    /** A segment is passed over if it is further from the whole other group than the best bridge so far is long. */
    Bridge bridge(Group first, Group second) {
        List<Segment> from = first.segments();
        List<Segment> to = second.segments();
        Segment near = nearest(from, second.hull);
        Bridge best = bridge(near, nearest(to, near.hull));
        for (int i = 0; i < from.size(); i += 1 + from.size() / MOST_SPANNED) {
            Segment segment = from.get(i);
            for (int j = 0;
                    j < to.size() && segment.hull.isWithin(best.gap, second.hull);
                    j += 1 + to.size() / MOST_SPANNED) {
                if (segment.hull.isWithin(best.gap, to.get(j).hull)) {
                    Bridge bridge = bridge(segment, to.get(j));
                    best = bridge.gap < best.gap ? bridge : best;
                }
            }
        }
        return best;
    }

    private static Segment nearest(List<Segment> segments, Hull hull) {
        Segment nearest = segments.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < segments.size() && segments.size() > 1; k += 1 + segments.size() / MOST_SPANNED) {
            if (segments.get(k).hull.isWithin(least, hull)) {
                nearest = segments.get(k);
                least = nearest.hull.leastGap(hull);
            }
        }
        return nearest;
    }

    Group join(Group first, Group second) {
        return join(first, second, bridge(first, second));
    }

    Group join(Group first, Group second, Bridge bridge) {
        double speeds = Speeds.agreement(bridge.from, bridge.to, catalogue);
        // Surface returns lie anywhere on their object, so their gaps say nothing.
        if (first.scattered == first.size || second.scattered == second.size) {
            return new Group(first, second, new Link(speeds, speeds, 0));
        }
        Vantage vantage = bridge.from.vantage;
        // A scanner's columns are thinned to one density. Otherwise, the denser two segments are, the rarer is a gap.
        double spacing = vantage.sight != null
                ? vantage.touch
                : 2
                        * (bridge.from.hull.breadth() + bridge.to.hull.breadth() + vantage.touch)
                        / (bridge.from.members.length + bridge.to.members.length);
        double usual = Math.max(
                spacing,
                (vantage.sight == null ? 0.1 : 1)
                        * SPACING
                        * vantage.range(bridge.from.hull.x(0), bridge.from.hull.y(0)));
        double square = usual * usual + bridge.gap * bridge.gap;
        // The gap is Cauchy's in the plane, and the next segment may lie anywhere round the last.
        double round = 2 * Math.PI * Math.sqrt(square)
                + 2
                        * Math.min(
                                bridge.from.hull.breadth() + bridge.to.hull.breadth(),
                                2 * catalogue.typical.length().mean());
        double cauchy = (vantage.sight == null ? BRANCHING : 1) * usual / (square * round);
        double leap = INTERIOR / catalogue.typical.area();
        // The denser an outline is, the fewer of its returns lie by themselves.
        int fewer = Math.min(first.tallies.points(), second.tallies.points());
        leap /= vantage.sight == null
                ? Math.pow(Math.max(first.core.members.length, second.core.members.length), fewer < 3 ? 0.5 : 0.25)
                : 1;
        double step = Math.abs(bridge.from.tallies.top() - bridge.to.tallies.top());
        double tops = step > 0 ? ANY_TOP + (1 - ANY_TOP) * Math.exp(-step / LIKE_TOPS) : 1;
        double tight = Math.log(cauchy * tops);

        return new Group(
                first, second, new Link(tight + speeds, Math.log(cauchy + leap) + speeds, leap / (cauchy + leap)));
    }

    /** By Kruskal's rule, so that the last two halves to be joined are those with the widest gap between them. */
    Group of(List<Segment> segments) {
        int count = segments.size();
        Group[] groups = new Group[count];
        int[] parent = new int[count];
        for (int k = 0; k < count; k++) {
            groups[k] = segments.get(k).alone();
            parent[k] = k;
        }
        int[] nearest = new int[count];
        Bridge[] bridges = new Bridge[count];
        if (count > MOST_SPANNED) {
            for (int k = 1; k < count; k++) {
                nearest[k] = k - 1;
                bridges[k] = nearestOfAFew(segments, k, nearest);
            }
        } else {
            span(segments, nearest, bridges);
        }
        Integer[] order = new Integer[count - 1];
        Arrays.setAll(order, k -> k + 1);
        Arrays.sort(order, (first, second) -> Double.compare(bridges[first].gap, bridges[second].gap));
        int last = 0;
        for (int k : order) {
            last = root(parent, nearest[k]);
            int other = root(parent, k);
            groups[last] = join(groups[last], groups[other], bridges[k]);
            parent[other] = last;
        }
        return groups[last];
    }

    private Bridge nearestOfAFew(List<Segment> segments, int k, int[] nearest) {
        Hull hull = segments.get(k).hull;
        for (int j = Math.max(0, k - 2 * Group.SMALL); j < k; j++) {
            nearest[k] =
                    hull.leastGap(segments.get(j).hull) < hull.leastGap(segments.get(nearest[k]).hull) ? j : nearest[k];
        }
        return bridge(segments.get(k), segments.get(nearest[k]));
    }

    /** Prim's tree: for each segment but the first, the one that it hangs from. */
    private void span(List<Segment> segments, int[] nearest, Bridge[] bridges) {
        boolean[] reached = new boolean[segments.size()];
        for (int newest = 0; newest >= 0; ) {
            reached[newest] = true;
            int next = -1;
            for (int k = 0; k < segments.size(); k++) {
                if (!reached[k]) {
                    if (bridges[k] == null
                            || segments.get(k).hull.isWithin(bridges[k].gap, segments.get(newest).hull)) {
                        Bridge bridge = bridge(segments.get(k), segments.get(newest));
                        if (bridges[k] == null || bridge.gap < bridges[k].gap) {
                            bridges[k] = bridge;
                            nearest[k] = newest;
                        }
                    }
                    next = next < 0 || bridges[k].gap < bridges[next].gap ? k : next;
                }
            }
            newest = next;
        }
    }

    static int root(int[] parent, int item) {
        int at = item;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    /** Cut at the widest empty strip across a unit vector that has two detections on each side; nothing if there is none. */
    List<Group> acrossALane(Group group, Vec2 axis) {
        Vec2 origin = group.centre();
        List<Stretch> stretches = group.segments().stream()
                .map(segment -> Stretch.of(segment, origin, axis))
                .sorted(Comparator.comparingDouble(Stretch::from))
                .toList();
        int cut = 0;
        int before = 0;
        double widest = 0;
        double reached = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < stretches.size(); k++) {
            Stretch next = stretches.get(k);
            if (next.from - reached > widest && before > 1 && before < group.tallies.points() - 1) {
                widest = next.from - reached;
                cut = k;
            }
            reached = Math.max(reached, next.to);
            before += next.segment.members.length;
        }
        if (cut == 0) {
            return List.of();
        }
        List<Segment> sorted = stretches.stream().map(Stretch::segment).toList();
        return List.of(of(sorted.subList(0, cut)), of(sorted.subList(cut, sorted.size())));
    }

    /** A group less one of its segments; absent if that was all. */
    @Nullable
    Group without(Group group, Segment segment) {
        return group.size == 1
                ? null
                : of(group.segments().stream()
                        .filter(other -> other.number != segment.number)
                        .toList());
    }
}
