package dev.ambit.formats.json;

import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Frame;
import dev.ambit.model.Node;
import dev.ambit.model.Returns;
import dev.ambit.model.sensor.Calibration;
import dev.ambit.model.sensor.Doppler;
import dev.ambit.model.sensor.Ground;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.model.sensor.SensorType;
import java.util.List;
import java.util.Objects;
import tools.jackson.core.JsonGenerator;

/** The JSON form of a node. */
final class NodeJson {
    private static final String[] FIELDS = {
        "id",
        "role",
        "type",
        "noise",
        "polarNoise",
        "position",
        "heading",
        "pitch",
        "roll",
        "frame",
        "fields",
        "returns",
        "fieldOfView",
        "doppler",
        "ground",
        "background",
        "timeOffset",
        "align"
    };

    private NodeJson() {}

    static Node read(JsonValue value) {
        JsonValue node = value.object(FIELDS);
        Sensor sensor = sensor(node);
        SensorType type = sensor.type();
        Frame frame = node.get("frame").choiceOr(type == null ? Frame.WORLD : Frame.SENSOR);
        return new Node(
                node.get("id").text(),
                node.get("role").choiceOr(Node.Role.SENSOR),
                noise(node, frame, type == null ? Node.DEFAULT_NOISE : type.defaultNoise()),
                node.get("position").orNull(JsonValue::point),
                node.get("heading").numberOr(0),
                frame,
                node.get("returns").choiceOr(type == null ? Returns.SURFACE : type.defaultReturns()),
                node.get("fieldOfView").orNull(NodeJson::fieldOfView),
                sensor,
                new Calibration(
                        node.get("timeOffset").numberOr(0), node.get("align").or(JsonValue::flag, false)));
    }

    private static Sensor sensor(JsonValue node) {
        Sensor defaults = node.get("type").or(type -> Sensor.of(type.choice(SensorType.class)), Sensor.PLAIN);
        List<PointField> fields = node.get("fields").or(NodeJson::fields, List.of());
        // A plain node's third coordinate is ignored, so it makes no other configuration.
        boolean hasHeight = defaults.type() != null || !fields.isEmpty();
        return new Sensor(
                defaults.type(),
                fields,
                hasHeight ? node.get("position").or(NodeJson::height, 0.0) : 0,
                node.get("pitch").numberOr(0),
                node.get("roll").numberOr(0),
                node.get("doppler").or(NodeJson::doppler, defaults.doppler()),
                node.get("ground").or(NodeJson::ground, defaults.ground()),
                node.get("background").choiceOr(defaults.background()));
    }

    static List<PointField> fields(JsonValue value) {
        List<PointField> fields = value.list(field -> field.choice(PointField.class));
        if (fields.isEmpty()) {
            throw value.expected("a list such as [\"x\", \"y\", \"z\"]");
        }
        return fields;
    }

    private static double height(JsonValue position) {
        List<Double> numbers = position.isList() ? position.list(JsonValue::number) : List.of();
        return numbers.size() == 3 ? numbers.get(2) : 0;
    }

    private static Doppler doppler(JsonValue value) {
        JsonValue doppler = value.object("noise", "relativeTo", "limit");
        return new Doppler(
                doppler.get("noise").numberOr(Doppler.DEFAULT.noise()),
                doppler.get("relativeTo").choiceOr(Doppler.DEFAULT.relativeTo()),
                doppler.get("limit").numberOr(Doppler.DEFAULT.limit()));
    }

    private static Ground ground(JsonValue value) {
        if (value.isNumber()) {
            return new Ground.Flat(value.number());
        }
        return value.choice(List.of(Ground.AUTO, Ground.NONE), NodeJson::name);
    }

    private static String name(Ground ground) {
        return ground instanceof Ground.Auto ? "auto" : "none";
    }

