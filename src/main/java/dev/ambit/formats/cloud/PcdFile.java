package dev.ambit.formats.cloud;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.util.ChunkDecoderFactory;
import dev.ambit.formats.cloud.CloudLayout.Channel;
import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.io.Unpacker;
import dev.ambit.model.Ids;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the Point Cloud Library's format, as {@code ascii}, {@code binary} or {@code binary_compressed}. */
public final class PcdFile {
    private static final Set<String> KEYWORDS =
            Set.of("VERSION", "FIELDS", "SIZE", "TYPE", "COUNT", "WIDTH", "HEIGHT", "VIEWPOINT", "POINTS", "DATA");

    private static final int MOST_NUMBERS_IN_POINT = 4096;

    /** LZF's longest match is 264 bytes, and takes 3 to write. */
    private static final int BEST_PACKING = 88;

    private final ByteBuffer data;
    private final ReadLimits limits;
    private final CloudText text;
    private final Map<String, List<String>> header = new HashMap<>();

    private PcdFile(ByteBuffer data, ReadLimits limits) {
        this.data = data.order(ByteOrder.LITTLE_ENDIAN);
        this.limits = limits;
        text = new CloudText(data);
        while (!header.containsKey("DATA")) {
            List<String> words = text.words();
            if (KEYWORDS.contains(words.get(0))) {
                header.put(words.get(0), words.subList(1, words.size()));
            }
        }
    }

    public static PointCloud read(ByteBuffer file, double stamp, ReadLimits limits) {
        return new PcdFile(file, limits).cloud(stamp);
    }

    private PointCloud cloud(double stamp) {
        int points = limits.checkPoints(
                header.containsKey("POINTS")
                        ? count("POINTS", 0)
                        : (long) limits.checkPoints(count("WIDTH", 0)) * limits.checkPoints(count("HEIGHT", 0)));
        return switch (word("DATA", 0)) {
            case "ascii" -> text.rows(columns(), points, stamp, limits);
            case "binary" -> layout(points, false).read(data, stamp);
            case "binary_compressed" -> layout(points, true).read(points == 0 ? data : unpacked(), stamp);
            default -> throw text.malformed("DATA must be ascii, binary or binary_compressed");
        };
    }

    /** A name for each number of a point. */
    private List<String> columns() {
        List<String> columns = new ArrayList<>();
        for (int i = 0; i < fields().size(); i++) {
            if (repeats(i) > MOST_NUMBERS_IN_POINT - columns.size()) {
                throw text.malformed("a point may have " + MOST_NUMBERS_IN_POINT + " numbers");
            }
            columns.addAll(Collections.nCopies((int) repeats(i), fields().get(i)));
        }
        return columns;
    }

    /** Packed data has all the values of one field together, and other data all those of one point. */
    private CloudLayout layout(int points, boolean byField) {
        long[] starts = new long[fields().size() + 1];
        for (int i = 0; i < fields().size(); i++) {
            // Padding is left out of packed data.
            long bytes = byField && fields().get(i).equals("_") ? 0 : type(i).bytes() * repeats(i);
            starts[i + 1] = limits.checkFrame(starts[i] + bytes);
        }
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < fields().size(); i++) {
            channels.add(
                    byField
                            ? new Channel(fields().get(i), type(i), starts[i] * points, starts[i + 1] - starts[i])
                            : new Channel(fields().get(i), type(i), starts[i], starts[starts.length - 1]));
        }
        return new CloudLayout(channels, points, 1, 0);
    }

    private ByteBuffer unpacked() {
        long packed = data.remaining() < 2 * Integer.BYTES ? -1 : Integer.toUnsignedLong(data.getInt());
        long length = packed < 0 ? 0 : Integer.toUnsignedLong(data.getInt());
        if (packed < 0 || packed > data.remaining() || length > BEST_PACKING * packed) {
            throw Unpacker.damaged("its compressed points are cut short");
        }
        byte[] source = new byte[(int) packed];
        data.get(source);
        byte[] target = new byte[limits.checkFrame(length)];
        try {
            ChunkDecoderFactory.safeInstance().decodeChunk(source, 0, source.length, target, 0, target.length);
        } catch (LZFException | IndexOutOfBoundsException e) {
            throw Unpacker.damaged("its compressed points cannot be unpacked");
        }
        return ByteBuffer.wrap(target).order(ByteOrder.LITTLE_ENDIAN);
    }

    private Scalar type(int field) {
        String code = word("TYPE", field) + word("SIZE", field);
        return switch (code) {
            case "F4" -> Scalar.FLOAT32;
            case "F8" -> Scalar.FLOAT64;
            case "I1" -> Scalar.INT8;
            case "I2" -> Scalar.INT16;
            case "I4" -> Scalar.INT32;
            case "I8" -> Scalar.INT64;
            case "U1" -> Scalar.UINT8;
            case "U2" -> Scalar.UINT16;
            case "U4" -> Scalar.UINT32;
            case "U8" -> Scalar.UINT64;
            default -> throw text.malformed("TYPE and SIZE give " + Ids.quoted(code) + ", which is no number");
        };
    }

    private List<String> fields() {
        return header.getOrDefault("FIELDS", List.of());
    }

    private long repeats(int field) {
        return header.containsKey("COUNT") ? count("COUNT", field) : 1;
    }

    private long count(String keyword, int place) {
        return text.count(word(keyword, place));
    }

    private String word(String keyword, int place) {
        List<String> words = header.getOrDefault(keyword, List.of());
        if (place >= words.size()) {
            throw text.malformed("the header's " + keyword + " is missing or too short");
        }
        return words.get(place);
    }
}
