package dev.ambit.formats.ros;

import static dev.ambit.formats.ros.LittleEndian.number;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ambit.formats.io.FrameBuffer;
import dev.ambit.formats.io.Slice;
import dev.ambit.formats.io.Unpacker;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Reads a ROS 1 bag of format 2.0 from front to back, so that one that was never closed needs no reindexing. */
final class BagFile {
    private static final String VERSION = "#ROSBAG V2.0\n";
    private static final int MESSAGE = 0x02;
    private static final int BAG_HEADER = 0x03;
    private static final int CHUNK = 0x05;
    private static final int CHUNK_INFO = 0x06;
    private static final int CONNECTION = 0x07;

    private static final Set<String> USED_FIELDS =
            Set.of("op", "conn", "time", "topic", "type", "compression", "index_pos", "chunk_count");

    private final Unpacker unpacker;
    private final MessageSink sink;
    private final FrameBuffer buffer;
    private final Map<Long, Topic> connections = new HashMap<>();

    /** A bag that was closed ends with a summary of each chunk. */
    private long summariesToCome = Long.MAX_VALUE;

    private BagFile(Unpacker unpacker, MessageSink sink) {
        this.unpacker = unpacker;
        this.sink = sink;
        buffer = new FrameBuffer(unpacker.limits());
    }

    /** Throws {@link EOFException} after the last whole message of a file that is cut short. */
    static void read(InputStream in, Unpacker unpacker, MessageSink sink) throws IOException {
        if (!new String(in.readNBytes(VERSION.length()), ISO_8859_1).equals(VERSION)) {
            throw new Refusal(Reason.MALFORMED, "The bag is not of format 2.0. Convert it with rosbag fix.");
        }
        var bag = new BagFile(unpacker, sink);
        bag.records(in, false);
        if (bag.summariesToCome > 0) {
            throw new EOFException();
        }
    }

    private void records(InputStream in, boolean inChunk) throws IOException {
        for (int first = in.read(); first >= 0; first = in.read()) {
            long headerLength = first | number(in, Integer.BYTES - 1) << 8;
            // A file system may fill what was never written with zeros.
            if (headerLength == 0) {
                throw new EOFException();
            }
            Map<String, String> header = fields(buffer.read(in, headerLength));
            var data = new Slice(in, number(in, Integer.BYTES));
            switch ((int) whole(header, "op")) {
                case MESSAGE -> message(header, data);
                case CONNECTION -> connection(header, data);
                case CHUNK -> chunk(header, data, in, inChunk);
                case CHUNK_INFO -> summariesToCome--;
                case BAG_HEADER ->
                    summariesToCome = whole(header, "index_pos") == 0 ? Long.MAX_VALUE : whole(header, "chunk_count");
                default -> {}
            }
            data.skipRest();
        }
    }

    /** The chunk that was being written has no length yet, and goes on to the end of the file. */
    private void chunk(Map<String, String> header, Slice data, InputStream rest, boolean inChunk) throws IOException {
        if (inChunk) {
            throw Unpacker.damaged("a chunk lies within another");
        }
        String compression = text(header, "compression");
        if (compression.equals("none")) {
            records(data, true);
            return;
        }
        boolean unfinished = data.left() == 0 && summariesToCome == Long.MAX_VALUE;
        try (InputStream plain = unpacker.open(compression, unfinished ? new Slice(rest, Long.MAX_VALUE) : data)) {
            records(plain, true);
        }
    }

    private void connection(Map<String, String> header, Slice data) throws IOException {
        String type = text(fields(buffer.read(data, data.left())), "type");
        connections.put(whole(header, "conn"), new Topic(text(header, "topic"), type, Topic.ROS1));
        Topic.checkCount(connections.size());
    }

    private void message(Map<String, String> header, Slice data) throws IOException {
        Topic topic = connections.get(whole(header, "conn"));
        if (topic == null) {
            throw Unpacker.damaged("a message belongs to no connection");
        }
        long time = whole(header, "time");
        ByteBuffer content = sink.wants(topic) ? buffer.read(data, data.left()) : null;
        data.skipRest();
        sink.accept(topic, (time & 0xFFFF_FFFFL) * 1_000_000_000 + (time >>> 32), content);
    }

    /** Pairs {@code name=value}, each after its length. A value has one character for each byte. */
    private static Map<String, String> fields(ByteBuffer bytes) {
        Map<String, String> fields = new HashMap<>();
        while (bytes.hasRemaining()) {
            int length = bytes.remaining() < Integer.BYTES ? -1 : bytes.getInt();
            if (length < 0 || length > bytes.remaining()) {
                throw Unpacker.damaged("a record's header is not a list of fields");
            }
            byte[] field = new byte[length];
            bytes.get(field);
            String[] parts = new String(field, ISO_8859_1).split("=", 2);
            if (parts.length == 2 && USED_FIELDS.contains(parts[0])) {
                Topic.checkName(parts[1].length());
                fields.put(parts[0], parts[1]);
            }
        }
        return fields;
    }

    private static String text(Map<String, String> fields, String name) {
        String value = fields.get(name);
        if (value == null) {
            throw Unpacker.damaged("a record has no field " + name);
        }
        return value;
    }

    private static long whole(Map<String, String> fields, String name) throws IOException {
        byte[] bytes = text(fields, name).getBytes(ISO_8859_1);
        return number(new ByteArrayInputStream(bytes), Math.min(bytes.length, Long.BYTES));
    }
}
