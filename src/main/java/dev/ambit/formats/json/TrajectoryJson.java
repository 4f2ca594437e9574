package dev.ambit.formats.json;

import dev.ambit.math.Vec2;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.tracking.trajectory.Trajectory;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Writes trajectories as JSON, and as the features of an RFC 7946 collection. */
public final class TrajectoryJson {
    private TrajectoryJson() {}

    public static void write(JsonGenerator out, Trajectory trajectory, @Nullable GeodeticOrigin origin) {
        writeSummary(out.writeStartObject(), trajectory);
        Json.list(out, "states", trajectory.states(), state -> {
            Json.time(out.writeStartObject(), "time", state.time());
            Json.pair(out, "position", state.position());
            Json.pair(out, "velocity", state.velocity());
            out.writeNumberProperty("orientation", state.orientation());
            if (origin != null) {
                Vec2 place = origin.toGeodetic(state.position());
                out.writeNumberProperty("longitude", place.x()).writeNumberProperty("latitude", place.y());
            }
            out.writeEndObject();
        });
        out.writeEndObject();
    }

    /** A line string, or a point for a single state. Its properties give the time of each position. */
    public static void writeFeature(JsonGenerator out, Trajectory trajectory, GeodeticOrigin origin) {
        List<Trajectory.State> states = trajectory.states();
        Vec2 first = origin.toGeodetic(states.get(0).position());
        out.writeStartObject().writeStringProperty("type", "Feature").writeObjectPropertyStart("geometry");
        if (states.size() == 1) {
            Json.pair(out.writeStringProperty("type", "Point"), "coordinates", first);
        } else {
            Json.list(out.writeStringProperty("type", "LineString"), "coordinates", states, state -> {
                Vec2 place = origin.toGeodetic(state.position());
                // On the antimeridian, a line runs past ±180° rather than round the globe.
                Json.pair(out, first.x() + Math.IEEEremainder(place.x() - first.x(), 360), place.y());
            });
        }
        writeSummary(out.writeEndObject().writeObjectPropertyStart("properties"), trajectory);
        Json.list(out, "times", states, state -> out.writeNumber(state.time()));
        out.writeEndObject().writeEndObject();
    }

    private static void writeSummary(JsonGenerator out, Trajectory trajectory) {
        out.writeStringProperty("id", Long.toString(trajectory.id()));
        if (trajectory.kind() != null) {
            out.writeStringProperty("kind", trajectory.kind());
        }
        out.writeNumberProperty("length", trajectory.length())
                .writeNumberProperty("width", trajectory.width())
                .writeBooleanProperty("continues", trajectory.continues());
    }
}
