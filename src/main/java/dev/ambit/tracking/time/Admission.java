package dev.ambit.tracking.time;

import dev.ambit.model.Batch;
import dev.ambit.model.Ids;
import dev.ambit.model.Node;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.model.Timing;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.TrackerState;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * The verdict on posted batches, given what the tracker already has.
 *
 * @param time theirs, on the tracker's clock
 * @param fresh those that it does not have yet
 * @param answer the sequence of the update that took in the repeats, or 0
 */
public record Admission(double time, List<Batch> fresh, long answer) {
    /** Whether there is nothing new in it. */
    private boolean isRepeat() {
        return fresh.isEmpty() && answer > 0;
    }

    /** Repeats are recognised first, so that a retry is harmless however late it comes. */
    public static Admission of(TrackerState state, Report report, double now, List<Receipt> archived) {
        double time = report.time();
        Window.Entry entry = state.window().from(time);
        List<Receipt> receipts = state.hasArchived(time)
                ? archived.stream().filter(receipt -> receipt.time() == time).toList()
                : entry != null && entry.time() == time ? entry.receipts() : List.of();
        List<Batch> waiting = List.of();
        for (OpenScan scan : state.open()) {
            waiting = scan.time() == time ? scan.batches() : waiting;
        }
        List<Batch> fresh = new ArrayList<>();
        long answer = report.batches().isEmpty() && !receipts.isEmpty()
                ? receipts.get(0).sequence()
                : 0;
        for (Batch batch : report.batches()) {
            long taken = sequenceOf(batch, time, receipts);
            answer = Math.max(answer, taken);
            if (taken == 0 && !isWaiting(batch, time, waiting)) {
                fresh.add(batch);
            }
        }
        var admission = new Admission(time, fresh, answer);
        if (!admission.isRepeat() && waiting.isEmpty()) {
            checkNotLate(state, time);
            checkNotAhead(state, time, now);
            if (entry != null) {
                checkNodesExisted(fresh, entry.setup(), state.setup());
            }
        }
        return admission;
    }

    private static long sequenceOf(Batch batch, double time, List<Receipt> receipts) {
        for (Receipt receipt : receipts) {
            Long digest = receipt.digests().get(batch.node());
            if (digest != null) {
                checkSame(batch, time, digest);
                return receipt.sequence();
            }
        }
        return 0;
    }

    private static boolean isWaiting(Batch batch, double time, List<Batch> waiting) {
        for (Batch other : waiting) {
            if (other.node().equals(batch.node())) {
                checkSame(batch, time, Receipt.digest(other));
                return true;
            }
        }
        return false;
    }

    private static void checkSame(Batch batch, double time, long digest) {
        if (Receipt.digest(batch) != digest) {
            throw Refusal.at(
                    Reason.CONFLICT,
                    "/time",
                    "Node " + Ids.quoted(batch.node()) + " has already sent a different batch for time " + exact(time)
                            + ". A node has one batch for each time: send all its detections together, or use another time.");
        }
    }

    private static void checkNotLate(TrackerState state, double time) {
        Timing timing = state.config().timing();
        double newest = state.window().scene().time();
        // Open scans may run ahead of a slow sensor, but not by more than a gap.
        if (!state.window().scene().hasBegun()
                && !state.open().isEmpty()
                && state.open().get(0).time() - time > timing.maxGap()) {
            newest = state.open().get(0).time();
        }
        if (Window.isTooLate(time, newest, timing.lateWindow())) {
            throw late(
                    time,
                    newest,
                    "lateWindow is " + rounded(timing.lateWindow())
                            + " s. Send it sooner, or raise timing.lateWindow.");
        }
        if (state.hasArchived(time)) {
            throw late(
                    time,
                    newest,
                    "the tracker can go back no further than "
                            + exact(state.window().base().time()) + ": it keeps at most " + Window.MOST_SCANS
                            + " scans and " + (Window.MOST_BYTES >> 20) + " MB for late batches. Send it sooner.");
        }
    }

    private static Refusal late(double time, double newest, String why) {
        return Refusal.at(
                Reason.LATE,
                "/time",
                "Time " + exact(time) + " is " + rounded(newest - time) + " s late: the newest scan is at "
                        + exact(newest) + ", and " + why
                        + " If the newest scan's time was wrong, or you mean to start again, reset the tracker.");
    }

    private static void checkNotAhead(TrackerState state, double time, double now) {
        double newest = state.open().isEmpty()
                ? state.window().scene().time()
                : state.open().get(state.open().size() - 1).time();
        double allowed = state.config().timing().maxGap() + Math.max(0, now - state.lastAccepted());
        if (Double.isFinite(newest) && time - newest > allowed) {
            throw Refusal.at(
                    Reason.AHEAD,
                    "/time",
                    "Time " + exact(time) + " is " + rounded(time - newest) + " s ahead of the newest scan, at "
                            + exact(newest) + ", and timing.maxGap allows " + rounded(allowed)
                            + " s. Check the sensor's clock and that times are in seconds. "
                            + "If the gap is real, raise timing.maxGap or reset the tracker.");
        }
    }

    /**
     * A change applies from the next scan on, so a late batch is read as the configuration of its time would have read
     * it.
     */
    private static void checkNodesExisted(List<Batch> batches, Setup then, Setup now) {
        for (Batch batch : batches) {
            int index = then.indexOf(batch.node());
            Node node = now.config().nodes().get(now.indexOf(batch.node()));
            Node former = index < 0 ? null : then.config().nodes().get(index);
            if (former == null || former.role() != node.role() || former.frame() != node.frame()) {
                throw Refusal.at(
                        Reason.LATE,
                        "/time",
                        "Node " + Ids.quoted(batch.node())
                                + " was added, or given another role or frame, after this time. It can report times after that change only.");
            }
        }
    }

    private static String exact(double seconds) {
        return BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString();
    }

    private static String rounded(double seconds) {
        return exact(BigDecimal.valueOf(seconds)
                .round(new MathContext(seconds < 1e5 ? 6 : 12))
                .doubleValue());
    }
}
