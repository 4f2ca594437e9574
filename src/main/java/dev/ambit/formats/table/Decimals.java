package dev.ambit.formats.table;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The way one column writes its numbers. Most show their decimal mark: 12,5 or 1,234.5. One like 1,234 does not, and is
 * read only as the column's other numbers, or else the file's, bear out.
 */
final class Decimals {
    private static final int LONGEST = 400;
    private static final Pattern NUMBER = Pattern.compile("([-+]?)(?=[.,]?\\d)"
            + "(?<whole>\\d*|[1-9]\\d{0,2}(?<group>[., '’])\\d{3}(?:\\k<group>\\d{3})*)"
            + "(?:(?!\\k<group>)(?<mark>[.,])(?<fraction>\\d*))?(?<exponent>[eE][-+]?\\d{1,4})?");

    private final @Nullable Character given;
    private final Separator separator;
    private final Set<Character> marksInFile;
    private final Set<Character> marks = new HashSet<>();
    private final Set<Character> groupMarks = new HashSet<>();

    /** {@code marksInFile} is shared by a table's columns. */
    Decimals(@Nullable Character given, Separator separator, Set<Character> marksInFile) {
        this.given = given;
        this.separator = separator;
        this.marksInFile = marksInFile;
    }

    /** Takes note of what a cell shows, before any is read. */
    void learn(String cell) {
        Matcher number = match(cell);
        if (number != null && !isDoubtful(number)) {
            note(number);
        }
    }

    /**
     * A cell as Java writes numbers.
     *
     * @throws NumberFormatException with the cause and the cure
     */
    String plain(String cell) {
        if (marks.size() == 1 && marks.contains('.') && groupMarks.isEmpty() && given == null && isPlain(cell)) {
            return cell;
        }
        Matcher number = match(cell);
        if (number == null) {
            throw new NumberFormatException("is not a number. Correct it, or remove the row.");
        }
        String whole = number.group("whole").replaceAll("\\D", "");
        String fraction = number.group("fraction") == null ? "" : number.group("fraction");
        String exponent = number.group("exponent") == null ? "" : number.group("exponent");
        if (isDoubtful(number) && !isDecimalMark(number.group("mark").charAt(0))) {
            return number.group(1) + whole + fraction;
        }
        note(number);
        if (given != null
                && number.group("mark") != null
                && number.group("mark").charAt(0) != given) {
            throw new NumberFormatException(
                    "does not have the decimal mark that the parameter decimal gives. Correct one of them.");
        }
        if (given == null && marks.size() > 1) {
            throw new NumberFormatException(
                    "is in a column that has both decimal points and decimal commas. Use one of them throughout.");
        }
        return number.group(1) + whole + "." + fraction + "0" + exponent;
    }

    private boolean isDecimalMark(char mark) {
        if (given != null) {
            return mark == given;
        }
        if (groupMarks.contains(mark)) {
            return false;
        }
        Set<Character> shown = marks.isEmpty() ? marksInFile : marks;
        // Files have semicolons because their commas are decimal.
        if (shown.isEmpty() ? mark == '.' || separator == Separator.SEMICOLON : shown.equals(Set.of(mark))) {
            return true;
        }
        throw new NumberFormatException("could have a decimal mark or a thousands separator. "
                + "Say which mark is the decimal one with decimal=point or decimal=comma.");
    }

    private void note(Matcher number) {
        String mark = number.group("mark");
        String group = number.group("group");
        if (group != null) {
            groupMarks.add(group.charAt(0));
        }
        // Thousands that are set off by one mark leave the other for the decimals.
        String shown = mark != null ? mark : ".".equals(group) ? "," : ",".equals(group) ? "." : null;
        if (shown != null) {
            marks.add(shown.charAt(0));
            if (!isDoubtful(number)) {
                marksInFile.add(shown.charAt(0));
            }
        }
    }

    private static boolean isDoubtful(Matcher number) {
        String whole = number.group("whole");
        return number.group("mark") != null
                && number.group("exponent") == null
                && number.group("fraction").length() == 3
                && !whole.isEmpty()
                && whole.length() <= 3
                && whole.charAt(0) != '0';
    }

    private static @Nullable Matcher match(String cell) {
        if (cell.length() > LONGEST) {
            return null;
        }
        Matcher number =
                NUMBER.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-'));
        return number.matches() ? number : null;
    }

    /** Digits with at most a sign and a point: nearly every cell, and too many for a regular expression. */
    private static boolean isPlain(String cell) {
        int digits = 0;
        int points = 0;
        for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == '.') {
                points++;
            } else if (c >= '0' && c <= '9') {
                digits++;
            } else {
                return false;
            }
        }
        return digits > 0 && digits < LONGEST && points <= 1;
    }
}
