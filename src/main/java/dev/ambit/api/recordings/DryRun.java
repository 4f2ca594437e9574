package dev.ambit.api.recordings;

import dev.ambit.formats.recording.SortedScans;
import dev.ambit.formats.recording.SortedScans.Located;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.runtime.TrackerView;
import dev.ambit.runtime.Trackers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Finds out whether a tracker would take all of a file's scans, and changes nothing. It blocks.
 *
 * <p>Only scans up to the tracker's newest time can clash with what it has, and only the first after that can be too
 * far ahead of it. The tracker judges those. A later scan can fail by its gap to the one before, or by its size.
 */
final class DryRun {
    private final Trackers trackers;
    private final TrackerView tracker;
    private int mostInScan;
    private int mostInBatch;

    DryRun(Trackers trackers, TrackerView tracker) {
        this.trackers = trackers;
        this.tracker = tracker;
    }

    /** Gives the number of scans. */
    long check(SortedScans scans) throws IOException {
        double newest = newestTime();
        double firstNew = Double.NaN;
        long count = 0;
        Located previous = null;
        SortedScans.Pass pass = scans.pass();
        for (List<Located> chunk = pass.chunk(); !chunk.isEmpty(); chunk = pass.chunk()) {
            List<Located> forTracker = new ArrayList<>();
            for (Located scan : chunk) {
                if (previous == null || previous.time() <= newest) {
                    forTracker.add(scan);
                    firstNew = scan.time();
                } else {
                    checkWithTracker(forTracker);
                    forTracker.clear();
                    scan.checkGap(previous, tracker.config().timing().maxGap());
                    checkSize(scan, firstNew);
                }
                previous = scan;
            }
            checkWithTracker(forTracker);
            count += chunk.size();
        }
        return count;
    }

    /** A scan that is the largest so far is put to the tracker's limits, at a time that the tracker would take. */
    private void checkSize(Located scan, double acceptedTime) {
        Report report = scan.report();
        int inBatch =
                report.batches().stream().mapToInt(batch -> batch.size()).max().orElse(0);
        if (report.detectionCount() > mostInScan || inBatch > mostInBatch) {
            mostInScan = Math.max(mostInScan, report.detectionCount());
            mostInBatch = Math.max(mostInBatch, inBatch);
            double stamp = acceptedTime + (report.time() - scan.time());
            checkWithTracker(List.of(new Located(new Report(stamp, report.batches()), scan.line())));
        }
    }

    /** Of the batches that still wait for their scan, too. */
    private double newestTime() {
        double newest = Objects.requireNonNullElse(tracker.time(), Double.NEGATIVE_INFINITY);
        for (TrackerView.NodeView node : tracker.nodes()) {
            newest = Math.max(newest, node.activity().lastTime());
        }
        return newest;
    }

    /** A refusal does not say which scan it is about, so the chunk is halved until one is left. */
    private void checkWithTracker(List<Located> chunk) {
        if (chunk.isEmpty()) {
            return;
        }
        try {
            trackers.checkScans(tracker.id(), Located.reports(chunk))
                    .retryWhen(RetryPolicy.FOR_ROOM)
                    .block();
        } catch (Refusal refusal) {
            if (refusal.violations().isEmpty() && refusal.reason() != Reason.TOO_LARGE) {
                throw refusal;
            }
            if (chunk.size() == 1) {
                throw chunk.get(0).locate(refusal);
            }
            checkWithTracker(chunk.subList(0, chunk.size() / 2));
            checkWithTracker(chunk.subList(chunk.size() / 2, chunk.size()));
        }
    }
}
