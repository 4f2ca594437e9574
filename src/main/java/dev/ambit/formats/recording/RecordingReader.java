package dev.ambit.formats.recording;

import dev.ambit.formats.json.ScanReader;
import dev.ambit.formats.table.TableOptions;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.model.Batch;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.tracking.Setup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a recording in either format, and refuses any line that is wrong whatever the tracker's state. */
public final class RecordingReader {
    private static final String NODE = "node";

    /** An object or a list of them at the start, or a scan below some stray line. */
    private static final Pattern JSON =
            Pattern.compile("\\A\\s*+(\\[\\s*+)?\\{|^\\{.{0,100}\"batches\"", Pattern.MULTILINE);

    private final Map<String, String> query;
    private final TableOptions options;
    private final Consumer<String> nodeCheck;
    private final int mostDetections;

    /**
     * Refuses a wrong query at once, before there is a file to read.
     *
     * @param nodeCheck refuses a node that the sender may not speak for
     */
    public RecordingReader(Map<String, String> query, Consumer<String> nodeCheck, int mostDetections) {
        this.query = query;
        this.options = TableOptions.of(query, DetectionRows.COLUMNS, List.of(NODE));
        this.nodeCheck = nodeCheck;
        this.mostDetections = mostDetections;
    }

    /** The content decides the format, since clients often send a generic media type or a wrong one. */
    public SortedScans read(UploadedText text, Setup setup) throws IOException {
        boolean isJson = JSON.matcher(text.head()).find();
        var scans = new SortedScans(setup, !isJson, mostDetections);
        try {
            if (isJson) {
                readJson(text, setup, scans);
            } else {
                var rows = new DetectionRows(text, options, query.get(NODE), setup);
                for (ScanPart row = rows.next(); row != null; row = rows.next()) {
                    add(row, scans);
                }
            }
            return scans;
        } catch (IOException | RuntimeException e) {
            scans.close();
            throw e;
        }
    }

    private void readJson(UploadedText text, Setup setup, SortedScans scans) {
        if (!query.isEmpty()) {
            throw new Refusal(
                    Reason.INVALID,
                    "The query parameter "
                            + Ids.quoted(query.keySet().iterator().next())
                            + " is for CSV, and this file is JSON, in seconds, metres and radians. Leave it out.");
        }
        ScanReader.scans(text, mostDetections, (report, line) -> {
            check(report, line, setup);
            try {
                add(new ScanPart(report.time(), line, null), scans);
                for (Batch batch : report.batches()) {
                    add(new ScanPart(report.time(), line, batch), scans);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static void check(Report report, long line, Setup setup) {
        try {
            setup.check(report);
        } catch (Refusal refusal) {
            throw new Refusal(refusal.reason(), "Line " + line + ": " + refusal.detail(), refusal.violations());
        }
    }

    private void add(ScanPart part, SortedScans scans) throws IOException {
        if (part.batch() != null) {
            nodeCheck.accept(part.batch().node());
        }
        scans.add(part);
    }
}
