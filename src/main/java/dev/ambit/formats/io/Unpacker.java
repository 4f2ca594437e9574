package dev.ambit.formats.io;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameInputStream;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * Unpacks the compressed parts of one file as streams, within one budget. Data that ends too soon gives an {@link
 * EOFException}, and data that is damaged a {@link Refusal}.
 */
public final class Unpacker {
    private static final int BUFFER = 1 << 16;
    private static final int LZ4_FLAGS_AT = 4;
    private static final int LZ4_INDEPENDENT_BLOCKS = 0x20;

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
            case "lz4" -> lz4(new BufferedInputStream(packed));
            case "bz2" -> new BZip2CompressorInputStream(new BufferedInputStream(packed));
            case "gzip" -> new GZIPInputStream(packed, BUFFER);
            default ->
                throw new Refusal(
                        Reason.MALFORMED,
                        "The file is compressed with " + Ids.quoted(compression)
                                + ". Write it again with zstd, lz4, bz2 or no compression.");
        }));
    }

    /** lz4-java is many times faster, but cannot read the linked blocks that the C library writes by default. */
    private static InputStream lz4(BufferedInputStream packed) throws IOException {
        packed.mark(LZ4_FLAGS_AT + 1);
        packed.skipNBytes(LZ4_FLAGS_AT);
        boolean independent = (packed.read() & LZ4_INDEPENDENT_BLOCKS) != 0;
        packed.reset();
        if (!independent) {
            return new FramedLZ4CompressorInputStream(packed, true);
        }
        // It would catch the end of a file that is cut short, and report damage.
        var source = new ProxyInputStream(packed) {
            @Override
            protected void handleIOException(IOException failure) {
                throw new UncheckedIOException(failure);
            }
        };
        return new LZ4FrameInputStream(
                source,
                LZ4Factory.safeInstance().safeDecompressor(),
                XXHashFactory.safeInstance().hash32());
    }

    BufferedInputStream counted(InputStream unpacking) {
        return new BufferedInputStream(new Counted(unpacking));
    }

    static <T> T attempt(Attempt<T> step) throws IOException {
        try {
            return step.run();
        } catch (IOException | RuntimeException e) {
            // A library may have wrapped what its source threw.
            for (Throwable cause : ExceptionUtils.getThrowableList(e)) {
                if (cause instanceof EOFException end) {
                    throw end;
                }
                if (cause instanceof Refusal refusal) {
                    throw refusal;
                }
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
