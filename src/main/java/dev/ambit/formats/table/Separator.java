package dev.ambit.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** What stands between a table's cells, from the surest sign to the least. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    BAR('|'),
    /** One space or, in a table that is aligned, several. */
    SPACE(' ');

    /** What trim() leaves: the no-break and zero-width spaces, and a byte-order mark where files were joined. */
    private static final Pattern BLANKS = Pattern.compile("^[\\s\\p{Z}\\p{Cf}]+|[\\s\\p{Z}\\p{Cf}]+$");

    private final char character;

    Separator(char character) {
        this.character = character;
    }

    CSVFormat format() {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(character)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    /** A record's cells, trimmed. Between spaces, a date and its time of day, or a name and its unit, are one cell. */
    List<String> cells(CSVRecord record, boolean joinsDates) {
        List<String> cells = new ArrayList<>(record.size());
        for (String value : record.values()) {
            String cell = trimmed(value);
            int last = cells.size() - 1;
            if (this == SPACE && last >= 0 && continues(cells.get(last), cell, joinsDates)) {
                cells.set(last, cells.get(last) + " " + cell);
            } else {
                cells.add(cell);
            }
        }
        return cells;
    }

    private static boolean continues(String previous, String cell, boolean joinsDates) {
        if (cell.startsWith("(") || cell.startsWith("[")) {
            return !previous.isEmpty() && Character.isLetter(previous.charAt(0));
        }
        return joinsDates && cell.indexOf(':') > 0 && Dates.isDate(previous);
    }

    private static String trimmed(String value) {
        String cell = value.trim();
        return cell.isEmpty() || (cell.charAt(0) < 0x80 && cell.charAt(cell.length() - 1) < 0x80)
                ? cell
                : BLANKS.matcher(cell).replaceAll("");
    }
}
