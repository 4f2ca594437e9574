package dev.ambit.formats.cloud;

import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Batch;
import dev.ambit.model.sensor.Attitude;
import java.nio.ByteBuffer;
import org.hipparchus.complex.Quaternion;
import org.jspecify.annotations.Nullable;

/**
 * The pose of one frame in another, as ROS gives it: a point of the first is turned, then shifted.
 *
 * @param rotation of unit length
 */
public record RigidTransform(Vec3 shift, Quaternion rotation) {
    public static final RigidTransform IDENTITY = new RigidTransform(new Vec3(0, 0, 0), Quaternion.IDENTITY);

    static final int BYTES = 7 * Double.BYTES;

    /** Below this, the sine of the angle between two rotations has lost its digits, and a straight line is as good. */
    private static final double SMALL_ANGLE = 1e-6;

    /** How far the length of a quaternion that was rounded or typed in may be from 1. */
    private static final double ROUNDING = 0.05;

    /** From x y z qx qy qz qw. Null if they are no pose. */
    public static @Nullable RigidTransform of(double... numbers) {
        var rotation = new Quaternion(numbers[6], numbers[3], numbers[4], numbers[5]);
        boolean valid =
                Double.isFinite(numbers[0] + numbers[1] + numbers[2]) && Math.abs(rotation.getNorm() - 1) <= ROUNDING;
        return valid ? new RigidTransform(new Vec3(numbers[0], numbers[1], numbers[2]), rotation.normalize()) : null;
    }

    /** The pose here of a frame whose pose in this one's is {@code inner}. */
    public RigidTransform then(RigidTransform inner) {
        return new RigidTransform(shift.plus(turned(inner.shift, rotation)), rotation.multiply(inner.rotation));
    }

    public RigidTransform inverse() {
        Quaternion back = rotation.getConjugate();
        return new RigidTransform(turned(shift, back).times(-1), back);
    }

    /** A part of the way to another, in a straight line and by the shortest turn. */
    RigidTransform towards(RigidTransform other, double part) {
        double cosine = rotation.dotProduct(other.rotation);
        double angle = Math.acos(Math.min(1, Math.abs(cosine)));
        double here = angle < SMALL_ANGLE ? 1 - part : Math.sin((1 - part) * angle);
        double there = angle < SMALL_ANGLE ? part : Math.sin(part * angle);
        return new RigidTransform(
                shift.plus(other.shift.minus(shift).times(part)),
                rotation.multiply(here)
                        .add(other.rotation.multiply(Math.copySign(there, cosine)))
                        .normalize());
    }

    /** A batch with this as its sensor's pose: roll about x, then pitch about y, then heading about z. */
    public Batch place(Batch batch) {
        Vec3 forward = turned(new Vec3(1, 0, 0), rotation);
        Vec3 left = turned(new Vec3(0, 1, 0), rotation);
        Vec3 up = turned(new Vec3(0, 0, 1), rotation);
        double level = Math.hypot(forward.x(), forward.y());
        // A sensor that looks straight down has no heading apart from its roll, so the heading takes both.
        boolean vertical = level < SMALL_ANGLE;
        double heading = vertical ? Math.atan2(-left.x(), left.y()) : Math.atan2(forward.y(), forward.x());
        double roll = vertical ? 0 : Math.atan2(left.z(), up.z());
        return batch.withPose(
                new Vec2(shift.x(), shift.y()),
                heading,
                new Attitude(shift.z(), Math.atan2(-forward.z(), level), roll, null));
    }

    public void write(ByteBuffer out) {
        out.putDouble(shift.x()).putDouble(shift.y()).putDouble(shift.z()).putDouble(rotation.getQ0());
        out.putDouble(rotation.getQ1()).putDouble(rotation.getQ2()).putDouble(rotation.getQ3());
    }

    static RigidTransform read(ByteBuffer in) {
        return new RigidTransform(
                new Vec3(in.getDouble(), in.getDouble(), in.getDouble()),
                new Quaternion(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble()));
    }

    private static Vec3 turned(Vec3 point, Quaternion rotation) {
        Quaternion result = rotation.multiply(new Quaternion(0, point.x(), point.y(), point.z()))
                .multiply(rotation.getConjugate());
        return new Vec3(result.getQ1(), result.getQ2(), result.getQ3());
    }
}
