package dev.ambit.model;

import java.util.List;
import java.util.regex.Pattern;

/** The names of trackers and nodes. */
public final class Ids {
    public static final String RULE = "1 to 64 of A-Z a-z 0-9 . _ -";

    private static final Pattern VALID = Pattern.compile("[A-Za-z0-9._-]{1,64}");
    private static final int MOST_LISTED = 12;

    private Ids() {}

    public static boolean isValid(String id) {
        return VALID.matcher(id).matches();
    }

    /** Any text from a user, made short and printable for a message. */
    public static String quoted(String text) {
        String shown = text.length() > 64 ? text.substring(0, 64) + "…" : text;
        return "'" + shown.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?") + "'";
    }

    /** Valid ids, for a message; a long list is cut. */
    public static String listed(List<String> ids) {
        return ids.size() <= MOST_LISTED
                ? String.join(", ", ids)
                : String.join(", ", ids.subList(0, MOST_LISTED)) + " and " + (ids.size() - MOST_LISTED) + " more";
    }
}
