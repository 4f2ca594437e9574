package dev.ambit.api.body;

import dev.ambit.model.Refusal;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Unpacks gzip up to a limit. Damaged data gives a {@link Refusal}. */
final class Gunzip extends InputStream {
    private static final int BUFFER = 1 << 15;

    private final InputStream unpacked;
    private final SizeLimit limit;
    private long count;

    Gunzip(InputStream packed, SizeLimit limit) throws IOException {
        this.limit = limit;
        try {
            unpacked = new GZIPInputStream(packed, BUFFER);
        } catch (ZipException | EOFException e) {
            throw damaged();
        }
    }

    /** Gzip is known by its first two bytes, since no text starts with them and people forget the header. */
    static boolean isGzip(byte[] start) {
        return start.length >= 2 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        try {
            int read = unpacked.read(target, offset, length);
            count += Math.max(0, read);
            limit.check(count, "once unpacked");
            return read;
        } catch (ZipException | EOFException e) {
            throw damaged();
        }
    }

    @Override
    public void close() throws IOException {
        unpacked.close();
    }

    private static Refusal damaged() {
        return new Refusal(
                Refusal.Reason.MALFORMED,
                "The gzip data is damaged or cut short. Send all of it, unchanged: with curl, use --data-binary.");
    }
}
