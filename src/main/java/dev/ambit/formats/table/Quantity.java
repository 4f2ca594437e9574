package dev.ambit.formats.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a column holds, and so the units in which it may be written. */
public enum Quantity {
    TEXT,
    /** A number with no unit. */
    NUMBER,
    /** Read as seconds. */
    TIME,
    /** Read as metres. */
    LENGTH,
    /** Read as radians. */
    ANGLE,
    /** Read as metres a second. */
    SPEED,
    /** A longitude or latitude, which stays in degrees. */
    PLACE;

    /** A unit by its symbol and its other spellings, with its size in the unit that is read. */
    record Unit(BigDecimal size, List<String> spellings) {
        private static Unit of(String size, String... spellings) {
            return new Unit(new BigDecimal(size), List.of(spellings));
        }

        String symbol() {
            return spellings.get(0);
        }

        /** Scales in decimal, so that 100 ms and 0.1 s are the same double. */
        double convert(String number) {
            double value = Double.parseDouble(number);
            return size.compareTo(BigDecimal.ONE) == 0 || value == 0 || Double.isInfinite(value)
                    ? value
                    : new BigDecimal(number).multiply(size).doubleValue();
        }
    }

    List<Unit> units() {
        return switch (this) {
            case TEXT, NUMBER -> List.of();
            case TIME ->
                List.of(
                        Unit.of("1", "s", "sec", "secs", "second", "seconds", "utc"),
                        Unit.of("1e-3", "ms", "msec", "msecs", "millis", "millisec", "millisecond", "milliseconds"),
                        Unit.of(
                                "1e-6",
                                "us",
                                "μs",
                                "µs",
                                "usec",
                                "usecs",
                                "micros",
                                "microsec",
                                "microsecond",
                                "microseconds"),
                        Unit.of("1e-9", "ns", "nsec", "nsecs", "nanos", "nanosec", "nanosecond", "nanoseconds"),
                        Unit.of("60", "min", "minutes"),
                        Unit.of("3600", "h", "hours"));
            case LENGTH ->
                List.of(
                        Unit.of("1", "m", "metres", "meters"),
                        Unit.of("1e-3", "mm"),
                        Unit.of("1e-2", "cm"),
                        Unit.of("1000", "km"),
                        Unit.of("0.3048", "ft", "feet"),
                        Unit.of("1852", "nmi", "nm"));
            case ANGLE ->
                List.of(Unit.of("1", "rad", "radians"), Unit.of("0.01745329251994329576923690768", "deg", "degrees"));
            case SPEED ->
                List.of(
                        Unit.of("1", "mps"),
                        Unit.of("0.27777777777777777778", "kmh", "kph"),
                        Unit.of("0.51444444444444444444", "kn", "knots"));
            case PLACE -> List.of(Unit.of("1", "deg", "degrees"));
        };
    }

    @Nullable
    Unit unit(String spelling) {
        String wanted = spelling.toLowerCase(Locale.ROOT);
        return units().stream()
                .filter(unit -> unit.spellings().contains(wanted))
                .findFirst()
                .orElse(null);
    }

    /** The query parameter that gives the unit, such as {@code timeUnit}. */
    String unitParameter() {
        return name().toLowerCase(Locale.ROOT) + "Unit";
    }

    String symbols() {
        return String.join(", ", units().stream().map(Unit::symbol).toList());
    }
}
