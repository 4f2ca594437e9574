package dev.ambit.formats.table;

import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a table's header below any titles, and with it the separator: the split that names the most columns. */
final class HeaderSearch {
    private static final int MOST_LINES = 200;
    private static final Pattern LINE = Pattern.compile("[^\\r\\n]*(\\r\\n?|\\n|$)");
    private static final Pattern NUMERIC = Pattern.compile("[-+−]?[.,]?\\d[-+\\d.,:eETZ ]*");

    private static final Pattern FIRST_NUMBER = Pattern.compile("(?i)[\\s\"]*[-+−]?([.,]?\\d|nan\\b|inf\\b)");
    private static final Pattern REMARK = Pattern.compile("\\s*(#|%|//)");

    private final String head;
    private final List<Column> columns;
    private final TableOptions options;

    HeaderSearch(String head, List<Column> columns, TableOptions options) {
        this.head = head;
        this.columns = columns;
        this.options = options;
    }

    Header find() throws IOException {
        List<Header> lines = new ArrayList<>();
        Header best = null;
        boolean dataSinceBest = false;
        Matcher line = LINE.matcher(head);
        for (int number = 1; number <= MOST_LINES && line.find(); number++) {
            Header next = bestSplit(number, line.start(), line.group());
            if (next == null) {
                continue;
            }
            if (best != null && best.matches().size() > 1 && isRowOf(best, next)) {
                break;
            }
            // Of two lines that fit as well, with no data between them, the first is a comment on the second.
            if (best == null || (!isData(next) && score(next) >= score(best) + (dataSinceBest ? 1 : 0))) {
                best = next;
                dataSinceBest = false;
            }
            dataSinceBest |= isData(next);
            lines.add(next);
        }
        return checked(best, lines);
    }

    /** Takes a table that starts with numbers to have these names, unless a remark above them has all of those. */
    Header findOrAssume(List<String> names) throws IOException {
        List<Column> named =
                columns.stream().filter(column -> names.contains(column.name())).toList();
        Matcher line = LINE.matcher(head);
        for (int number = 1; number <= MOST_LINES && line.find(); number++) {
            Header next = bestSplit(number, line.start(), line.group());
            if (next == null) {
                continue;
            }
            if (FIRST_NUMBER.matcher(line.group()).lookingAt()) {
                return assumed(number, line.start(), next.separator(), names, next.names());
            }
            if (next.matches().keySet().containsAll(named)
                    || !REMARK.matcher(line.group()).lookingAt()) {
                return find();
            }
        }
        return head.isBlank() ? assumed(1, 0, Separator.SPACE, names, names) : find();
    }

    private Header assumed(int number, int offset, Separator separator, List<String> known, List<String> row) {
        List<String> names = IntStream.range(
                        0, (int) row.stream().filter(cell -> !cell.isEmpty()).count())
                .mapToObj(place -> place < known.size() ? known.get(place) : "")
                .toList();
        List<Label> labels = names.stream().map(Label::of).toList();
        return new Header(
                number,
                offset,
                separator,
                true,
                true,
                names,
                matches(names, labels, TimeColumns.NONE),
                TimeColumns.NONE);
    }

    private Header checked(@Nullable Header best, List<Header> lines) throws IOException {
        if (best == null) {
            throw new Refusal(Reason.INVALID, "The file is empty. It needs a header and at least one row.");
        }
        if (head.lines().count() == 1 && best.names().stream().anyMatch(NUMERIC.asMatchPredicate())) {
            throw best.refusal("the file is a single line. With curl, send it by --data-binary: -d drops line ends.");
        }
        if (isData(best)) {
            throw best.refusal("the file has no header. Add a first line that names the columns, such as time,x,y.");
        }
        for (Header other : lines) {
            if (other.line() < best.line() && best.matches().size() > 1 && isRowOf(best, other)) {
                throw other.refusal("this row stands above the header, which is on line " + best.line()
                        + ". Move the header to the top.");
            }
        }
        return best;
    }

    /** Known names count most; where there are none, the widest line is the likeliest header. */
    private static int score(Header header) {
        return header.matches().isEmpty()
                ? isData(header) ? 0 : Math.min(header.names().size(), 3)
                : 3 + header.matches().size();
    }

    private static boolean isData(Header line) {
        return line.matches().size() < 2
                && 2 * line.names().stream().filter(NUMERIC.asMatchPredicate()).count()
                        >= line.names().size();
    }

