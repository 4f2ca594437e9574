package dev.ambit.formats.json;

import dev.ambit.model.counting.TrackEvent;
import dev.ambit.tracking.events.Counts;
import dev.ambit.tracking.events.Counts.Count;
import dev.ambit.tracking.events.Counts.Subject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Writes counts. Movements are listed apart, so that adding up a zone's counts gives its entries. */
public final class CountsWriter {
    private CountsWriter() {}

    public static byte[] bytes(Counts counts) {
        Map<Boolean, List<Count>> rows =
                counts.rows().stream().collect(Collectors.partitioningBy(row -> row.subject() == Subject.MOVEMENT));
        return Json.write(out -> {
            out.writeStartObject();
            Json.list(out, "counts", rows.getOrDefault(false, List.of()), row -> write(out, row));
            Json.list(out, "movements", rows.getOrDefault(true, List.of()), row -> write(out, row));
            Json.list(out, "inside", counts.inside(), entry -> writeOccupant(out, entry));
            out.writeEndObject();
        });
    }

    private static void write(JsonGenerator out, Count row) {
        Json.time(out.writeStartObject(), "from", row.from());
        Json.time(out, "to", row.to());
        text(out, "fromZone", row.cameFrom());
        String place = switch (row.subject()) {
            case LINE -> "line";
            case ZONE -> "zone";
            case MOVEMENT -> "toZone";
        };
        text(out, place, row.place());
        text(out, "direction", row.direction() == null ? null : Json.name(row.direction()));
        text(out, "kind", row.kind());
        out.writeNumberProperty("count", row.count());
        if (row.subject() == Subject.ZONE) {
            out.writeNumberProperty("exits", row.exits()).writeNumberProperty("occupancy", row.occupancy());
        }
        number(out, "dwell", row.dwell());
        number(out, "speed", row.speed());
        out.writeEndObject();
    }

    private static void writeOccupant(JsonGenerator out, TrackEvent entry) {
        text(out.writeStartObject(), "zone", entry.place());
        text(out, "track", Long.toString(entry.track()));
        text(out, "kind", entry.kind());
        Json.time(out, "since", entry.time());
        out.writeEndObject();
    }

    private static void text(JsonGenerator out, String name, @Nullable String value) {
        if (value != null) {
            out.writeStringProperty(name, value);
        }
    }

    private static void number(JsonGenerator out, String name, @Nullable Double value) {
        if (value != null) {
            out.writeNumberProperty(name, value.doubleValue());
        }
    }
}
