package dev.ambit.storage.codec;

import java.util.Arrays;
import java.util.function.Function;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Shortens a part in which a few bytes are common. It is deflate without the search for repeats, which takes the time. */
final class Huffman {
    /** A shorter part would not pay for its table. */
    private static final int SHORTEST = 256;

    private Huffman() {}

    /** The length comes first, or 0 for a part that is left as it is. */
    static void write(Encoder out, Encoder part) {
        byte[] plain = part.toBytes();
        byte[] coded = plain.length < SHORTEST ? plain : deflated(plain);
        if (coded.length < plain.length) {
            out.whole(plain.length).bytes(coded);
        } else {
            out.whole(0).bytes(plain);
        }
    }

    static <T> T read(Decoder in, Function<Decoder, T> codec) {
        int length = in.integer();
        return Decoder.read(length == 0 ? in.bytes() : inflated(in.bytes(), length), codec);
    }

    /** Cut off at the plain length. */
    private static byte[] deflated(byte[] plain) {
        var deflater = new Deflater();
        try {
            deflater.setStrategy(Deflater.HUFFMAN_ONLY);
            deflater.setInput(plain);
            deflater.finish();
            byte[] coded = new byte[plain.length];
            int length = 0;
            while (!deflater.finished() && length < coded.length) {
                length += deflater.deflate(coded, length, coded.length - length);
            }
            return Arrays.copyOf(coded, length);
        } finally {
            deflater.end();
        }
    }

    private static byte[] inflated(byte[] coded, int length) {
        var inflater = new Inflater();
        try {
            // No byte takes less than a bit, so a damaged length cannot exhaust the heap.
            byte[] plain = new byte[(int) Math.min(length, (long) Byte.SIZE * coded.length)];
            inflater.setInput(coded);
            if (inflater.inflate(plain) != length || !inflater.finished()) {
                throw new IllegalArgumentException("a coded part that is not " + length + " bytes long");
            }
            return plain;
        } catch (DataFormatException e) {
            throw new IllegalArgumentException(e);
        } finally {
            inflater.end();
        }
    }
}
