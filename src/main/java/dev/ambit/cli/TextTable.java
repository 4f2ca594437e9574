package dev.ambit.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows in aligned columns, for people. */
final class TextTable {
    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    /** A heading that begins with {@code <} is aligned to the left, and the others to the right. */
    TextTable(String... headings) {
        this.headings = List.of(headings);
        rows.add(this.headings.stream().map(heading -> heading.replace("<", "")).toList());
    }

    void add(Object... cells) {
        rows.add(Stream.of(cells)
                .map(cell -> cell instanceof Double number
                        ? String.format(Locale.ROOT, "%.1f", number)
                        : Terminal.printable(cell.toString()))
                .toList());
    }

    /** With an empty line after it. A table with no rows is left out. */
    void print(PrintStream out) {
        if (rows.size() == 1) {
            return;
        }
        String format = IntStream.range(0, headings.size())
                .mapToObj(column -> (headings.get(column).startsWith("<") ? "%-" : "%") + width(column) + "s")
                .collect(Collectors.joining("  "));
        rows.forEach(row ->
                out.println(String.format(Locale.ROOT, format, row.toArray()).stripTrailing()));
        out.println();
    }

    private int width(int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
    }
}
