package dev.ambit.formats.recording;

import dev.ambit.formats.cloud.PoseHistory;
import dev.ambit.formats.cloud.RigidTransform;
import dev.ambit.formats.table.Column;
import dev.ambit.formats.table.Quantity;
import dev.ambit.formats.table.Table;
import dev.ambit.formats.table.TableOptions;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Reads a sensor's poses: rows of {@code time x y z qx qy qz qw} as in the TUM benchmark, or in a header's order. */
final class PoseFile {
    private static final List<Column> COLUMNS =
            List.of(Column.TIME, shift("x"), shift("y"), shift("z"), turn("x"), turn("y"), turn("z"), turn("w"));

    private static final List<String> NAMES = COLUMNS.stream().map(Column::name).toList();

    private PoseFile() {}

    static void read(InputStream in, TableOptions options, PoseHistory poses, int sensor) throws IOException {
        Table table = Table.read(UploadedText.open(in, null), COLUMNS, options.forTimes(), NAMES);
        if (!COLUMNS.stream().allMatch(table::has)
                || (table.header().assumed() && table.header().names().size() > NAMES.size())) {
            throw wrong(table.header().line());
        }
        if (!table.next()) {
            throw new Refusal(Reason.INVALID, "It has no poses. Fill it in, or remove it if the sensor stands.");
        }
        do {
            RigidTransform pose = RigidTransform.of(
                    COLUMNS.stream().skip(1).mapToDouble(table::number).toArray());
            if (pose == null) {
                throw wrong(table.line());
            }
            poses.add(sensor, table.number(Column.TIME), pose);
        } while (table.next());
    }

    private static Column shift(String axis) {
        return Column.of(axis, Quantity.LENGTH, "t" + axis, "p" + axis, "pos_" + axis, "position_" + axis);
    }

    private static Column turn(String axis) {
        return Column.of("q" + axis, Quantity.NUMBER, "quat_" + axis, "orientation_" + axis, "rotation_" + axis);
    }

    private static Refusal wrong(long line) {
        return new Refusal(
                Reason.INVALID,
                "Line " + line + ": a pose is the eight numbers " + String.join(" ", NAMES)
                        + ", with a quaternion of length 1.");
    }
}
