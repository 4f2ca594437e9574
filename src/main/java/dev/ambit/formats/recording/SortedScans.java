package dev.ambit.formats.recording;

import dev.ambit.formats.io.TimeSort;
import dev.ambit.model.Batch;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.tracking.Setup;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A file's scans, kept on disk: its lines go in as they come, and whole scans come out in the order of time. */
public final class SortedScans implements Closeable {
    private static final int SCANS_IN_CHUNK = 64;
    private static final int DETECTIONS_IN_CHUNK = 50_000;

    /** Cleaning leaves few of a frame's points, and with several frames in a chunk it runs beside the tracking. */
    private static final int RAW_POINTS_TO_A_DETECTION = 8;

    private final Setup setup;
    private final int mostDetections;
    private final TimeSort sort = new TimeSort();
    private boolean fromRows;
    private boolean ofSweeps;
    private double earliest = Double.POSITIVE_INFINITY;
    private double latest = Double.NEGATIVE_INFINITY;
    private double lastTime = Double.NaN;
    private long inLastTime;

    /**
     * A scan, and the first line that has its time, if the file has lines.
     *
     * @param time the report's with the time offset of its nodes
     */
    public record Located(Report report, long line, double time) {
        public Located(Report report, long line) {
            this(report, line, report.time());
        }

        /** A refusal of this scan, for the one who sent the file. */
        public Refusal locate(Refusal refusal) {
            return new Refusal(refusal.reason(), place(report.time(), line) + ": " + refusal.detail());
        }

        /** Refuses this scan if it follows the one before it by more than a tracker allows. */
        public void checkGap(Located previous, double maxGap) {
            if (time - previous.time > maxGap) {
                throw locate(new Refusal(
                        Reason.AHEAD,
                        "time " + plain(report.time()) + " follows time " + plain(previous.report.time())
                                + (line == ScanPart.NO_LINE ? "" : " of line " + previous.line)
                                + ", a gap of more than timing.maxGap, " + plain(maxGap) + " s. Check both times"
                                + (line == ScanPart.NO_LINE ? "" : ", and give timeUnit if they are not seconds")
                                + ". If the gap is real, raise timing.maxGap."));
            }
        }

        public static List<Report> reports(List<Located> scans) {
            return scans.stream().map(Located::report).toList();
        }
    }

    /** The parts of one stamp, by node. */
    private record Stamped(double stamp, long line, Map<Integer, BatchParts> batches) {}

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
                for (Batch batch : scan.report().batches()) {
                    detections += batch.rows() == null ? batch.size() : batch.size() / RAW_POINTS_TO_A_DETECTION;
                }
            }
            return chunk;
        }
    }

    SortedScans(Setup setup, int mostDetections) throws IOException {
        this.setup = setup;
        this.mostDetections = mostDetections;
    }

    /** Says that the parts are single rows rather than whole batches, and whether each had a time of its own. */
    void joinRows(boolean ofSweeps) {
        fromRows = true;
        this.ofSweeps = ofSweeps;
    }

    /** Takes a part that has passed the tracker's check. */
    void add(ScanPart part) throws IOException {
        // A scan's rows mostly stand together, so one that is too large need not wait for the sort.
        if (fromRows && part.batch() != null) {
            inLastTime =
                    (part.time() == lastTime ? inLastTime : 0) + part.batch().size();
            lastTime = part.time();
            checkSize(inLastTime, part);
        }
        TimeSort.Entry entry = part.encode(setup);
        sort.add(entry);
        earliest = Math.min(earliest, entry.time);
        latest = Math.max(latest, entry.time);
    }

    /** How far through the recording a time is, from 0 to 1. */
    public double progress(double time) {
        return latest > earliest ? (time - earliest) / (latest - earliest) : 1;
    }

    /** Refuses a file that has no scans. */
    public Pass pass() throws IOException {
        if (latest < earliest) {
            throw new Refusal(
                    Reason.INVALID, "The file has no scans. A table needs at least one row below its header.");
        }
        TimeSort.Merge merge = sort.sorted();
        Deque<Located> ready = new ArrayDeque<>();
        return () -> {
            if (ready.isEmpty()) {
                ready.addAll(nextScans(merge));
            }
            return ready.poll();
        };
    }

    @Override
    public void close() throws IOException {
        sort.close();
    }

    /** Those of the next time: one for each stamp that the nodes' offsets bring to it. */
    private List<Located> nextScans(TimeSort.Merge merge) throws IOException {
        TimeSort.Entry first = merge.next();
        if (first == null) {
            return List.of();
        }
        Map<Double, Stamped> stamps = new TreeMap<>();
        long detections = 0;
        for (TimeSort.Entry entry = first; entry != null; entry = merge.isAt(first.time) ? merge.next() : null) {
            ScanPart part = ScanPart.decode(entry, setup);
            Stamped scan =
                    stamps.computeIfAbsent(part.time(), stamp -> new Stamped(stamp, part.line(), new TreeMap<>()));
            if (part.batch() != null) {
                detections += join(part, part.batch(), scan.batches);
                checkSize(detections, part);
            }
        }
        return stamps.values().stream().map(scan -> located(scan, first.time)).toList();
    }

    private Located located(Stamped scan, double time) {
        List<Batch> batches = scan.batches.values().stream()
                .map(fromRows ? BatchParts::joined : BatchParts::whole)
                .toList();
        return new Located(new Report(scan.stamp, batches), scan.line, time);
    }

    /** Gives the number of detections that the scan gains. */
    private int join(ScanPart part, Batch batch, Map<Integer, BatchParts> batches) {
        int node = setup.indexOf(batch.node());
        boolean isFirst = !batches.containsKey(node);
        BatchParts parts = batches.computeIfAbsent(node, key -> new BatchParts(part, batch, ofSweeps));
        if (fromRows) {
            parts.addRow(batch, part.line());
        } else if (!isFirst) {
            parts.addRepeat(batch, part.line());
            return 0;
        }
        return batch.size();
    }

    private void checkSize(long detections, ScanPart part) {
        if (detections > mostDetections) {
            throw new Refusal(
                    Reason.TOO_LARGE,
                    place(part.time(), part.line()) + ": more than " + mostDetections
                            + " detections have this time, and so make one scan."
                            + " Check the time column, thin them, or raise ambit.limits.detections.");
        }
    }

    /** Where the sender finds a part of a scan. */
    static String place(double time, long line) {
        return line == ScanPart.NO_LINE ? "The scan at " + plain(time) + " s" : "Line " + line;
    }

    static String plain(double seconds) {
        return BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString();
    }
}
