package dev.ambit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;

/** Writes a standing lidar's frames as ROS 2 does, with one message in each chunk and no index. */
public final class LidarMcap implements Closeable {
    private static final byte[] MAGIC = {(byte) 0x89, 'M', 'C', 'A', 'P', '0', '\r', '\n'};
    private static final String PART = "\n" + "=".repeat(80) + "\nMSG: ";
    private static final String HEADER = PART + "std_msgs/Header\nbuiltin_interfaces/Time stamp\nstring frame_id" + PART
            + "builtin_interfaces/Time\nint32 sec\nuint32 nanosec";
    private static final String CLOUD = "std_msgs/Header header\nuint32 height\nuint32 width\n"
            + "sensor_msgs/PointField[] fields\nbool is_bigendian\nuint32 point_step\nuint32 row_step\nuint8[] data\n"
            + "bool is_dense" + HEADER + PART
            + "sensor_msgs/PointField\nstring name\nuint32 offset\nuint8 datatype\nuint32 count";
    private static final String TRANSFORMS = "geometry_msgs/TransformStamped[] transforms" + PART
            + "geometry_msgs/TransformStamped\nstd_msgs/Header header\nstring child_frame_id\n"
            + "geometry_msgs/Transform transform" + HEADER + PART
            + "geometry_msgs/Transform\ngeometry_msgs/Vector3 translation\ngeometry_msgs/Quaternion rotation" + PART
            + "geometry_msgs/Vector3\nfloat64 x\nfloat64 y\nfloat64 z" + PART
            + "geometry_msgs/Quaternion\nfloat64 x\nfloat64 y\nfloat64 z\nfloat64 w";

    private final OutputStream out;
    private final int zstdLevel;

    /** The pose is x y z qx qy qz qw. Level 0 is no compression. */
    public LidarMcap(Path file, int zstdLevel, double... pose) throws IOException {
        this.zstdLevel = zstdLevel;
        out = new BufferedOutputStream(Files.newOutputStream(file));
        out.write(MAGIC);
        out.write(record(0x01, text(text(buffer(64), "ros2"), "ambit")));
        declare(1, "/lidar", "sensor_msgs/msg/PointCloud2", CLOUD);
        declare(2, "/tf_static", "tf2_msgs/msg/TFMessage", TRANSFORMS);
        ByteBuffer link = aligned(string(header(buffer(256).putInt(1), 0, "map"), "lidar"), Double.BYTES);
        DoubleStream.of(pose).forEach(link::putDouble);
        message(2, 0, link);
    }

    /** Rows of x, y and z. */
    public void frame(double time, float[] points) throws IOException {
        long stamp = Math.round(time * 1e9);
        ByteBuffer cloud = header(buffer(256 + Float.BYTES * points.length), stamp, "lidar");
        aligned(cloud, 4).putInt(1).putInt(points.length / 3).putInt(3);
        for (int axis = 0; axis < 3; axis++) {
            aligned(string(cloud, "xyz".substring(axis, axis + 1)), 4)
                    .putInt(4 * axis)
                    .putInt(7)
                    .putInt(1);
        }
        cloud.putInt(0).putInt(12).putInt(4 * points.length).putInt(4 * points.length);
        for (float number : points) {
            cloud.putFloat(number);
        }
        message(1, stamp, cloud.put((byte) 0));
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.write(record(0x0F, buffer(4).putInt(0)));
            out.write(record(0x02, buffer(20).putLong(0).putLong(0).putInt(0)));
            out.write(MAGIC);
        }
    }

    private void declare(int id, String topic, String type, String definition) throws IOException {
        out.write(record(0x03, text(text(text(buffer(2048).putShort((short) id), type), "ros2msg"), definition)));
        out.write(record(
                0x04,
                text(text(buffer(64).putShort((short) id).putShort((short) id), topic), "cdr")
                        .putInt(0)));
    }

    private void message(int channel, long stamp, ByteBuffer cdr) throws IOException {
        ByteBuffer fields = buffer(26 + cdr.position())
                .putShort((short) channel)
                .putInt(0)
                .putLong(stamp)
                .putLong(stamp);
        byte[] plain = record(0x05, fields.putInt(0x100).put(cdr.flip()));
        byte[] packed = zstdLevel == 0 ? plain : Zstd.compress(plain, zstdLevel);
        ByteBuffer chunk = buffer(64 + packed.length)
                .putLong(stamp)
                .putLong(stamp)
                .putLong(plain.length)
                .putInt(0);
        out.write(record(
                0x06,
                text(chunk, zstdLevel == 0 ? "" : "zstd").putLong(packed.length).put(packed)));
    }

    private static byte[] record(int opcode, ByteBuffer fields) {
        byte[] bytes = new byte[9 + fields.position()];
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) opcode)
                .putLong(fields.position())
                .put(fields.flip());
        return bytes;
    }

    private static ByteBuffer header(ByteBuffer cdr, long stamp, String frame) {
        return string(cdr.putInt((int) (stamp / 1_000_000_000)).putInt((int) (stamp % 1_000_000_000)), frame);
    }

    private static ByteBuffer string(ByteBuffer cdr, String text) {
        return text(aligned(cdr, 4), text + "\0");
    }

    private static ByteBuffer text(ByteBuffer to, String text) {
        return to.putInt(text.length()).put(text.getBytes(UTF_8));
    }

    private static ByteBuffer aligned(ByteBuffer cdr, int size) {
        return cdr.position(cdr.position() + Math.floorMod(-cdr.position(), size));
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
