package dev.ambit.formats.json;

import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Violation;
import java.io.InputStream;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;

/**
 * A value in a user's document that knows where it stands. Asking for what it is not gives a {@link Refusal} with its
 * JSON Pointer. A field that is left out or {@code null} is absent.
 *
 * <pre>{@code
 * JsonValue study = JsonValue.parse(in).object("runs", "seed");
 * int runs = study.get("runs").or(JsonValue::integer, 50);
 * }</pre>
 */
public final class JsonValue {
    private static final int MOST_VALUES = 500_000;
    private static final int MOST_UNKNOWN = 10;

    /** A map, list, string, number or boolean. */
    private final @Nullable Object content;

    private final String pointer;

    /** Settings have only strings, spell an empty list or map as an empty string, and spell names in several ways. */
    private final boolean setting;

    private JsonValue(@Nullable Object content, String pointer, boolean setting) {
        this.content = content;
        this.pointer = pointer;
        this.setting = setting;
    }

    public static JsonValue parse(InputStream in) {
        return parse(in, bytes -> {});
    }

    /**
     * Reads a whole document.
     *
     * @param memory told of the bytes that the document takes as it grows; it may refuse them
     */
    public static JsonValue parse(InputStream in, LongConsumer memory) {
        return Json.parse(
                in, parser -> new JsonValue(new TreeBuilder(parser, "", MOST_VALUES, memory).next(), "", false));
    }

    /** Nested maps, lists and strings from Spring's settings. */
    public static JsonValue ofSettings(Object tree) {
        return new JsonValue(tree, "", true);
    }

    /** Takes the parser's current value, with at most so many values inside it. */
    static JsonValue read(JsonParser parser, int mostValues) {
        String pointer = Json.pointer(parser);
        return new JsonValue(new TreeBuilder(parser, pointer, mostValues, bytes -> {}).next(), pointer, false);
    }

    public boolean isPresent() {
        return content != null;
    }

    public boolean isObject() {
        return content instanceof Map;
    }

    public boolean isList() {
        return content instanceof List;
    }

    public String pointer() {
        return pointer;
    }

    /** A refusal that names this value. */
    public Refusal invalid(String detail) {
        return invalid(pointer, detail);
    }

    static Refusal invalid(String pointer, String detail) {
        return Refusal.invalid(pointer, pointer.isEmpty() ? "The body " + detail : detail);
    }

    /** A refusal that says what this value should have been. */
    public Refusal expected(String what) {
        return invalid(content == null ? "is missing or null: give " + what : "must be " + what + ", not " + shown());
    }

    /** What a reader makes of this value, or the fallback if it is absent. */
    public <T> T or(Function<JsonValue, T> reader, T fallback) {
        return isPresent() ? reader.apply(this) : fallback;
    }

    public <T> @Nullable T orNull(Function<JsonValue, T> reader) {
        return isPresent() ? reader.apply(this) : null;
    }

    /** This value, once it is known to be absent or an object with no fields but these. */
    public JsonValue object(String... fields) {
        if (content == null || isEmptySetting()) {
            return this;
        }
        if (!(content instanceof Map<?, ?> map)) {
            throw expected("an object");
        }
        List<Violation> unknown = map.keySet().stream()
                .map(String::valueOf)
                .filter(name -> Stream.of(fields).noneMatch(field -> isSpelling(name, field)))
                .limit(MOST_UNKNOWN)
                .map(name -> new Violation(below(name), Spelling.unknownField(name, List.of(fields))))
                .toList();
        if (!unknown.isEmpty()) {
            throw Refusal.invalid(unknown);
        }
        return this;
    }

