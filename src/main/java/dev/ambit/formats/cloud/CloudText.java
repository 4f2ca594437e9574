package dev.ambit.formats.cloud;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import tools.jackson.core.io.NumberInput;

/** The text of a point cloud's file: the lines of its header, and perhaps rows of numbers after them. */
final class CloudText {
    private static final int LONGEST_LINE = 1 << 14;
    private static final int LONGEST_NUMBER = 64;

    private final ByteBuffer data;
    private final char[] word = new char[LONGEST_NUMBER];
    private long line;

    /** Reading moves the buffer's position. */
    CloudText(ByteBuffer data) {
        this.data = data;
    }

    /** The words of the next line that has any. */
    List<String> words() {
        var text = new StringBuilder();
        while (data.hasRemaining() && text.length() < LONGEST_LINE) {
            char next = (char) Byte.toUnsignedInt(data.get());
            if (next != '\n') {
                text.append(next);
                continue;
            }
            line++;
            if (!text.toString().isBlank()) {
                // An editor may have put a byte-order mark first.
                return List.of(text.toString()
                        .replace("\u00ef\u00bb\u00bf", "")
                        .strip()
                        .split("\\s+"));
            }
        }
        throw malformed("the header has no end");
    }

    /** A count in a header. */
    long count(String text) {
        if (!text.matches("\\d{1,12}")) {
            throw malformed(Ids.quoted(text) + " stands where a count should");
        }
        return Long.parseLong(text);
    }

    /** Reads a line for each point, with a number for each name. */
    PointCloud rows(List<String> names, int points, double stamp, ReadLimits limits) {
        // A number and its separator take two bytes, so a header cannot claim memory that the text does not bear out.
        if (2L * points * names.size() > data.remaining() + 1L) {
            throw tooFew(points);
        }
        ByteBuffer numbers = ByteBuffer.allocate(limits.checkFrame((long) points * names.size() * Double.BYTES));
        for (int point = 0; point < points; point++) {
            toNextRow(points);
            for (int column = 0; column < names.size(); column++) {
                numbers.putDouble(number(names.size()));
            }
            if (nextWord() > 0) {
                throw malformed("the row has more than " + names.size() + " numbers");
            }
        }
        return CloudLayout.packed(names, Collections.nCopies(names.size(), Scalar.FLOAT64), points)
                .read(numbers.flip(), stamp);
    }

    private void toNextRow(int points) {
        boolean counted = false;
        while (data.hasRemaining() && isBlank(data.get(data.position()))) {
            if (data.get() == '\n') {
                line++;
                counted = true;
            }
        }
        line += counted ? 0 : 1;
        if (!data.hasRemaining()) {
            throw tooFew(points);
        }
    }

    private double number(int inRow) {
        int length = nextWord();
        if (length == 0) {
            throw malformed("the row has fewer than " + inRow + " numbers");
        }
        char last = Character.toLowerCase(word[length - 1]);
        // C writes nan, -nan and inf, and Microsoft's also -nan(ind).
        if ((last == 'n' || last == 'f' || last == ')' || last == 'y') && isNoNumber(length)) {
            return Double.NaN;
        }
        try {
            return NumberInput.parseDouble(word, 0, length, true);
        } catch (NumberFormatException e) {
            throw malformed(Ids.quoted(new String(word, 0, length)) + " is not a number");
        }
    }

    private boolean isNoNumber(int length) {
        int start = word[0] == '-' || word[0] == '+' ? 1 : 0;
        return length - start >= 3 && (spells("nan", start) || spells("inf", start));
    }

    private boolean spells(String letters, int start) {
        for (int i = 0; i < letters.length(); i++) {
            if (Character.toLowerCase(word[start + i]) != letters.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Takes this line's next word, and gives its length: 0 at the line's end. */
    private int nextWord() {
        int length = 0;
        while (data.hasRemaining() && data.get(data.position()) != '\n') {
            byte next = data.get();
            if (!isBlank(next)) {
                if (length == word.length) {
                    throw malformed("a number has more than " + LONGEST_NUMBER + " characters");
                }
                word[length++] = (char) Byte.toUnsignedInt(next);
            } else if (length > 0) {
                break;
            }
        }
        return length;
    }

    private static boolean isBlank(byte character) {
        return character == ' ' || character == '\t' || character == '\r' || character == '\n';
    }

    private Refusal tooFew(int points) {
        return malformed("the file ends before the " + points + " points that its header describes");
    }

    Refusal malformed(String cause) {
        return new Refusal(Reason.MALFORMED, "Line " + line + ": " + cause + ". Correct it, or save the file again.");
    }
}
