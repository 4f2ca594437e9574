package dev.ambit.formats.json;

import dev.ambit.model.TrackerConfig;
import dev.ambit.model.counting.CountingLine;
import dev.ambit.model.counting.TrackEvent;
import dev.ambit.model.counting.Zone;
import tools.jackson.core.JsonGenerator;

/** The JSON forms of zones, lines and events. */
public final class EventJson {
    private EventJson() {}

    static Zone readZone(JsonValue value) {
        JsonValue zone = value.object("id", "polygon");
        return new Zone(zone.get("id").text(), zone.get("polygon").list(JsonValue::point));
    }

    static CountingLine readLine(JsonValue value) {
        JsonValue line = value.object("id", "from", "to");
        return new CountingLine(
                line.get("id").text(), line.get("from").point(), line.get("to").point());
    }

    /** A configuration's zones and lines, where it has any. */
    static void writePlaces(JsonGenerator out, TrackerConfig config) {
        if (!config.zones().isEmpty()) {
            Json.list(out, "zones", config.zones(), zone -> {
                out.writeStartObject().writeStringProperty("id", zone.id());
                Json.list(out, "polygon", zone.polygon(), corner -> Json.pair(out, corner.x(), corner.y()));
                out.writeEndObject();
            });
        }
        if (!config.lines().isEmpty()) {
            Json.list(out, "lines", config.lines(), line -> {
                out.writeStartObject().writeStringProperty("id", line.id());
                Json.pair(out, "from", line.from());
                Json.pair(out, "to", line.to());
                out.writeEndObject();
            });
        }
    }

    /** An event, with the sequence of the update that gave it. */
    public static void write(JsonGenerator out, long sequence, TrackEvent event) {
        out.writeStartObject().writeNumberProperty("sequence", sequence);
        out.writeStringProperty("type", Json.name(event.type()));
        Json.time(out, "time", event.time());
        out.writeStringProperty("track", Long.toString(event.track()));
        if (event.kind() != null) {
            out.writeStringProperty("kind", event.kind());
        }
        out.writeStringProperty(event.type() == TrackEvent.Type.CROSS ? "line" : "zone", event.place());
        if (event.direction() != null) {
            out.writeStringProperty("direction", Json.name(event.direction()));
        }
        out.writeNumberProperty("speed", event.speed());
        if (event.dwell() != null) {
            out.writeNumberProperty("dwell", event.dwell());
        }
        if (!event.cameFrom().isEmpty()) {
            Json.list(out, "cameFrom", event.cameFrom(), out::writeString);
        }
        out.writeEndObject();
    }
}
