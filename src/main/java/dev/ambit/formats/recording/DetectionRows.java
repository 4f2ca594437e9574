package dev.ambit.formats.recording;

import static dev.ambit.formats.recording.DetectionColumns.HEADING;
import static dev.ambit.formats.recording.DetectionColumns.NODE;
import static dev.ambit.formats.recording.DetectionColumns.PITCH;
import static dev.ambit.formats.recording.DetectionColumns.ROLL;
import static dev.ambit.formats.recording.DetectionColumns.SENSOR_X;
import static dev.ambit.formats.recording.DetectionColumns.SENSOR_Y;
import static dev.ambit.formats.recording.DetectionColumns.SENSOR_Z;
import static dev.ambit.formats.table.Column.TIME;
import static dev.ambit.formats.table.Column.X;
import static dev.ambit.formats.table.Column.Y;

import dev.ambit.formats.json.Json;
import dev.ambit.formats.table.Column;
import dev.ambit.formats.table.Quantity;
import dev.ambit.formats.table.Table;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Ids;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Refusal.Violation;
import dev.ambit.model.Report;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.tracking.Setup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a recording's table, in which each row is one detection, and checks each row against a tracker's nodes. */
final class DetectionRows {
    /** A full turn, with room for rounding. */
    private static final double LARGEST_LIKELY_RADIANS = 6.3;

    private static final Pattern COORDINATE = Pattern.compile("/detections/0/(\\d)");

    private final RecordingFile file;
    private final Setup setup;
    private final List<Column> coordinates;
    private final Table table;
    private final ScanTimes times;
    private final @Nullable String defaultNode;
    private final boolean readsNodes;
    private final Map<String, Layout> layouts = new HashMap<>();

    /** Takes rows that have passed their checks. */
    interface Sink {
        void accept(ScanPart row) throws IOException;
    }

    /** The columns of one node's points, and their fields: none for a plain node. */
    private record Layout(List<Column> columns, List<PointField> fields) {}

