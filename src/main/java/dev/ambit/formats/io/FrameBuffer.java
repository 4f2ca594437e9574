package dev.ambit.formats.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Holds one frame's bytes after another in the same array. The array grows as bytes arrive and not as a length field
 * claims, so a short file cannot make it large.
 */
public final class FrameBuffer {
    private final ReadLimits limits;
    private byte[] bytes = new byte[1 << 12];

    public FrameBuffer(ReadLimits limits) {
        this.limits = limits;
    }

    /** So many bytes, little-endian, valid until the next call. Fewer give an {@link EOFException}. */
    public ByteBuffer read(InputStream in, long length) throws IOException {
        return readAll(new Slice(in, limits.checkFrame(length)));
    }

    /** The rest of a stream, little-endian, valid until the next call. */
    public ByteBuffer readAll(InputStream in) throws IOException {
        int filled = in.readNBytes(bytes, 0, bytes.length);
        while (filled == bytes.length) {
            limits.checkFrame(filled);
            bytes = Arrays.copyOf(bytes, (int) Math.min(2L * filled, limits.largestFrame() + 1));
            filled += in.readNBytes(bytes, filled, bytes.length - filled);
        }
        return ByteBuffer.wrap(bytes, 0, limits.checkFrame(filled)).order(ByteOrder.LITTLE_ENDIAN);
    }
}
