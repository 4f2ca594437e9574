package dev.ambit.api;

import dev.ambit.formats.json.Json;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpRequest;

/** Checks of path and query parameters. */
public final class Parameters {
    private static final Set<String> LISTS = Set.of("topic", "position", "velocity", "fields");

    private Parameters() {}

    public static String trackerId(String id) {
        if (!Ids.isValid(id)) {
            throw new Refusal(Refusal.Reason.INVALID, Ids.quoted(id) + " is not a tracker id: use " + Ids.RULE);
        }
        return id;
    }

    /** A request's query, in which the values of a list that is given by repeating its name are joined by commas. */
    public static Map<String, String> joined(ServerHttpRequest request) {
        Map<String, String> query = new LinkedHashMap<>();
        request.getQueryParams()
                .forEach((name, values) -> query.put(
                        name,
                        LISTS.contains(name)
                                ? values.stream().filter(Objects::nonNull).collect(Collectors.joining(","))
                                : Objects.requireNonNullElse(values.get(0), "")));
        return query;
    }

    public static void requireAtLeast(long least, String name, @Nullable Long value) {
        if (value != null && value < least) {
            throw new Refusal(
                    Refusal.Reason.INVALID,
                    "The parameter " + name + " must be at least " + least + ", not " + value + ".");
        }
    }

    /** Seconds, or an ISO-8601 instant as Unix seconds. A plus sign that was not escaped arrives as a space. */
    public static @Nullable Double time(String name, @Nullable String text) {
        if (text == null) {
            return null;
        }
        try {
            double seconds = text.contains(":")
                    ? Json.seconds(OffsetDateTime.parse(text.replaceFirst(" (\\d\\d:\\d\\d)$", "+$1"))
                            .toInstant())
                    : new BigDecimal(text).doubleValue();
            if (Double.isFinite(seconds)) {
                return seconds;
            }
        } catch (NumberFormatException | DateTimeParseException e) {
            // Refused below, like a number that is too large.
        }
        throw new Refusal(
                Refusal.Reason.INVALID,
                "The parameter " + name
                        + " must be seconds, or an instant with its zone such as 2025-06-01T12:00:00Z, not "
                        + Ids.quoted(text) + ".");
    }

    /** A page's size: a greater limit than can be served gives a smaller page, with {@code next} to go on from. */
    public static int pageSize(@Nullable Long limit) {
        requireAtLeast(1, "limit", limit);
        return limit == null ? 1000 : (int) Math.min(limit, 10_000);
    }
}
