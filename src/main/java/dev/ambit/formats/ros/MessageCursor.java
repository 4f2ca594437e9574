package dev.ambit.formats.ros;

import java.math.BigDecimal;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Reads the fields of a ROS message one after another. ROS 1 packs them; ROS 2's CDR aligns each to its size, ends
 * strings with a zero, and may be big-endian. Reading past the end throws {@link BufferUnderflowException}.
 */
final class MessageCursor {
    private final ByteBuffer data;
    private final boolean cdr;
    private final int widestAlignment;

    /** When, in seconds, and in which frame a message was measured. */
    record Stamp(double stamp, String frame) {}

    MessageCursor(ByteBuffer message, Topic topic) {
        cdr = topic.encoding().equals(Topic.CDR);
        // The encapsulation: 0 and 1 are CDR in either byte order, and from 6 on it is XCDR2.
        int kind = cdr ? message.order(ByteOrder.BIG_ENDIAN).getInt() >> 16 : 1;
        widestAlignment = !cdr ? 1 : kind < 6 ? Long.BYTES : Integer.BYTES;
        data = message.slice().order(kind % 2 == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    /** A {@code std_msgs/Header}. */
    Stamp header() {
        if (!cdr) {
            unsigned();
        }
        long seconds = cdr ? aligned(Integer.BYTES).getInt() : unsigned();
        double stamp = seconds(seconds * 1_000_000_000 + unsigned());
        return new Stamp(stamp, frame());
    }

    /** The name of a frame. ROS 1 takes {@code /map} and {@code map} for the same. */
    String frame() {
        String name = text();
        return name.startsWith("/") ? name.substring(1) : name;
    }

    String text() {
        byte[] bytes = new byte[Topic.checkName(count(1))];
        data.get(bytes);
        return new String(bytes, 0, cdr ? Math.max(0, bytes.length - 1) : bytes.length, StandardCharsets.UTF_8);
    }

    int octet() {
        return Byte.toUnsignedInt(data.get());
    }

    long unsigned() {
        return Integer.toUnsignedLong(aligned(Integer.BYTES).getInt());
    }

    float float32() {
        return aligned(Float.BYTES).getFloat();
    }

    double float64() {
        return aligned(Double.BYTES).getDouble();
    }

    /** The length of a list whose items take at least so many bytes each. */
    int count(int itemBytes) {
        long count = unsigned();
        if (count * itemBytes > data.remaining()) {
            throw new BufferUnderflowException();
        }
        return (int) count;
    }

    /** A list of items of one size, with no copy. */
    ByteBuffer items(int itemBytes) {
        int length = count(itemBytes) * itemBytes;
        ByteBuffer items = data.slice(data.position(), length).order(data.order());
        data.position(data.position() + length);
        return items;
    }

    /** In decimal, so that a stamp is the same double as when it is written as text. */
    static double seconds(long nanoseconds) {
        return BigDecimal.valueOf(nanoseconds, 9).doubleValue();
    }

    private ByteBuffer aligned(int size) {
        int padding = Math.floorMod(-data.position(), Math.min(size, widestAlignment));
        return data.position(Math.min(data.limit(), data.position() + padding));
    }
}
