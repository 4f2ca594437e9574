package dev.ambit.formats.ros;

import dev.ambit.formats.cloud.CloudLayout;
import dev.ambit.formats.cloud.CloudLayout.Channel;
import dev.ambit.formats.cloud.PointCloud;
import dev.ambit.formats.cloud.Scalar;
import dev.ambit.formats.io.ReadLimits;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.model.sensor.SensorType;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The types of message that hold points, each read from just after its header. */
enum SensorMessage {
    POINT_CLOUD("sensor_msgs/PointCloud2", SensorType.LIDAR) {
        @Override
        PointCloud read(MessageCursor message, double stamp, ReadLimits limits) {
            int height = limits.checkPoints(message.unsigned());
            int width = limits.checkPoints(message.unsigned());
            List<Channel> declared = channels(message);
            ByteOrder order = message.octet() == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            long pointStep = message.unsigned();
            // Some drivers leave the row step at zero.
            long rowStep = Math.max(message.unsigned(), width * pointStep);
            if (limits.checkPoints((long) width * height) == 0) {
                return new PointCloud(PointRows.wrap(new float[0], 2, List.of(PointField.X, PointField.Y)), List.of());
            }
            List<Channel> channels = declared.stream()
                    .map(channel -> new Channel(channel.name(), channel.type(), channel.offset(), pointStep))
                    .toList();
            return new CloudLayout(channels, width, height, rowStep)
                    .read(message.items(1).order(order), stamp);
        }
    },

    LASER_SCAN("sensor_msgs/LaserScan", SensorType.LASER) {
        @Override
        PointCloud read(MessageCursor message, double stamp, ReadLimits limits) {
            double firstAngle = message.float32();
            message.float32();
            double angleStep = message.float32();
            double timeStep = message.float32();
            message.float32();
            float nearest = message.float32();
            float furthest = message.float32();
            FloatBuffer ranges = message.items(Float.BYTES).asFloatBuffer();
            int rays = limits.checkPoints(ranges.limit());
            // Simulators leave the time between rays at zero, and some drivers give that between scans.
            int width = timeStep != 0 && Math.abs(timeStep) * rays <= 1 ? 3 : 2;
            float[] rows = new float[rays * width];
            for (int i = 0; i < rays; i++) {
                float range = ranges.get(i);
                rows[i * width] = range >= nearest && range <= furthest ? range : Float.NaN;
                rows[i * width + 1] = (float) (firstAngle + i * angleStep);
                if (width == 3) {
                    rows[i * width + 2] = (float) (i * timeStep);
                }
            }
            List<PointField> fields = List.of(PointField.RANGE, PointField.BEARING, PointField.TIME);
            return new PointCloud(PointRows.wrap(rows, width, fields.subList(0, width)), List.of("ranges"));
        }
    },

    RADAR_SCAN("radar_msgs/RadarScan", SensorType.RADAR) {
        @Override
        PointCloud read(MessageCursor message, double stamp, ReadLimits limits) {
            List<String> names = List.of("range", "azimuth", "elevation", "doppler_velocity", "amplitude");
            FloatBuffer returns = message.items(names.size() * Float.BYTES).asFloatBuffer();
            float[] rows = new float[limits.checkPoints(returns.limit() / names.size()) * names.size()];
            returns.get(rows);
            List<PointField> fields = List.of(
                    PointField.RANGE, PointField.BEARING, PointField.ELEVATION, PointField.DOPPLER, PointField.SKIP);
            return new PointCloud(PointRows.wrap(rows, fields.size(), fields), names);
        }
    };

    private static final int MOST_FIELDS = 1000;

    /** By {@code PointField.datatype}, from 1. */
    private static final Scalar[] SCALARS = {
        Scalar.INT8,
        Scalar.UINT8,
        Scalar.INT16,
        Scalar.UINT16,
        Scalar.INT32,
        Scalar.UINT32,
        Scalar.FLOAT32,
        Scalar.FLOAT64,
        Scalar.INT64,
        Scalar.UINT64
    };

    private final String type;
    private final SensorType sensor;

    SensorMessage(String type, SensorType sensor) {
        this.type = type;
        this.sensor = sensor;
    }

    static @Nullable SensorMessage of(Topic topic) {
        return Stream.of(values())
                .filter(message -> topic.is(message.type))
                .findFirst()
                .orElse(null);
    }

    SensorType sensor() {
        return sensor;
    }

    abstract PointCloud read(MessageCursor message, double stamp, ReadLimits limits);

    /** With no step yet, which follows them in the message. */
    private static List<Channel> channels(MessageCursor message) {
        List<Channel> channels = new ArrayList<>();
        for (int count = message.count(1); count > 0; count--) {
            String name = message.text();
            long offset = message.unsigned();
            int code = message.octet();
            message.unsigned();
            if (code >= 1 && code <= SCALARS.length && channels.size() < MOST_FIELDS) {
                channels.add(new Channel(name, SCALARS[code - 1], offset, 0));
            }
        }
        return channels;
    }
}
