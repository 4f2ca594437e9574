package dev.ambit.formats.table;

import dev.ambit.model.Ids;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;

/** Puts each row's time together from its {@link TimeColumns}, and counts the midnights that a time of day passes. */
final class RowClock {
    private static final double DAY = 86_400;

    /** A step this far back or ahead is the short one across midnight. */
    private static final double NEARLY_A_DAY = DAY - 3600;

    private static final Pattern DIGITS = Pattern.compile("\\d{1,20}(\\.\\d{1,20})?");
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
            return withFraction(ofDay(whole(columns.hour()) + ":" + whole(columns.hour() + 1) + ":00", seconds));
        }
        String date = date();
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
        String year = cell(parts.get(0));
        return (year.length() == 2 ? "20" : "") + year + "-" + padded(parts.get(1)) + "-" + padded(parts.get(2));
    }

    /** Some files give the whole time again in a finer unit, which then has the same seconds. */
    private double withFraction(double seconds) {
        String text = cell(columns.fraction());
        if (text.isEmpty()
                || seconds != Math.rint(seconds)
                || !DIGITS.matcher(text).matches()) {
            return seconds;
        }
        BigDecimal part = new BigDecimal(text).movePointLeft(columns.fractionDigits());
        if (part.compareTo(BigDecimal.ONE) < 0) {
            return BigDecimal.valueOf(seconds).add(part).doubleValue();
        }
        return Math.floor(part.doubleValue()) == seconds ? part.doubleValue() : seconds;
    }

    private String whole(int place) {
        String text = padded(place);
        if (!text.matches("\\d\\d")) {
            throw new DateTimeException(
                    "has " + Ids.quoted(cell(place)) + " for its hour or minute. Correct it, or remove the row.");
        }
        return text;
    }

    /** Programs that know only floats write 3 as 3.0. */
    private String padded(int place) {
        String text = cell(place).replaceFirst("[.,]0+$", "");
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
