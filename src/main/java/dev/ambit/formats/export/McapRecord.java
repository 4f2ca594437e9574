package dev.ambit.formats.export;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** The fields of one MCAP record, as they are written. */
final class McapRecord {
    private final ByteArrayOutputStream fields = new ByteArrayOutputStream();

    /** A little-endian number of so many bytes. */
    McapRecord number(long value, int bytes) {
        for (int i = 0; i < bytes; i++) {
            fields.write((int) (value >>> (8 * i)));
        }
        return this;
    }

    McapRecord longs(long... values) {
        for (long value : values) {
            number(value, Long.BYTES);
        }
        return this;
    }

    McapRecord text(String text) {
        return sized(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Bytes after their length, as strings, lists and maps are written. */
    McapRecord sized(byte[] bytes) {
        return number(bytes.length, Integer.BYTES).raw(bytes);
    }

    McapRecord raw(byte[] bytes) {
        fields.writeBytes(bytes);
        return this;
    }

    byte[] bytes() {
        return fields.toByteArray();
    }

    /** The whole record, with its opcode and length. */
    byte[] as(int opcode) {
        return new McapRecord()
                .number(opcode, 1)
                .longs(fields.size())
                .raw(bytes())
                .bytes();
    }
}