    DetectionRows(UploadedText text, RecordingFile file, Setup setup) throws IOException {
        this.file = file;
        this.setup = setup;
        String node = file.options().node();
        if (node != null && setup.indexOf(node) < 0) {
            throw new Refusal(
                    Reason.INVALID,
                    "The query parameter node must be one of " + Ids.listed(setup.nodeIds()) + ", not "
                            + Ids.quoted(node) + ". To name the column that holds the nodes, use nodeColumn.");
        }
        List<Node> sensors =
                setup.config().nodes().stream().filter(Node::isSensor).toList();
        coordinates = Stream.concat(
                        Stream.of(X, Y), sensors.stream().flatMap(sensor -> DetectionColumns.axes(sensor).stream()))
                .distinct()
                .toList();
        table = Table.read(text, wanted(sensors), file.options().table());
        times = new ScanTimes(table, file.options());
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

    /** Only the columns that this tracker can use, since any other may be named and filled as it likes. */
    private List<Column> wanted(List<Node> sensors) {
        Set<Column> wanted = new LinkedHashSet<>(ScanTimes.columns(file.options()));
        wanted.addAll(coordinates);
        wanted.addAll(List.of(SENSOR_X, SENSOR_Y, HEADING));
        for (Node sensor : sensors) {
            wanted.addAll(DetectionColumns.extras(sensor));
            wanted.addAll(sensor.sensor().isPlain() ? List.of() : List.of(SENSOR_Z, PITCH, ROLL));
        }
        if (file.options().node() == null) {
            wanted.add(NODE);
        }
        return List.copyOf(wanted);
    }

    void read(Sink sink) throws IOException {
        Refusal firstFault = null;
        long bad = 0;
        long good = 0;
        while (table.nextUnchecked()) {
            ScanPart row;
            try {
                table.checkWidth();
                row = row();
            } catch (Refusal fault) {
                if (!file.options().skipBadRows()) {
                    throw fault;
                }
                firstFault = bad++ == 0 ? fault : firstFault;
                continue;
            }
            good++;
            sink.accept(row);
        }
        if (firstFault != null && good == 0) {
            throw firstFault;
        }
        if (firstFault != null) {
            file.warn("Skipped " + bad + " of " + (bad + good) + " rows. The first: " + firstFault.detail());
        }
        if (table.passedMidnight()) {
            file.warn("The times of day pass midnight, and those after it were taken to be of the next day.");
        }
    }

    private ScanPart row() {
        double own = times.ofRow();
        double time = times.ofScan(own);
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
        Node node = setup.config().nodes().get(index);
        Layout layout = layouts.computeIfAbsent(id, key -> layout(node));
        Batch point = hasPoint() ? point(id, layout, own - time) : Batch.of(id, Points.NONE);
        Vec2 position = table.text(SENSOR_X).isEmpty() && table.text(SENSOR_Y).isEmpty()
                ? null
                : new Vec2(number(SENSOR_X), number(SENSOR_Y));
        Attitude attitude = node.sensor().isPlain()
                ? Attitude.NONE
                : new Attitude(optional(SENSOR_Z), optional(PITCH), optional(ROLL), null);
        return checked(
                new Report(time, List.of(point.withPose(position, optional(HEADING), attitude))), layout.columns());
    }

    /** With no point, if the row says that a ray had no return. */
    private Batch point(String node, Layout layout, double delay) {
        List<Column> columns = layout.columns();
        if (table.isNoNumber(columns.get(0)) || table.isNoNumber(columns.get(1))) {
            return Batch.of(node, Points.NONE);
        }
        double[] numbers = new double[Math.max(2, layout.fields().size())];
        for (int i = 0; i < numbers.length; i++) {
            Column column = i < columns.size() ? columns.get(i) : null;
            boolean missing = i >= 2 && column != null && (table.text(column).isEmpty() || table.isNoNumber(column));
            numbers[i] = column == null ? delay : missing ? Double.NaN : number(column);
        }
        return layout.fields().isEmpty()
                ? Batch.of(node, Points.wrap(numbers))
                : Batch.ofRows(node, PointRows.wrap(numbers, numbers.length, layout.fields()));
    }

    private Layout layout(Node node) {
        List<Column> columns = new ArrayList<>(axes(node));
        if (node.sensor().isPlain()) {
            return new Layout(columns, List.of());
        }
        for (Column extra : DetectionColumns.extras(node)) {
            if (node.sensor().fields().contains(DetectionColumns.field(extra))) {
                table.require(extra);
            }
            if (table.has(extra)) {
                columns.add(extra);
            }
        }
        Stream<PointField> delay = times.hasSweeps() ? Stream.of(PointField.TIME) : Stream.empty();
        return new Layout(
                columns,
                Stream.concat(columns.stream().map(DetectionColumns::field), delay)
                        .toList());
    }

    /** The columns of a node's frame. Where the table has neither, x and y hold its two coordinates, as in JSON. */
    private List<Column> axes(Node node) {
        List<Column> axes = DetectionColumns.axes(node);
        Column first = axes.get(0);
        Column second = axes.get(1);
        if (!table.has(first) && !table.has(second) && table.has(X) && table.has(Y)) {
            table.readAs(X, first);
            table.readAs(Y, second);
            file.warn("The file has no " + first.name() + " and " + second.name() + " columns, so x and y were read as"
                    + " those, since the frame of node " + Ids.quoted(node.id()) + " is " + Json.name(node.frame())
                    + ". If they are metres, set its frame to sensor or world.");
        }
        if (first.equals(X) && !table.has(X) && !table.has(Y)) {
            throw table.header()
                    .lacks(
                            "x",
                            "Give the names of x and y with xColumn=NAME and yColumn=NAME. For ranges and bearings,"
                                    + " or longitudes and latitudes, set the frame of node " + Ids.quoted(node.id())
                                    + " to polar or geodetic.");
        }
        table.require(first, second);
        return axes;
    }

    /** In any frame's columns, so that a point in the wrong ones does not pass for an empty batch. */
    private boolean hasPoint() {
        for (Column column : coordinates) {
            if (!table.text(column).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Double optional(Column column) {
        return table.text(column).isEmpty() ? null : number(column);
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
    private ScanPart checked(Report row, List<Column> columns) {
        try {
            setup.check(row);
        } catch (Refusal refusal) {
            Violation violation = refusal.violations().get(0);
            String pointer = violation.pointer().replace("/batches/0", "");
            Matcher coordinate = COORDINATE.matcher(pointer);
            int place = coordinate.matches() ? Integer.parseInt(coordinate.group(1)) : 0;
            Column column = switch (pointer) {
                case "/position/0" -> SENSOR_X;
                case "/position/1" -> SENSOR_Y;
                case "/position/2" -> SENSOR_Z;
                case "/heading" -> HEADING;
                case "/pitch" -> PITCH;
                case "/roll" -> ROLL;
                case "/node" -> NODE;
                case "/time" -> TIME;
                default -> place < columns.size() ? columns.get(place) : TIME;
            };
            throw table.refusal(column, violation.detail() + ".");
        }
        return new ScanPart(
                row.time(),
                table.line(),
                row.batches().isEmpty() ? null : row.batches().get(0));
    }
}
