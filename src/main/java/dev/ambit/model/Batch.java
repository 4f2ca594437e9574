package dev.ambit.model;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.PointRows;
import org.jspecify.annotations.Nullable;

/**
 * What one node reports for one time, in its own frame. A pose or noise given here replaces the node's.
 *
 * @param detections of two numbers each; none where there are {@code rows}
 * @param rows detections of any width
 */
public record Batch(
        String node,
        Points detections,
        @Nullable Vec2 position,
        @Nullable Double heading,
        @Nullable Sym2 noise,
        Attitude attitude,
        @Nullable PointRows rows) {

    public Batch(
            String node, Points detections, @Nullable Vec2 position, @Nullable Double heading, @Nullable Sym2 noise) {
        this(node, detections, position, heading, noise, Attitude.NONE, null);
    }

    public static Batch of(String node, Points detections) {
        return new Batch(node, detections, null, null, null);
    }

    public static Batch ofRows(String node, PointRows rows) {
        return of(node, Points.NONE).withRows(rows);
    }

    public Batch withRows(PointRows rows) {
        return new Batch(node, Points.NONE, position, heading, noise, attitude, rows);
    }

    public Batch withPose(@Nullable Vec2 position, @Nullable Double heading, Attitude attitude) {
        return new Batch(node, detections, position, heading, noise, attitude, rows);
    }

    public Batch withNoise(@Nullable Sym2 noise) {
        return new Batch(node, detections, position, heading, noise, attitude, rows);
    }

    /** How many detections it has, in whichever form. */
    public int size() {
        return rows == null ? detections.size() : rows.size();
    }
}
