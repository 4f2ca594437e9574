package dev.ambit.api.trackers;

import dev.ambit.formats.json.ConfigWriter;
import dev.ambit.formats.json.Json;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.model.sensor.PointCounts;
import dev.ambit.runtime.TrackerView;
import dev.ambit.runtime.Trackers;
import dev.ambit.tracking.NodeActivity;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.alignment.NodeAlignment;
import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Writes a tracker with its status, and the pages in which trackers and their updates are listed. */
public final class TrackerWriter {
    private TrackerWriter() {}

    public static byte[] tracker(TrackerView tracker, Instant now) {
        return Json.write(out -> {
            out.writeStartObject().writeStringProperty("id", tracker.id());
            ConfigWriter.write(out.writeName("config"), tracker.config());
            status(out, tracker, now);
            Json.list(out, "warnings", tracker.warnings(), out::writeString);
            out.writeEndObject();
        });
    }

    public static byte[] trackers(List<String> ids, @Nullable String next) {
        return Json.write(out -> {
            out.writeStartObject();
            Json.list(
                    out,
                    "trackers",
                    ids,
                    id -> out.writeStartObject().writeStringProperty("id", id).writeEndObject());
            out.writeStringProperty("next", next).writeEndObject();
        });
    }

    public static byte[] history(String tracker, Trackers.HistoryPage page, UpdateWriter writer) {
        List<Update> updates = page.updates();
        long last = updates.isEmpty()
                ? page.newest()
                : updates.get(updates.size() - 1).sequence();
        return Json.write(out -> {
            out.writeStartObject();
            Json.list(out, "updates", updates, update -> writer.write(out, tracker, update));
            if (last < page.newest()) {
                out.writeNumberProperty("next", last);
            } else {
                out.writeNullProperty("next");
            }
            out.writeNumberProperty("oldest", page.oldest()).writeEndObject();
        });
    }

    private static void status(JsonGenerator out, TrackerView tracker, Instant now) {
        out.writeObjectPropertyStart("status").writeNumberProperty("sequence", tracker.sequence());
        if (tracker.time() != null) {
            Json.time(out, "time", tracker.time());
        }
        out.writeNumberProperty("tracks", tracker.tracks())
                .writeNumberProperty("tentativeTracks", tracker.tentativeTracks())
                .writeNumberProperty("droppedTracks", tracker.droppedTracks())
                .writeNumberProperty("openScans", tracker.openScans());
        Json.list(out, "nodes", tracker.nodes(), node -> node(out, node, now));
        out.writeEndObject();
    }

    private static void alignment(JsonGenerator out, NodeAlignment alignment) {
        Json.pair(out.writeObjectPropertyStart("alignment"), "position", alignment.position());
        out.writeNumberProperty("heading", alignment.heading())
                .writeNumberProperty("timeOffset", alignment.timeOffset());
        Json.matrix(out, "covariance", alignment.covariance());
        out.writeBooleanProperty("applied", alignment.applied()).writeEndObject();
    }

    private static void node(JsonGenerator out, TrackerView.NodeView node, Instant now) {
        NodeActivity activity = node.activity();
        out.writeStartObject().writeStringProperty("id", node.id()).writeNumberProperty("batches", activity.batches());
        if (Double.isFinite(activity.lastTime())) {
            Json.time(out, "lastTime", activity.lastTime());
        }
        if (Double.isFinite(activity.lastHeard())) {
            long millis = now.toEpochMilli() - Math.round(1000 * activity.lastHeard());
            out.writeNumberProperty("silentFor", Math.max(0, millis) / 1000.0);
        }
        out.writeNumberProperty("rate", Math.min(activity.rate(), Double.MAX_VALUE));
        PointCounts points = node.points();
        if (points != null) {
            out.writeObjectPropertyStart("points")
                    .writeNumberProperty("received", points.received())
                    .writeNumberProperty("ground", points.ground())
                    .writeNumberProperty("background", points.background())
                    .writeNumberProperty("foreground", points.foreground())
                    .writeEndObject();
        }
        if (node.alignment() != null) {
            alignment(out, node.alignment());
        }
        out.writeObjectPropertyStart("refusals");
        new TreeMap<>(node.refusals()).forEach((reason, count) -> out.writeNumberProperty(Json.name(reason), count));
        out.writeEndObject().writeEndObject();
    }
}
