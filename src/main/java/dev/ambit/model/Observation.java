package dev.ambit.model;

import dev.ambit.math.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * One sensor's part of a scan, in the world frame.
 *
 * @param node the sensor's index among the configuration's nodes
 * @param position where the sensor was, if that is known
 */
public record Observation(
        int node, Detections detections, @Nullable Vec2 position, double heading, Returns returns) {
    public static Observation of(int node, Detections detections) {
        return new Observation(node, detections, null, 0, Returns.SURFACE);
    }

    public Observation withDetections(Detections detections) {
        return new Observation(node, detections, position, heading, returns);
    }
}