    /** A field of an {@link #object}, which may be absent. */
    public JsonValue get(String field) {
        Object found = null;
        if (content instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                if (isSpelling(String.valueOf(entry.getKey()), field)) {
                    found = entry.getValue();
                }
            }
        }
        return new JsonValue(found, below(field), setting);
    }

    public <T> List<T> list(Function<JsonValue, T> reader) {
        if (isEmptySetting()) {
            return List.of();
        }
        if (!(content instanceof List<?> items)) {
            throw expected("a list");
        }
        List<T> values = new ArrayList<>(items.size());
        for (Object item : items) {
            values.add(reader.apply(new JsonValue(item, pointer + "/" + values.size(), setting)));
        }
        return values;
    }

    /** A list of an exact length, described for the user as {@code what}. */
    public <T> List<T> list(int length, String what, Function<JsonValue, T> reader) {
        if (size() != length) {
            throw expected(what);
        }
        return list(reader);
    }

    public String text() {
        if (content instanceof String text) {
            return text;
        }
        throw expected("a string");
    }

    public <E extends Enum<E>> E choice(Class<E> type) {
        return choice(List.of(type.getEnumConstants()), Json::name);
    }

    /** The option whose name this string is. */
    public <T> T choice(List<T> options, Function<T, String> name) {
        List<String> names = options.stream().map(name).toList();
        if (!(content instanceof String text)) {
            throw expected("one of " + String.join(", ", names));
        }
        for (int i = 0; i < names.size(); i++) {
            if (isSpelling(text, names.get(i))) {
                return options.get(i);
            }
        }
        throw invalid(Spelling.unknownChoice(text, names));
    }

    public <E extends Enum<E>> E choiceOr(E fallback) {
        return or(given -> given.choice(fallback.getDeclaringClass()), fallback);
    }

    public boolean flag() {
        if (content instanceof Boolean given) {
            return given;
        }
        if (setting && ("true".equals(content) || "false".equals(content))) {
            return "true".equals(content);
        }
        throw expected("true or false");
    }

    public boolean isNumber() {
        return content instanceof Number
                || (setting && content instanceof String text && NumberUtils.isCreatable(text));
    }

    public double numberOr(double fallback) {
        return or(JsonValue::number, fallback);
    }

    public double number() {
        double number = content instanceof Number given
                ? given.doubleValue()
                : setting && content instanceof String text ? NumberUtils.toDouble(text, Double.NaN) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw expected("a finite number");
        }
        return number;
    }

    public long longInteger() {
        if (content instanceof Long exact) {
            return exact;
        }
        double number = number();
        if (number != Math.rint(number) || Math.abs(number) >= 0x1p63) {
            throw expected("a whole number of at most 63 bits");
        }
        return (long) number;
    }

    public int integer() {
        double number = number();
        if (number != Math.rint(number) || Math.abs(number) > Integer.MAX_VALUE) {
            throw expected("a whole number within ±" + Integer.MAX_VALUE);
        }
        return (int) number;
    }

    /** Seconds, or an ISO-8601 instant as Unix seconds. */
    public double time() {
        String what = "seconds as a number, or an instant with its zone such as \"2025-06-01T12:00:00.25Z\"";
        if (isNumber()) {
            return number();
        }
        if (!(content instanceof String text)) {
            throw expected(what);
        }
        try {
            return Json.seconds(OffsetDateTime.parse(text.replace(' ', 'T')).toInstant());
        } catch (DateTimeParseException e) {
            throw expected(what);
        }
    }

    public Vec2 pair() {
        List<Double> numbers = list(2, "a list of two numbers", JsonValue::number);
        return new Vec2(numbers.get(0), numbers.get(1));
    }

    /** A pair, of which a third coordinate is ignored. */
    public Vec2 point() {
        List<Double> numbers = list(size() == 3 ? 3 : 2, "a point such as [1.5, -2]", JsonValue::number);
        return new Vec2(numbers.get(0), numbers.get(1));
    }

    /** A full matrix, its diagonal, or one variance for the whole diagonal. */
    public Symmetric covariance(int size) {
        return Covariances.read(this, size);
    }

    private int size() {
        return content instanceof List<?> items ? items.size() : -1;
    }

    private boolean isEmptySetting() {
        return setting && "".equals(content);
    }

    private boolean isSpelling(String given, String name) {
        return setting ? Spelling.uniform(given).equals(Spelling.uniform(name)) : given.equals(name);
    }

    private String below(String field) {
        return pointer + "/" + field.replace("~", "~0").replace("/", "~1");
    }

    private String shown() {
        if (content instanceof String text) {
            return (setting ? "" : "the string ") + Ids.quoted(text);
        }
        return isObject() ? "an object" : isList() ? "a list of " + size() : String.valueOf(content);
    }
}
