package dev.ambit.formats.table;

import dev.ambit.formats.json.Json;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times that are written for people: ISO 8601 with the liberties that databases and spreadsheets take. */
final class Dates {
    private static final Pattern DATE = Pattern.compile("\\d{4}[-/]\\d\\d[-/]\\d\\d");
    private static final Pattern DATE_TIME = Pattern.compile(
            "(?:(?<date>\\d{4}[-/]\\d\\d[-/]\\d\\d)[T ] *)?"
                    + "(?<hour>\\d\\d?)(?<rest>:\\d\\d(?<seconds>:\\d\\d(?:[.,]\\d{1,9})?)?)"
                    + " ?(?:(?<utc>Z|UTC|GMT)|(?<offset>[-+]\\d\\d(?::?\\d\\d)?))?",
            Pattern.CASE_INSENSITIVE);

    private Dates() {}

    static boolean looksLikeOne(String cell) {
        return cell.indexOf(':') >= 0 || cell.indexOf('/') > 0;
    }

    static boolean isDate(String cell) {
        return DATE.matcher(cell).matches();
    }

    /** NaN unless both are dates. */
    static double daysBetween(String first, String second) {
        return isDate(first) && isDate(second)
                ? (seconds(second + " 00:00", ZoneOffset.UTC) - seconds(first + " 00:00", ZoneOffset.UTC)) / 86_400
                : Double.NaN;
    }

    /**
     * Unix seconds, or seconds since midnight for a time of day alone.
     *
     * @param zone for a date without an offset
     * @throws DateTimeException with the cause and the cure
     */
    static double seconds(String cell, ZoneId zone) {
        Matcher parts = DATE_TIME.matcher(cell);
        // 12:30 alone could be hours or minutes.
        if (!parts.matches() || (parts.group("date") == null && parts.group("seconds") == null)) {
            throw unreadable();
        }
        LocalDateTime local;
        List<ZoneOffset> offsets;
        try {
            String hour = parts.group("hour");
            LocalTime time = LocalTime.parse(
                    (hour.length() == 1 ? "0" : "") + hour + parts.group("rest").replace(',', '.'));
            String date = parts.group("date");
            local = time.atDate(date == null ? LocalDate.EPOCH : LocalDate.parse(date.replace('/', '-')));
            if (parts.group("offset") != null) {
                offsets = List.of(ZoneOffset.of(parts.group("offset")));
            } else if (parts.group("utc") != null || date == null) {
                offsets = List.of(ZoneOffset.UTC);
            } else {
                offsets = zone.getRules().getValidOffsets(local);
            }
        } catch (DateTimeException e) {
            throw unreadable();
        }
        if (offsets.size() != 1) {
            throw new DateTimeException(
                    "falls in the hour when the clocks change in " + zone + ". Write it with its offset from UTC.");
        }
        return Json.seconds(local.toInstant(offsets.get(0)));
    }

    private static DateTimeException unreadable() {
        return new DateTimeException(
                "is not a time that can be read in one way only. Write seconds, or the form 2024-03-01T10:00:00.25Z.");
    }
}
