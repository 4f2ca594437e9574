package dev.ambit.formats.table;

import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** How values are written in RFC 4180 CSV, so that a spreadsheet shows them as they are. */
final class CsvCells {
    private CsvCells() {}

    /** With its line end. */
    static String line(List<?> cells) {
        return CSVFormat.RFC4180.format(cells.toArray()) + "\r\n";
    }

    /** Every digit, and Unix times without an exponent. */
    static String number(@Nullable Double value) {
        if (value == null) {
            return "";
        }
        return Math.abs(value) >= 1e7 ? BigDecimal.valueOf(value).toPlainString() : Double.toString(value);
    }

    /** A spreadsheet would take -A1 for a formula, 007 for a number and 1-2 for a date, but for an apostrophe. */
    static String text(@Nullable String text) {
        if (text == null || text.isEmpty()) {
            return "";
        }
        return Character.isLetter(text.codePointAt(0)) || text.startsWith("_") ? text : "'" + text;
    }
}