    /** Whether a line has numbers under at least two of a header's known columns. */
    private boolean isRowOf(Header header, Header line) throws IOException {
        List<String> cells = header.arranged(
                split(line.offset(), header.separator(), header.time().date() < 0));
        return header.matches().values().stream()
                        .map(places -> places.get(0))
                        .filter(place -> place < cells.size()
                                && NUMERIC.matcher(cells.get(place)).matches())
                        .count()
                > 1;
    }

    private @Nullable Header bestSplit(int number, int offset, String text) throws IOException {
        Header best = null;
        for (Separator separator : Separator.values()) {
            // Names may have spaces in them, so spaces separate only where nothing else does.
            if (separator == Separator.SPACE && best != null && best.matches().size() > 1) {
                break;
            }
            Header next = text.isBlank() ? null : header(number, offset, separator);
            if (next != null && (best == null || isBetterSplit(next, best))) {
                best = next;
            }
        }
        return best;
    }

    private static boolean isBetterSplit(Header next, Header best) {
        int gain = next.matches().size() - best.matches().size();
        return gain > 0
                || (gain == 0 && best.names().size() == 1 && next.names().size() > 1);
    }

    private @Nullable Header header(int number, int offset, Separator separator) throws IOException {
        List<String> names = new ArrayList<>(split(offset, separator, true));
        boolean aligned = false;
        if (separator == Separator.SPACE) {
            int last = names.size() - 1;
            aligned = names.subList(0, Math.max(0, last)).contains("");
            // NumPy and MATLAB write the header as a comment.
            names.removeIf(name -> name.matches("[#%/]*"));
        }
        if (names.stream().allMatch(String::isEmpty)) {
            return null;
        }
        List<Label> labels = names.stream().map(Label::of).toList();
        TimeColumns time = columns.contains(Column.TIME)
                ? TimeColumns.find(
                        labels, places(Column.TIME, names, labels, List.of()), options.name(Column.TIME) != null)
                : TimeColumns.NONE;
        return new Header(number, offset, separator, aligned, false, names, matches(names, labels, time), time);
    }

    /** No cells where the quotes make no sense with this separator. */
    private List<String> split(int offset, Separator separator, boolean joinsDates) throws IOException {
        var text = new StringReader(head);
        text.skip(offset);
        try {
            return Objects.requireNonNullElse(new Rows(text, separator, 1, joinsDates).next(), List.of());
        } catch (Refusal e) {
            return List.of();
        }
    }

    private Map<Column, List<Integer>> matches(List<String> names, List<Label> labels, TimeColumns time) {
        Map<Column, List<Integer>> matches = new HashMap<>();
        for (Column column : columns) {
            List<Integer> places = column.equals(Column.TIME) && time.seconds() >= 0
                    ? List.of(time.seconds())
                    : places(column, names, labels, time.yearMonthDay());
            if (!places.isEmpty()) {
                matches.put(column, places);
            }
        }
        return matches;
    }

    /** The places whose names fit a column best, apart from those that are {@code taken}. */
    private List<Integer> places(Column column, List<String> names, List<Label> labels, List<Integer> taken) {
        List<Integer> fits = IntStream.range(0, names.size())
                .mapToObj(place -> taken.contains(place) ? 0 : fit(column, names.get(place), labels.get(place)))
                .toList();
        int best = Collections.max(fits);
        return IntStream.range(0, fits.size())
                .filter(place -> best > 0 && fits.get(place) == best)
                .boxed()
                .toList();
    }

    /** How well a name fits a column, from 0 for not at all to 4 for letter by letter. */
    private int fit(Column column, String name, Label label) {
        String given = options.name(column);
        if (given == null && isTaken(label)) {
            return 0;
        }
        if (name.equals(given)) {
            return 4;
        }
        String wanted =
                given == null ? column.name().replace("_", "") : Label.of(given).key();
        String bare = label.keyWithoutUnit(column.quantity());
        if (!wanted.isEmpty() && (label.key().equals(wanted) || bare.equals(wanted))) {
            return label.key().equals(wanted) ? 3 : 2;
        }
        boolean isAlias = column.aliases().stream()
                .map(alias -> alias.replace("_", ""))
                .anyMatch(alias -> alias.equals(label.key()) || alias.equals(bare));
        return given == null && isAlias ? 1 : 0;
    }

    /** Whether the sender has given this name to some column. */
    private boolean isTaken(Label label) {
        return columns.stream()
                .map(options::name)
                .filter(Objects::nonNull)
                .anyMatch(name -> Label.of(name).key().equals(label.key()));
    }
}
