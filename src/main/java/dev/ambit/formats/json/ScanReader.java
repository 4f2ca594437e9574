package dev.ambit.formats.json;

import dev.ambit.model.Batch;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads a scan or a batch token by token. */
public final class ScanReader {
    /** Far more than a tracker has nodes. */
    private static final int MOST_BATCHES = 20_000;

    /** Enough for a wrong matrix to be described as such. */
    private static final int MOST_SMALL_VALUES = 100;

    private static final int BYTES_PER_BATCH = 256;

    private static final List<String> SCAN_FIELDS = List.of("time", "batches");
    private static final List<String> BATCH_FIELDS = Stream.concat(
                    Stream.of("node", "detections"), BatchFields.NAMES.stream())
            .toList();
    private static final List<String> TIMED_BATCH_FIELDS =
            Stream.concat(Stream.of("time"), BATCH_FIELDS.stream()).toList();

    private final JsonParser parser;
    private final LongConsumer memory;
    private final DetectionList detections;
    private double time = Double.NaN;

    private ScanReader(JsonParser parser, int mostDetections, LongConsumer memory) {
        this.parser = parser;
        this.memory = memory;
        detections = new DetectionList(parser, mostDetections, memory);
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
        requireStart(parser, JsonToken.START_OBJECT, "an object with time and batches");
        List<Batch> batches = List.of();
        for (String field = nextField(); field != null; field = nextField()) {
            switch (field) {
                case "time" -> time = value(parser).time();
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
        requireStart(parser, JsonToken.START_OBJECT, "an object with node and detections");
        String node = null;
        boolean hasDetections = false;
        var head = new BatchFields();
        for (String field = nextField(); field != null; field = nextField()) {
            if (!fields.contains(field)) {
                throw unknown(field, fields);
            }
            switch (field) {
                case "node" ->
                    node = parser.hasToken(JsonToken.VALUE_STRING)
                            ? parser.getString()
                            : value(parser).text();
                case "detections" -> {
                    requireStart(parser, JsonToken.START_ARRAY, "a list of points such as [[1.5, -2], [3, 4]]");
                    detections.read();
                    hasDetections = true;
                }
                case "time" -> time = value(parser).time();
                default -> head.set(field, value(parser));
            }
        }
        if (node == null) {
            throw missing("node", "the id of the node that made this batch");
        }
        if (!hasDetections) {
            throw missing("detections", "a list of points, or [] if the node saw nothing");
        }
        memory.accept(BYTES_PER_BATCH + 2L * node.length());
        return detections.batch(node, head);
    }

    private Report report(List<Batch> batches) {
        if (Double.isNaN(time)) {
            throw missing("time", "seconds, or an ISO-8601 instant");
        }
        return new Report(time, batches);
    }

    private List<Batch> batches() {
        requireStart(parser, JsonToken.START_ARRAY, "a list of batches");
        List<Batch> batches = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (batches.size() == MOST_BATCHES) {
                throw tooLarge("A scan may have " + MOST_BATCHES + " batches. Send one for each node.");
            }
            batches.add(batch(BATCH_FIELDS));
        }
        return batches;
    }

    /** Moves to the next field's value, and gives its name. */
    private @Nullable String nextField() {
        String field = parser.nextName();
        if (field != null) {
            parser.nextToken();
        }
        return field;
    }

    static JsonValue value(JsonParser parser) {
        return JsonValue.read(parser, MOST_SMALL_VALUES);
    }

    static void requireStart(JsonParser parser, JsonToken start, String what) {
        if (parser.currentToken() != start) {
            throw parser.currentToken().isStructStart()
                    ? JsonValue.invalid(Json.pointer(parser), "must be " + what)
                    : value(parser).expected(what);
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
