package dev.ambit.formats.ros;

import static dev.ambit.formats.ros.LittleEndian.name;
import static dev.ambit.formats.ros.LittleEndian.number;

import dev.ambit.formats.io.FrameBuffer;
import dev.ambit.formats.io.Slice;
import dev.ambit.formats.io.Unpacker;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * Reads an MCAP file from front to back. It needs no index, which a recorder that loses power never writes, and holds
 * no chunk in memory.
 */
public final class McapFile {
    private static final int MAGIC_BYTES = 8;
    private static final int FOOTER = 0x02;
    private static final int SCHEMA = 0x03;
    private static final int CHANNEL = 0x04;
    private static final int MESSAGE = 0x05;
    private static final int CHUNK = 0x06;
    private static final int DATA_END = 0x0F;

    private final Unpacker unpacker;
    private final MessageSink sink;
    private final FrameBuffer buffer;
    private final Map<Long, String> schemas = new HashMap<>();
    private final Map<Long, Topic> channels = new HashMap<>();

    private McapFile(Unpacker unpacker, MessageSink sink) {
        this.unpacker = unpacker;
        this.sink = sink;
        buffer = new FrameBuffer(unpacker.limits());
    }

    /** Throws {@link EOFException} after the last whole message of a file that is cut short. */
    public static void read(InputStream in, Unpacker unpacker, MessageSink sink) throws IOException {
        in.skipNBytes(MAGIC_BYTES);
        var file = new McapFile(unpacker, sink);
        for (int opcode = in.read(); opcode != DATA_END && opcode != FOOTER; opcode = in.read()) {
            // A file system may fill what was never written with zeros.
            if (opcode <= 0) {
                throw new EOFException();
            }
            var record = new Slice(in, number(in, Long.BYTES));
            if (opcode == CHUNK) {
                file.chunk(record);
            } else {
                file.record(opcode, record);
            }
            record.skipRest();
        }
    }

    private void chunk(Slice chunk) throws IOException {
        chunk.skipNBytes(2 * Long.BYTES);
        long length = number(chunk, Long.BYTES);
        long checksum = number(chunk, Integer.BYTES);
        String compression = name(chunk);
        var packed = new Slice(chunk, number(chunk, Long.BYTES));
        if (length == 0) {
            return;
        }
        try (InputStream plain = compression.isEmpty() ? packed : unpacker.open(compression, packed)) {
            var checked = new CheckedInputStream(plain, new CRC32());
            var records = new Slice(checksum == 0 ? plain : checked, length);
            while (records.left() > 0) {
                int opcode = records.read();
                var record = new Slice(records, number(records, Long.BYTES));
                record(opcode, record);
                record.skipRest();
            }
            if (checksum != 0 && checksum != checked.getChecksum().getValue()) {
                throw Unpacker.damaged("a chunk does not match its checksum");
            }
        }
    }

    private void record(int opcode, Slice record) throws IOException {
        switch (opcode) {
            case SCHEMA -> schemas.put(number(record, Short.BYTES), name(record));
            case CHANNEL -> {
                long id = number(record, Short.BYTES);
                String type = schemas.getOrDefault(number(record, Short.BYTES), "");
                channels.put(id, new Topic(name(record), type, name(record)));
            }
            case MESSAGE -> message(record);
            default -> {}
        }
        Topic.checkCount(Math.max(schemas.size(), channels.size()));
    }

    private void message(Slice record) throws IOException {
        Topic topic = channels.get(number(record, Short.BYTES));
        if (topic == null) {
            throw Unpacker.damaged("a message belongs to no channel");
        }
        record.skipNBytes(Integer.BYTES);
        long logged = number(record, Long.BYTES);
        record.skipNBytes(Long.BYTES);
        ByteBuffer content = sink.wants(topic) ? buffer.read(record, record.left()) : null;
        record.skipRest();
        sink.accept(topic, logged, content);
    }
}
