package dev.ambit.tracking.association;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.KeyIndex;
import dev.ambit.model.Points;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import dev.ambit.tracking.association.view.Vantage;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Cuts one sensor's detections into {@link Segment}s. Two detections touch if they are near in the plane and in height,
 * alike in Doppler, and in the box of the same track or of none. So what comes close to a known object stays apart
 * from it, until the search says otherwise.
 */
final class Segmentation {
    /** In metres: heights touch across this gap, plus that between the beams. */
    private static final double RISE = 0.5;

    /** In standard deviations. */
    private static final double LIKE_SPEEDS = 5;

    /** A cell keeps no more knots than this apart. */
    private static final int MOST_IN_A_CELL = 6;

    private final Vantage vantage;
    private final Points points;
    private final Marks marks;
    private final KeyIndex cells;
    private final double likeSpeeds;
    private final double likeDelays;

    /** Detections that touch within one cell are one knot. For each cell its last knot, plus one. */
    private final int[] lastKnot;

    /** For each knot: its first detection, its gate, the cell's knot before it plus one, and its parent in the union. */
    private final int[] leader;

    private final int[] gates;
    private final int[] before;
    private final int[] parent;
    private final int[] knotOf;
    private int knots;

    /** For each track, the one knot of all that is surely its body, plus one. */
    private final int[] bodies;

    private Segmentation(Vantage vantage, int tracks) {
        this.vantage = vantage;
        bodies = new int[tracks];
        points = vantage.points;
        marks = vantage.marks;
        int size = points.size();
        cells = new KeyIndex(size);
        lastKnot = new int[size];
        leader = new int[size];
        gates = new int[size];
        before = new int[size];
        parent = new int[size];
        knotOf = new int[size];
        likeSpeeds = LIKE_SPEEDS * Math.sqrt(vantage.doppler.noise());
        // Where a rotating radar's sweep begins and ends, neighbours are a whole turn apart in time.
        likeDelays = vantage.sight == null ? vantage.duration / 2 : Double.POSITIVE_INFINITY;
    }

    /**
     * Adds a sensor's segments to those of the scan. What lies wholly outside the two heights above the ground is left out.
     *
     * @param wholeUpTo for each track, the height up to which an outline in its box is one segment, touching or not; or 0
     */
    static void cut(
            Vantage vantage, BoxIndex boxes, double[] wholeUpTo, double lowest, double tallest, List<Segment> into) {
        var segmentation = new Segmentation(vantage, wholeUpTo.length);
        segmentation.tie(boxes, wholeUpTo, lowest, tallest);
        segmentation.join();
        segmentation.collect(into);
    }

    /** The grid starts at the first detection, so a scene that is moved gives the same segments. */
    private long column(int i) {
        return (long) Math.floor((points.x(i) - points.x(0)) / vantage.touch + 0.5);
    }

    private long row(int i) {
        return (long) Math.floor((points.y(i) - points.y(0)) / vantage.touch + 0.5);
    }

    private void tie(BoxIndex boxes, double[] wholeUpTo, double lowest, double tallest) {
        boolean mayBeWhole = vantage.outline && !marks.has(Mark.DOPPLER);
        for (int i = 0; i < points.size(); i++) {
            if (marks.get(Mark.BOTTOM, i) - marks.get(Mark.GROUND, i) > tallest
                    || marks.get(Mark.TOP, i) - marks.get(Mark.GROUND, i) < lowest) {
                knotOf[i] = -1;
                continue;
            }
            int gate = boxes.at(points.x(i), points.y(i));
            if (mayBeWhole
                    && gate != BoxIndex.NONE
                    && wholeUpTo[gate] > 0
                    && !(marks.get(Mark.TOP, i) - marks.get(Mark.GROUND, i) > wholeUpTo[gate])) {
                bodies[gate] = bodies[gate] > 0 ? bodies[gate] : newKnot(i, gate) + 1;
                knotOf[i] = bodies[gate] - 1;
                continue;
            }
            int cell = cells.add(KeyIndex.cell(column(i), row(i)));
            int knot = lastKnot[cell] - 1;
            for (int tried = 1;
                    knot >= 0
                            && tried < MOST_IN_A_CELL
                            && !(gates[knot] == gate && touch(i, leader[knot], vantage.touch / 2));
                    tried++) {
                knot = before[knot] - 1;
            }
            if (knot < 0) {
                knot = newKnot(i, gate);
                before[knot] = lastKnot[cell];
                lastKnot[cell] = knot + 1;
            }
            knotOf[i] = knot;
        }
    }

