package dev.ambit.runtime.entity;

import dev.ambit.model.Batch;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.runtime.Meters;
import dev.ambit.runtime.Reply;
import dev.ambit.runtime.cluster.Request;
import dev.ambit.sensing.Cleaning;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.storage.Change;
import dev.ambit.storage.History;
import dev.ambit.storage.Row;
import dev.ambit.storage.Snapshot;
import dev.ambit.storage.codec.MemorySizes;
import dev.ambit.storage.codec.UpdateCodec;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.Step;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.intake.Cleaner;
import dev.ambit.tracking.intake.CleaningJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Stream;

/** Scratch space for one request: inputs applied one after another, which become one change or are all dropped. */
final class PendingChange {
    /** Past this, further updates of one request are kept as history keeps them, without the nodes' estimates. */
    private static final long MOST_FULL_BYTES = 16 << 20;

    private static final long MOST_BYTES = 96 << 20;

    private final LoadedTracker before;
    private final History history;
    private final List<Receipt> unstored;
    private final Meters meters;
    private final Cleaner cleaner;
    private final List<Row> rows = new ArrayList<>();
    private final List<Update> updates = new ArrayList<>();
    private final List<Receipt> receipts = new ArrayList<>();
    private TrackerState state;
    private LoadedTracker.Tail tail;
    private long updateBytes;
    private long detections;
    private long dropped;
    private long cleaningNanos;

    /** @param unstored the receipts of earlier requests that may not have reached the history yet */
    PendingChange(LoadedTracker before, History history, List<Receipt> unstored, Meters meters, Cleaner cleaner) {
        this.cleaner = cleaner;
        this.before = before;
        this.history = history;
        this.unstored = unstored;
        this.meters = meters;
        state = before.state();
        tail = before.tail();
    }

    TrackerState state() {
        return state;
    }

    void apply(Input input) {
        apply(input, List.of());
    }

    /** Takes in posted batches, and gives the sequence that answers them. */
    long post(Input input, Report report) {
        TrackerState earlier = state;
        long answer = apply(input, archived(report));
        for (Batch batch : report.batches()) {
            int node = state.setup().indexOf(batch.node());
            boolean fresh = state.activity().get(node).batches()
                    > earlier.activity().get(node).batches();
            detections += fresh ? batch.size() : 0;
        }
        return answer;
    }

    private long apply(Input input, List<Receipt> archived) {
        if (updateBytes > MOST_BYTES) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The updates for these scans would take over " + (MOST_BYTES >> 20) + " MB. Post fewer at once.");
        }
        long start = System.nanoTime();
        cleaningNanos = 0;
        Step step = Tracker.apply(state, input, archived, new TimedCleaner());
        long nanos = System.nanoTime() - start;
        if (step.changed()) {
            long bytes = 0;
            for (Row row : Row.of(state, input, step)) {
                rows.add(row);
                bytes += row.bytes();
            }
            state = step.state();
            tail = tail.plus(1, bytes, nanos, cleaningNanos);
            receipts.addAll(step.receipts());
        }
        for (Update update : step.updates()) {
            Update kept = updateBytes > MOST_FULL_BYTES ? UpdateCodec.abridged(update) : update;
            updates.add(kept);
            updateBytes += MemorySizes.of(kept);
            meters.filtered(nanos / step.updates().size());
        }
        dropped += step.updates().isEmpty() ? 0 : state.window().scene().dropped();
        return step.answer();
    }

    private final class TimedCleaner implements Cleaner {
        private long start;

        @Override
        public List<Cleaning> clean(List<CleaningJob> jobs) {
            start = System.nanoTime();
            return cleaner.clean(jobs);
        }

        @Override
        public void learnt(Setup setup, List<SensorMemory> memories) {
            cleaningNanos += System.nanoTime() - start;
            cleaner.learnt(setup, memories);
        }
    }

    /** The receipts for a report's times that have left the window. This reads the database, but only for such times. */
    List<Receipt> archived(Report report) {
        List<Receipt> found = new ArrayList<>();
        state.setup().timeOffsets().split(report).forEach(part -> found.addAll(archived(part.time())));
        return found;
    }

    private List<Receipt> archived(double time) {
        if (!state.hasArchived(time)) {
            return List.of();
        }
        Map<Long, Receipt> found = new TreeMap<>();
        Stream.of(history.receipts(before.serial(), state.epoch(), time), unstored, receipts)
                .flatMap(List::stream)
                .filter(receipt -> receipt.epoch() == state.epoch() && receipt.time() == time)
                .forEach(receipt -> found.put(receipt.sequence(), receipt));
        return List.copyOf(found.values());
    }

    Reply.Answers answers(List<Long> sequences) {
        Update latest = before.state().latest();
        List<Update> atHand = new ArrayList<>(sequences.size());
        for (long sequence : sequences) {
            long index = sequence - before.state().sequence() - 1;
            if (index >= 0) {
                atHand.add(updates.get((int) index));
            } else if (latest != null && latest.sequence() == sequence) {
                atHand.add(latest);
            }
        }
        return new Reply.Answers(before.serial(), sequences, atHand);
    }

    /** @param encoding where a large snapshot may be encoded */
    RequestResult finish(Request request, Function<LoadedTracker, Reply> reply, Executor encoding) {
        if (rows.isEmpty()) {
            return RequestResult.unchanged(request, before, reply.apply(before));
        }
        long bytes = MemorySizes.of(state);
        PendingSnapshot pending = before.pending();
        Snapshot snapshot = null;
        if (pending != null && !pending.hasFailed()) {
            pending = pending.after(rows);
            if (pending.isReady()) {
                snapshot = pending.snapshot();
                tail = tail.minus(pending.replaced());
                pending = null;
            }
        } else if (tail.callsForSnapshot(bytes, before.serial())) {
            if (pending == null
                    && PendingSnapshot.isWorthIt(
                            bytes, tail.minus(before.tail()).bytes())) {
                pending = PendingSnapshot.start(state, tail, encoding);
            } else {
                snapshot = new Snapshot(state);
                tail = LoadedTracker.Tail.NONE;
                pending = null;
            }
        }
        var change = new Change.Append(
                before.serial(), before.head(), rows, state.sequence(), LoadedTracker.due(state), snapshot);
        var after = new LoadedTracker(
                before.serial(), before.head() + rows.size(), state, bytes, tail, pending, before.refusals());
        return new RequestResult(
                request,
                after,
                change,
                reply.apply(after),
                new RequestResult.Effects(updates, receipts, detections, dropped));
    }
}
