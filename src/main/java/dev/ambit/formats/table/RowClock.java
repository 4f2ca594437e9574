package dev.ambit.formats.table;

import dev.ambit.model.Ids;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts each row's time together from its {@link TimeColumns}, and counts the midnights that a time of day passes. */
final class RowClock {
    private static final double DAY = 86_400;

    /** A step this far back or ahead is the short one across midnight. */
    private static final double NEARLY_A_DAY = DAY - 3600;

    /** As spreadsheets write a whole number: 2,024 or 2024.0 or 5E+08. */
    private static final Pattern WHOLE =
            Pattern.compile("(?<whole>[1-9]\\d{0,2}(?:[., '’\u00a0\u202f]\\d{3}){1,6}|\\d{1,20})(?:[.,]0{1,20})?"
                    + "|\\d(?:[.,]\\d{1,20})?[eE]\\+?\\d\\d?");

    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:.*");

    private final TimeColumns columns;
    private final ZoneId zone;
    private List<String> cells = List.of();
    private double previous = Double.NaN;
    private String previousDate = "";
    private double days;
    private boolean passedMidnight;

    RowClock(TimeColumns columns, ZoneId zone) {
        this.columns = columns;
        this.zone = zone;
    }

    /** Whether it took a time of day to have passed midnight, with no date to say so. */
    boolean passedMidnight() {
        return passedMidnight;
    }

    /**
     * For a row whose time is written with colons.
     *
     * @throws DateTimeException with the cause and the cure
     */
    double written(String text, List<String> row) {
        cells = row;
        return withFraction(TIME_OF_DAY.matcher(text).matches() ? ofDay(text, 0) : Dates.seconds(text, zone));
    }

    /**
     * For a row whose time is a number.
     *
     * @throws DateTimeException with the cause and the cure
     */
    double counted(double seconds, List<String> row) {
        cells = row;
        if (columns.hour() >= 0) {
            return withFraction(ofDay(padded(columns.hour()) + ":" + padded(columns.hour() + 1) + ":00", seconds));
        }
        String date = cell(columns.date());
        // Seconds that start again when the date moves on are those of the day.
        if (!date.equals(previousDate) && !date.isEmpty() && !previousDate.isEmpty() && seconds <= DAY) {
            double passed = Dates.daysBetween(previousDate, date);
            days += passed * (seconds - previous) <= 0 ? passed : 0;
        }
        previous = seconds;
        previousDate = date;
        return withFraction(sum(seconds, DAY * days));
    }

    private double ofDay(String clock, double seconds) {
        String date = date();
        if (Dates.isDate(date)) {
            return sum(Dates.seconds(date + " " + clock, zone), seconds);
        }
        // A date that cannot be read in one way only does no harm while it stays the same.
        if (!date.equals(previousDate) && !Double.isNaN(previous)) {
            throw new DateTimeException("is on the date " + Ids.quoted(date)
                    + ", which cannot be read in one way only. Write dates as 2024-03-01.");
        }
        double time = sum(Dates.seconds(clock, zone), seconds);
        if (Math.abs(time - previous) > NEARLY_A_DAY && date.isEmpty()) {
            days += Math.signum(previous - time);
            passedMidnight = true;
        }
        previous = time;
        previousDate = date;
        return sum(time, DAY * days);
    }

    private String date() {
        List<Integer> parts = columns.yearMonthDay();
        if (columns.date() >= 0 || parts.isEmpty()) {
            return cell(columns.date());
        }
        String year = padded(parts.get(0));
        String date = (year.length() == 2 ? "20" : "") + year + "-" + padded(parts.get(1)) + "-" + padded(parts.get(2));
        if (!Dates.isDate(date)) {
            throw new DateTimeException(
                    "is on " + Ids.quoted(date) + ", which is no date. Correct it, or remove the row.");
        }
        return date;
    }

    /** Some files give the whole time again in a finer unit, which then has the same seconds. */
    private double withFraction(double seconds) {
        String text = cell(columns.fraction());
        // A column called ns may also hold names.
        if (seconds != Math.rint(seconds) || text.isEmpty() || !Character.isDigit(text.charAt(0))) {
            return seconds;
        }
        BigDecimal part = whole(columns.fraction()).movePointLeft(columns.fractionDigits());
        if (part.compareTo(BigDecimal.ONE) < 0) {
            return BigDecimal.valueOf(seconds).add(part).doubleValue();
        }
        return Math.floor(part.doubleValue()) == seconds ? part.doubleValue() : seconds;
    }

    private BigDecimal whole(int place) {
        Matcher number = WHOLE.matcher(cell(place));
        if (!number.matches()) {
            throw new DateTimeException("goes with " + Ids.quoted(cell(place))
                    + " in another column, which is no whole number. Correct it, or remove the row.");
        }
        String digits = number.group("whole");
        return new BigDecimal(
                digits != null ? digits.replaceAll("\\D", "") : number.group().replace(',', '.'));
    }

    /** A part of a date or a time of day. Here 3.000 is 3, since none has thousands but the year. */
    private String padded(int place) {
        String text = cell(place).matches("\\d\\d?[.,]0+")
                ? cell(place).split("[.,]", 2)[0]
                : whole(place).toPlainString();
        return text.length() == 1 ? "0" + text : text;
    }

    private String cell(int place) {
        return place >= 0 && place < cells.size() ? cells.get(place) : "";
    }

    /** In decimal, so that a time is the same double however it was spread over columns. */
    private static double sum(double first, double second) {
        return second == 0
                ? first
                : BigDecimal.valueOf(first).add(BigDecimal.valueOf(second)).doubleValue();
    }
}
