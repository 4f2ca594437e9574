package dev.ambit.tracking.alignment.landmarks;

import dev.ambit.model.Points;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Groups the points that lie within reach of each other, in linear time: square cells join if their contents are near. */
final class PointGroups {
    private static final int[][] LATER_NEIGHBOURS = {{1, -1}, {1, 0}, {1, 1}, {0, 1}};

    private final Map<Long, Cell> cells = new HashMap<>();
    private final List<Cell> inOrder = new ArrayList<>();

    private static final class Cell {
        final int column;
        final int row;
        final Bounds bounds = new Bounds();
        Cell parent = this;
        int size;
        int[] members = {};

        Cell(int column, int row) {
            this.column = column;
            this.row = row;
        }

        Cell root() {
            Cell root = this;
            while (root.parent != root) {
                root.parent = root.parent.parent;
                root = root.parent;
            }
            return root;
        }
    }

    private PointGroups() {}

    /** The indices of each group's points. */
    static List<int[]> of(Points points, double reach) {
        var groups = new PointGroups();
        Cell[] homes = new Cell[points.size()];
        for (int i = 0; i < homes.length; i++) {
            homes[i] = groups.cell((int) Math.floor(points.x(i) / reach), (int) Math.floor(points.y(i) / reach));
            homes[i].bounds.add(points.x(i), points.y(i));
        }
        groups.join(reach);
        for (Cell home : homes) {
            home.root().size++;
        }
        List<int[]> found = new ArrayList<>();
        for (int i = 0; i < homes.length; i++) {
            Cell root = homes[i].root();
            if (root.members.length == 0) {
                root.members = new int[root.size];
                found.add(root.members);
            }
            root.members[root.members.length - root.size--] = i;
        }
        return found;
    }

    private Cell cell(int column, int row) {
        return cells.computeIfAbsent(key(column, row), key -> {
            inOrder.add(new Cell(column, row));
            return inOrder.get(inOrder.size() - 1);
        });
    }

    private void join(double reach) {
        for (Cell cell : inOrder) {
            for (int[] step : LATER_NEIGHBOURS) {
                Cell other = cells.get(key(cell.column + step[0], cell.row + step[1]));
                if (other != null && cell.bounds.isWithin(reach, other.bounds)) {
                    other.root().parent = cell.root();
                }
            }
        }
    }

    /** The odd factor keeps keys apart, and stops the cells of a diagonal from sharing a hash. */
    private static long key(int column, int row) {
        return (((long) column << Integer.SIZE) + row) * 0x9E3779B97F4A7C15L;
    }
}
