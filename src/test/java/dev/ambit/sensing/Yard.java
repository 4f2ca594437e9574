package dev.ambit.sensing;

import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.PointRows;
import java.util.Arrays;
import java.util.List;

/** Blocks on level ground, as a small lidar sees them. It looks east, over a quarter of a turn. */
final class Yard {
    static final String NODE = "lidar";
    static final double MAST = 3;
    static final Block WALL = new Block(25, -30, 0, 26, 30, 4);

    private static final int BEAMS = 32;
    private static final int COLUMNS = 240;
    private static final double REACH = 60;

    /** From its least corner to its greatest. */
    record Block(double west, double south, double bottom, double east, double north, double top) {
        static Block car(double x, double y) {
            return new Block(x - 0.9, y - 2.2, 0, x + 0.9, y + 2.2, 1.5);
        }

        /** How far a ray goes until it meets the block. */
        double range(double[] from, double[] way) {
            double[] least = {west, south, bottom};
            double[] most = {east, north, top};
            double in = 0;
            double out = REACH;
            for (int axis = 0; axis < 3; axis++) {
                double a = (least[axis] - from[axis]) / way[axis];
                double b = (most[axis] - from[axis]) / way[axis];
                in = Math.max(in, Math.min(a, b));
                out = Math.min(out, Math.max(a, b));
            }
            return in <= out ? in : Double.POSITIVE_INFINITY;
        }
    }

    private Yard() {}

    /** Rows of x, y and z in the sensor's frame. A ray that meets nothing gives NaN. */
    static double[] cloud(Vec2 sensor, Block... blocks) {
        double[] from = {sensor.x(), sensor.y(), MAST};
        double[] rows = new double[3 * BEAMS * COLUMNS];
        for (int ray = 0; ray < BEAMS * COLUMNS; ray++) {
            double bearing = Math.PI / 2 * ((Math.floorDiv(ray, BEAMS) + 0.5) / COLUMNS - 0.5);
            double elevation = -0.45 + 0.021 * (ray % BEAMS);
            double[] way = {
                Math.cos(elevation) * Math.cos(bearing), Math.cos(elevation) * Math.sin(bearing), Math.sin(elevation)
            };
            double range = way[2] < 0 ? -MAST / way[2] : REACH;
            for (Block block : blocks) {
                range = Math.min(range, block.range(from, way));
            }
            for (int axis = 0; axis < 3; axis++) {
                rows[3 * ray + axis] = range < REACH ? range * way[axis] : Double.NaN;
            }
        }
        return rows;
    }

    static Batch seenFrom(Vec2 sensor, Block... blocks) {
        return batch(cloud(sensor, blocks)).withPose(sensor, 0.0, Attitude.NONE);
    }

    static Batch batch(double[]... clouds) {
        double[] rows = Arrays.stream(clouds).flatMapToDouble(Arrays::stream).toArray();
        return Batch.ofRows(NODE, PointRows.wrap(rows, 3, List.of()));
    }
}
