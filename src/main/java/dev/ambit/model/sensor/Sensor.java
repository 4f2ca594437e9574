package dev.ambit.model.sensor;

import dev.ambit.model.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a node's points are, and how they are cleaned.
 *
 * @param type absent where the points come cleaned
 * @param fields what each number of a detection is; empty for the default
 * @param z the sensor's height in the world frame
 * @param pitch about y. As in ROS, a point turns by roll, then by pitch, then by the heading
 * @param roll about x
 */
public record Sensor(
        @Nullable SensorType type,
        List<PointField> fields,
        double z,
        double pitch,
        double roll,
        Doppler doppler,
        Ground ground,
        Background background) {

    /** Clean points in the plane. */
    public static final Sensor PLAIN =
            new Sensor(null, List.of(), 0, 0, 0, Doppler.DEFAULT, Ground.NONE, Background.NONE);

    /** What is done about the things that a standing sensor always sees. */
    public enum Background {
        LEARN,
        NONE
    }

    public Sensor {
        fields = List.copyOf(fields);
    }

    /** With the defaults of a type. */
    public static Sensor of(SensorType type) {
        Ground ground = type == SensorType.LIDAR ? Ground.AUTO : Ground.NONE;
        return new Sensor(type, List.of(), 0, 0, 0, Doppler.DEFAULT, ground, Background.LEARN);
    }

    /** Whether a detection is the two numbers of the node's frame and no more, so that a third is ignored. */
    public boolean isPlain() {
        return type == null && fields.isEmpty();
    }

    /** Its fields, or their default. */
    public List<PointField> fieldsIn(Frame frame) {
        if (!fields.isEmpty()) {
            return fields;
        }
        List<PointField> all = frame == Frame.POLAR
                ? List.of(PointField.RANGE, PointField.BEARING, PointField.ELEVATION)
                : List.of(PointField.X, PointField.Y, PointField.Z);
        return type == SensorType.LIDAR ? all : all.subList(0, 2);
    }

    public Sensor withFields(PointField... fields) {
        return new Sensor(type, List.of(fields), z, pitch, roll, doppler, ground, background);
    }

    public Sensor mounted(double z, double pitch, double roll) {
        return new Sensor(type, fields, z, pitch, roll, doppler, ground, background);
    }

    public Sensor withDoppler(Doppler doppler) {
        return new Sensor(type, fields, z, pitch, roll, doppler, ground, background);
    }

    public Sensor withGround(Ground ground) {
        return new Sensor(type, fields, z, pitch, roll, doppler, ground, background);
    }

    public Sensor withBackground(Background background) {
        return new Sensor(type, fields, z, pitch, roll, doppler, ground, background);
    }
}
