package dev.ambit.math;

import java.util.ArrayList;
import java.util.List;

/** Boxes at any angle, numbered as they are added, and found by the places that they hold. */
public final class BoxIndex {
    public static final int NONE = -1;

    /** A box is found no further than this many cells from its centre. */
    private static final int MOST_CELLS = 16;

    private final double cell;
    private final KeyIndex cells = new KeyIndex(64);
    private final List<List<Entry>> entries = new ArrayList<>();

    private record Entry(int number, Vec2 centre, double cos, double sin, Vec2 semiAxes, double margin, double least) {
        /** How far a place lies outside the box; negative inside. */
        double distance(double x, double y) {
            double east = x - centre.x();
            double north = y - centre.y();
            return Math.max(
                    least,
                    Math.max(
                            Math.abs(cos * east + sin * north) - semiAxes.x(),
                            Math.abs(cos * north - sin * east) - semiAxes.y()));
        }
    }

    /** Boxes are found soonest if they are about a cell long. */
    public BoxIndex(double cell) {
        this.cell = cell;
    }

    /** The box also holds what is within {@code margin} of it. */
    public void add(int number, Vec2 centre, double orientation, Vec2 semiAxes, double margin) {
        add(number, centre, orientation, semiAxes, margin, Double.NEGATIVE_INFINITY);
    }

    /** The same for a box that gives way to others: a place counts as at least {@code least} outside it, however deep it lies. */
    public void add(int number, Vec2 centre, double orientation, Vec2 semiAxes, double margin, double least) {
        var entry = new Entry(number, centre, Math.cos(orientation), Math.sin(orientation), semiAxes, margin, least);
        Vec2 outer = semiAxes.plus(new Vec2(margin, margin));
        double east = Math.min(MOST_CELLS * cell, Math.abs(entry.cos) * outer.x() + Math.abs(entry.sin) * outer.y());
        double north = Math.min(MOST_CELLS * cell, Math.abs(entry.sin) * outer.x() + Math.abs(entry.cos) * outer.y());
        for (long column = cellOf(centre.x() - east); column <= cellOf(centre.x() + east); column++) {
            for (long row = cellOf(centre.y() - north); row <= cellOf(centre.y() + north); row++) {
                int at = cells.add(KeyIndex.cell(column, row));
                if (at == entries.size()) {
                    entries.add(new ArrayList<>(2));
                }
                entries.get(at).add(entry);
            }
        }
    }

    private long cellOf(double coordinate) {
        return (int) Math.floor(coordinate / cell);
    }

    /** The number of the box that a place lies deepest in, of those that hold it, or {@link #NONE}. */
    public int at(double x, double y) {
        int at = cells.find(KeyIndex.cell(cellOf(x), cellOf(y)));
        int best = NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; at != KeyIndex.ABSENT && k < entries.get(at).size(); k++) {
            Entry entry = entries.get(at).get(k);
            double distance = entry.distance(x, y);
            if (distance <= entry.margin && distance < least) {
                least = distance;
                best = entry.number;
            }
        }
        return best;
    }
}
