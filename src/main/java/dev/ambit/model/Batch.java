package dev.ambit.model;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.Cleaned;
import dev.ambit.model.sensor.PointRows;
import org.jspecify.annotations.Nullable;

/**
 * What one node reports for one time, in its own frame. A pose or noise given here replaces the node's.
 *
 * @param detections of two numbers each; none where there are {@code rows}
 * @param rows detections of any width
 * @param cleaned present once a tracker has cleaned it
 */
public record Batch(
        String node,
        Points detections,
        @Nullable Vec2 position,
        @Nullable Double heading,
        @Nullable Sym2 noise,
        Attitude attitude,
        @Nullable PointRows rows,
        @Nullable Cleaned cleaned) {

    public Batch(
            String node, Points detections, @Nullable Vec2 position, @Nullable Double heading, @Nullable Sym2 noise) {
        this(node, detections, position, heading, noise, Attitude.NONE, null, null);
    }

    public static Batch of(String node, Points detections) {
        return new Batch(node, detections, null, null, null);
    }

    public static Batch ofRows(String node, PointRows rows) {
        return of(node, Points.NONE).withRows(rows);
    }

    public Batch withRows(PointRows rows) {
        return new Batch(node, Points.NONE, position, heading, noise, attitude, rows, cleaned);
    }

    public Batch withPose(@Nullable Vec2 position, @Nullable Double heading, Attitude attitude) {
        return new Batch(node, detections, position, heading, noise, attitude, rows, cleaned);
    }

    public Batch withNoise(@Nullable Sym2 noise) {
        return new Batch(node, detections, position, heading, noise, attitude, rows, cleaned);
    }

    /** What is left of it after cleaning. */
    public Batch asCleaned(Points foreground, Cleaned cleaned) {
        return new Batch(node, foreground, position, heading, noise, attitude, null, cleaned);
    }

    /** Whether it has yet to be cleaned, or at least placed by its fields. */
    public boolean isRawFor(Node sender) {
        return cleaned == null
                && sender.isSensor()
                && !(sender.sensor().isPlain() && (rows == null || rows.fields().isEmpty()));
    }

    /** For a node with plain detections: the first two numbers of each row, and the pose in the plane. */
    public Batch flattened() {
        PointRows given = rows;
        if (given == null) {
            return attitude.equals(Attitude.NONE) ? this : new Batch(node, detections, position, heading, noise);
        }
        int width = Math.max(2, given.width());
        Points points =
                Points.generate(given.numbers() / width, i -> new Vec2(given.get(width * i), given.get(width * i + 1)));
        return new Batch(node, points, position, heading, noise);
    }

    /** How many detections it has, in whichever form. */
    public int size() {
        return rows == null ? detections.size() : rows.size();
    }
}
