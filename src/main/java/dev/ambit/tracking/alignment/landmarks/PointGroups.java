package dev.ambit.tracking.alignment.landmarks;

import dev.ambit.math.KeyIndex;
import dev.ambit.model.Points;
import java.util.ArrayList;
import java.util.List;

/** Groups the points that lie within reach of each other, in linear time: square cells join if their contents are near. */
final class PointGroups {
    private static final int[][] LATER_NEIGHBOURS = {{1, -1}, {1, 0}, {1, 1}, {0, 1}};

    private final KeyIndex index;
    private final List<Cell> cells = new ArrayList<>();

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

    private PointGroups(int points) {
        index = new KeyIndex(points / 4);
    }

    /** The indices of each group's points. */
    static List<int[]> of(Points points, double reach) {
        var groups = new PointGroups(points.size());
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
        int number = index.add(KeyIndex.cell(column, row));
        if (number == cells.size()) {
            cells.add(new Cell(column, row));
        }
        return cells.get(number);
    }

    private void join(double reach) {
        for (Cell cell : cells) {
            for (int[] step : LATER_NEIGHBOURS) {
                int other = index.find(KeyIndex.cell(cell.column + step[0], cell.row + step[1]));
                if (other != KeyIndex.ABSENT && cell.bounds.isWithin(reach, cells.get(other).bounds)) {
                    cells.get(other).root().parent = cell.root();
                }
            }
        }
    }
}
