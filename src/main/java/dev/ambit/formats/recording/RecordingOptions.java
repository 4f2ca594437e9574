package dev.ambit.formats.recording;

import dev.ambit.formats.json.JsonValue;
import dev.ambit.formats.table.Column;
import dev.ambit.formats.table.TableOptions;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the sender says about a recording that the file does not say itself.
 *
 * @param node of every row, or of the only source
 * @param time of a file that is one frame, or of frame 0 at a {@code rate}
 * @param rate frames a second, where the file only counts them
 * @param sweep the seconds of rows that make one scan; 0 confirms that each time is a scan
 * @param topics each {@code TOPIC} or {@code TOPIC:NODE}
 * @param sensorFrame the {@code tf} frame of the points, in place of the one that their messages name
 */
public record RecordingOptions(
        Map<String, String> query,
        TableOptions table,
        @Nullable String node,
        @Nullable Double time,
        @Nullable Double rate,
        @Nullable Double sweep,
        boolean skipBadRows,
        List<String> topics,
        @Nullable String worldFrame,
        @Nullable String sensorFrame) {
    private static final List<String> OWN =
            List.of("node", "time", "rate", "sweep", "skipBadRows", "topic", "worldFrame", "sensorFrame");

    /** The parameters that give a column another name. */
    public static final List<String> COLUMN_PARAMETERS =
            DetectionColumns.ALL.stream().map(Column::parameter).toList();

    /** Refuses a wrong query at once, before there is a file to read. Several topics are joined by commas. */
    public static RecordingOptions of(Map<String, String> query) {
        String topics = query.get("topic");
        return new RecordingOptions(
                query,
                TableOptions.of(query, DetectionColumns.ALL, OWN),
                query.get("node"),
                value(query, "time", "seconds, or an instant such as 2025-06-01T12:00:00Z", JsonValue::time),
                value(query, "rate", "the frames in a second, such as 10", rate -> within(rate, 1e-6)),
                value(query, "sweep", "the seconds that a scan takes, such as 0.1", sweep -> within(sweep, 0)),
                "".equals(query.get("skipBadRows"))
                        || Boolean.TRUE.equals(value(query, "skipBadRows", "true or false", JsonValue::flag)),
                topics == null ? List.of() : List.of(topics.split(",")),
                query.get("worldFrame"),
                query.get("sensorFrame"));
    }

    /** The time of a frame by its number. */
    double timeOfFrame(double number) {
        return Objects.requireNonNullElse(time, 0.0) + number / Objects.requireNonNull(rate);
    }

    /** Refuses a parameter that means nothing for this kind of file, since the sender expects something of it. */
    void allowOnly(Predicate<String> applies, String kind) {
        query.keySet().stream().filter(applies.negate()).findFirst().ifPresent(name -> {
            String home = isForTables(name) || Set.of("sweep", "skipBadRows").contains(name)
                    ? "CSV"
                    : Set.of("time", "rate", "node").contains(name) ? "CSV and point clouds" : "ROS recordings";
            throw new Refusal(
                    Reason.INVALID,
                    "The query parameter " + Ids.quoted(name) + " is for " + home + ", and this file is " + kind
                            + ". Leave it out.");
        });
    }

    static boolean isForTables(String parameter) {
        return !OWN.contains(parameter);
    }

    private static double within(JsonValue value, double least) {
        if (value.number() < least || value.number() > 1e6) {
            throw value.invalid("is out of range");
        }
        return value.number();
    }

    private static <T> @Nullable T value(
            Map<String, String> query, String name, String expected, Function<JsonValue, T> reader) {
        String text = query.get(name);
        if (text == null) {
            return null;
        }
        try {
            return reader.apply(JsonValue.ofSettings(text));
        } catch (Refusal e) {
            throw new Refusal(
                    Reason.INVALID,
                    "The query parameter " + name + " must be " + expected + ", not " + Ids.quoted(text) + ".");
        }
    }
}
