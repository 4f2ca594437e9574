package dev.ambit.formats.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a file is, by its first bytes. */
public enum FileType {
    ZIP("PK(\\x03\\x04|\\x05\\x06)"),
    GZIP("\\x1f\\x8b"),
    ZSTD("\\x28\\xb5\\x2f\\xfd"),
    MCAP("\\x89MCAP"),
    BAG("#ROSBAG V"),
    SQLITE("SQLite format 3\\x00"),
    PLY("(\\xef\\xbb\\xbf)?ply\\s*\\n"),
    PCD("(\\xef\\xbb\\xbf)?((\\s*+#.*+)*+\\s*+VERSION +0?\\.\\d\\s|(?s:.*\\n)?FIELDS .*+\\s++SIZE )"),
    /** Little-endian float32 numbers with no header, known by their sizes. */
    FLOATS("(?!)"),
    /** Text, if it is anything that can be read. */
    OTHER("");

    private static final int TELLING_BYTES = 1024;

    private final Pattern start;

    FileType(String start) {
        this.start = Pattern.compile(start);
    }

    /** Leaves the stream where it was. */
    static FileType of(BufferedInputStream in) throws IOException {
        in.mark(TELLING_BYTES);
        byte[] bytes = in.readNBytes(TELLING_BYTES);
        in.reset();
        String first = new String(bytes, StandardCharsets.ISO_8859_1);
        if (first.chars().anyMatch(c -> c < '\t' || c > '~') && areCoordinates(bytes)) {
            return FLOATS;
        }
        return Stream.of(values())
                .filter(type -> type.start.matcher(first).lookingAt())
                .findFirst()
                .orElse(OTHER);
    }

    /** Read as floats, letters are astronomically large, and digits far below a centimetre. */
    private static boolean areCoordinates(byte[] bytes) {
        FloatBuffer numbers =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        double[] sizes = IntStream.range(0, numbers.limit())
                .mapToDouble(i -> Math.abs(numbers.get(i)))
                .filter(size -> size > 0 && Double.isFinite(size))
                .toArray();
        return DoubleStream.of(sizes).allMatch(size -> size > 1e-25 && size < 1e10)
                && 2 * DoubleStream.of(sizes).filter(size -> size > 0.01).count() > Math.max(2, sizes.length);
    }

    public static FileType of(Path file) throws IOException {
        try (var in = new BufferedInputStream(Files.newInputStream(file))) {
            return of(in);
        }
    }

    public boolean holdsMessages() {
        return this == MCAP || this == BAG || this == SQLITE;
    }
}
