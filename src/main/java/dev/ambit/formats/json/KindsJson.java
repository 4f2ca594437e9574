package dev.ambit.formats.json;

import dev.ambit.model.StartHints;
import dev.ambit.model.kind.Dimension;
import dev.ambit.model.kind.Kind;
import dev.ambit.model.kind.Kinds;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** The JSON form of {@code kinds}: the name of a preset, or a list in which each is a preset's kind or the user's own. */
final class KindsJson {
    private static final List<Kind> KNOWN = Arrays.stream(Kinds.Preset.values())
            .flatMap(preset -> preset.list().stream())
            .toList();

    private KindsJson() {}

    static Kinds read(JsonValue value) {
        return value.isList() ? new Kinds.Listed(value.list(KindsJson::kind)) : value.choice(Kinds.Preset.class);
    }

    private static Kind kind(JsonValue value) {
        if (!value.isObject()) {
            return value.choice(KNOWN, Kind::name);
        }
        JsonValue kind = value.object("name", "length", "width", "height", "maxSpeed", "acceleration", "share");
        double maxSpeed = kind.get("maxSpeed").numberOr(StartHints.DEFAULT.maxSpeed());
        return new Kind(
                kind.get("name").text(),
                dimension(kind.get("length")),
                dimension(kind.get("width")),
                kind.get("height").orNull(KindsJson::dimension),
                maxSpeed,
                kind.get("acceleration").numberOr(Kind.defaultAcceleration(maxSpeed)),
                kind.get("share").numberOr(1));
    }

    private static Dimension dimension(JsonValue value) {
        if (value.isNumber()) {
            return Dimension.about(value.number());
        }
        List<Double> bounds = value.list(
                2, "a typical size in metres, or the least and the most, such as [3.5, 5]", JsonValue::number);
        return new Dimension(bounds.get(0), bounds.get(1));
    }

    static void write(JsonGenerator out, Kinds kinds) {
        if (kinds instanceof Kinds.Preset preset) {
            out.writeStringProperty("kinds", Json.name(preset));
            return;
        }
        Json.list(out, "kinds", kinds.list(), kind -> {
            out.writeStartObject().writeStringProperty("name", kind.name());
            writeDimension(out, "length", kind.length());
            writeDimension(out, "width", kind.width());
            writeDimension(out, "height", kind.height());
            out.writeNumberProperty("maxSpeed", kind.maxSpeed())
                    .writeNumberProperty("acceleration", kind.acceleration());
            out.writeNumberProperty("share", kind.share()).writeEndObject();
        });
    }

    private static void writeDimension(JsonGenerator out, String name, @Nullable Dimension dimension) {
        if (dimension != null) {
            Json.pair(out.writeName(name), dimension.least(), dimension.most());
        }
    }
}
