package dev.ambit.formats.recording;

import static dev.ambit.formats.table.Column.TIME;
import static dev.ambit.formats.table.Column.X;
import static dev.ambit.formats.table.Column.Y;

import dev.ambit.formats.table.Column;
import dev.ambit.formats.table.Quantity;
import dev.ambit.formats.table.Table;
import dev.ambit.formats.table.TableOptions;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Frame;
import dev.ambit.model.Ids;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Refusal.Violation;
import dev.ambit.model.Report;
import dev.ambit.tracking.Setup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a recording's table, in which each row is one detection, and checks each row against a tracker's nodes. */
final class DetectionRows {
    private static final Column NODE =
            Column.of("node", Quantity.TEXT, "node_id", "sensor", "sensor_id", "sensor_name");
    private static final Column RANGE = Column.of("range", Quantity.LENGTH, "r", "rho", "distance");
    private static final Column BEARING = Column.of("bearing", Quantity.ANGLE, "azimuth", "az", "theta", "angle");
    private static final Column LONGITUDE = Column.of("longitude", Quantity.PLACE, "lon", "lng", "long");
    private static final Column LATITUDE = Column.of("latitude", Quantity.PLACE, "lat");
    private static final Column SENSOR_X = Column.of("sensor_x", Quantity.LENGTH);
    private static final Column SENSOR_Y = Column.of("sensor_y", Quantity.LENGTH);
    private static final Column HEADING = Column.of("sensor_heading", Quantity.ANGLE, "sensor_yaw");

    static final List<Column> COLUMNS =
            List.of(TIME, NODE, X, Y, RANGE, BEARING, LONGITUDE, LATITUDE, SENSOR_X, SENSOR_Y, HEADING);

    /** A full turn, with room for rounding. */
    private static final double LARGEST_LIKELY_RADIANS = 6.3;

    private final Setup setup;
    private final List<Column> coordinates;
    private final Table table;
    private final @Nullable String defaultNode;
    private final boolean readsNodes;
    private final Set<Frame> framesFound = EnumSet.noneOf(Frame.class);

    /** {@code node}, if given, is the node of every row. */
    DetectionRows(UploadedText text, TableOptions options, @Nullable String node, Setup setup) throws IOException {
        this.setup = setup;
        List<Node> sensors =
                setup.config().nodes().stream().filter(Node::isSensor).toList();
        coordinates = sensors.stream()
                .flatMap(sensor -> axes(sensor.frame()).stream())
                .distinct()
                .toList();
        List<Column> wanted = new ArrayList<>(List.of(TIME, X, Y, SENSOR_X, SENSOR_Y, HEADING));
        coordinates.stream().filter(column -> !wanted.contains(column)).forEach(wanted::add);
        if (node == null) {
            wanted.add(NODE);
        } else if (setup.indexOf(node) < 0) {
            throw new Refusal(
                    Reason.INVALID,
                    "The query parameter node must be one of " + Ids.listed(setup.nodeIds()) + ", not "
                            + Ids.quoted(node) + ". To name the column that holds the nodes, use nodeColumn.");
        }
        table = Table.read(text, wanted, options);
        table.require(TIME);
        readsNodes = table.has(NODE);
        defaultNode = node != null ? node : sensors.size() == 1 ? sensors.get(0).id() : null;
        if (!readsNodes && defaultNode == null) {
            throw table.header()
                    .lacks(
                            "node",
                            "The tracker has several sensors, so add one, give its name with nodeColumn=NAME, "
                                    + "or give the sensor of every row with node=ID.");
        }
        if (table.has(SENSOR_X) || table.has(SENSOR_Y)) {
            table.require(SENSOR_X, SENSOR_Y);
        }
    }

