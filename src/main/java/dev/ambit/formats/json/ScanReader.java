package dev.ambit.formats.json;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads a scan or a batch token by token, with its detections going straight into an array of doubles. */
public final class ScanReader {
    /** Far more than a tracker has nodes. */
    private static final int MOST_BATCHES = 20_000;

    /** Enough for a wrong matrix to be described as such. */
    private static final int MOST_SMALL_VALUES = 100;

    private static final int BYTES_PER_BATCH = 256;

    /** Each coordinate is held as parsed, as copied to its batch, in the world frame and in its stored form. */
    private static final int BYTES_PER_COORDINATE = 4 * Double.BYTES;

    private static final List<String> SCAN_FIELDS = List.of("time", "batches");
    private static final List<String> BATCH_FIELDS = List.of("node", "detections", "position", "heading", "noise");
    private static final List<String> TIMED_BATCH_FIELDS =
            Stream.concat(Stream.of("time"), BATCH_FIELDS.stream()).toList();

    private final JsonParser parser;
    private final int mostDetections;
    private final LongConsumer memory;

    /** Those of all batches so far. */
    private double[] coordinates = new double[0];

    private int filled;
    private double time = Double.NaN;

    private ScanReader(JsonParser parser, int mostDetections, LongConsumer memory) {
        this.parser = parser;
        this.mostDetections = mostDetections;
        this.memory = memory;
    }

    /**
     * Reads {@code {time, batches}}.
     *
     * @param memory told of the bytes that the scan will need, before they are taken; it may refuse them
     */
    public static Report scan(InputStream in, int mostDetections, LongConsumer memory) {
        return Json.parse(in, parser -> new ScanReader(parser, mostDetections, memory).scan());
    }

    /** Reads scans that follow one another, or one list of them, and hands on each with the line on which it starts. */
    public static void scans(Reader text, int mostDetections, ObjLongConsumer<Report> each) {
        try (JsonParser parser = Json.parser(text)) {
            while (Json.refusing(parser, () -> toNextScan(parser))) {
                long line = parser.currentTokenLocation().getLineNr();
                each.accept(
                        Json.refusing(parser, () -> new ScanReader(parser, mostDetections, bytes -> {}).scanOn(line)),
                        line);
            }
        }
    }

    private static boolean toNextScan(JsonParser parser) {
        JsonToken token;
        do {
            token = parser.nextToken();
        } while (token == JsonToken.END_ARRAY
                || (token == JsonToken.START_ARRAY && parser.streamReadContext().getNestingDepth() == 1));
        return token != null;
    }

    private Report scanOn(long line) {
        try {
            return scan();
        } catch (Refusal refusal) {
            throw refusal.violations().isEmpty()
                    ? refusal
                    : new Refusal(refusal.reason(), "Line " + line + ": " + refusal.detail(), refusal.violations());
        }
    }

    private Report scan() {
        requireStart(JsonToken.START_OBJECT, "an object with time and batches");
        List<Batch> batches = List.of();
        for (String field = nextField(); field != null; field = nextField()) {
            switch (field) {
                case "time" -> time = value().time();
                case "batches" -> batches = batches();
                default -> throw unknown(field, SCAN_FIELDS);
            }
        }
        return report(batches);
    }

    /** Reads one batch with its own time, as a report of that batch alone. */
    public static Report batch(InputStream in, int mostDetections, LongConsumer memory) {
        return Json.parse(in, parser -> {
            var reader = new ScanReader(parser, mostDetections, memory);
            return reader.report(List.of(reader.batch(TIMED_BATCH_FIELDS)));
        });
    }

