package dev.ambit.formats.ros;

import dev.ambit.formats.io.Slice;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Reads the numbers and names of a container's records from a stream. */
final class LittleEndian {
    private LittleEndian() {}

    /** An unsigned number of so many bytes. Past 63 bits it is negative. */
    static long number(InputStream in, int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            value |= (long) next << (8 * i);
        }
        return value;
    }

    /** Text after its length. */
    static String name(InputStream in) throws IOException {
        var text = new Slice(in, Topic.checkName(number(in, Integer.BYTES)));
        return new String(text.readAllBytes(), StandardCharsets.UTF_8);
    }
}