    private static Sym2 noise(JsonValue node, Frame frame, Sym2 inThePlane) {
        Sym2 given =
                node.get("noise").or(ConfigReader::noise, frame == Frame.POLAR ? Node.DEFAULT_POLAR_NOISE : inThePlane);
        JsonValue polarNoise = node.get("polarNoise");
        if (!polarNoise.isPresent()) {
            return given;
        }
        if (frame != Frame.POLAR) {
            throw polarNoise.invalid("applies only to polar detections: set the node's frame to polar, or give noise");
        }
        JsonValue variances = polarNoise.object("range", "bearing");
        return Sym2.diagonal(
                variances.get("range").numberOr(Node.DEFAULT_POLAR_NOISE.xx()),
                variances.get("bearing").numberOr(Node.DEFAULT_POLAR_NOISE.yy()));
    }

    private static FieldOfView fieldOfView(JsonValue value) {
        JsonValue view = value.object("range", "width");
        return new FieldOfView(
                view.get("range").numberOr(Double.POSITIVE_INFINITY),
                view.get("width").numberOr(2 * Math.PI));
    }

    static void write(JsonGenerator out, Node node) {
        Sensor sensor = node.sensor();
        out.writeStartObject().writeStringProperty("id", node.id());
        out.writeStringProperty("role", Json.name(node.role())).writeStringProperty("frame", Json.name(node.frame()));
        if (node.frame() == Frame.POLAR && node.noise().xy() == 0) {
            out.writeObjectPropertyStart("polarNoise")
                    .writeNumberProperty("range", node.noise().xx())
                    .writeNumberProperty("bearing", node.noise().yy())
                    .writeEndObject();
        } else {
            Json.matrix(out, "noise", Symmetric.of(node.noise()));
        }
        if (sensor.z() == 0) {
            Json.pair(out, "position", node.position());
        } else {
            Vec2 position = Objects.requireNonNullElse(node.position(), Vec2.ZERO);
            out.writeName("position").writeArray(new double[] {position.x(), position.y(), sensor.z()}, 0, 3);
        }
        out.writeNumberProperty("heading", node.heading()).writeStringProperty("returns", Json.name(node.returns()));
        FieldOfView view = node.fieldOfView();
        if (view != null) {
            out.writeObjectPropertyStart("fieldOfView");
            if (Double.isFinite(view.range())) {
                out.writeNumberProperty("range", view.range());
            }
            out.writeNumberProperty("width", view.width()).writeEndObject();
        }
        writeSensor(out, sensor);
        if (node.calibration().timeOffset() != 0) {
            out.writeNumberProperty("timeOffset", node.calibration().timeOffset());
        }
        if (node.calibration().align()) {
            out.writeBooleanProperty("align", true);
        }
        out.writeEndObject();
    }

    /** A plain node has none of these fields. */
    private static void writeSensor(JsonGenerator out, Sensor sensor) {
        if (sensor.type() != null) {
            out.writeStringProperty("type", Json.name(sensor.type()));
            if (sensor.ground() instanceof Ground.Flat flat) {
                out.writeNumberProperty("ground", flat.z());
            } else {
                out.writeStringProperty("ground", name(sensor.ground()));
            }
            out.writeStringProperty("background", Json.name(sensor.background()));
        }
        if (!sensor.fields().isEmpty()) {
            Json.list(out, "fields", sensor.fields(), field -> out.writeString(Json.name(field)));
        }
        if (sensor.pitch() != 0 || sensor.roll() != 0) {
            out.writeNumberProperty("pitch", sensor.pitch()).writeNumberProperty("roll", sensor.roll());
        }
        Doppler doppler = sensor.doppler();
        if (!doppler.equals(Doppler.DEFAULT)) {
            out.writeObjectPropertyStart("doppler").writeNumberProperty("noise", doppler.noise());
            out.writeStringProperty("relativeTo", Json.name(doppler.relativeTo()));
            if (Double.isFinite(doppler.limit())) {
                out.writeNumberProperty("limit", doppler.limit());
            }
            out.writeEndObject();
        }
    }
}
