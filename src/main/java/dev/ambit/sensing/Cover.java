package dev.ambit.sensing;

import dev.ambit.math.KeyIndex;
import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.List;

/** The places that tracks take up. Nothing there is learnt as background, so a car at a red light stays. */
public final class Cover {
    /** The index has cells of this many metres, and no box is entered in more than this many each way. */
    private static final double CELL = 4;

    private static final int MOST_CELLS = 64;

    private final KeyIndex cells = new KeyIndex(64);
    private final List<List<Box>> boxes = new ArrayList<>();

    private record Box(Vec2 centre, double cos, double sin, Vec2 semiAxes) {
        boolean contains(double x, double y) {
            double east = x - centre.x();
            double north = y - centre.y();
            return Math.abs(cos * east + sin * north) <= semiAxes.x()
                    && Math.abs(cos * north - sin * east) <= semiAxes.y();
        }
    }

    public void add(Vec2 centre, double orientation, Vec2 semiAxes) {
        var box = new Box(centre, Math.cos(orientation), Math.sin(orientation), semiAxes);
        double reach = Math.min(semiAxes.length(), MOST_CELLS * CELL);
        for (long column = cellOf(centre.x() - reach); column <= cellOf(centre.x() + reach); column++) {
            for (long row = cellOf(centre.y() - reach); row <= cellOf(centre.y() + reach); row++) {
                int number = cells.add(KeyIndex.cell(column, row));
                if (number == boxes.size()) {
                    boxes.add(new ArrayList<>(2));
                }
                boxes.get(number).add(box);
            }
        }
    }

    private static long cellOf(double coordinate) {
        return (int) Math.floor(coordinate / CELL);
    }

    boolean contains(double x, double y) {
        int number = cells.find(KeyIndex.cell(cellOf(x), cellOf(y)));
        for (int k = 0; number != KeyIndex.ABSENT && k < boxes.get(number).size(); k++) {
            if (boxes.get(number).get(k).contains(x, y)) {
                return true;
            }
        }
        return false;
    }
}