    /** The next row, or null at the end. */
    @Nullable
    ScanPart next() throws IOException {
        if (!table.next()) {
            return null;
        }
        double time = table.number(TIME);
        String id = readsNodes && !table.text(NODE).isEmpty() ? table.text(NODE) : defaultNode;
        if (id == null) {
            if (hasPoint()) {
                throw table.refusal(NODE, "the cell is empty. Give one of " + Ids.listed(setup.nodeIds()) + ".");
            }
            return checked(new Report(time, List.of()), List.of());
        }
        int index = setup.indexOf(id);
        if (index < 0) {
            throw table.refusal(
                    NODE,
                    "the tracker has no node " + Ids.quoted(id) + "; its nodes are " + Ids.listed(setup.nodeIds())
                            + ". Correct the name, add the node, or give the sensor of every row with node=ID.");
        }
        List<Column> axes = find(setup.config().nodes().get(index));
        Points point = hasPoint() ? Points.wrap(number(axes.get(0)), number(axes.get(1))) : Points.NONE;
        Vec2 position = table.text(SENSOR_X).isEmpty() && table.text(SENSOR_Y).isEmpty()
                ? null
                : new Vec2(number(SENSOR_X), number(SENSOR_Y));
        Double heading = table.text(HEADING).isEmpty() ? null : number(HEADING);
        return checked(new Report(time, List.of(new Batch(id, point, position, heading, null))), axes);
    }

    private static List<Column> axes(Frame frame) {
        return switch (frame) {
            case WORLD, SENSOR -> List.of(X, Y);
            case POLAR -> List.of(RANGE, BEARING);
            case GEODETIC -> List.of(LONGITUDE, LATITUDE);
        };
    }

    /** The columns of a node's frame. Where the table has neither, x and y hold its two coordinates, as in JSON. */
    private List<Column> find(Node node) {
        List<Column> axes = axes(node.frame());
        if (framesFound.add(node.frame())) {
            Column first = axes.get(0);
            Column second = axes.get(1);
            if (!table.has(first) && !table.has(second) && table.has(X) && table.has(Y)) {
                table.readAs(X, first);
                table.readAs(Y, second);
            }
            if (first.equals(X) && !table.has(X) && !table.has(Y)) {
                throw table.header()
                        .lacks(
                                "x",
                                "Give the names of x and y with xColumn=NAME and yColumn=NAME. For ranges and bearings,"
                                        + " or longitudes and latitudes, set the frame of node "
                                        + Ids.quoted(node.id()) + " to polar or geodetic.");
            }
            table.require(first, second);
        }
        return axes;
    }

    /** In any frame's columns, so that a point in the wrong ones does not pass for an empty batch. */
    private boolean hasPoint() {
        return !table.text(X).isEmpty()
                || !table.text(Y).isEmpty()
                || coordinates.stream().anyMatch(column -> !table.text(column).isEmpty());
    }

    private double number(Column column) {
        double value = table.number(column);
        if (column.quantity() == Quantity.ANGLE && !table.hasUnit(column) && Math.abs(value) > LARGEST_LIKELY_RADIANS) {
            throw table.refusal(
                    column,
                    Ids.quoted(table.text(column))
                            + " looks too large for radians. Give its unit with angleUnit=deg, or confirm angleUnit=rad.");
        }
        return value + 0.0; // Makes −0 the same as 0.
    }

    /** The tracker's own check of a scan, with its pointer turned into a column. */
    private ScanPart checked(Report row, List<Column> axes) {
        try {
            setup.check(row);
        } catch (Refusal refusal) {
            Violation violation = refusal.violations().get(0);
            Column column = switch (violation.pointer().replace("/batches/0", "")) {
                case "/detections/0/0" -> axes.get(0);
                case "/detections/0/1" -> axes.get(1);
                case "/position/0" -> SENSOR_X;
                case "/position/1" -> SENSOR_Y;
                case "/heading" -> HEADING;
                case "/node" -> NODE;
                default -> TIME;
            };
            throw table.refusal(column, violation.detail() + ".");
        }
        return new ScanPart(
                row.time(),
                table.line(),
                row.batches().isEmpty() ? null : row.batches().get(0));
    }
}
