package dev.ambit.api.security;

import dev.ambit.model.Ids;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some trackers or nodes. Each pattern is an id, or the start of an id and then {@code *}. */
record Scope(List<String> patterns) {
    static final Scope ALL = new Scope(List.of("*"));

    /** No list means no limit, whereas an empty one admits nothing. */
    static Scope of(@Nullable List<String> patterns) {
        return patterns == null ? ALL : new Scope(List.copyOf(patterns));
    }

    static boolean isPattern(String text) {
        return text.equals("*") || Ids.isValid(text.endsWith("*") ? text.substring(0, text.length() - 1) : text);
    }

    boolean isAll() {
        return patterns.contains("*");
    }

    boolean contains(String id) {
        for (String pattern : patterns) {
            if (pattern.endsWith("*") ? id.regionMatches(0, pattern, 0, pattern.length() - 1) : id.equals(pattern)) {
                return true;
            }
        }
        return false;
    }

    /** For a message. */
    String listed() {
        return patterns.isEmpty() ? "none" : Ids.listed(patterns);
    }
}
