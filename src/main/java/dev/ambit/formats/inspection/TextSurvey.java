package dev.ambit.formats.inspection;

import static dev.ambit.formats.recording.DetectionColumns.BEARING;
import static dev.ambit.formats.recording.DetectionColumns.LATITUDE;
import static dev.ambit.formats.recording.DetectionColumns.LONGITUDE;
import static dev.ambit.formats.recording.DetectionColumns.NODE;
import static dev.ambit.formats.recording.DetectionColumns.RANGE;

import dev.ambit.formats.json.ScanReader;
import dev.ambit.formats.recording.RecordingFile;
import dev.ambit.formats.recording.RecordingReader;
import dev.ambit.formats.recording.SortedScans;
import dev.ambit.formats.table.Column;
import dev.ambit.formats.table.Table;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Frame;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.tracking.Setup;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Inspects a table or JSON. A first reading finds its nodes and their frames, and the second is the one that a tracker
 * with those nodes would make.
 */
final class TextSurvey {
    /** Fewer points than this in a scan are no lidar's whole frame, so someone has cleaned them. */
    private static final int FEWEST_RAW = 2000;

    private static final int MOST_NODES = 1000;

    private static final List<Column> COLUMNS = List.of(
            Column.TIME, NODE, Column.X, Column.Y, Column.Z, RANGE, BEARING, LONGITUDE, LATITUDE, Column.DOPPLER);

    private final RecordingFile file;
    private final Map<String, Suggestion.Member> nodes = new LinkedHashMap<>();
    private final Map<String, SourceSummary> summaries = new LinkedHashMap<>();
    private List<String> columns = List.of();
    private @Nullable Vec2 origin;
    private @Nullable Vec2 firstPoint;

    private TextSurvey(RecordingFile file) {
        this.file = file;
    }

    static Inspection inspect(RecordingFile file) throws IOException {
        var survey = new TextSurvey(file);
        file.readText(survey::findNodes);
        survey.summarise();
        List<Suggestion.Member> nodes =
                survey.nodes.values().stream().map(survey::settled).toList();
        Collection<SourceSummary> sources = survey.summaries.values();
        return new Inspection(
                List.copyOf(sources),
                List.of(),
                file.warnings(),
                new Suggestion(Suggestion.kindsFor(sources), nodes, survey.origin));
    }

    private void findNodes(UploadedText text) throws IOException {
        if (RecordingReader.isJson(text)) {
            ScanReader.scans(
                    text,
                    file.limits().detections(),
                    (report, line) -> report.batches().forEach(this::note));
        } else {
            findInTable(Table.read(text, COLUMNS, file.options().table()));
        }
        if (nodes.isEmpty()) {
            add(Objects.requireNonNullElse(file.options().node(), "sensor"), null, Frame.WORLD);
        }
    }

    private void note(Batch batch) {
        PointRows rows = batch.rows();
        List<PointField> fields = rows == null ? List.of() : rows.fields();
        boolean hasHeight = fields.contains(PointField.Z) || (rows != null && fields.isEmpty() && rows.width() == 3);
        SensorType type = typeOf(fields.contains(PointField.DOPPLER), hasHeight);
        if (batch.size() > 0 || !nodes.containsKey(batch.node())) {
            add(batch.node(), type, type == null && fields.isEmpty() ? Frame.WORLD : Frame.SENSOR);
        }
    }

    private void findInTable(Table table) throws IOException {
        columns = table.header().names();
        SensorType type = typeOf(table.has(Column.DOPPLER), table.has(Column.Z));
        String given = file.options().node();
        Set<String> located = new HashSet<>();
        while (table.nextUnchecked()) {
            String id = given != null ? given : table.has(NODE) ? table.text(NODE) : "sensor";
            // What is wrong with a row is told by the second reading.
            if (id.isEmpty() || located.contains(id) || (file.options().skipBadRows() && !Ids.isValid(id))) {
                continue;
            }
            Frame frame = frameOf(table);
            add(id, type, Objects.requireNonNullElse(frame, Frame.WORLD));
            if (frame != null) {
                located.add(id);
            }
            if (frame == Frame.GEODETIC && origin == null) {
                origin = new Vec2(table.number(LONGITUDE), table.number(LATITUDE));
            }
        }
    }

