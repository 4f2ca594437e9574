package dev.ambit.model;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import org.jspecify.annotations.Nullable;

/** What one node reports for one time, in its own frame. A pose or noise given here replaces the node's. */
public record Batch(
        String node,
        Points detections,
        @Nullable Vec2 position,
        @Nullable Double heading,
        @Nullable Sym2 noise) {
    public static Batch of(String node, Points detections) {
        return new Batch(node, detections, null, null, null);
    }
}
