package dev.ambit.evaluation.street;

import dev.ambit.model.sensor.PointField;
import java.util.List;

/**
 * A make of lidar.
 *
 * @param range in metres; dark things and the road fade before it
 * @param noise the standard deviation of a range
 * @param dropOut the share of returns that is lost at any range
 */
public record LidarModel(BeamPattern pattern, double range, double noise, double dropOut, Shutter shutter) {
    /** When a frame's rays are fired. */
    public enum Shutter {
        /** All at the frame's time. */
        INSTANT,
        /** One after another until the next frame, which skews what moves. */
        ROLLING,
        /** Likewise, and each point has its time. */
        ROLLING_TIMED
    }

    public static LidarModel of(BeamPattern pattern) {
        return new LidarModel(pattern, 100, 0.02, 0.01, Shutter.INSTANT);
    }

    public static LidarModel spinning(int beams, int columns) {
        return of(BeamPattern.spinning(beams, columns));
    }

    public LidarModel withShutter(Shutter shutter) {
        return new LidarModel(pattern, range, noise, dropOut, shutter);
    }

    List<PointField> fields() {
        return shutter == Shutter.ROLLING_TIMED
                ? List.of(PointField.X, PointField.Y, PointField.Z, PointField.TIME)
                : List.of(PointField.X, PointField.Y, PointField.Z);
    }
}
