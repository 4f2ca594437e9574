package dev.ambit.formats.export;

import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.Shape;
import dev.ambit.model.kind.Height;
import dev.ambit.tracking.TrackEstimate;
import java.util.List;
import java.util.Locale;
import tools.jackson.core.JsonGenerator;

/** One track as a Foxglove {@code SceneEntity}: its body, a label above it, and an arrow for a second of its motion. */
final class TrackEntity {
    /** Steps of this angle round the colour wheel keep neighbouring ids apart. */
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private static final int LABEL_PIXELS = 14;

    private final JsonGenerator out;
    private final TrackEstimate track;
    private final Estimate estimate;
    private final double bottom;
    private final double top;

    private TrackEntity(JsonGenerator out, TrackEstimate track) {
        this.out = out;
        this.track = track;
        estimate = track.estimate();
        Height height = track.assessment() == null ? null : track.assessment().height();
        // What has no height is a thin slab, so that it claims none.
        bottom = height == null ? 0 : height.bottom();
        top = height == null ? thickness() : height.top();
    }

    static void write(JsonGenerator out, TrackEstimate track, Shape shape, long time) {
        var entity = new TrackEntity(out, track);
        FoxgloveJson.time(out.writeStartObject(), "timestamp", time);
        out.writeStringProperty("frame_id", FoxgloveJson.WORLD).writeStringProperty("id", Long.toString(track.id()));
        FoxgloveJson.time(out, "lifetime", 0);
        out.writeBooleanProperty("frame_locked", false);
        entity.metadata();
        entity.body(shape == Shape.RECTANGLE);
        entity.arrow();
        entity.label();
        for (String unused :
                List.of(shape == Shape.RECTANGLE ? "cylinders" : "cubes", "spheres", "lines", "triangles", "models")) {
            out.writeArrayPropertyStart(unused).writeEndArray();
        }
        out.writeEndObject();
    }

    private void metadata() {
        out.writeArrayPropertyStart("metadata");
        pair("speed", String.format(Locale.ROOT, "%.2f m/s", estimate.velocity().length()));
        if (track.assessment() != null) {
            pair(
                    "existence",
                    String.format(Locale.ROOT, "%.3f", track.assessment().existence()));
        }
        out.writeEndArray();
    }

    private void pair(String key, String value) {
        out.writeStartObject()
                .writeStringProperty("key", key)
                .writeStringProperty("value", value)
                .writeEndObject();
    }

    private void body(boolean isBox) {
        out.writeArrayPropertyStart(isBox ? "cubes" : "cylinders").writeStartObject();
        FoxgloveJson.pose(out, estimate.position(), (bottom + top) / 2, estimate.orientation());
        FoxgloveJson.vector(out, "size", estimate.semiAxes().times(2), top - bottom);
        if (!isBox) {
            out.writeNumberProperty("bottom_scale", 1).writeNumberProperty("top_scale", 1);
        }
        colour(track.isCoasting() ? 0.2 : 0.5);
        out.writeEndObject().writeEndArray();
    }

    private void arrow() {
        Vec2 velocity = estimate.velocity();
        double head = Math.min(velocity.length(), 4 * thickness());
        out.writeArrayPropertyStart("arrows").writeStartObject();
        FoxgloveJson.pose(out, estimate.position(), top, Math.atan2(velocity.y(), velocity.x()));
        out.writeNumberProperty("shaft_length", velocity.length() - head)
                .writeNumberProperty("shaft_diameter", thickness());
        out.writeNumberProperty("head_length", head).writeNumberProperty("head_diameter", 2 * thickness());
        colour(1);
        out.writeEndObject().writeEndArray();
    }

    private void label() {
        String kind = track.assessment() == null ? null : track.assessment().kind();
        out.writeArrayPropertyStart("texts").writeStartObject();
        FoxgloveJson.pose(out, estimate.position(), top + 4 * thickness(), 0);
        out.writeBooleanProperty("billboard", true).writeBooleanProperty("scale_invariant", true);
        out.writeNumberProperty("font_size", LABEL_PIXELS);
        out.writeStringProperty("text", (kind == null ? "" : kind + " ") + track.id());
        colour(1);
        out.writeEndObject().writeEndArray();
    }

    /** Of a line, in proportion to the object, so that people and ships both look right. */
    private double thickness() {
        return Math.min(estimate.semiAxes().x(), estimate.semiAxes().y()) / 5;
    }

    private void colour(double opacity) {
        double hue = GOLDEN_ANGLE * (double) track.id();
        out.writeObjectPropertyStart("color");
        for (int i = 0; i < 3; i++) {
            out.writeNumberProperty("rgb".substring(i, i + 1), (float)
                    (0.6 + 0.4 * Math.cos(hue - 2 * Math.PI * i / 3)));
        }
        out.writeNumberProperty("a", opacity).writeEndObject();
    }
}
