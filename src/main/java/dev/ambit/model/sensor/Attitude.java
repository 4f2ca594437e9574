package dev.ambit.model.sensor;

import dev.ambit.math.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * What a batch says of its sensor besides its place and heading in the plane. What it leaves out is the node's.
 *
 * @param velocity in the world frame; without it, the sensor's motion comes from its poses
 */
public record Attitude(
        @Nullable Double z,
        @Nullable Double pitch,
        @Nullable Double roll,
        @Nullable Vec3 velocity) {
    public static final Attitude NONE = new Attitude(null, null, null, null);
}
