package dev.ambit.sensing;

import dev.ambit.math.Angles;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.sensor.Attitude;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a sensor was for one batch.
 *
 * @param position absent for a sensor that reports in the world's frame and does not say where it is
 */
public record SensorPose(double time, @Nullable Vec2 position, double z, double heading, double pitch, double roll) {
    /** A sensor stands while it stays this near one pose, in metres and radians. Masts shake by less. */
    private static final double SWAY = 0.3;

    private static final double WOBBLE = 0.03;

    static SensorPose of(double time, Batch batch, Node node) {
        Vec2 position = batch.position() != null ? batch.position() : node.position();
        Attitude attitude = batch.attitude();
        return new SensorPose(
                time,
                // A sensor that reports in its own frame and has no pose defines the world's.
                position == null && node.frame().isOwn() ? Vec2.ZERO : position,
                Objects.requireNonNullElse(attitude.z(), node.sensor().z()),
                Objects.requireNonNullElse(batch.heading(), node.heading()),
                Objects.requireNonNullElse(attitude.pitch(), node.sensor().pitch()),
                Objects.requireNonNullElse(attitude.roll(), node.sensor().roll()));
    }

    Vec3 place() {
        Vec2 at = Objects.requireNonNullElse(position, Vec2.ZERO);
        return new Vec3(at.x(), at.y(), z);
    }

    boolean isNear(SensorPose other) {
        Vec3 offset = place().minus(other.place());
        return offset.dot(offset) <= SWAY * SWAY && Math.abs(Angles.wrap(heading - other.heading)) <= WOBBLE;
    }

    /** From the sensor's axes to the world's, row by row. */
    double[] rotation() {
        double ch = Math.cos(heading), sh = Math.sin(heading);
        double cp = Math.cos(pitch), sp = Math.sin(pitch);
        double cr = Math.cos(roll), sr = Math.sin(roll);
        return new double[] {
            ch * cp,
            ch * sp * sr - sh * cr,
            ch * sp * cr + sh * sr,
            sh * cp,
            sh * sp * sr + ch * cr,
            sh * sp * cr - ch * sr,
            -sp,
            cp * sr,
            cp * cr
        };
    }
}
