package dev.ambit.formats.cloud;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.json.Json;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.sensor.PointField;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads frames whose files do not name their numbers. They are a node's fields, or else x, y, z and what follows. */
public final class HeaderlessCloud {
    private static final List<String> KITTI = List.of("x", "y", "z", "intensity");
    private static final Pattern NUMBERS = Pattern.compile("\\s*+(?i:[-+]?(?:\\.?\\d|nan))");

    private HeaderlessCloud() {}

    /** Little-endian float32 rows, as KITTI's and nuScenes' {@code .bin} files have them. */
    public static PointCloud floats(ByteBuffer file, List<PointField> fields, double stamp, ReadLimits limits) {
        List<String> names = fields.isEmpty() ? KITTI : names(fields);
        int step = Float.BYTES * names.size();
        if (file.remaining() % step != 0) {
            throw new Refusal(
                    Reason.MALFORMED,
                    file.remaining() + " bytes are no whole number of rows of " + names.size() + " floats ("
                            + String.join(", ", names) + "). Name each number of a row in the node's fields, with skip"
                            + " for those that are not used.");
        }
        int points = limits.checkPoints(file.remaining() / step);
        return CloudLayout.packed(names, Collections.nCopies(names.size(), Scalar.FLOAT32), points)
                .read(file.order(ByteOrder.LITTLE_ENDIAN), stamp);
    }

    /** Whether text begins with a number, and so has no header. */
    static boolean startsWithNumber(String text) {
        return text.isBlank() || NUMBERS.matcher(text).lookingAt();
    }

    /** The names for rows of so many numbers. */
    static List<String> columns(List<PointField> fields, int count) {
        List<String> known = fields.isEmpty() ? KITTI.subList(0, 3) : names(fields);
        return IntStream.range(0, count)
                .mapToObj(i -> i < known.size() ? known.get(i) : "skip")
                .toList();
    }

    private static List<String> names(List<PointField> fields) {
        return fields.stream().map(Json::name).toList();
    }
}
