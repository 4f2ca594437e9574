package dev.ambit.formats.json;

import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Shape;
import dev.ambit.tracking.Update;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.core.JsonGenerator;

/** Writes an update's tracks as an RFC 7946 feature collection of outlines. */
public final class GeoJsonWriter {
    private static final List<Vec2> SQUARE =
            List.of(new Vec2(1, 1), new Vec2(-1, 1), new Vec2(-1, -1), new Vec2(1, -1));
    private static final List<Vec2> CIRCLE = IntStream.range(0, 36)
            .mapToObj(i -> new Vec2(1, 0).rotated(Math.toRadians(10.0 * i)))
            .toList();

    private GeoJsonWriter() {}

    public static byte[] bytes(String tracker, Update update, Shape shape, GeodeticOrigin origin) {
        return Json.write(out -> {
            UpdateWriter.writeHeading(
                    out.writeStartObject().writeStringProperty("type", "FeatureCollection"), tracker, update);
            Json.list(out, "features", update.tracks(), track -> {
                out.writeStartObject()
                        .writeStringProperty("type", "Feature")
                        .writeStringProperty("id", Long.toString(track.id()));
                writeOutline(out, track.estimate(), shape == Shape.RECTANGLE ? SQUARE : CIRCLE, origin);
                UpdateWriter.PLAIN.writeTrack(out.writeName("properties"), track, origin);
                out.writeEndObject();
            });
            out.writeEndObject();
        });
    }

    /** One closed, counter-clockwise ring. */
    private static void writeOutline(JsonGenerator out, Estimate estimate, List<Vec2> unit, GeodeticOrigin origin) {
        Vec2 axes = estimate.semiAxes();
        double middle = origin.toGeodetic(estimate.position()).x();
        out.writeObjectPropertyStart("geometry").writeStringProperty("type", "Polygon");
        out.writeArrayPropertyStart("coordinates").writeStartArray();
        for (int i = 0; i <= unit.size(); i++) {
            Vec2 corner = unit.get(i % unit.size());
            Vec2 offset = new Vec2(corner.x() * axes.x(), corner.y() * axes.y()).rotated(estimate.orientation());
            Vec2 place = origin.toGeodetic(estimate.position().plus(offset));
            // On the antimeridian, an outline runs past ±180° rather than round the globe.
            Json.pair(out, middle + Math.IEEEremainder(place.x() - middle, 360), place.y());
        }
        out.writeEndArray().writeEndArray().writeEndObject();
    }
}
