package dev.ambit.formats.io;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;

/**
 * Unpacks the compressed parts of one file as streams, within one budget. Data that ends too soon gives an {@link
 * EOFException}, and data that is damaged a {@link Refusal}.
 */
public final class Unpacker {
    private static final int BUFFER = 1 << 16;

    private final ReadLimits limits;
    private long unpacked;

    /** A step of a library that complains of bad data in its own way. */
    interface Attempt<T> {
        T run() throws IOException;
    }

    public Unpacker(ReadLimits limits) {
        this.limits = limits;
    }

    public ReadLimits limits() {
        return limits;
    }

    /** The compression is named as MCAP and ROS name it. Closing the result closes {@code packed}. */
    public BufferedInputStream open(String compression, InputStream packed) throws IOException {
        return counted(attempt(() -> switch (compression) {
            case "zstd" -> new ZstdInputStreamNoFinalizer(packed);
            // Unlike lz4-java, this reads the linked blocks that the C library writes by default.
            case "lz4" -> new FramedLZ4CompressorInputStream(new BufferedInputStream(packed), true);
            case "bz2" -> new BZip2CompressorInputStream(new BufferedInputStream(packed));
            case "gzip" -> new GZIPInputStream(packed, BUFFER);
            default ->
                throw new Refusal(
                        Reason.MALFORMED,
                        "The file is compressed with " + Ids.quoted(compression)
                                + ". Write it again with zstd, lz4, bz2 or no compression.");
        }));
    }

    BufferedInputStream counted(InputStream unpacking) {
        return new BufferedInputStream(new Counted(unpacking));
    }

    static <T> T attempt(Attempt<T> step) throws IOException {
        try {
            return step.run();
        } catch (EOFException | Refusal e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The cause is the source's own, where a library has wrapped it.
            if (e.getCause() instanceof EOFException end) {
                throw end;
            }
            throw damaged("its compressed data cannot be unpacked");
        }
    }

    /** The cause starts in lower case. */
    public static Refusal damaged(String cause) {
        return new Refusal(
                Reason.MALFORMED,
                "The file is damaged: " + cause + ". Copy it again, unchanged: with curl, use --data-binary.");
    }

    private final class Counted extends InputStream {
        private final InputStream unpacking;

        Counted(InputStream unpacking) {
            this.unpacking = unpacking;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] target, int offset, int most) throws IOException {
            int count = attempt(() -> unpacking.read(target, offset, most));
            unpacked += Math.max(0, count);
            limits.checkUnpacked(unpacked);
            return count;
        }

        @Override
        public void close() throws IOException {
            unpacking.close();
        }
    }
}
