package dev.ambit.formats.cloud;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.table.Column;
import dev.ambit.formats.table.Table;
import dev.ambit.formats.table.TableOptions;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Reads one frame that was saved as a table, with a header or with none. */
public final class TableCloud {
    private static final List<Column> COLUMNS = List.of(Column.X, Column.Y, Column.Z, Column.DOPPLER);

    private TableCloud() {}

    /** {@code fields} name the columns of a table that has no header. */
    public static PointCloud read(ByteBuffer file, List<PointField> fields, TableOptions options, ReadLimits limits)
            throws IOException {
        byte[] bytes = new byte[file.remaining()];
        file.get(bytes);
        UploadedText text = UploadedText.open(new ByteArrayInputStream(bytes), null);
        Table table = Table.read(text, COLUMNS, options, HeaderlessCloud.columns(fields));
        table.require(Column.X, Column.Y);
        List<Column> present = COLUMNS.stream().filter(table::has).toList();
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (int points = 1; table.next(); points++) {
            limits.checkPoints(points);
            present.forEach(column -> numbers.add(table.isNoNumber(column) ? Double.NaN : table.number(column)));
        }
        List<PointField> read = present.stream()
                .map(column -> PointField.valueOf(column.name().toUpperCase(Locale.ROOT)))
                .toList();
        return new PointCloud(
                PointRows.wrap(numbers.build().toArray(), read.size(), read),
                table.header().names());
    }
}