    private int newKnot(int first, int gate) {
        leader[knots] = first;
        gates[knots] = gate;
        parent[knots] = knots;
        return knots++;
    }

    private boolean isBody(int knot) {
        return gates[knot] != BoxIndex.NONE && bodies[gates[knot]] == knot + 1;
    }

    private boolean touch(int i, int j, double reach) {
        double east = points.x(i) - points.x(j);
        double north = points.y(i) - points.y(j);
        if (east * east + north * north > reach * reach) {
            return false;
        }
        if (vantage.sight != null) {
            double rise = Math.max(
                    marks.get(Mark.BOTTOM, i) - marks.get(Mark.TOP, j),
                    marks.get(Mark.BOTTOM, j) - marks.get(Mark.TOP, i));
            if (rise > RISE && rise > RISE + vantage.beamGap(points.x(i), points.y(i))) {
                return false;
            }
        }
        return !(Math.abs(marks.get(Mark.DOPPLER, i) - marks.get(Mark.DOPPLER, j)) > likeSpeeds
                || Math.abs(marks.get(Mark.DELAY, i) - marks.get(Mark.DELAY, j)) > likeDelays);
    }

    private void join() {
        for (int knot = 0; knot < knots; knot++) {
            int i = leader[knot];
            long column = column(i);
            long row = row(i);
            // Its own cell and four of the eight round it: the other four come to it.
            for (int k = 4; k < 9 && !isBody(knot); k++) {
                int cell = cells.find(KeyIndex.cell(column + k / 3 - 1, row + k % 3 - 1));
                for (int other = cell < 0 ? -1 : lastKnot[cell] - 1; other >= 0; other = before[other] - 1) {
                    if (gates[other] == gates[knot]
                            && root(other) != root(knot)
                            && touch(i, leader[other], vantage.touch)) {
                        parent[Math.max(root(knot), root(other))] = Math.min(root(knot), root(other));
                    }
                }
            }
        }
    }

    private int root(int knot) {
        int at = knot;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    private void collect(List<Segment> into) {
        int[][] members = lists(points.size(), i -> knotOf[i] < 0 ? -1 : root(knotOf[i]), i -> i);
        int[][] samples = lists(knots, this::root, knot -> leader[knot]);
        for (int knot = 0; knot < knots; knot++) {
            if (parent[knot] == knot) {
                boolean whole = isBody(knot);
                into.add(new Segment(
                        into.size(),
                        vantage,
                        members[knot],
                        whole ? members[knot] : samples[knot],
                        gates[knot],
                        whole));
            }
        }
    }

    /** For each root, the values of the items that have it. */
    private int[][] lists(int items, IntUnaryOperator rootOf, IntUnaryOperator valueOf) {
        int[] roots = new int[items];
        int[] counts = new int[knots + 1];
        for (int item = 0; item < items; item++) {
            roots[item] = rootOf.applyAsInt(item);
            counts[roots[item] + 1]++;
        }
        int[][] lists = new int[knots][];
        for (int item = items - 1; item >= 0; item--) {
            int root = roots[item];
            if (root >= 0) {
                lists[root] = lists[root] == null ? new int[counts[root + 1]] : lists[root];
                lists[root][--counts[root + 1]] = valueOf.applyAsInt(item);
            }
        }
        return lists;
    }
}
