package dev.ambit.formats.cloud;

import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * One frame's points.
 *
 * @param rows with their own fields, which begin with x and y, or with range and bearing
 * @param columns the file's own names for all that it has of a point
 */
public record PointCloud(PointRows rows, List<String> columns) {
    /** Tells of each return how far it is from the origin of its frame. Other rows have a coordinate that is no number. */
    public void eachRange(DoubleConsumer range) {
        boolean polar = rows.fields().get(0) == PointField.RANGE;
        int z = rows.fields().indexOf(PointField.Z);
        for (int at = 0; at < rows.numbers(); at += rows.width()) {
            double first = rows.get(at);
            double second = rows.get(at + 1);
            if (Double.isFinite(first + second + (z < 0 ? 0 : rows.get(at + z)))) {
                range.accept(polar ? first : Math.sqrt(first * first + second * second));
            }
        }
    }
}
