package dev.ambit.formats.table;

import dev.ambit.evaluation.scene.TrueObject;
import dev.ambit.math.Vec2;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a table with a row for each object and time. */
public final class TruthReader {
    private static final Column OBJECT = Column.of("object", Quantity.TEXT, "id", "object_id", "track", "track_id");
    private static final Column ORIENTATION = Column.of("orientation", Quantity.ANGLE, "yaw", "angle");
    private static final Column LENGTH = Column.of("length", Quantity.LENGTH);
    private static final Column WIDTH = Column.of("width", Quantity.LENGTH, "beam");
    private static final Column CLASS = Column.of("class", Quantity.TEXT, "type", "kind", "category");
    private static final Column POINTS = Column.of("points", Quantity.NUMBER);

    public static final List<Column> COLUMNS =
            List.of(Column.TIME, OBJECT, Column.X, Column.Y, ORIENTATION, LENGTH, WIDTH, CLASS, POINTS);

    private static final int MOST_ROWS = 500_000;
    private static final int LONGEST_NAME = 64;
    private static final double LARGEST_LENGTH = 1e9;

    private final Table table;

    /** One copy of each id and class. */
    private final Map<String, String> names = new HashMap<>();

    private record Appearance(double time, String object) {}

    private TruthReader(Table table) {
        this.table = table;
    }

    public static List<TrueObject> read(UploadedText text, TableOptions options) throws IOException {
        Table table = Table.read(text, COLUMNS, options);
        table.require(Column.TIME, OBJECT, Column.X, Column.Y, ORIENTATION, LENGTH, WIDTH);
        var reader = new TruthReader(table);
        List<TrueObject> objects = new ArrayList<>();
        Set<Appearance> seen = new HashSet<>();
        while (table.next()) {
            if (objects.size() == MOST_ROWS) {
                throw new Refusal(
                        Refusal.Reason.TOO_LARGE,
                        "The truth has more than " + MOST_ROWS + " rows. Score a shorter stretch of time.");
            }
            TrueObject object = reader.row();
            if (!seen.add(new Appearance(object.time(), object.id()))) {
                throw table.refusal(
                        OBJECT, Ids.quoted(object.id()) + " already has a row for this time. Keep one of them.");
            }
            objects.add(object);
        }
        if (objects.isEmpty()) {
            throw new Refusal(Refusal.Reason.INVALID, "The truth has no rows. Give one for each object and time.");
        }
        return objects;
    }

    private TrueObject row() {
        if (table.text(OBJECT).isEmpty()) {
            throw table.refusal(OBJECT, "the cell is empty. Name the object, or remove the row.");
        }
        return new TrueObject(
                table.number(Column.TIME) + 0.0,
                name(OBJECT),
                new Vec2(metres(Column.X), metres(Column.Y)),
                table.number(ORIENTATION),
                new Vec2(size(LENGTH), size(WIDTH)).times(0.5),
                name(CLASS),
                table.text(POINTS).isEmpty() || table.number(POINTS) > 0);
    }

    private String name(Column column) {
        String text = table.text(column);
        if (text.length() > LONGEST_NAME) {
            throw table.refusal(column, "a name may have " + LONGEST_NAME + " characters. Shorten it.");
        }
        return names.computeIfAbsent(text, name -> name);
    }

    private double metres(Column column) {
        double value = table.number(column);
        if (Math.abs(value) > LARGEST_LENGTH) {
            throw table.refusal(column, value + " is beyond ±1e9 m. Correct it, or give the unit with lengthUnit.");
        }
        return value;
    }

    private double size(Column column) {
        double value = metres(column);
        if (value < 0) {
            throw table.refusal(column, value + " is negative. Give the object's whole " + column.name() + ".");
        }
        return value;
    }
}
