package dev.ambit.formats.export;

import dev.ambit.formats.json.Json;
import dev.ambit.math.Vec2;
import dev.ambit.model.Points;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Assessment;
import dev.ambit.model.kind.Height;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Objects;

/** Updates as an MCAP file for Foxglove's 3-D panel: {@code /tracks}, {@code /points/NODE} and the sensors' {@code /tf}. */
final class FoxgloveLog implements UpdateEncoder {
    private static final int DELETE_ALL = 1;
    private static final int FLOAT32 = 7;
    private static final List<String> AXES = List.of("x", "y", "z");

    private final McapWriter file = new McapWriter();
    private final Shape shape;

    FoxgloveLog(TrackerConfig config) {
        shape = config.shape();
    }

    @Override
    public byte[] next(Update update) {
        // MCAP has no times before its epoch.
        long time = BigDecimal.valueOf(Math.min(Math.max(0, update.time()), 9e9))
                .movePointRight(9)
                .longValue();
        for (Update.Sample sample : update.detections()) {
            Vec2 position = Objects.requireNonNullElse(sample.position(), Vec2.ZERO);
            file.message("/tf", FoxgloveSchemas.FRAME_TRANSFORM, time, transform(sample, position, time));
            file.message(
                    "/points/" + sample.node(),
                    FoxgloveSchemas.POINT_CLOUD,
                    time,
                    cloud(sample.points(), floor(update), time));
        }
        file.message("/tracks", FoxgloveSchemas.SCENE_UPDATE, time, scene(update, time));
        return file.take();
    }

    @Override
    public byte[] end() {
        file.end();
        return file.take();
    }

    /** Each scene replaces the one before, so that a viewer can start anywhere. */
    private byte[] scene(Update update, long time) {
        return Json.write(out -> {
            out.writeStartObject().writeArrayPropertyStart("deletions").writeStartObject();
            FoxgloveJson.time(out, "timestamp", time);
            out.writeNumberProperty("type", DELETE_ALL).writeStringProperty("id", "");
            out.writeEndObject().writeEndArray();
            Json.list(out, "entities", update.tracks(), track -> TrackEntity.write(out, track, shape, time));
            out.writeEndObject();
        });
    }

    /** An update's points lie in a plane, which is drawn where its tracks stand. */
    private static double floor(Update update) {
        return update.tracks().stream()
                .map(TrackEstimate::assessment)
                .filter(Objects::nonNull)
                .map(Assessment::height)
                .filter(Objects::nonNull)
                .mapToDouble(Height::bottom)
                .average()
                .orElse(0);
    }

    /** The points are given from the first, since floats lack the digits for map coordinates. */
    private static byte[] cloud(Points points, double z, long time) {
        Vec2 first = points.size() == 0 ? Vec2.ZERO : points.get(0);
        byte[] data = new byte[AXES.size() * Float.BYTES * points.size()];
        FloatBuffer rows = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        for (int i = 0; i < points.size(); i++) {
            rows.put((float) (points.x(i) - first.x()))
                    .put((float) (points.y(i) - first.y()))
                    .put(0);
        }
        return Json.write(out -> {
            FoxgloveJson.time(out.writeStartObject(), "timestamp", time);
            FoxgloveJson.pose(out.writeStringProperty("frame_id", FoxgloveJson.WORLD), first, z, 0);
            out.writeNumberProperty("point_stride", AXES.size() * Float.BYTES);
            Json.list(
                    out,
                    "fields",
                    AXES,
                    axis -> out.writeStartObject()
                            .writeStringProperty("name", axis)
                            .writeNumberProperty("offset", AXES.indexOf(axis) * Float.BYTES)
                            .writeNumberProperty("type", FLOAT32)
                            .writeEndObject());
            out.writeBinaryProperty("data", data).writeEndObject();
        });
    }

    private static byte[] transform(Update.Sample sample, Vec2 position, long time) {
        return Json.write(out -> {
            FoxgloveJson.time(out.writeStartObject(), "timestamp", time);
            out.writeStringProperty("parent_frame_id", FoxgloveJson.WORLD);
            out.writeStringProperty("child_frame_id", "sensor/" + sample.node());
            FoxgloveJson.vector(out, "translation", position, 0);
            FoxgloveJson.rotation(out, "rotation", sample.heading());
            out.writeEndObject();
        });
    }
}
