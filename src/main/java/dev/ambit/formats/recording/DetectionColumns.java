package dev.ambit.formats.recording;

import dev.ambit.formats.table.Column;
import dev.ambit.formats.table.Quantity;
import dev.ambit.model.Frame;
import dev.ambit.model.Node;
import dev.ambit.model.sensor.PointField;
import java.util.List;
import java.util.Locale;

/** The columns that a table of detections may have. */
public final class DetectionColumns {
    public static final Column NODE = Column.of("node", Quantity.TEXT, "node_id", "sensor", "sensor_id", "sensor_name");
    public static final Column RANGE = Column.of("range", Quantity.LENGTH, "r", "rho", "distance");
    public static final Column BEARING = Column.of("bearing", Quantity.ANGLE, "azimuth", "az", "theta", "angle");
    public static final Column ELEVATION = Column.of("elevation", Quantity.ANGLE, "el");
    public static final Column LONGITUDE = Column.of("longitude", Quantity.PLACE, "lon", "lng", "long");
    public static final Column LATITUDE = Column.of("latitude", Quantity.PLACE, "lat");
    public static final Column SENSOR_X = Column.of("sensor_x", Quantity.LENGTH);
    static final Column SENSOR_Y = Column.of("sensor_y", Quantity.LENGTH);
    static final Column SENSOR_Z = Column.of("sensor_z", Quantity.LENGTH);
    static final Column HEADING = Column.of("sensor_heading", Quantity.ANGLE, "sensor_yaw");
    static final Column PITCH = Column.of("sensor_pitch", Quantity.ANGLE);
    static final Column ROLL = Column.of("sensor_roll", Quantity.ANGLE);
    static final Column FRAME = Column.of(
            "frame", Quantity.TEXT, "frame_id", "frame_no", "frame_num", "frame_number", "frame_index", "scan");

    public static final List<Column> ALL = List.of(
            Column.TIME,
            NODE,
            Column.X,
            Column.Y,
            Column.Z,
            RANGE,
            BEARING,
            ELEVATION,
            LONGITUDE,
            LATITUDE,
            Column.DOPPLER,
            SENSOR_X,
            SENSOR_Y,
            SENSOR_Z,
            HEADING,
            PITCH,
            ROLL,
            FRAME);

    private DetectionColumns() {}

    /** The two that hold a node's point. */
    static List<Column> axes(Node node) {
        if (isPolar(node)) {
            return List.of(RANGE, BEARING);
        }
        return node.frame() == Frame.GEODETIC ? List.of(LONGITUDE, LATITUDE) : List.of(Column.X, Column.Y);
    }

    private static boolean isPolar(Node node) {
        return node.sensor().fieldsIn(node.frame()).contains(PointField.RANGE);
    }

    /** Those that are read beside the axes: none for a plain node. */
    static List<Column> extras(Node node) {
        return node.sensor().isPlain() ? List.of() : List.of(isPolar(node) ? ELEVATION : Column.Z, Column.DOPPLER);
    }

    /** What the number in one of a point's columns is. */
    static PointField field(Column column) {
        return column.equals(LONGITUDE)
                ? PointField.X
                : column.equals(LATITUDE)
                        ? PointField.Y
                        : PointField.valueOf(column.name().toUpperCase(Locale.ROOT));
    }
}
