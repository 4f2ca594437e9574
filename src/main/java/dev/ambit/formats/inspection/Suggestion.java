package dev.ambit.formats.inspection;

import dev.ambit.formats.json.ConfigReader;
import dev.ambit.formats.json.Json;
import dev.ambit.formats.json.JsonValue;
import dev.ambit.math.Vec2;
import dev.ambit.model.Frame;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.SensorType;
import java.io.ByteArrayInputStream;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/**
 * A configuration to start from, with no more in it than a user has to say.
 *
 * @param origin for a recording of longitudes and latitudes
 */
public record Suggestion(
        Kinds.Preset kinds, List<Member> nodes, @Nullable Vec2 origin) {
    /** One of its nodes. The type is absent for points that come cleaned. */
    record Member(String id, @Nullable SensorType type, Frame frame) {}

    /** As a user would write it. */
    public byte[] json() {
        return Json.write(this::write);
    }

    public TrackerConfig config() {
        return ConfigReader.read(JsonValue.parse(new ByteArrayInputStream(json())));
    }

    void write(JsonGenerator out) {
        out.writeStartObject().writeStringProperty("algorithm", "fit").writeStringProperty("objects", "many");
        out.writeStringProperty("kinds", Json.name(kinds));
        if (origin != null) {
            out.writeName("origin").writeArray(new double[] {origin.x(), origin.y()}, 0, 2);
        }
        Json.list(out, "nodes", nodes, node -> {
            out.writeStartObject().writeStringProperty("id", node.id());
            if (node.type() != null) {
                out.writeStringProperty("type", Json.name(node.type()));
            }
            if (node.frame() != (node.type() == null ? Frame.WORLD : Frame.SENSOR)) {
                out.writeStringProperty("frame", Json.name(node.frame()));
            }
            out.writeEndObject();
        });
        out.writeEndObject();
    }

    /** The widest scene that any sensor sees decides the kinds. */
    static Kinds.Preset kindsFor(Collection<SourceSummary> sources) {
        List<Kinds.Preset> seen = sources.stream().map(SourceSummary::kinds).toList();
        return Stream.of(Kinds.Preset.MARINE, Kinds.Preset.ROAD)
                .filter(seen::contains)
                .findFirst()
                .orElse(Kinds.Preset.PEOPLE);
    }
}
