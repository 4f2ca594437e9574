package dev.ambit.model;

import dev.ambit.math.Vec2;
import dev.ambit.model.sensor.Occlusion;
import org.jspecify.annotations.Nullable;

/**
 * One sensor's part of a scan, in the world frame.
 *
 * @param node the sensor's index among the configuration's nodes
 * @param position where the sensor was, if that is known
 * @param occlusion where the detections are one object's, and something is known of what lies round them
 */
public record Observation(
        int node,
        Detections detections,
        @Nullable Vec2 position,
        double heading,
        Returns returns,
        @Nullable Occlusion occlusion) {

    public Observation(int node, Detections detections, @Nullable Vec2 position, double heading, Returns returns) {
        this(node, detections, position, heading, returns, null);
    }

    public static Observation of(int node, Detections detections) {
        return new Observation(node, detections, null, 0, Returns.SURFACE);
    }

    public Observation withDetections(Detections detections) {
        return new Observation(node, detections, position, heading, returns, occlusion);
    }

    public Observation withOcclusion(@Nullable Occlusion occlusion) {
        return new Observation(node, detections, position, heading, returns, occlusion);
    }
}
