package dev.ambit.formats.table;

import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.ProxyReader;
import org.jspecify.annotations.Nullable;

/** Text as rows of cells, each with the line on which it starts. */
final class Rows {
    /** Without a limit, one open quote would make the rest of the file a single cell in memory. */
    private static final int LONGEST_ROW = 1 << 20;

    private final Separator separator;
    private final long firstLine;
    private final boolean joinsDates;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private long line;
    private long rowLength;

    /** {@code joinsDates} unless the table has a column for the date alone. */
    Rows(Reader text, Separator separator, long firstLine, boolean joinsDates) throws IOException {
        this.joinsDates = joinsDates;
        this.separator = separator;
        this.firstLine = firstLine;
        parser = separator.format().parse(new ProxyReader(text) {
            @Override
            protected void afterRead(int count) {
                rowLength += count;
                if (rowLength > LONGEST_ROW) {
                    throw malformed("the row goes on for more than a million characters. "
                            + "Close its quotes, and end each row with a line break.");
                }
            }
        });
        records = parser.iterator();
    }

    /** The next row, which may be empty; or null at the end. */
    @Nullable
    List<String> next() throws IOException {
        line = firstLine + parser.getCurrentLineNumber();
        rowLength = 0;
        try {
            return records.hasNext() ? separator.cells(records.next(), joinsDates) : null;
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw malformed("a quoted cell does not end with a quote just before the next separator. "
                        + "Close the quote, and write a quote within a cell twice.");
            }
            throw e.getCause();
        }
    }

    long line() {
        return line;
    }

    Refusal malformed(String cause) {
        return new Refusal(Reason.MALFORMED, "Line " + line + ": " + cause);
    }
}
