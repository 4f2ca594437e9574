package dev.ambit.formats.json;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All of a batch but its node and points, gathered from the fields of an object or from a query. */
public final class BatchFields {
    static final List<String> NAMES = List.of("position", "heading", "pitch", "roll", "velocity", "noise", "fields");

    private static final Set<String> LISTS = Set.of("position", "velocity", "noise", "fields");

    private @Nullable Vec2 position;
    private @Nullable Double z;
    private @Nullable Double heading;
    private @Nullable Double pitch;
    private @Nullable Double roll;
    private @Nullable Vec3 velocity;
    private @Nullable Sym2 noise;
    private List<PointField> fields = List.of();

    BatchFields() {}

    /** The report of one batch with no points yet, whose {@code rows} carry its fields and width. Lists have commas. */
    public static Report ofQuery(Map<String, String> query) {
        Map<String, Object> tree = new HashMap<>();
        query.forEach((name, text) -> tree.put(
                name, LISTS.contains(name) && (text.contains(",") || !name.equals("noise")) ? items(text) : text));
        String[] known = Stream.concat(Stream.of("time", "node", "width"), NAMES.stream())
                .toArray(String[]::new);
        try {
            JsonValue given = JsonValue.ofSettings(tree).object(known);
            var head = new BatchFields();
            NAMES.forEach(name -> head.set(name, given.get(name)));
            Batch batch = head.batch(given.get("node").text(), Points.NONE)
                    .withRows(PointRows.wrap(new float[0], width(given.get("width"), head.fields), head.fields));
            return new Report(given.get("time").time(), List.of(batch));
        } catch (Refusal refusal) {
            throw new Refusal(refusal.reason(), "In the query, " + refusal.detail(), refusal.violations());
        }
    }

    /** A body does not show where its rows end, so a sender may say it, to have it checked against the fields. */
    private static int width(JsonValue given, List<PointField> fields) {
        if (!given.isPresent()) {
            return fields.isEmpty() ? PointRows.UNMARKED : fields.size();
        }
        if (given.integer() < 2) {
            throw given.expected("at least 2");
        }
        return given.integer();
    }

    private static List<String> items(String text) {
        return Stream.of(text.split(",", -1)).map(String::strip).toList();
    }

    void set(String name, JsonValue value) {
        switch (name) {
            case "position" -> {
                position = value.orNull(JsonValue::point);
                z = position == null ? null : third(value);
            }
            case "heading" -> heading = value.orNull(JsonValue::number);
            case "pitch" -> pitch = value.orNull(JsonValue::number);
            case "roll" -> roll = value.orNull(JsonValue::number);
            case "velocity" -> velocity = value.orNull(BatchFields::vector);
            case "noise" -> noise = value.orNull(ConfigReader::noise);
            default -> fields = value.or(NodeJson::fields, List.of());
        }
    }

    List<PointField> fields() {
        return fields;
    }

    Batch batch(String node, Points detections) {
        boolean isLevel = z == null && pitch == null && roll == null && velocity == null;
        Attitude attitude = isLevel ? Attitude.NONE : new Attitude(z, pitch, roll, velocity);
        return new Batch(node, detections, position, heading, noise, attitude, null, null);
    }

    private static Vec3 vector(JsonValue value) {
        Vec2 level = value.point();
        return new Vec3(level.x(), level.y(), Objects.requireNonNullElse(third(value), 0.0));
    }

    private static @Nullable Double third(JsonValue point) {
        List<Double> numbers = point.list(JsonValue::number);
        return numbers.size() == 3 ? numbers.get(2) : null;
    }
}