    /** Null for a row with no point. */
    private static @Nullable Frame frameOf(Table table) {
        Predicate<Column> filled = column -> !table.text(column).isEmpty() && !table.isNoNumber(column);
        if (filled.test(Column.X)) {
            return Frame.WORLD;
        }
        return filled.test(RANGE)
                ? Frame.POLAR
                : filled.test(LONGITUDE) && filled.test(LATITUDE) ? Frame.GEODETIC : null;
    }

    private static @Nullable SensorType typeOf(boolean hasDoppler, boolean hasHeight) {
        return hasDoppler ? SensorType.RADAR : hasHeight ? SensorType.LIDAR : null;
    }

    private void add(String id, @Nullable SensorType type, Frame frame) {
        if (!Ids.isValid(id) || nodes.size() > MOST_NODES) {
            throw new Refusal(
                    Reason.INVALID,
                    Ids.quoted(id) + " cannot be a node: a file may have " + MOST_NODES + ", each named with "
                            + Ids.RULE + ". Rename it, or give the sensor of every row with node=ID.");
        }
        nodes.put(id, new Suggestion.Member(id, type, frame));
        summaries.computeIfAbsent(id, name -> new SourceSummary(id, id));
    }

    private void summarise() throws IOException {
        Setup setup = Setup.of(new Suggestion(Kinds.Preset.ROAD, List.copyOf(nodes.values()), origin).config());
        try (SortedScans scans = RecordingReader.read(file, setup, node -> {})) {
            SortedScans.Pass pass = scans.pass();
            for (SortedScans.Located scan = pass.next(); scan != null; scan = pass.next()) {
                for (Batch batch : scan.report().batches()) {
                    count(scan.report().time(), batch, setup.config());
                }
            }
        }
    }

    private void count(double time, Batch batch, TrackerConfig config) {
        SourceSummary summary = Objects.requireNonNull(summaries.get(batch.node()));
        Frame frame = Objects.requireNonNull(nodes.get(batch.node())).frame();
        PointRows rows = rowsOf(batch, frame);
        summary.addScan(time, batch.position() != null);
        summary.addFields(rows.fields(), columns);
        int first = Math.max(rows.fields().indexOf(PointField.X), rows.fields().indexOf(PointField.RANGE));
        int second = Math.max(rows.fields().indexOf(PointField.Y), rows.fields().indexOf(PointField.BEARING));
        for (int at = 0; at < rows.numbers(); at += rows.width()) {
            var point = new Vec2(rows.get(at + first), rows.get(at + second));
            if (Double.isFinite(point.x() + point.y())) {
                summary.addPoint(
                        rows.fields().contains(PointField.RANGE) ? point.x() : range(point, batch, frame, config));
            }
        }
    }

    /** Where nobody says where the sensor is, the distance from the first point shows the size of the scene. */
    private double range(Vec2 point, Batch batch, Frame frame, TrackerConfig config) {
        if (frame == Frame.SENSOR) {
            return point.length();
        }
        Vec2 inWorld = frame == Frame.GEODETIC
                ? Objects.requireNonNull(config.origin()).toWorld(point)
                : point;
        firstPoint = Objects.requireNonNullElse(firstPoint, inWorld);
        return inWorld.minus(Objects.requireNonNullElse(batch.position(), firstPoint))
                .length();
    }

    private static PointRows rowsOf(Batch batch, Frame frame) {
        PointRows rows = batch.rows();
        if (rows != null && !rows.fields().isEmpty()) {
            return rows;
        }
        int width = rows == null ? 2 : rows.width();
        DoubleBuffer given = rows == null ? batch.detections().coordinates() : rows.doubles();
        double[] numbers = new double[given.remaining()];
        given.get(numbers);
        return PointRows.wrap(
                numbers, width, Sensor.of(SensorType.LIDAR).fieldsIn(frame).subList(0, width));
    }

    private Suggestion.Member settled(Suggestion.Member node) {
        SourceSummary summary = Objects.requireNonNull(summaries.get(node.id()));
        boolean cleaned = node.type() == SensorType.LIDAR && summary.points() < FEWEST_RAW * summary.scans();
        return cleaned
                ? new Suggestion.Member(node.id(), null, node.frame() == Frame.SENSOR ? Frame.WORLD : node.frame())
                : node;
    }
}
