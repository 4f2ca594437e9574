package dev.ambit.storage.codec;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.storage.StorageException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} of this or an earlier release wrote. */
public final class Decoder {
    private final ByteBuffer buffer;
    private final int version;

    private Decoder(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        version = buffer.get();
        if (version < 1 || version > Encoder.VERSION) {
            throw new IllegalArgumentException("This data has format " + version + ", and this release reads up to "
                    + Encoder.VERSION + ". Run the release that wrote it, or a later one.");
        }
    }

    /**
     * Reads one value, which must take up all the bytes.
     *
     * @throws StorageException if they are not such a value, however that shows
     */
    public static <T> T read(byte[] bytes, Function<Decoder, T> codec) {
        try {
            var in = new Decoder(bytes);
            T value = codec.apply(in);
            if (in.buffer.hasRemaining()) {
                throw new IllegalArgumentException(in.buffer.remaining() + " bytes follow the end of the data");
            }
            return value;
        } catch (RuntimeException e) {
            throw StorageException.damage("A stored value is damaged: " + e, e);
        }
    }

    /** The format in which the bytes were written. */
    public int version() {
        return version;
    }

    public long whole() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = buffer.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    public int integer() {
        return Math.toIntExact(whole());
    }

    public boolean flag() {
        return whole() != 0;
    }

    public double real() {
        return buffer.getDouble();
    }

    public double[] reals() {
        double[] values = new double[count(Double.BYTES)];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + Double.BYTES * values.length);
        return values;
    }

    public float[] singles() {
        float[] values = new float[count(Float.BYTES)];
        buffer.asFloatBuffer().get(values);
        buffer.position(buffer.position() + Float.BYTES * values.length);
        return values;
    }

    /** A value that is written from some format on, and that older data lacks. */
    public <T> T since(int format, Function<Decoder, T> codec, T before) {
        return version >= format ? codec.apply(this) : before;
    }

    /** The same for one that is optional. */
    public <T> @Nullable T optionalSince(int format, Function<Decoder, T> codec) {
        return version >= format ? optional(codec) : null;
    }

    public Vec2 vec2() {
        return new Vec2(real(), real());
    }

    public Sym2 sym2() {
        return new Sym2(real(), real(), real());
    }

    public byte[] bytes() {
        byte[] value = new byte[count(1)];
        buffer.get(value);
        return value;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public <E extends Enum<E>> E constant(Class<E> type) {
        return Enum.valueOf(type, text());
    }

    public <T> @Nullable T optional(Function<Decoder, T> codec) {
        return flag() ? codec.apply(this) : null;
    }

    public <T> List<T> list(Function<Decoder, T> codec) {
        int size = count(1);
        List<T> values = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            values.add(codec.apply(this));
        }
        return values;
    }

    /** Reads a list of entries, and keeps their order. */
    public <K, V> Map<K, V> map(Function<Decoder, Map.Entry<K, V>> codec) {
        Map<K, V> map = new LinkedHashMap<>();
        list(codec).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return map;
    }

    /** Checked against what is left, so that a damaged count cannot exhaust the heap. */
    int count(int leastBytesEach) {
        long count = whole();
        if (count < 0 || count > buffer.remaining() / leastBytesEach) {
            throw new IllegalArgumentException("a count of " + count + " with " + buffer.remaining() + " bytes left");
        }
        return (int) count;
    }
}
