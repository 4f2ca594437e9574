package dev.ambit.tracking.intake;

import dev.ambit.model.Batch;
import dev.ambit.model.Report;
import dev.ambit.sensing.Cleaning;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.tracking.Parallel;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.TrackerState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Cleans one tracker's raw batches while they wait their turn. A cleaning needs only its own sensor's memory, which is
 * known before the last scan is tracked. So sensors that post by themselves are cleaned side by side, and each frame
 * while the one before it is tracked. A result is used only if it came from just what the tracker would have cleaned.
 *
 * <p>It holds at most one result for each sensor. Any thread may call it.
 */
public final class Lookahead implements Cleaner {
    private final Executor executor;
    /** In the order in which the tracker will get them. */
    private final List<Expected> expected = new ArrayList<>();

    private @Nullable Setup setup;
    private List<SensorMemory> memories = List.of();

    private static final class Expected {
        final double stamp;
        final Batch batch;

        @Nullable
        Attempt attempt;

        /** Once the tracker has it, the sensor's memory is about to change. */
        boolean taken;

        Expected(double stamp, Batch batch) {
            this.stamp = stamp;
            this.batch = batch;
        }

        @SuppressWarnings("ReferenceEquality")
        boolean is(Batch other) {
            return batch == other;
        }
    }

    private record Attempt(CleaningJob job, FutureTask<Cleaning> task) {
        /** The batch has not been checked yet. If it is wrong, the tracker will refuse it and never ask for the result. */
        static Attempt at(CleaningJob job) {
            return new Attempt(job, new FutureTask<>(() -> {
                job.setup().check(new Report(job.time(), List.of(job.batch())));
                return job.run();
            }));
        }

        /** Runs it here if no other thread has begun it. What failed there is run again, to fail where it is answered. */
        Cleaning result() {
            task.run();
            try {
                return task.get();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return job.run();
            } catch (ExecutionException e) {
                return job.run();
            }
        }
    }

    public Lookahead(Executor executor) {
        this.executor = executor;
    }

    /** Reports that the tracker will be given after those that it expects already. */
    public synchronized void expect(List<Report> reports) {
        for (Report report : reports) {
            for (Batch batch : report.batches()) {
                if (Parallel.isWorthIt(CleaningJob.work(batch))) {
                    expected.add(new Expected(report.time(), batch));
                }
            }
        }
        startNext();
    }

    /** Reports that it has been given, whatever became of them. */
    public synchronized void forget(List<Report> reports) {
        for (int i = 0; i < reports.size() && !expected.isEmpty(); i++) {
            reports.get(i).batches().forEach(batch -> expected.removeIf(next -> next.is(batch)));
        }
        startNext();
    }

    /** The state that the next batches will meet, if that is known. */
    public void follow(@Nullable TrackerState state) {
        remember(state == null ? null : state.setup(), state == null ? List.of() : state.sensors());
    }

    @Override
    public void learnt(Setup setup, List<SensorMemory> memories) {
        remember(setup, memories);
    }

    private synchronized void remember(@Nullable Setup setup, List<SensorMemory> memories) {
        this.setup = setup;
        this.memories = memories;
        expected.removeIf(next -> next.taken);
        startNext();
    }

    @Override
    public List<Cleaning> clean(List<CleaningJob> jobs) {
        List<Optional<Attempt>> attempts = jobs.stream().map(this::take).toList();
        long work =
                jobs.stream().mapToLong(job -> CleaningJob.work(job.batch())).sum();
        return Parallel.map(
                jobs.size(), work, k -> attempts.get(k).map(Attempt::result).orElseGet(jobs.get(k)::run));
    }

    /** The sensor's earlier batches that are still expected were repeats, and are passed over. */
    private synchronized Optional<Attempt> take(CleaningJob job) {
        for (int k = 0; k < expected.size(); k++) {
            Expected next = expected.get(k);
            if (next.is(job.batch())) {
                Attempt attempt = next.attempt;
                next.taken = true;
                expected.subList(0, k)
                        .removeIf(earlier ->
                                earlier.batch.node().equals(job.batch().node()));
                return Optional.ofNullable(attempt).filter(made -> made.job.isSameAs(job));
            }
        }
        return Optional.empty();
    }

    /** Starts on each sensor's next batch, or starts again where its memory or the configuration has changed. */
    private void startNext() {
        Setup inForce = setup;
        if (inForce == null || expected.isEmpty()) {
            return;
        }
        Set<String> seen = new HashSet<>();
        for (Expected next : expected) {
            String id = next.batch.node();
            int node = inForce.indexOf(id);
            if (seen.add(id)
                    && !next.taken
                    && node >= 0
                    && next.batch.isRawFor(inForce.config().nodes().get(node))) {
                double time = inForce.timeOffsets().time(id, next.stamp);
                var job = new CleaningJob(time, next.batch, inForce, memories.get(node));
                if (next.attempt == null || !next.attempt.job.isSameAs(job)) {
                    next.attempt = Attempt.at(job);
                    executor.execute(next.attempt.task);
                }
            }
        }
    }
}
