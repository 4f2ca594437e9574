package dev.ambit.storage;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the binary form that is stored and sent between replicas: a version byte, then fields without names. Whole
 * numbers are base-128 varints, and doubles are little-endian and keep every bit.
 */
public final class Encoder {
    /** Raise it with any change of form, and have the codecs read the older ones by {@link Decoder#version}. */
    static final int VERSION = 1;

    private ByteBuffer buffer;

    public Encoder(long expectedBytes) {
        buffer = ByteBuffer.allocate(Math.toIntExact(expectedBytes + 1)).order(ByteOrder.LITTLE_ENDIAN);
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

    public Encoder reals(DoubleBuffer values) {
        int bytes = Double.BYTES * values.remaining();
        whole(values.remaining()).reserve(bytes);
        buffer.asDoubleBuffer().put(values);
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
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private void reserve(int bytes) {
        if (buffer.remaining() < bytes) {
            int capacity = Math.max(buffer.position() + bytes, buffer.capacity()) + buffer.capacity() / 2;
            buffer =
                    ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
        }
    }
}
