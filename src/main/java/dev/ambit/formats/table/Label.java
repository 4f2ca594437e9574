package dev.ambit.formats.table;

import dev.ambit.formats.table.Quantity.Unit;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell of a header as its words, so that {@code Sensor X (mm)}, {@code sensor_x_mm} and {@code sensorXMm} agree. */
record Label(List<String> words) {
    private static final Pattern WORD = Pattern.compile("\\p{Lu}?[\\p{Ll}\\p{Lo}\\p{N}]+|\\p{Lu}+(?!\\p{Ll})");

    static Label of(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace("°", " deg")
                .replace("km/h", " kmh")
                .replace("m/s", " mps");
        return new Label(WORD.matcher(plain)
                .results()
                .map(MatchResult::group)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList());
    }

    String key() {
        return String.join("", words);
    }

    /** The label without its last word, and the "in" of "time in ms", where that word is a unit. */
    String keyWithoutUnit(Quantity quantity) {
        if (words.size() < 2 || unit(quantity) == null) {
            return key();
        }
        int end = words.size() - (words.get(words.size() - 2).equals("in") ? 2 : 1);
        return String.join("", words.subList(0, end));
    }

    String keyWithoutLastWord() {
        return String.join("", words.subList(0, Math.max(0, words.size() - 1)));
    }

    /** The unit that its last word names. */
    @Nullable
    Unit unit(Quantity quantity) {
        return words.isEmpty() ? null : quantity.unit(words.get(words.size() - 1));
    }
}
