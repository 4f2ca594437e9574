package dev.ambit.tracking.association;

import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/**
 * A spatial index of detections: square cells, of which only the occupied ones are kept, in a hash table. It is built
 * in linear time from primitive arrays, which the trees of JTS, with an object for each point, are not.
 */
final class Grid {
    private final int[] set;
    private final double side;

    /** Cells are counted from a detection, so that a scene that is moved falls into the same cells. */
    private final double originX;

    private final double originY;

    /** Open addressing; holds a cell's number plus one. */
    private final int[] table;

    private final long[] columns;
    private final long[] rows;

    /** Each cell's members are a chain of places in {@code set}, from its head through {@code next} to −1. */
    private final int[] heads;

    private final int[] next;
    private int cells;

    Grid(Cloud cloud, int[] set, double side) {
        this.set = set;
        this.side = side;
        originX = set.length == 0 ? 0 : cloud.x(set[0]) - side / 2;
        originY = set.length == 0 ? 0 : cloud.y(set[0]) - side / 2;
        table = new int[Integer.highestOneBit(set.length + 1) * 4];
        columns = new long[set.length];
        rows = new long[set.length];
        heads = new int[set.length];
        next = new int[set.length];
        for (int k = set.length - 1; k >= 0; k--) {
            add(k, column(cloud.x(set[k])), row(cloud.y(set[k])));
        }
    }

    private void add(int place, long column, long row) {
        int slot = slot(column, row);
        if (table[slot] == 0) {
            columns[cells] = column;
            rows[cells] = row;
            heads[cells] = -1;
            table[slot] = ++cells;
        }
        int cell = table[slot] - 1;
        next[place] = heads[cell];
        heads[cell] = place;
    }

    private long column(double x) {
        return (long) Math.floor((x - originX) / side);
    }

    private long row(double y) {
        return (long) Math.floor((y - originY) / side);
    }

    private int slot(long column, long row) {
        int mask = table.length - 1;
        long bits = column * 0x9E3779B97F4A7C15L + row * 0xC2B2AE3D27D4EB4FL;
        int slot = (int) (((bits ^ (bits >>> 31)) * 0xBF58476D1CE4E5B9L) >>> 32) & mask;
        while (table[slot] != 0 && (columns[table[slot] - 1] != column || rows[table[slot] - 1] != row)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    /** A cell's number, or −1 if it is empty. */
    private int find(long column, long row) {
        return table[slot(column, row)] - 1;
    }

    /** The same detections in cells of half the side. */
    Grid finer(Cloud cloud) {
        return new Grid(cloud, set, side / 2);
    }

    double side() {
        return side;
    }

    int occupied() {
        return cells;
    }

    /** One detection from each occupied cell. */
    int[] representatives() {
        int[] chosen = new int[cells];
        Arrays.setAll(chosen, cell -> set[heads[cell]]);
        return chosen;
    }

    /** The detections in the cells that a box touches. */
    int[] near(Envelope box) {
        long left = column(box.getMinX());
        long right = column(box.getMaxX());
        long bottom = row(box.getMinY());
        long top = row(box.getMaxY());
        var found = new Gathered();
        if ((box.getWidth() / side + 1) * (box.getHeight() / side + 1) > cells) {
            for (int cell = 0; cell < cells; cell++) {
                if (columns[cell] >= left && columns[cell] <= right && rows[cell] >= bottom && rows[cell] <= top) {
                    found.add(cell);
                }
            }
        } else {
            for (long across = 0; across <= right - left; across++) {
                for (long up = 0; up <= top - bottom; up++) {
                    found.add(find(left + across, bottom + up));
                }
            }
        }
        return Arrays.copyOf(found.members, found.count);
    }

    /** The share of occupied cells among those that lie a few steps from an occupied one. */
    double crowding() {
        int[][] steps = {{4, 1}, {-1, 4}, {3, -3}, {3, 3}};
        int occupied = 0;
        for (int cell = 0; cell < cells; cell++) {
            int[] step = steps[cell % steps.length];
            occupied += find(columns[cell] + step[0], rows[cell] + step[1]) >= 0 ? 1 : 0;
        }
        return (double) occupied / Math.max(1, cells);
    }

    /**
     * The clusters of cells that touch at a side or a corner. This is DBSCAN with every point a core point, on cells
     * in place of discs: Hipparchus's compares all pairs, which a scan of many thousand points cannot afford.
     */
    int[][] clusters() {
        int[] clusterOf = new int[cells];
        Arrays.fill(clusterOf, -1);
        int[] labels = new int[set.length];
        int[] stack = new int[cells];
        int count = 0;
        for (int seed = 0; seed < cells; seed++) {
            if (clusterOf[seed] < 0) {
                flood(seed, count++, clusterOf, stack);
            }
            for (int place = heads[seed]; place >= 0; place = next[place]) {
                labels[place] = clusterOf[seed];
            }
        }
        return Sets.partition(set, labels, count);
    }

    private void flood(int seed, int cluster, int[] clusterOf, int[] stack) {
        clusterOf[seed] = cluster;
        stack[0] = seed;
        for (int height = 1; height > 0; ) {
            int cell = stack[--height];
            for (int k = 0; k < 9; k++) {
                int neighbour = find(columns[cell] + k % 3 - 1, rows[cell] + k / 3 - 1);
                if (neighbour >= 0 && clusterOf[neighbour] < 0) {
                    clusterOf[neighbour] = cluster;
                    stack[height++] = neighbour;
                }
            }
        }
    }

    /** The members of some cells. */
    private final class Gathered {
        private int[] members = new int[64];
        private int count;

        void add(int cell) {
            for (int place = cell < 0 ? -1 : heads[cell]; place >= 0; place = next[place]) {
                if (count == members.length) {
                    members = Arrays.copyOf(members, 4 * count);
                }
                members[count++] = set[place];
            }
        }
    }
}
