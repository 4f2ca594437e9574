package dev.ambit.formats.recording;

import static dev.ambit.formats.recording.DetectionColumns.FRAME;
import static dev.ambit.formats.table.Column.TIME;

import dev.ambit.formats.table.Column;
import dev.ambit.formats.table.Table;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;

/** Gives each row of a table its scan's time: the row's own, the sender's, a frame's number at a rate, or a sweep's. */
final class ScanTimes {
    /** The part of a sweep by which a time may have been rounded down from its start. */
    private static final double ROUNDING = 1e-5;

    private final Table table;
    private final RecordingOptions options;
    private final double sweep;

    ScanTimes(Table table, RecordingOptions options) {
        this.table = table;
        this.options = options;
        sweep = Objects.requireNonNullElse(options.sweep(), 0.0);
        if (options.rate() != null) {
            table.require(FRAME);
        } else if (options.time() == null && !table.has(TIME)) {
            throw table.header()
                    .lacks(
                            "time",
                            "Add it, or give its name with timeColumn=NAME. For a file that is one scan give"
                                    + " time=SECONDS, and for one that counts its frames rate=HZ.");
        }
    }

    /** The columns that it needs. */
    static List<Column> columns(RecordingOptions options) {
        // The time's columns are looked for in any case, so that a year is not taken for y.
        return options.rate() != null ? List.of(TIME, FRAME) : List.of(TIME);
    }

    boolean hasSweeps() {
        return sweep > 0;
    }

    /** The time of the table's current row. */
    double ofRow() {
        Double given = options.time();
        return options.rate() != null
                ? options.timeOfFrame(table.number(FRAME))
                : given != null ? given : table.number(TIME);
    }

    /** Sweeps start at the multiples of their length, so that a row's scan does not depend on the other rows. */
    double ofScan(double rowTime) {
        return hasSweeps()
                ? BigDecimal.valueOf(Math.floor(rowTime / sweep + ROUNDING))
                        .multiply(BigDecimal.valueOf(sweep))
                        .doubleValue()
                : rowTime;
    }
}
