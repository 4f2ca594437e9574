package dev.ambit.storage.codec;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the binary form that is stored and sent between replicas: a version byte, then fields without names. Whole
 * numbers are base-128 varints, and doubles are little-endian and keep every bit.
 */
public final class Encoder {
    /** Raise it with any change of form, and have the codecs read the older ones by {@link Decoder#version}. */
    public static final int VERSION = 2;

    /** Runs of this many doubles skip the buffer, so that a dense scan is copied once and takes its room once. */
    private static final int LONG_RUN = 512;

    private static final int LARGEST_FIRST_BUFFER = 256 << 10;

    /** Doubles that belong before a place in the buffer. */
    private record Run(int place, DoubleBuffer values) {}

    private final List<Run> runs = new ArrayList<>(0);
    private long runBytes;
    private ByteBuffer buffer;

    public Encoder(long expectedBytes) {
        buffer = allocate((int) Math.min(expectedBytes + 1, LARGEST_FIRST_BUFFER));
        buffer.put((byte) VERSION);
    }

    public Encoder whole(long value) {
        reserve(10);
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            buffer.put((byte) (rest | 0x80));
        }
        buffer.put((byte) rest);
        return this;
    }

    public Encoder flag(boolean value) {
        return whole(value ? 1 : 0);
    }

    public Encoder real(double value) {
        reserve(Double.BYTES);
        buffer.putDouble(value);
        return this;
    }

    /** The values must not change before {@link #toBytes}. */
    public Encoder reals(DoubleBuffer values) {
        int bytes = Double.BYTES * values.remaining();
        whole(values.remaining());
        if (values.remaining() >= LONG_RUN) {
            runs.add(new Run(buffer.position(), values));
            runBytes += bytes;
        } else {
            reserve(bytes);
            put(values, buffer);
        }
        return this;
    }

    public Encoder singles(FloatBuffer values) {
        int bytes = Float.BYTES * values.remaining();
        whole(values.remaining()).reserve(bytes);
        buffer.asFloatBuffer().put(values);
        buffer.position(buffer.position() + bytes);
        return this;
    }

    public Encoder vec2(Vec2 value) {
        return real(value.x()).real(value.y());
    }

    public Encoder sym2(Sym2 value) {
        return real(value.xx()).real(value.xy()).real(value.yy());
    }

    public Encoder bytes(byte[] value) {
        whole(value.length).reserve(value.length);
        buffer.put(value);
        return this;
    }

    public Encoder text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    /** By name, so that constants can be added and reordered. */
    public Encoder constant(Enum<?> value) {
        return text(value.name());
    }

    public <T> Encoder value(T value, BiConsumer<Encoder, T> codec) {
        codec.accept(this, value);
        return this;
    }

    public <T> Encoder optional(@Nullable T value, BiConsumer<Encoder, T> codec) {
        return value == null ? flag(false) : flag(true).value(value, codec);
    }

    public <T> Encoder list(Collection<T> values, BiConsumer<Encoder, T> codec) {
        whole(values.size());
        for (T value : values) {
            codec.accept(this, value);
        }
        return this;
    }

    public byte[] toBytes() {
        byte[] bytes = new byte[Math.toIntExact(buffer.position() + runBytes)];
        ByteBuffer all = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int from = 0;
        for (Run run : runs) {
            put(run.values().duplicate(), all.put(buffer.slice(from, run.place() - from)));
            from = run.place();
        }
        all.put(buffer.slice(from, buffer.position() - from));
        return bytes;
    }

    private static void put(DoubleBuffer values, ByteBuffer into) {
        int end = into.position() + Double.BYTES * values.remaining();
        into.asDoubleBuffer().put(values);
        into.position(end);
    }

    private static ByteBuffer allocate(int capacity) {
        return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void reserve(int bytes) {
        if (buffer.remaining() < bytes) {
            int capacity = Math.max(buffer.position() + bytes, buffer.capacity()) + buffer.capacity() / 2;
            buffer = allocate(capacity).put(buffer.flip());
        }
    }
}
