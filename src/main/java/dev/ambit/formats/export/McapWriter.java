package dev.ambit.formats.export;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** Writes JSON messages as an MCAP file with compressed chunks and an index, by which a viewer can seek. */
final class McapWriter {
    private static final byte[] MAGIC = {(byte) 0x89, 'M', 'C', 'A', 'P', '0', '\r', '\n'};
    private static final int HEADER = 0x01;
    private static final int FOOTER = 0x02;
    private static final int SCHEMA = 0x03;
    private static final int CHANNEL = 0x04;
    private static final int MESSAGE = 0x05;
    private static final int CHUNK = 0x06;
    private static final int MESSAGE_INDEX = 0x07;
    private static final int CHUNK_INDEX = 0x08;
    private static final int STATISTICS = 0x0B;
    private static final int DATA_END = 0x0F;

    private static final int CHUNK_BYTES = 1 << 20;
    private static final String COMPRESSION = "zstd";
    private static final byte[] NOTHING = {};

    private final ByteArrayOutputStream ready = new ByteArrayOutputStream();
    private final ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    private final Map<Integer, McapRecord> chunkMessages = new TreeMap<>();
    private final Map<String, Integer> schemaIds = new HashMap<>();
    private final Map<String, Integer> channelIds = new HashMap<>();
    private final Map<Integer, Long> counts = new TreeMap<>();
    private final McapRecord schemas = new McapRecord();
    private final McapRecord channels = new McapRecord();
    private final McapRecord chunkIndexes = new McapRecord();
    private final LongSummaryStatistics times = new LongSummaryStatistics();
    private LongSummaryStatistics chunkTimes = new LongSummaryStatistics();
    private int chunks;
    private long offset;

    /** A type of message, with its JSON Schema. */
    record Schema(String name, String json) {}

    McapWriter() {
        write(MAGIC);
        write(new McapRecord().text("").text("ambit").as(HEADER));
    }

    /** The time is in nanoseconds, and not negative. */
    void message(String topic, Schema schema, long time, byte[] json) {
        int channel = channel(topic, schema);
        long sequence = counts.merge(channel, 1L, Long::sum);
        chunkMessages.computeIfAbsent(channel, id -> new McapRecord()).longs(time, chunk.size());
        chunk.writeBytes(new McapRecord()
                .number(channel, Short.BYTES)
                .number(sequence, Integer.BYTES)
                .longs(time, time)
                .raw(json)
                .as(MESSAGE));
        times.accept(time);
        chunkTimes.accept(time);
        if (chunk.size() >= CHUNK_BYTES) {
            endChunk();
        }
    }

    /** The bytes that have been written since the last call. */
    byte[] take() {
        byte[] bytes = ready.toByteArray();
        ready.reset();
        return bytes;
    }

    /** Writes the last chunk and the summary. */
    void end() {
        endChunk();
        write(new McapRecord().number(0, Integer.BYTES).as(DATA_END));
        long summary = offset;
        write(schemas.bytes());
        write(channels.bytes());
        write(statistics());
        write(chunkIndexes.bytes());
        write(new McapRecord().longs(summary, 0).number(0, Integer.BYTES).as(FOOTER));
        write(MAGIC);
    }

    private int channel(String topic, Schema schema) {
        if (!schemaIds.containsKey(schema.name())) {
            schemaIds.put(schema.name(), schemaIds.size() + 1);
            byte[] record = new McapRecord()
                    .number(schemaIds.size(), Short.BYTES)
                    .text(schema.name())
                    .text("jsonschema")
                    .text(schema.json())
                    .as(SCHEMA);
            schemas.raw(record);
            chunk.writeBytes(record);
        }
        return channelIds.computeIfAbsent(topic, name -> {
            byte[] record = new McapRecord()
                    .number(channelIds.size(), Short.BYTES)
                    .number(Objects.requireNonNull(schemaIds.get(schema.name())), Short.BYTES)
                    .text(topic)
                    .text("json")
                    .sized(NOTHING)
                    .as(CHANNEL);
            channels.raw(record);
            chunk.writeBytes(record);
            return channelIds.size();
        });
    }

    private void endChunk() {
        if (chunk.size() == 0) {
            return;
        }
        byte[] plain = chunk.toByteArray();
        byte[] packed = Zstd.compress(plain);
        var checksum = new CRC32();
        checksum.update(plain);
        long start = offset;
        write(new McapRecord()
                .longs(chunkTimes.getMin(), chunkTimes.getMax(), plain.length)
                .number(checksum.getValue(), Integer.BYTES)
                .text(COMPRESSION)
                .longs(packed.length)
                .raw(packed)
                .as(CHUNK));
        long end = offset;
        var indexOffsets = new McapRecord();
        chunkMessages.forEach((channel, entries) -> {
            indexOffsets.number(channel, Short.BYTES).longs(offset);
            write(new McapRecord()
                    .number(channel, Short.BYTES)
                    .sized(entries.bytes())
                    .as(MESSAGE_INDEX));
        });
        chunkIndexes.raw(new McapRecord()
                .longs(chunkTimes.getMin(), chunkTimes.getMax(), start, end - start)
                .sized(indexOffsets.bytes())
                .longs(offset - end)
                .text(COMPRESSION)
                .longs(packed.length, plain.length)
                .as(CHUNK_INDEX));
        chunks++;
        chunk.reset();
        chunkMessages.clear();
        chunkTimes = new LongSummaryStatistics();
    }

    private byte[] statistics() {
        var byChannel = new McapRecord();
        counts.forEach(
                (channel, count) -> byChannel.number(channel, Short.BYTES).longs(count));
        boolean empty = times.getCount() == 0;
        return new McapRecord()
                .longs(times.getCount())
                .number(schemaIds.size(), Short.BYTES)
                .number(channelIds.size(), Integer.BYTES)
                .number(0, Integer.BYTES) // Attachments.
                .number(0, Integer.BYTES) // Metadata.
                .number(chunks, Integer.BYTES)
                .longs(empty ? 0 : times.getMin(), empty ? 0 : times.getMax())
                .sized(byChannel.bytes())
                .as(STATISTICS);
    }

    private void write(byte[] bytes) {
        ready.writeBytes(bytes);
        offset += bytes.length;
    }
}
