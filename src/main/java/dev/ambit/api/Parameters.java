package dev.ambit.api;

import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import org.jspecify.annotations.Nullable;

/** Checks of path and query parameters. */
public final class Parameters {
    private Parameters() {}

    public static String trackerId(String id) {
        if (!Ids.isValid(id)) {
            throw new Refusal(Refusal.Reason.INVALID, Ids.quoted(id) + " is not a tracker id: use " + Ids.RULE);
        }
        return id;
    }

    public static void requireAtLeast(long least, String name, @Nullable Long value) {
        if (value != null && value < least) {
            throw new Refusal(
                    Refusal.Reason.INVALID,
                    "The parameter " + name + " must be at least " + least + ", not " + value + ".");
        }
    }

    /** A page's size: a greater limit than can be served gives a smaller page, with {@code next} to go on from. */
    public static int pageSize(@Nullable Long limit) {
        requireAtLeast(1, "limit", limit);
        return limit == null ? 1000 : (int) Math.min(limit, 10_000);
    }
}
