package dev.ambit.storage.codec;

import java.util.function.Function;
import net.jpountz.lz4.LZ4Factory;

/** Shortens a part in which the same numbers come again, as a track's estimate does in its filter's memory. It is LZ4. */
final class Repeats {
    /** In plain Java, so that storing a tracker needs no native library. */
    private static final LZ4Factory LZ4 = LZ4Factory.safeInstance();

    /** No byte stands for more, so a damaged length cannot exhaust the heap. */
    private static final long GREATEST_GAIN = 255;

    private Repeats() {}

    static void write(Encoder out, Encoder part) {
        byte[] plain = part.toBytes();
        out.whole(plain.length).bytes(LZ4.fastCompressor().compress(plain));
    }

    static <T> T read(Decoder in, Function<Decoder, T> codec) {
        int length = in.integer();
        byte[] coded = in.bytes();
        byte[] plain = new byte[(int) Math.min(length, GREATEST_GAIN * coded.length)];
        if (LZ4.safeDecompressor().decompress(coded, plain) != length) {
            throw new IllegalArgumentException("a packed part that is not " + length + " bytes long");
        }
        return Decoder.read(plain, codec);
    }
}
