package dev.ambit.formats.table;

import dev.ambit.formats.table.Quantity.Unit;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.time.DateTimeException;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table as people and programs save one, read a row at a time. Whatever cannot be read in one way only is a
 * {@link Refusal} that names the line, the column, the value and the cure.
 *
 * <pre>{@code
 * Table table = Table.read(text, List.of(Column.TIME, Column.X, NOTE), options);
 * table.require(Column.TIME, Column.X);
 * while (table.next()) {
 *     use(table.number(Column.TIME), table.number(Column.X), table.text(NOTE));
 * }
 * }</pre>
 */
public final class Table {
    private static final int SAMPLED_ROWS = 500;

    /** As Unix seconds this is in the year 5138, and as Unix milliseconds in 1973. */
    private static final double LARGEST_LIKELY_SECONDS = 1e11;

    /** A comment, but not a spreadsheet's #N/A; or the fence around a pasted block. */
    private static final Pattern REMARK = Pattern.compile("(?s)(#|%|//)(\\s.*)?|```\\w*");

    /** What programs write for a ray that had no return. */
    private static final Pattern NO_NUMBER = Pattern.compile("(?i)[-+]?(nan|inf|infinity)");

    private final Header header;
    private final RowClock clock;
    private final TableOptions options;
    private final Rows rows;
    private final IdentityHashMap<Column, Field> fields = new IdentityHashMap<>();
    private List<String> unitRow = List.of();
    private List<String> cells = List.of();
    private long firstRow;
    private boolean padded;

    /** A column as this table has it. The unit is null where nobody has named one. */
    private record Field(
            int place, Decimals decimals, @Nullable Unit unit) {}

    private Table(UploadedText text, Header header, List<Column> columns, TableOptions options) throws IOException {
        this.options = options;
        this.header = header;
        clock = new RowClock(header.time(), options.zone());
        Set<Character> marks = new HashSet<>();
        for (Column column : columns) {
            if (header.matches().containsKey(column) || options.name(column) != null) {
                var decimals = new Decimals(options.decimalMark(), header.separator(), marks);
                fields.put(column, new Field(header.placeOf(column, options), decimals, null));
            } else {
                header.checkNoUnknownUnit(column);
            }
        }
        sample(rowsOf(new StringReader(text.head().substring(header.offset()))));
        for (Column column : columns) {
            fields.computeIfPresent(column, this::withUnit);
        }
        text.skip(header.offset());
        rows = rowsOf(text);
    }

    private Rows rowsOf(Reader text) throws IOException {
        return new Rows(text, header.separator(), header.line(), header.time().date() < 0);
    }

    /** Finds the header, and in it such of these columns as it has. Other columns are ignored. */
    public static Table read(UploadedText text, List<Column> columns, TableOptions options) throws IOException {
        return new Table(text, new HeaderSearch(text.head(), columns, options).find(), columns, options);
    }

    /** The same for a table that may have no header. Its first cells then have the {@code assumed} names. */
    public static Table read(UploadedText text, List<Column> columns, TableOptions options, List<String> assumed)
            throws IOException {
        return new Table(text, new HeaderSearch(text.head(), columns, options).findOrAssume(assumed), columns, options);
    }

    public boolean has(Column column) {
        return fields.containsKey(column);
    }

    /** Refuses a table that lacks one of these. */
    public void require(Column... columns) {
        for (Column column : columns) {
            if (!has(column)) {
                header.placeOf(column, options);
            }
        }
    }

    /** Moves to the next row of data, if there is one. */
    public boolean next() throws IOException {
        boolean found = nextUnchecked();
        if (found) {
            checkWidth();
        }
        return found;
    }

    /** For a caller that goes on past a row that fails {@link #checkWidth}. */
    public boolean nextUnchecked() throws IOException {
        for (List<String> row = rows.next(); row != null; row = rows.next()) {
            cells = header.arranged(row);
            if (rows.line() >= firstRow && isData(cells)) {
                padded = header.isPadded(row);
                return true;
            }
        }
        return false;
    }

    /** The line of the file on which this row starts, from 1. */
    public long line() {
        return rows.line();
    }

    /** A cell, trimmed; empty where the table or this row does not have the column. */
    public String text(Column column) {
        Field field = fields.get(column);
        return field == null ? "" : cell(cells, field.place());
    }

    /** Whether a cell says that there is no number, as {@code nan} does. */
    public boolean isNoNumber(Column column) {
        String text = text(column);
        return !text.isEmpty()
                && Character.isLetter(text.charAt(text.length() - 1))
                && NO_NUMBER.matcher(text).matches();
    }

    /** Whether a time of day was taken to have passed midnight, with no date to say so. */
    public boolean passedMidnight() {
        return clock.passedMidnight();
    }

