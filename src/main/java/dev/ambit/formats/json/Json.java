package dev.ambit.formats.json;

import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Refusal;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Strict parsing, in which every fault becomes a {@link Refusal}, and the pieces that all writers share. */
public final class Json {
    private static final int MOST_DEPTH = 16;
    private static final int LONGEST_TEXT = 1000;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MOST_DEPTH)
                    .maxStringLength(LONGEST_TEXT)
                    .maxNameLength(LONGEST_TEXT)
                    .maxNumberLength(LONGEST_TEXT)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION, StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            // Python writes NaN and Infinity. They are parsed so that the refusal can say what is wrong with them.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** The parts of Jackson's messages that speak to a Java programmer. */
    private static final Pattern JARGON = Pattern.compile(
            "(?s) \\(code \\d+[^)]*\\)|: was expecting \\(JSON.*| \\(JSON String.*|\\? \\(not recognized.*|: enable `.*");

    private Json() {}

    /** Reads one value, which must be the whole input. The reader starts on its first token and ends on its last. */
    static <T> T parse(InputStream in, Function<JsonParser, T> reader) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), in)) {
            return refusing(parser, () -> whole(parser, reader));
        } catch (JacksonIOException e) {
            throw new Refusal(Refusal.Reason.MALFORMED, "The body is not text that can be read. Send JSON in UTF-8.");
        }
    }

    private static <T> T whole(JsonParser parser, Function<JsonParser, T> reader) {
        if (parser.nextToken() == null) {
            throw new Refusal(Refusal.Reason.MALFORMED, "The body is empty. Send a JSON object.");
        }
        T value = reader.apply(parser);
        if (parser.nextToken() != null) {
            throw malformed(
                    parser,
                    parser.currentTokenLocation(),
                    "more follows the end of the object. Send one object in each request");
        }
        return value;
    }

    static JsonParser parser(Reader text) {
        return FACTORY.createParser(ObjectReadContext.empty(), text);
    }

    /** Takes a step with a parser, and turns its complaints about the text into refusals that name the line. */
    static <T> T refusing(JsonParser parser, Supplier<T> step) {
        try {
            return step.get();
        } catch (StreamConstraintsException e) {
            throw Refusal.at(
                    Refusal.Reason.TOO_LARGE,
                    pointer(parser),
                    "JSON may be nested " + MOST_DEPTH + " deep, with names, strings and numbers of " + LONGEST_TEXT
                            + " characters. This body goes past that" + place(parser.currentLocation()) + ".");
        } catch (UnexpectedEndOfInputException e) {
            throw malformed(parser, parser.currentLocation(), "it ends too soon. Close every string, list and object");
        } catch (JacksonIOException e) {
            throw e;
        } catch (JacksonException e) {
            throw malformed(
                    parser,
                    Objects.requireNonNullElse(e.getLocation(), parser.currentLocation()),
                    JARGON.matcher(e.getOriginalMessage()).replaceAll(""));
        }
    }

    private static Refusal malformed(JsonParser parser, TokenStreamLocation location, String cause) {
        return Refusal.at(
                Refusal.Reason.MALFORMED,
                pointer(parser),
                "The body is not valid JSON" + place(location) + ": " + cause + ".");
    }

    private static String place(TokenStreamLocation location) {
        return " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    /** The JSON Pointer of the parser's current value. */
    static String pointer(JsonParser parser) {
        return parser.streamReadContext().pathAsPointer().toString();
    }

    /** The UTF-8 bytes of what a writer generates. */
    public static byte[] write(Consumer<JsonGenerator> writer) {
        var bytes = new ByteArrayOutputStream(0);
        try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), bytes)) {
            writer.accept(out);
        }
        return bytes.toByteArray();
    }

    /** A constant as it is spelt in JSON: {@code CONSTANT_VELOCITY} is {@code constant-velocity}. */
    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Summed in decimal, so that an instant and its Unix time written as a number are the same double. */
    public static double seconds(Instant instant) {
        return BigDecimal.valueOf(instant.getEpochSecond())
                .add(BigDecimal.valueOf(instant.getNano(), 9))
                .doubleValue();
    }

    /** Unix times are written without an exponent, so that people can read them. */
    public static void time(JsonGenerator out, String name, double seconds) {
        out.writeName(name);
        if (Math.abs(seconds) < 1e7) {
            out.writeNumber(seconds);
        } else {
            out.writeNumber(BigDecimal.valueOf(seconds).toPlainString());
        }
    }

    static void pair(JsonGenerator out, double first, double second) {
        out.writeStartArray().writeNumber(first).writeNumber(second).writeEndArray();
    }

    public static void pair(JsonGenerator out, String name, @Nullable Vec2 pair) {
        if (pair != null) {
            pair(out.writeName(name), pair.x(), pair.y());
        }
    }

    public static void matrix(JsonGenerator out, String name, Symmetric matrix) {
        out.writeArrayPropertyStart(name);
        for (int row = 0; row < matrix.size(); row++) {
            out.writeStartArray();
            for (int column = 0; column < matrix.size(); column++) {
                out.writeNumber(matrix.get(row, column));
            }
            out.writeEndArray();
        }
        out.writeEndArray();
    }

    public static <T> void list(JsonGenerator out, String name, List<T> items, Consumer<T> writer) {
        out.writeArrayPropertyStart(name);
        items.forEach(writer);
        out.writeEndArray();
    }
}
