package dev.ambit.formats.table;

import dev.ambit.formats.table.Quantity.Unit;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** What the sender says about a table that the table does not say itself. */
public final class TableOptions {
    public static final TableOptions NONE = new TableOptions();

    private static final List<Quantity> WITH_UNITS = List.of(Quantity.TIME, Quantity.LENGTH, Quantity.ANGLE);

    private final Map<Column, String> names = new HashMap<>();
    private final Map<Quantity, Unit> units = new EnumMap<>(Quantity.class);
    private @Nullable Character decimalMark;
    private ZoneId zone = ZoneOffset.UTC;

    private TableOptions() {}

    /**
     * Reads a request's query: {@code timeUnit}, {@code lengthUnit}, {@code angleUnit}, {@code timeZone},
     * {@code decimal} and each column's {@linkplain Column#parameter parameter}. Any parameter besides those and
     * {@code others} is refused, since a misspelt unit would otherwise pass unnoticed.
     */
    public static TableOptions of(Map<String, String> query, List<Column> columns, Collection<String> others) {
        var options = new TableOptions();
        List<String> known = new ArrayList<>(others);
        for (Column column : columns) {
            known.add(column.parameter());
            String name = query.get(column.parameter());
            if (name != null && !name.isBlank()) {
                options.names.put(column, name);
            }
        }
        for (Quantity quantity : WITH_UNITS) {
            known.add(quantity.unitParameter());
            String unit = query.get(quantity.unitParameter());
            if (unit != null) {
                options.units.put(quantity, unit(quantity, unit));
            }
        }
        known.addAll(List.of("decimal", "timeZone"));
        options.decimalMark = decimalMark(query.get("decimal"));
        options.zone = zone(query.getOrDefault("timeZone", "Z"));
        query.keySet().forEach(parameter -> checkKnown(parameter, known));
        return options;
    }

    /** Only what is said of times and of the way that numbers are written. */
    public TableOptions forTimes() {
        var options = new TableOptions();
        options.units.putAll(units);
        options.units.keySet().retainAll(List.of(Quantity.TIME));
        options.decimalMark = decimalMark;
        options.zone = zone;
        return options;
    }

    @Nullable
    String name(Column column) {
        return names.get(column);
    }

    @Nullable
    Unit unit(Quantity quantity) {
        return units.get(quantity);
    }

    private static Unit unit(Quantity quantity, String spelling) {
        Unit unit = quantity.unit(spelling);
        if (unit == null) {
            throw wrong(quantity.unitParameter(), "one of " + quantity.symbols(), spelling);
        }
        return unit;
    }

    @Nullable
    Character decimalMark() {
        return decimalMark;
    }

    private static @Nullable Character decimalMark(@Nullable String name) {
        if (name == null) {
            return null;
        }
        return switch (name) {
            case "point" -> '.';
            case "comma" -> ',';
            default -> throw wrong("decimal", "point or comma", name);
        };
    }

    /** The zone of dates that have no offset. */
    ZoneId zone() {
        return zone;
    }

    private static ZoneId zone(String name) {
        try {
            // A plus sign that was not escaped arrives as a space.
            return ZoneId.of(name.replace(' ', '+'));
        } catch (DateTimeException e) {
            throw wrong("timeZone", "a zone such as Europe/Oslo or -05:00", name);
        }
    }

    private static void checkKnown(String parameter, List<String> known) {
        if (!known.contains(parameter)) {
            String typed = parameter.toLowerCase(Locale.ROOT);
            String nearest = known.stream()
                    .min(Comparator.comparingInt((String name) -> name.equals(parameter + "Column")
                            ? 0
                            : LevenshteinDistance.getDefaultInstance().apply(typed, name.toLowerCase(Locale.ROOT))))
                    .orElseThrow();
            throw new Refusal(
                    Reason.INVALID,
                    "There is no query parameter " + Ids.quoted(parameter) + ". Did you mean " + nearest + "?");
        }
    }

    private static Refusal wrong(String parameter, String expected, String value) {
        return new Refusal(
                Reason.INVALID,
                "The query parameter " + parameter + " must be " + expected + ", not " + Ids.quoted(value) + ".");
    }
}
