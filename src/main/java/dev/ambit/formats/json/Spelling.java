package dev.ambit.formats.json;

import dev.ambit.model.Ids;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Says what a user may have meant by a name that is not known. */
public final class Spelling {
    /** The greatest {@link #difference} at which one name is likely a slip for the other. */
    public static final double CLOSE = 0.5;

    private Spelling() {}

    static String unknownField(String name, List<String> known) {
        return Ids.quoted(name) + " is not a field here" + advice(name, known, "fields");
    }

    static String unknownChoice(String name, List<String> known) {
        return Ids.quoted(name) + " is not known" + advice(name, known, "choices");
    }

    /** Without the case, dashes and underscores in which spellings of one name differ. */
    public static String uniform(String name) {
        return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    }

    private static String advice(String name, List<String> known, String kind) {
        String nearest = Collections.min(known, Comparator.comparingDouble(other -> difference(name, other)));
        String guess = difference(name, nearest) <= CLOSE ? "; did you mean '" + nearest + "'?" : ".";
        return guess + " The " + kind + " are " + String.join(", ", known) + ".";
    }

    /** From 0 for the same name to 1 for nothing in common. A name that is part of the other counts as close. */
    public static double difference(String first, String second) {
        String a = uniform(first);
        String b = uniform(second);
        double share = LevenshteinDistance.getDefaultInstance().apply(a, b) / (double) Math.max(a.length(), b.length());
        return a.length() >= 3 && (a.contains(b) || b.contains(a)) ? share / 2 : share;
    }
}
