package dev.ambit.formats.cloud;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.json.Json;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.sensor.PointField;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Collections;
import java.util.List;

/** Reads frames whose files do not name their numbers. They are a node's fields, or else x, y, z and what follows. */
public final class HeaderlessCloud {
    private static final List<String> KITTI = List.of("x", "y", "z", "intensity");

    private HeaderlessCloud() {}

    /** Little-endian float32 rows, as KITTI's and nuScenes' {@code .bin} files have them. */
    public static PointCloud floats(ByteBuffer file, List<PointField> fields, double stamp, ReadLimits limits) {
        List<String> names = fields.isEmpty() ? KITTI : names(fields);
        int step = Float.BYTES * names.size();
        file.order(ByteOrder.LITTLE_ENDIAN);
        if (file.remaining() % step != 0) {
            throw wrongRows(file.remaining() + " bytes are no whole number of rows", names);
        }
        if (fields.isEmpty() && hasNegativeIntensity(file.asFloatBuffer())) {
            throw wrongRows("Some intensities are negative, so these seem not to be rows", names);
        }
        int points = limits.checkPoints(file.remaining() / step);
        return CloudLayout.packed(names, Collections.nCopies(names.size(), Scalar.FLOAT32), points)
                .read(file, stamp);
    }

    /** Rows of another length often fill the same bytes, and then coordinates fall in the place of intensities. */
    private static boolean hasNegativeIntensity(FloatBuffer numbers) {
        for (int at = KITTI.size() - 1; at < numbers.limit(); at += KITTI.size()) {
            if (numbers.get(at) < 0) {
                return true;
            }
        }
        return false;
    }

    private static Refusal wrongRows(String cause, List<String> names) {
        return new Refusal(
                Reason.MALFORMED,
                cause + " of " + names.size() + " floats (" + String.join(", ", names) + "). Name each number of a row"
                        + " in the node's fields, with skip for those that are not used: nuScenes has x, y, z, skip, skip.");
    }

    /** The names for the first cells of a table's rows. */
    static List<String> columns(List<PointField> fields) {
        return fields.isEmpty() ? KITTI.subList(0, 3) : names(fields);
    }

    private static List<String> names(List<PointField> fields) {
        return fields.stream().map(Json::name).toList();
    }
}
