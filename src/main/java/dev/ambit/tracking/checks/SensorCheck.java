package dev.ambit.tracking.checks;

import dev.ambit.math.Vec3;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.Ground;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.model.sensor.Sensor;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** What a node's sensor, and the rows that it sends, must satisfy. */
final class SensorCheck {
    private static final int MOST_FIELDS = 64;

    private static final String CURE =
            " Give the node or the batch the fields that the sensor sends, with skip for those to ignore.";

    private SensorCheck() {}

    static void node(Node node, String at, Violations violations) {
        Sensor sensor = node.sensor();
        if (!sensor.fields().isEmpty()) {
            fields(sensor.fields(), at + "/fields", violations);
        }
        violations.coordinate(sensor.z(), at + "/position/2");
        angle(sensor.pitch(), at + "/pitch", violations);
        angle(sensor.roll(), at + "/roll", violations);
        violations.positive(sensor.doppler().noise(), at + "/doppler/noise");
        violations.require(sensor.doppler().limit() > 0, at + "/doppler/limit", "must be above 0");
        if (sensor.ground() instanceof Ground.Flat flat) {
            violations.coordinate(flat.z(), at + "/ground");
        }
        if (sensor.type() == null) {
            String needsType = "applies only to raw points: give the node a type of lidar, laser or radar";
            violations.require(sensor.ground() instanceof Ground.None, at + "/ground", needsType);
            violations.require(sensor.background() == Sensor.Background.NONE, at + "/background", needsType);
        }
    }

    private static void angle(double angle, String at, Violations violations) {
        violations.require(
                Math.abs(angle) <= 2 * Math.PI,
                at,
                "must be within ±2π, not " + angle + "; it is in radians, not degrees");
    }

    private static boolean fields(List<PointField> fields, String at, Violations violations) {
        Set<PointField> named = EnumSet.noneOf(PointField.class);
        boolean once = fields.stream().filter(field -> field != PointField.SKIP).allMatch(named::add);
        named.removeAll(List.of(PointField.DOPPLER, PointField.TIME));
        named.remove(named.contains(PointField.X) ? PointField.Z : PointField.ELEVATION);
        boolean places = named.equals(EnumSet.of(PointField.X, PointField.Y))
                || named.equals(EnumSet.of(PointField.RANGE, PointField.BEARING));
        return violations.require(fields.size() <= MOST_FIELDS, at, "may have at most " + MOST_FIELDS + " names")
                && violations.require(once, at, "names a field twice: only skip may be repeated")
                && violations.require(
                        places, at, "must have either x, y and perhaps z, or range, bearing and perhaps elevation");
    }

    static void attitude(Attitude attitude, String at, Violations violations) {
        violations.coordinate(Objects.requireNonNullElse(attitude.z(), 0.0), at + "/position/2");
        angle(Objects.requireNonNullElse(attitude.pitch(), 0.0), at + "/pitch", violations);
        angle(Objects.requireNonNullElse(attitude.roll(), 0.0), at + "/roll", violations);
        Vec3 velocity = attitude.velocity();
        if (velocity != null) {
            violations.coordinate(Math.sqrt(velocity.dot(velocity)), at + "/velocity");
        }
    }

    /** Whether a batch's numbers fit the fields that apply to it. */
    static boolean rows(Batch batch, Node node, String at, Violations violations) {
        PointRows rows = batch.rows();
        List<PointField> fields = node.sensor().fieldsIn(node.frame());
        if (rows != null && !rows.fields().isEmpty()) {
            fields = rows.fields();
            if (!fields(fields, at + "/fields", violations)) {
                return false;
            }
        }
        if (rows != null && rows.width() == PointRows.UNMARKED) {
            boolean whole = rows.numbers() % fields.size() == 0;
            if (!whole) {
                violations.add(
                        at + "/detections",
                        "has " + rows.numbers() + " numbers, which is no whole number of rows of " + fields.size()
                                + " (" + names(fields) + ")." + CURE);
            }
            return whole;
        }
        int width = rows == null ? 2 : rows.width();
        if (width > 3 && batch.size() > 0 && !batch.isRawFor(node)) {
            violations.add(
                    at + "/detections/0/3",
                    "is one too many: a point has two coordinates, and perhaps a third that is ignored." + CURE);
            return false;
        }
        boolean fitting = batch.size() == 0 || width == fields.size() || (width == 3 && !batch.isRawFor(node));
        if (!fitting) {
            violations.add(
                    at + "/detections",
                    "has " + width + " numbers in a detection, and the fields are " + names(fields) + "." + CURE);
        }
        return fitting;
    }

    private static String names(List<PointField> fields) {
        return fields.stream()
                .map(field -> field.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
    }
}
