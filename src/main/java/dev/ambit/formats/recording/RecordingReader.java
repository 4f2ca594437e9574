package dev.ambit.formats.recording;

import dev.ambit.formats.cloud.SensorLog;
import dev.ambit.formats.json.ScanReader;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.tracking.Setup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a recording in any format into a tracker's scans, and refuses whatever is wrong in any state of the tracker. */
public final class RecordingReader {
    /** An object or a list of them at the start, or a scan below some stray line. */
    private static final Pattern JSON =
            Pattern.compile("\\A\\s*+(\\[\\s*+)?\\{|^\\{.{0,100}\"batches\"", Pattern.MULTILINE);

    private final RecordingFile file;
    private final Setup setup;
    private final Consumer<String> nodeCheck;
    private final SortedScans scans;
    private final Suspicions suspicions;

    private RecordingReader(RecordingFile file, Setup setup, Consumer<String> nodeCheck, SortedScans scans) {
        this.file = file;
        this.setup = setup;
        this.nodeCheck = nodeCheck;
        this.scans = scans;
        suspicions = new Suspicions(file, setup);
    }

    /**
     * The scans are the caller's to close, and the file has the warnings.
     *
     * @param nodeCheck refuses a node that the sender may not speak for
     */
    public static SortedScans read(RecordingFile file, Setup setup, Consumer<String> nodeCheck) throws IOException {
        var scans = new SortedScans(setup, file.limits().detections());
        try {
            var reader = new RecordingReader(file, setup, nodeCheck, scans);
            if (file.isText()) {
                file.readText(reader::readText);
            } else {
                reader.readSweeps();
            }
            return scans;
        } catch (IOException | RuntimeException e) {
            scans.close();
            throw e;
        }
    }

    public static boolean isJson(UploadedText text) {
        return JSON.matcher(text.head()).find();
    }

    private void readText(UploadedText text) throws IOException {
        if (isJson(text)) {
            file.options().allowOnly(name -> false, "JSON, in seconds, metres and radians");
            ScanReader.scans(text, file.limits().detections(), this::addScan);
            return;
        }
        file.options()
                .allowOnly(name -> !Set.of("topic", "worldFrame", "sensorFrame").contains(name), "CSV");
        scans.joinRows(Objects.requireNonNullElse(file.options().sweep(), 0.0) > 0);
        new DetectionRows(text, file, setup).read(this::add);
        suspicions.checkStamps();
    }

    private void addScan(Report report, long line) {
        try {
            setup.check(report);
        } catch (Refusal refusal) {
            throw new Refusal(refusal.reason(), "Line " + line + ": " + refusal.detail(), refusal.violations());
        }
        try {
            if (report.batches().isEmpty()) {
                add(new ScanPart(report.time(), line, null));
            }
            for (Batch batch : report.batches()) {
                // What a plain node's tracker ignores must not make two lines differ.
                boolean isRaw = batch.isRawFor(setup.config().nodes().get(setup.indexOf(batch.node())));
                add(new ScanPart(report.time(), line, isRaw ? batch : batch.flattened()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void readSweeps() throws IOException {
        try (SensorLog log = file.openLog()) {
            Map<String, Node> nodes = SourceChoice.forTracker(log, file, setup.config());
            nodes.keySet().forEach(log::checkTimes);
            log.read(nodes, sweep -> addSweep(sweep, Objects.requireNonNull(nodes.get(sweep.source()))));
        }
    }

    private void addSweep(SensorLog.Capture sweep, Node node) throws IOException {
        Batch batch = Batch.ofRows(node.id(), sweep.cloud().rows());
        if (sweep.pose() != null) {
            batch = sweep.pose().place(batch);
            suspicions.notePose(node);
        }
        var scan = new SortedScans.Located(new Report(sweep.time(), List.of(batch)), ScanPart.NO_LINE);
        try {
            setup.check(scan.report());
        } catch (Refusal refusal) {
            throw scan.locate(refusal);
        }
        add(new ScanPart(scan.report().time(), scan.line(), batch));
    }

    private void add(ScanPart part) throws IOException {
        if (part.batch() != null) {
            nodeCheck.accept(part.batch().node());
            suspicions.note(part.time(), part.batch());
        }
        scans.add(part);
    }
}
