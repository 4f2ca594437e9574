package dev.ambit.formats.export;

import dev.ambit.formats.export.McapWriter.Schema;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The JSON Schemas of the Foxglove messages that are written, as far as they are filled in. */
final class FoxgloveSchemas {
    private static final String NUMBER = "{\"type\":\"number\"}";
    private static final String WHOLE = "{\"type\":\"integer\"}";
    private static final String TEXT = "{\"type\":\"string\"}";
    private static final String FLAG = "{\"type\":\"boolean\"}";
    private static final String BYTES = "{\"type\":\"string\",\"contentEncoding\":\"base64\"}";

    private static final String TIME = object("sec", WHOLE, "nsec", WHOLE);
    private static final String VECTOR = object("x", NUMBER, "y", NUMBER, "z", NUMBER);
    private static final String ROTATION = object("x", NUMBER, "y", NUMBER, "z", NUMBER, "w", NUMBER);
    private static final String POSE = object("position", VECTOR, "orientation", ROTATION);
    private static final String COLOUR = object("r", NUMBER, "g", NUMBER, "b", NUMBER, "a", NUMBER);
    private static final String UNUSED = list(object());

    private static final String ENTITY = object(
            "timestamp", TIME,
            "frame_id", TEXT,
            "id", TEXT,
            "lifetime", TIME,
            "frame_locked", FLAG,
            "metadata", list(object("key", TEXT, "value", TEXT)),
            "arrows",
                    list(object(
                            "pose",
                            POSE,
                            "shaft_length",
                            NUMBER,
                            "shaft_diameter",
                            NUMBER,
                            "head_length",
                            NUMBER,
                            "head_diameter",
                            NUMBER,
                            "color",
                            COLOUR)),
            "cubes", list(object("pose", POSE, "size", VECTOR, "color", COLOUR)),
            "cylinders",
                    list(object(
                            "pose",
                            POSE,
                            "size",
                            VECTOR,
                            "bottom_scale",
                            NUMBER,
                            "top_scale",
                            NUMBER,
                            "color",
                            COLOUR)),
            "texts",
                    list(object(
                            "pose",
                            POSE,
                            "billboard",
                            FLAG,
                            "font_size",
                            NUMBER,
                            "scale_invariant",
                            FLAG,
                            "color",
                            COLOUR,
                            "text",
                            TEXT)),
            "spheres", UNUSED,
            "lines", UNUSED,
            "triangles", UNUSED,
            "models", UNUSED);

    static final Schema SCENE_UPDATE = new Schema(
            "foxglove.SceneUpdate",
            object("deletions", list(object("timestamp", TIME, "type", WHOLE, "id", TEXT)), "entities", list(ENTITY)));

    static final Schema POINT_CLOUD = new Schema(
            "foxglove.PointCloud",
            object(
                    "timestamp", TIME,
                    "frame_id", TEXT,
                    "pose", POSE,
                    "point_stride", WHOLE,
                    "fields", list(object("name", TEXT, "offset", WHOLE, "type", WHOLE)),
                    "data", BYTES));

    static final Schema FRAME_TRANSFORM = new Schema(
            "foxglove.FrameTransform",
            object(
                    "timestamp",
                    TIME,
                    "parent_frame_id",
                    TEXT,
                    "child_frame_id",
                    TEXT,
                    "translation",
                    VECTOR,
                    "rotation",
                    ROTATION));

    private FoxgloveSchemas() {}

    /** Each name is followed by its schema. */
    private static String object(String... properties) {
        return IntStream.range(0, properties.length / 2)
                .mapToObj(i -> "\"" + properties[2 * i] + "\":" + properties[2 * i + 1])
                .collect(Collectors.joining(",", "{\"type\":\"object\",\"properties\":{", "}}"));
    }

    private static String list(String item) {
        return "{\"type\":\"array\",\"items\":" + item + "}";
    }
}
