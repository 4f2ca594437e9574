package dev.ambit.formats.export;

import dev.ambit.formats.json.Json;
import dev.ambit.formats.json.TrajectoryJson;
import dev.ambit.formats.table.TrajectoryCsv;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.tracking.trajectory.Trajectory;
import dev.ambit.tracking.trajectory.TrajectoryCursor;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes one document of trajectories, a few at a time. */
public final class TrajectoryEncoder {
    /** The forms of such a document. */
    public enum Form {
        JSON,
        CSV,
        GEOJSON
    }

    private final Form form;
    private final @Nullable GeodeticOrigin origin;
    private boolean empty = true;

    /** GeoJSON needs an origin. */
    public TrajectoryEncoder(Form form, @Nullable GeodeticOrigin origin) {
        this.form = form;
        this.origin = form == Form.GEOJSON ? Objects.requireNonNull(origin) : origin;
    }

    public byte[] start() {
        return bytes(
                switch (form) {
                    case JSON -> "{\"trajectories\":[";
                    case CSV -> TrajectoryCsv.header(origin);
                    case GEOJSON -> "{\"type\":\"FeatureCollection\",\"features\":[";
                });
    }

    public byte[] next(List<Trajectory> trajectories) {
        var all = new ByteArrayOutputStream();
        for (Trajectory trajectory : trajectories) {
            if (form != Form.CSV && !empty) {
                all.write(',');
            }
            empty = false;
            all.writeBytes(
                    switch (form) {
                        case JSON -> Json.write(out -> TrajectoryJson.write(out, trajectory, origin));
                        case CSV -> bytes(TrajectoryCsv.rows(trajectory, origin));
                        case GEOJSON ->
                            Json.write(out ->
                                    TrajectoryJson.writeFeature(out, trajectory, Objects.requireNonNull(origin)));
                    });
        }
        return all.toByteArray();
    }

    /** With the start of the next page, if there is one. */
    public byte[] end(@Nullable TrajectoryCursor next) {
        return bytes(form == Form.CSV ? "" : "],\"next\":" + (next == null ? "null" : "\"" + next + "\"") + "}");
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
