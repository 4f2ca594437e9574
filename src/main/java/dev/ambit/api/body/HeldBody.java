package dev.ambit.api.body;

import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;

/** A body that is first gathered on the heap and then read once. Each piece is given up as soon as it has been read. */
final class HeldBody extends InputStream {
    private static final int OVERHEAD_PER_PIECE = 32;

    private final ByteBudget.Claim claim;
    private final Deque<byte[]> pieces = new ArrayDeque<>();
    private final byte[] start = new byte[2];
    private long length;
    private int position;

    HeldBody(ByteBudget.Claim claim) {
        this.claim = claim;
    }

    /** Copies and releases the buffer, which could otherwise pin a much larger one of Netty's. */
    void append(DataBuffer buffer) {
        try {
            int size = buffer.readableByteCount();
            if (size > 0) {
                claim.take((long) size + OVERHEAD_PER_PIECE);
                byte[] piece = new byte[size];
                buffer.read(piece);
                if (length < start.length) {
                    System.arraycopy(piece, 0, start, (int) length, Math.min(size, start.length - (int) length));
                }
                pieces.add(piece);
                length += size;
            }
        } finally {
            DataBufferUtils.release(buffer);
        }
    }

    long length() {
        return length;
    }

    boolean isGzip() {
        return Gunzip.isGzip(start);
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] target, int offset, int most) {
        byte[] piece = pieces.peek();
        if (piece == null) {
            return -1;
        }
        int count = Math.min(most, piece.length - position);
        System.arraycopy(piece, position, target, offset, count);
        position += count;
        if (position == piece.length) {
            pieces.remove();
            position = 0;
            claim.giveBack((long) piece.length + OVERHEAD_PER_PIECE);
        }
        return count;
    }

    /** By this, gzip finds out whether another member follows. */
    @Override
    public int available() {
        byte[] piece = pieces.peek();
        return piece == null ? 0 : piece.length - position;
    }
}