    /** A cell as a finite number of seconds, metres or radians. A time may be a date, and take several columns. */
    public double number(Column column) {
        String text = text(column);
        if (text.isEmpty()) {
            throw refusal(column, "the cell is empty. Fill it in, or remove the row.");
        }
        Field field = field(column);
        try {
            if (column.quantity() == Quantity.TIME && Dates.looksLikeOne(text)) {
                return clock.written(text, cells);
            }
            String plain = field.decimals().plain(text);
            double value = field.unit() == null
                    ? Double.parseDouble(plain)
                    : field.unit().convert(plain);
            if (Double.isInfinite(value)) {
                throw new NumberFormatException("is too large. Correct it, or remove the row.");
            }
            if (column.quantity() == Quantity.TIME && !hasUnit(column) && Math.abs(value) > LARGEST_LIKELY_SECONDS) {
                throw new NumberFormatException(
                        "looks too large for seconds. Give its unit with timeUnit=ms, us or ns, or confirm timeUnit=s.");
            }
            return column.quantity() == Quantity.TIME ? clock.counted(value, cells) : value;
        } catch (NumberFormatException | DateTimeException e) {
            throw refusal(column, Ids.quoted(text) + " " + e.getMessage());
        }
    }

    /** For a fault in one cell of this row. The cause starts in lower case and ends with the cure. */
    public Refusal refusal(Column column, String cause) {
        String name = has(column) ? header.names().get(field(column).place()) : column.name();
        return new Refusal(Reason.INVALID, "Line " + line() + ", column " + Ids.quoted(name) + ": " + cause);
    }

    /** Whether the file or the sender has named a column's unit. */
    public boolean hasUnit(Column column) {
        return field(column).unit() != null;
    }

    /** Lets a column that the table has be read as one that it lacks. */
    public void readAs(Column present, Column absent) {
        Field field = field(present);
        if (present.quantity() != absent.quantity() && statedUnit(present, field) != null) {
            throw header.lacks(
                    absent.name(), "The unit of its " + present.name() + " column rules out that it stands for one.");
        }
        fields.put(absent, withUnit(absent, field));
    }

    public Header header() {
        return header;
    }

    private Field field(Column column) {
        return Objects.requireNonNull(fields.get(column));
    }

    /** Looks over the first rows for a row of units, and for the way that numbers are written. */
    private void sample(Rows sample) throws IOException {
        if (!header.assumed()) {
            sample.next();
            firstRow = header.line() + 1;
        }
        try {
            for (int seen = 0; seen < SAMPLED_ROWS; ) {
                List<String> next = sample.next();
                if (next == null) {
                    return;
                }
                List<String> row = header.arranged(next);
                if (isData(row) && seen++ == 0 && !header.assumed() && namesUnits(row)) {
                    unitRow = row;
                    firstRow = sample.line() + 1;
                }
                fields.forEach((column, field) -> {
                    if (column.quantity() != Quantity.TEXT) {
                        field.decimals().learn(cell(row, field.place()));
                    }
                });
            }
        } catch (Refusal e) {
            // The sample may end within a quoted cell. A true fault is met again when its row is read.
        }
    }

    private boolean namesUnits(List<String> row) {
        return fields.entrySet().stream()
                .filter(entry -> entry.getKey().quantity() != Quantity.TEXT)
                .allMatch(entry -> {
                    Label label = Label.of(cell(row, entry.getValue().place()));
                    return label.words().isEmpty() || entry.getKey().quantity().unit(label.key()) != null;
                });
    }

    private Field withUnit(Column column, Field field) {
        Quantity quantity = column.quantity();
        Unit stated = statedUnit(column, field);
        Unit given = options.unit(quantity);
        if (stated != null && given != null && !stated.equals(given)) {
            throw header.refusal("the file gives " + column.name() + " in " + stated.symbol() + ", but "
                    + quantity.unitParameter() + " says " + given.symbol() + ". Correct one of them.");
        }
        return new Field(field.place(), field.decimals(), stated != null ? stated : given);
    }

    private @Nullable Unit statedUnit(Column column, Field field) {
        Unit inName = Label.of(header.names().get(field.place())).unit(column.quantity());
        return inName != null ? inName : Label.of(cell(unitRow, field.place())).unit(column.quantity());
    }

    /** Not an empty row, a remark, or the header again where files were joined. */
    private boolean isData(List<String> row) {
        if (row.isEmpty() || row.equals(header.names())) {
            return false;
        }
        String first = row.get(0);
        return first.isEmpty()
                ? !row.stream().allMatch(String::isEmpty)
                : Character.isLetterOrDigit(first.charAt(0))
                        || !REMARK.matcher(first).matches();
    }

    /** A row may leave out empty cells at its end, unless that leaves it unclear which they are. */
    public void checkWidth() {
        int width = header.names().size();
        int filled = cells.size();
        while (filled > width && cells.get(filled - 1).isEmpty()) {
            filled--;
        }
        if (filled > width) {
            throw rows.malformed("the row has " + filled + " cells, but the header has " + width
                    + ". Name every column, and quote any cell that contains the separator, as with decimal commas.");
        }
        if (filled < width && (filled == 1 || padded)) {
            throw rows.malformed("the row " + Ids.quoted(String.join(" ", cells)) + " has " + filled
                    + " of the header's " + width + " cells. Complete it with the header's separator, or remove it.");
        }
    }

    private static String cell(List<String> row, int place) {
        return place < row.size() ? row.get(place) : "";
    }
}
