package dev.ambit.model;

import dev.ambit.math.Vec2;
import dev.ambit.model.sensor.Occlusion;
import dev.ambit.model.sensor.Sight;
import org.jspecify.annotations.Nullable;

/**
 * One sensor's part of a scan, in the world frame.
 *
 * @param node the sensor's index among the configuration's nodes
 * @param position where the sensor was, if that is known
 * @param sight how far a scanner saw
 * @param sifted whether a learnt background has been taken out of it
 * @param occlusion where the detections are one object's, and something is known of what lies round them
 */
public record Observation(
        int node,
        Detections detections,
        @Nullable Vec2 position,
        double heading,
        Returns returns,
        @Nullable Sight sight,
        boolean sifted,
        @Nullable Occlusion occlusion) {

    public Observation(int node, Detections detections, @Nullable Vec2 position, double heading, Returns returns) {
        this(node, detections, position, heading, returns, null, false, null);
    }

    public static Observation of(int node, Detections detections) {
        return new Observation(node, detections, null, 0, Returns.SURFACE);
    }

    public Observation withDetections(Detections detections) {
        return new Observation(node, detections, position, heading, returns, sight, sifted, occlusion);
    }

    /** As if the sensor had been turned about its own place, or else about the world's origin, and then shifted. */
    public Observation moved(Vec2 shift, double turn) {
        Vec2 pivot = position == null ? Vec2.ZERO : position;
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        Points points = detections
                .points()
                .map(point -> point.minus(pivot).rotated(cos, sin).plus(pivot).plus(shift));
        Detections turned = detections.hasCommonNoise()
                ? Detections.of(points, detections.noise(0).rotated(cos, sin))
                : Detections.of(points, i -> detections.noise(i).rotated(cos, sin));
        return new Observation(
                node,
                turned.withMarks(detections.marks()),
                position == null ? null : position.plus(shift),
                heading + turn,
                returns,
                sight == null ? null : sight.turned(turn),
                sifted,
                occlusion);
    }

    public Observation withOcclusion(@Nullable Occlusion occlusion) {
        return new Observation(node, detections, position, heading, returns, sight, sifted, occlusion);
    }
}