    private Batch batch(List<String> fields) {
        requireStart(JsonToken.START_OBJECT, "an object with node and detections");
        String node = null;
        Points detections = null;
        Vec2 position = null;
        Double heading = null;
        Sym2 noise = null;
        for (String field = nextField(); field != null; field = nextField()) {
            if (!fields.contains(field)) {
                throw unknown(field, fields);
            }
            switch (field) {
                case "node" -> node = parser.hasToken(JsonToken.VALUE_STRING) ? parser.getString() : value().text();
                case "detections" -> detections = detections();
                case "position" -> position = value().orNull(JsonValue::point);
                case "heading" -> heading = value().orNull(JsonValue::number);
                case "noise" -> noise = value().orNull(ConfigReader::noise);
                default -> time = value().time();
            }
        }
        if (node == null) {
            throw missing("node", "the id of the node that made this batch");
        }
        if (detections == null) {
            throw missing("detections", "a list of points, or [] if the node saw nothing");
        }
        memory.accept(BYTES_PER_BATCH + 2L * node.length());
        return new Batch(node, detections, position, heading, noise);
    }

    private Report report(List<Batch> batches) {
        if (Double.isNaN(time)) {
            throw missing("time", "seconds, or an ISO-8601 instant");
        }
        return new Report(time, batches);
    }

    private List<Batch> batches() {
        requireStart(JsonToken.START_ARRAY, "a list of batches");
        List<Batch> batches = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (batches.size() == MOST_BATCHES) {
                throw tooLarge("A scan may have " + MOST_BATCHES + " batches. Send one for each node.");
            }
            batches.add(batch(BATCH_FIELDS));
        }
        return batches;
    }

    private Points detections() {
        requireStart(JsonToken.START_ARRAY, "a list of points such as [[1.5, -2], [3, 4]]");
        int start = filled;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            requireStart(JsonToken.START_ARRAY, "a point such as [1.5, -2]");
            if (filled == coordinates.length) {
                grow();
            }
            coordinates[filled++] = coordinate(parser.nextToken());
            coordinates[filled++] = coordinate(parser.nextToken());
            if (parser.nextToken() != JsonToken.END_ARRAY) {
                skipHeight();
            }
        }
        return Points.wrap(Arrays.copyOfRange(coordinates, start, filled));
    }

    private double coordinate(JsonToken token) {
        if (token == JsonToken.END_ARRAY) {
            throw Refusal.invalid(Json.pointer(parser), "has too few coordinates: a point has two, such as [1.5, -2]");
        }
        if (token.isNumeric()) {
            double coordinate = parser.getDoubleValue();
            if (Double.isFinite(coordinate)) {
                return coordinate;
            }
        }
        throw value().expected("a finite number");
    }

    private void skipHeight() {
        coordinate(parser.currentToken());
        if (parser.nextToken() != JsonToken.END_ARRAY) {
            throw value().invalid("is one too many: a point has two coordinates, and perhaps a third that is ignored");
        }
    }

    private void grow() {
        if (filled / 2 >= mostDetections) {
            throw tooLarge(
                    "A scan may have " + mostDetections + " detections. Thin them, or raise ambit.limits.detections.");
        }
        int length = 2 * Math.min(mostDetections, Math.max(128, filled / 4 * 3));
        memory.accept((long) (length - filled) * BYTES_PER_COORDINATE);
        coordinates = Arrays.copyOf(coordinates, length);
    }

    /** Moves to the next field's value, and gives its name. */
    private @Nullable String nextField() {
        String field = parser.nextName();
        if (field != null) {
            parser.nextToken();
        }
        return field;
    }

    private JsonValue value() {
        return JsonValue.read(parser, MOST_SMALL_VALUES);
    }

    private void requireStart(JsonToken start, String what) {
        if (parser.currentToken() != start) {
            throw parser.currentToken().isStructStart()
                    ? JsonValue.invalid(Json.pointer(parser), "must be " + what)
                    : value().expected(what);
        }
    }

    private Refusal unknown(String field, List<String> known) {
        return Refusal.invalid(Json.pointer(parser), Spelling.unknownField(field, known));
    }

    /** For the object that has just ended. */
    private Refusal missing(String field, String what) {
        return Refusal.invalid(Json.pointer(parser) + "/" + field, "is missing: give " + what);
    }

    private Refusal tooLarge(String detail) {
        return Refusal.at(Refusal.Reason.TOO_LARGE, Json.pointer(parser), detail);
    }
}
