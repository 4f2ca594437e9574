package dev.ambit.formats.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** The next so many bytes of a stream. Fewer give an {@link EOFException}, and closing it leaves the stream open. */
public final class Slice extends InputStream {
    private final InputStream whole;
    private long left;

    /** An unsigned length past 63 bits comes as negative, and is longer than any file. */
    public Slice(InputStream whole, long length) {
        this.whole = whole;
        left = length < 0 ? Long.MAX_VALUE : length;
    }

    public long left() {
        return left;
    }

    @Override
    public int read() throws IOException {
        if (left == 0) {
            return -1;
        }
        int next = present(whole.read());
        left--;
        return next;
    }

    @Override
    public int read(byte[] target, int offset, int most) throws IOException {
        if (left == 0) {
            return most == 0 ? 0 : -1;
        }
        int count = present(whole.read(target, offset, (int) Math.min(most, left)));
        left -= count;
        return count;
    }

    @Override
    public long skip(long most) throws IOException {
        long count = Math.min(most, left);
        whole.skipNBytes(count);
        left -= count;
        return count;
    }

    public void skipRest() throws IOException {
        skipNBytes(left);
    }

    private static int present(int result) throws EOFException {
        if (result < 0) {
            throw new EOFException();
        }
        return result;
    }
}
