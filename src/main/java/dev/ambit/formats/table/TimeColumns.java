package dev.ambit.formats.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns over which a table spreads its time: a date beside a time of day, a column for each part of a calendar
 * and a clock, or whole seconds beside their fraction. A place is −1 where there is no such column.
 *
 * @param seconds the column that is read as the time, and that the others complete
 * @param fractionDigits 9 where the fraction is in nanoseconds
 */
record TimeColumns(int seconds, int fraction, int fractionDigits, int hour, int date, List<Integer> yearMonthDay) {
    static final TimeColumns NONE = new TimeColumns(-1, -1, 0, -1, -1, List.of());

    private static final List<Pattern> CLOCK = patterns("hh?|hr|hours?", "mm?|mi|min|minutes?", "ss?|secs?|seconds?");
    private static final List<Pattern> CALENDAR = patterns("y|yy|yyyy|yr|year", "mm?|mo|mon|month", "dd?|day");
    private static final List<Pattern> CALENDAR_IN_WORDS = patterns("year", "month", "day");
    private static final Pattern DATE = Pattern.compile("(utc|gps|local)?date(utc)?");

    /** {@code named} are the places whose names say that they hold the time; {@code chosen}, that the sender said so. */
    static TimeColumns find(List<Label> labels, List<Integer> named, boolean chosen) {
        List<String> keys = labels.stream().map(Label::key).toList();
        int hour = run(keys, CLOCK);
        if (hour >= 0 && !named.isEmpty() && !named.contains(hour + 2)) {
            hour = -1;
        }
        int seconds = hour >= 0 ? hour + 2 : named.size() == 1 ? named.get(0) : -1;
        int fraction = -1;
        for (int place = 0; place < labels.size() && fraction < 0; place++) {
            int whole = digits(labels.get(place)) > 0 ? wholeOf(place, labels, seconds) : -1;
            boolean replacesName = seconds < 0 ? named.isEmpty() || named.contains(whole) : seconds == place && !chosen;
            if (whole >= 0 && (whole == seconds || replacesName)) {
                seconds = whole;
                fraction = place;
            }
        }
        if (seconds < 0 || (chosen && named.isEmpty())) {
            return NONE;
        }
        int date = first(keys, DATE);
        return new TimeColumns(
                seconds,
                fraction,
                fraction < 0 ? 0 : digits(labels.get(fraction)),
                hour,
                date == seconds ? -1 : date,
                calendar(keys));
    }

    /** The place of the seconds whose fraction a column is: {@code stamp.sec} for {@code stamp.nanosec}. */
    private static int wholeOf(int fraction, List<Label> labels, int time) {
        String prefix = labels.get(fraction).keyWithoutLastWord();
        for (int place = 0; place < labels.size(); place++) {
            Label label = labels.get(place);
            boolean isSeconds = digits(label) == 0 && label.keyWithoutLastWord().equals(prefix);
            if ((isSeconds && (time == place || !prefix.isEmpty() || time < 0))
                    || (!prefix.isEmpty() && label.key().equals(prefix))) {
                return place;
            }
        }
        return prefix.isEmpty() && time != fraction ? time : -1;
    }

    /** The decimal places of the unit that a label ends in: 0 for seconds, and −1 for no part of a second. */
    private static int digits(Label label) {
        Quantity.Unit unit = label.unit(Quantity.TIME);
        return unit == null || unit.size().compareTo(BigDecimal.ONE) > 0
                ? -1
                : unit.size().scale();
    }

    private static List<Integer> calendar(List<String> keys) {
        int year = run(keys, CALENDAR);
        List<Integer> places = year >= 0
                ? List.of(year, year + 1, year + 2)
                : CALENDAR_IN_WORDS.stream().map(word -> first(keys, word)).toList();
        return places.contains(-1) ? List.of() : places;
    }

    /** Single letters mean a clock or a calendar only where they stand side by side, in its order. */
    private static int run(List<String> keys, List<Pattern> parts) {
        return IntStream.rangeClosed(0, keys.size() - parts.size())
                .filter(start -> IntStream.range(0, parts.size())
                        .allMatch(i -> parts.get(i).matcher(keys.get(start + i)).matches()))
                .findFirst()
                .orElse(-1);
    }

    private static int first(List<String> keys, Pattern name) {
        return run(keys, List.of(name));
    }

    private static List<Pattern> patterns(String... texts) {
        return Stream.of(texts).map(Pattern::compile).toList();
    }
}
