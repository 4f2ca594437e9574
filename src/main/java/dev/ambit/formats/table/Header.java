package dev.ambit.formats.table;

import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The line of a table that names its columns.
 *
 * @param offset where the line starts in the text
 * @param aligned whether it is padded with spaces, so that an empty cell leaves no trace
 * @param assumed whether the table names no columns, so that the line is its first row and the names are the reader's
 * @param matches for each column that it has, the places whose names fit it best
 */
public record Header(
        long line,
        int offset,
        Separator separator,
        boolean aligned,
        boolean assumed,
        List<String> names,
        Map<Column, List<Integer>> matches,
        TimeColumns time) {
    /** A row's cells in their columns. */
    List<String> arranged(List<String> cells) {
        if (!isPadded(cells)) {
            return cells;
        }
        List<String> filled = new ArrayList<>(cells);
        filled.removeIf(String::isEmpty);
        return filled;
    }

    /** Whether a row's spaces are there to align it, and so say nothing about empty cells. */
    boolean isPadded(List<String> cells) {
        return separator == Separator.SPACE && (aligned || cells.size() > names.size());
    }

    /** The place of a column that must be there, and only once. */
    int placeOf(Column column, TableOptions options) {
        List<Integer> places = matches.getOrDefault(column, List.of());
        if (places.size() > 1) {
            throw refusal("both " + Ids.quoted(names.get(places.get(0))) + " and "
                    + Ids.quoted(names.get(places.get(1))) + " could be the " + column.name()
                    + " column. Rename one, or choose with " + column.parameter() + "=NAME.");
        }
        if (places.isEmpty()) {
            String given = options.name(column);
            throw lacks(
                    given == null ? column.name() : Ids.quoted(given),
                    given == null
                            ? "Add it or, if it has another name, give that with " + column.parameter() + "=NAME."
                            : "Give one of them as " + column.parameter() + ".");
        }
        return places.get(0);
    }

    /** For a column that was not found: one in a unit that is not known must not be passed over. */
    void checkNoUnknownUnit(Column column) {
        for (String name : names) {
            String[] parts = name.split("[(\\[]", 2);
            if (parts.length > 1
                    && Label.of(parts[0]).key().equals(Label.of(column.name()).key())) {
                String units = column.quantity().symbols();
                throw refusal("it is not clear what " + Ids.quoted(name) + " holds. Name it " + column.name()
                        + (units.isEmpty() ? "" : ", with no unit or one of " + units) + "; or confirm it with "
                        + column.parameter() + "=NAME.");
            }
        }
    }

    public Refusal lacks(String column, String cure) {
        List<String> quoted =
                names.stream().filter(name -> !name.isEmpty()).map(Ids::quoted).toList();
        return refusal("the header has no " + column + " column; its columns are " + Ids.listed(quoted) + ". " + cure);
    }

    Refusal refusal(String cause) {
        return new Refusal(Reason.INVALID, "Line " + line + ": " + cause);
    }
}
