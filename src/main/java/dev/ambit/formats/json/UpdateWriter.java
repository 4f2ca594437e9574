package dev.ambit.formats.json;

import dev.ambit.filter.Disagreement;
import dev.ambit.math.Vec2;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Points;
import dev.ambit.model.kind.Assessment;
import dev.ambit.model.kind.Height;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/**
 * Writes updates.
 *
 * @param nodes whether to add each node's own estimate
 * @param detections whether to add the detections that the update took in
 */
public record UpdateWriter(boolean nodes, boolean detections) {
    public static final UpdateWriter PLAIN = new UpdateWriter(false, false);

    private static final int BYTES_PER_ESTIMATE = 800;
    private static final int BYTES_PER_POINT = 40;
    private static final int BYTES_PER_EVENT = 160;

    public byte[] bytes(String tracker, Update update) {
        return Json.write(out -> write(out, tracker, update));
    }

    /** Roughly the length of {@link #bytes}, without the work. */
    public long size(Update update) {
        long size = 100 + (long) BYTES_PER_EVENT * update.events().size();
        for (TrackEstimate track : update.tracks()) {
            size += BYTES_PER_ESTIMATE * (nodes ? 1L + track.nodes().size() : 1);
        }
        for (Update.Sample sample : update.detections()) {
            size += detections ? (long) BYTES_PER_POINT * sample.points().size() : 0;
        }
        return size;
    }

    public void write(JsonGenerator out, String tracker, Update update) {
        writeHeading(out.writeStartObject(), tracker, update);
        Json.list(out, "tracks", update.tracks(), track -> writeTrack(out, track, update.origin()));
        Json.list(out, "ended", update.ended(), id -> out.writeString(id.toString()));
        Json.list(out, "events", update.events(), event -> EventJson.write(out, update.sequence(), event));
        if (detections) {
            Json.list(out, "detections", update.detections(), sample -> writeSample(out, sample));
        }
        out.writeEndObject();
    }

    static void writeHeading(JsonGenerator out, String tracker, Update update) {
        out.writeStringProperty("tracker", tracker).writeNumberProperty("sequence", update.sequence());
        Json.time(out, "time", update.time());
        if (update.revised()) {
            out.writeBooleanProperty("revised", true);
        }
    }

    void writeTrack(JsonGenerator out, TrackEstimate track, @Nullable GeodeticOrigin origin) {
        out.writeStartObject()
                .writeStringProperty("id", Long.toString(track.id()))
                .writeStringProperty("status", track.isCoasting() ? "coasting" : "confirmed")
                .writeNumberProperty("age", track.age())
                .writeNumberProperty("points", track.points());
        if (track.assessment() != null) {
            writeAssessment(out, track.assessment());
        }
        if (origin != null) {
            Vec2 place = origin.toGeodetic(track.estimate().position());
            out.writeNumberProperty("longitude", place.x()).writeNumberProperty("latitude", place.y());
        }
        EstimateJson.writeFields(out, track.estimate());
        Disagreement disagreement = track.disagreement();
        if (disagreement != null) {
            out.writeObjectPropertyStart("disagreement")
                    .writeNumberProperty("kinematics", disagreement.kinematics())
                    .writeNumberProperty("extent", disagreement.extent())
                    .writeEndObject();
        }
        if (nodes && !track.nodes().isEmpty()) {
            Json.list(out, "nodes", track.nodes(), node -> {
                EstimateJson.writeFields(
                        out.writeStartObject().writeStringProperty("node", node.node()), node.estimate());
                out.writeEndObject();
            });
        }
        out.writeEndObject();
    }

    private static void writeAssessment(JsonGenerator out, Assessment assessment) {
        out.writeNumberProperty("existence", assessment.existence());
        if (!assessment.kinds().isEmpty()) {
            out.writeStringProperty("kind", assessment.kind()).writeObjectPropertyStart("kinds");
            assessment.kinds().forEach(out::writeNumberProperty);
            out.writeEndObject();
        }
        Height height = assessment.height();
        if (height != null) {
            out.writeObjectPropertyStart("height")
                    .writeNumberProperty("bottom", height.bottom())
                    .writeNumberProperty("top", height.top())
                    .writeNumberProperty("variance", height.variance())
                    .writeEndObject();
        }
    }

    /** A reply of learnt backgrounds, which have the form of detections. */
    public static byte[] backgrounds(List<Update.Sample> samples) {
        return Json.write(out -> {
            Json.list(out.writeStartObject(), "backgrounds", samples, sample -> writeSample(out, sample));
            out.writeEndObject();
        });
    }

    private static void writeSample(JsonGenerator out, Update.Sample sample) {
        Points points = sample.points();
        out.writeStartObject().writeStringProperty("node", sample.node());
        if (sample.position() != null) {
            Json.pair(out, "position", sample.position());
            out.writeNumberProperty("heading", sample.heading());
        }
        out.writeArrayPropertyStart("points");
        for (int i = 0; i < points.size(); i++) {
            Json.pair(out, points.x(i), points.y(i));
        }
        out.writeEndArray().writeEndObject();
    }
}
