package dev.ambit.formats.recording;

import dev.ambit.model.Batch;
import dev.ambit.model.Ids;
import dev.ambit.model.Points;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One node's batch, put together from the lines that have its time. */
final class BatchParts {
    private final ScanPart first;
    private final boolean ofSweep;
    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private Batch head;
    private List<PointField> fields = List.of();

    /** The rows of a sweep have their own times, and so may have their own poses: the first is the batch's. */
    BatchParts(ScanPart first, Batch batch, boolean ofSweep) {
        this.first = first;
        this.ofSweep = ofSweep;
        head = batch;
    }

    /** A row adds its point. The pose may be given in any of the rows, or in all. */
    void addRow(Batch row, long line) {
        PointRows rows = row.rows();
        if (rows != null) {
            fields = rows.fields();
            for (int i = 0; i < rows.numbers(); i++) {
                numbers.add(rows.get(i));
            }
        } else if (row.size() > 0) {
            numbers.add(row.detections().x(0)).add(row.detections().y(0));
        }
        Attitude known = head.attitude();
        Attitude given = row.attitude();
        head = head.withPose(
                agreed(head.position(), row.position(), "position", line),
                agreed(head.heading(), row.heading(), "heading", line),
                new Attitude(
                        agreed(known.z(), given.z(), "height", line),
                        agreed(known.pitch(), given.pitch(), "pitch", line),
                        agreed(known.roll(), given.roll(), "roll", line),
                        null));
    }

    /** A further whole batch must be the same one again, and counts once. */
    void addRepeat(Batch batch, long line) {
        if (!batch.equals(head)) {
            throw clash(
                    line,
                    "batch",
                    "A node has one batch for each time: put its detections together, or use another time.");
        }
    }

    /** The batch that came whole. */
    Batch whole() {
        return head;
    }

    /** The batch of the rows that were added. */
    Batch joined() {
        double[] all = numbers.build().toArray();
        Batch plain = new Batch(head.node(), Points.wrap(fields.isEmpty() ? all : new double[0]), null, null, null)
                .withPose(head.position(), head.heading(), head.attitude());
        return fields.isEmpty() ? plain : plain.withRows(withoutEmptyColumns(all));
    }

    /** A table that several sensors share has columns that some of them never fill. */
    private PointRows withoutEmptyColumns(double[] all) {
        int width = fields.size();
        int[] kept = IntStream.range(0, width)
                .filter(column -> column < 2
                        || IntStream.range(0, all.length / width).anyMatch(i -> !Double.isNaN(all[i * width + column])))
                .toArray();
        double[] narrow = new double[all.length / width * kept.length];
        Arrays.setAll(narrow, i -> all[i / kept.length * width + kept[i % kept.length]]);
        return PointRows.wrap(
                narrow, kept.length, IntStream.of(kept).mapToObj(fields::get).toList());
    }

    private <T> @Nullable T agreed(@Nullable T known, @Nullable T given, String what, long line) {
        if (known != null && given != null && !known.equals(given) && !ofSweep) {
            throw clash(
                    line, what, "A sensor has one pose for each time: give these rows one pose, or different times.");
        }
        return known != null ? known : given;
    }

    private Refusal clash(long line, String what, String cure) {
        String other = line == ScanPart.NO_LINE ? "" : ", which is also that of line " + first.line();
        return new Refusal(
                Reason.INVALID,
                SortedScans.place(first.time(), line) + ": node " + Ids.quoted(head.node()) + " already has another "
                        + what + " for this time" + other + ". " + cure);
    }
}
