package dev.ambit.formats.recording;

import dev.ambit.model.Batch;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.tracking.Setup;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A file's scans, kept on disk: its lines go in as they come, and whole scans come out in the order of time. */
public final class SortedScans implements Closeable {
    private static final int SCANS_IN_CHUNK = 64;
    private static final int DETECTIONS_IN_CHUNK = 50_000;

    private final Setup setup;
    private final boolean fromRows;
    private final int mostDetections;
    private final TimeSort sort = new TimeSort();
    private double lastTime = Double.NaN;
    private long inLastTime;

    /** A scan, and the first line that has its time. */
    public record Located(Report report, long line) {
        /** A refusal of this scan, for the one who sent the file. */
        public Refusal locate(Refusal refusal) {
            return new Refusal(refusal.reason(), "Line " + line + ": " + refusal.detail());
        }

        public static List<Report> reports(List<Located> scans) {
            return scans.stream().map(Located::report).toList();
        }
    }

    /** One reading of the scans, from the first. */
    public interface Pass {
        /** Null after the last. */
        @Nullable
        Located next() throws IOException;

        /** The next few scans: enough to share a commit, and few enough to let other requests in between. */
        default List<Located> chunk() throws IOException {
            List<Located> chunk = new ArrayList<>();
            int detections = 0;
            while (chunk.size() < SCANS_IN_CHUNK && detections < DETECTIONS_IN_CHUNK) {
                Located scan = next();
                if (scan == null) {
                    break;
                }
                chunk.add(scan);
                detections += scan.report().detectionCount();
            }
            return chunk;
        }
    }

    /** {@code fromRows} says that the parts are single rows rather than whole batches. */
    SortedScans(Setup setup, boolean fromRows, int mostDetections) throws IOException {
        this.setup = setup;
        this.fromRows = fromRows;
        this.mostDetections = mostDetections;
    }

    /** Takes a part that has passed the tracker's check. */
    void add(ScanPart part) throws IOException {
        // A scan's rows mostly stand together, so one that is too large need not wait for the sort.
        if (fromRows && part.batch() != null) {
            inLastTime = (part.time() == lastTime ? inLastTime : 0)
                    + part.batch().detections().size();
            lastTime = part.time();
            checkSize(inLastTime, part.line());
        }
        sort.add(part.encode(setup));
    }

    public Pass pass() throws IOException {
        TimeSort.Merge merge = sort.sorted();
        return () -> nextScan(merge);
    }

    @Override
    public void close() throws IOException {
        sort.close();
    }

    private @Nullable Located nextScan(TimeSort.Merge merge) throws IOException {
        ScanPart first = nextPart(merge);
        if (first == null) {
            return null;
        }
        Map<Integer, BatchParts> batches = new TreeMap<>();
        long detections = 0;
        for (ScanPart part = first; part != null; part = merge.isAt(first.time()) ? nextPart(merge) : null) {
            if (part.batch() != null) {
                detections += join(part.batch(), part.line(), batches);
                checkSize(detections, part.line());
            }
        }
        var report = new Report(
                first.time(), batches.values().stream().map(BatchParts::batch).toList());
        return new Located(report, first.line());
    }

    private @Nullable ScanPart nextPart(TimeSort.Merge merge) throws IOException {
        TimeSort.Entry entry = merge.next();
        return entry == null ? null : ScanPart.decode(entry, setup);
    }

    /** Gives the number of detections that the scan gains. */
    private int join(Batch batch, long line, Map<Integer, BatchParts> batches) {
        int node = setup.indexOf(batch.node());
        BatchParts parts = batches.get(node);
        if (parts == null) {
            batches.put(node, new BatchParts(batch, line));
        } else if (fromRows) {
            parts.addRow(batch, line);
        } else {
            parts.addRepeat(batch, line);
            return 0;
        }
        return batch.detections().size();
    }

    private void checkSize(long detections, long line) {
        if (detections > mostDetections) {
            throw new Refusal(
                    Reason.TOO_LARGE,
                    "Line " + line + ": more than " + mostDetections
                            + " detections have this time, and so make one scan."
                            + " Check the time column, thin them, or raise ambit.limits.detections.");
        }
    }
}
