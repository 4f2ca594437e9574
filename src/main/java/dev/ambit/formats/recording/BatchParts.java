package dev.ambit.formats.recording;

import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Ids;
import dev.ambit.model.Points;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One node's batch, put together from the lines that have its time. */
final class BatchParts {
    private final Batch first;
    private final long firstLine;
    private final DoubleStream.Builder coordinates = DoubleStream.builder();
    private @Nullable Vec2 position;
    private @Nullable Double heading;
    private boolean joined;

    BatchParts(Batch first, long line) {
        this.first = first;
        firstLine = line;
        position = first.position();
        heading = first.heading();
    }

    /** A further row adds its point. The pose may be given in any of the rows, or in all. */
    void addRow(Batch row, long line) {
        if (!joined) {
            append(first.detections());
            joined = true;
        }
        append(row.detections());
        position = agreed(position, row.position(), "position", line);
        heading = agreed(heading, row.heading(), "heading", line);
    }

    /** A further whole batch must be the same one again, and counts once. */
    void addRepeat(Batch batch, long line) {
        if (!batch.equals(first)) {
            throw clash(
                    line,
                    "batch",
                    "A node has one batch for each time: put its detections together, or use another time.");
        }
    }

    Batch batch() {
        return joined
                ? new Batch(first.node(), Points.wrap(coordinates.build().toArray()), position, heading, first.noise())
                : first;
    }

    private void append(Points points) {
        for (int i = 0; i < points.size(); i++) {
            coordinates.add(points.x(i)).add(points.y(i));
        }
    }

    private <T> @Nullable T agreed(@Nullable T known, @Nullable T given, String what, long line) {
        if (known != null && given != null && !known.equals(given)) {
            throw clash(
                    line, what, "A sensor has one pose for each time: give these rows one pose, or different times.");
        }
        return known != null ? known : given;
    }

    private Refusal clash(long line, String what, String cure) {
        return new Refusal(
                Reason.INVALID,
                "Line " + line + ": node " + Ids.quoted(first.node()) + " already has another " + what
                        + " for this time, which is also that of line " + firstLine + ". " + cure);
    }
}
