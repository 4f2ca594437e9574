package dev.ambit.api.studies;

import dev.ambit.evaluation.Bench;
import dev.ambit.evaluation.Method;
import dev.ambit.evaluation.Result;
import dev.ambit.evaluation.Study;
import dev.ambit.model.Refusal;
import dev.ambit.storage.StudyStore;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Runs the studies that this replica has accepted, a few at a time, and stores how each ends. */
@Component
final class StudyPool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StudyPool.class);

    private final StudyLimits limits;
    private final StudyStore store;
    private final Cores cores;
    private final ThreadPoolExecutor directors;
    private final Set<Job> accepted = ConcurrentHashMap.newKeySet();

    StudyPool(StudyLimits limits, StudyStore store, MeterRegistry meters) {
        this.limits = limits;
        this.store = store;
        cores = new Cores(limits.threads(), () -> meters.counter("ambit.scans").count());
        var threads = new CustomizableThreadFactory("study-");
        threads.setDaemon(true);
        directors = new ThreadPoolExecutor(
                limits.running(), limits.running(), 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads);
        Gauge.builder("ambit.studies", accepted, Set::size)
                .description("Studies that are running or waiting")
                .register(meters);
    }

    /** Starts a study or puts it in line. It blocks on the store. */
    void submit(String id, Study study) {
        int parallelism = limits.admit(study);
        synchronized (accepted) {
            forgetCancelled();
            if (accepted.size() >= limits.running() + limits.waiting()) {
                throw new Refusal(
                        Refusal.Reason.OVERLOADED,
                        "This server already has " + accepted.size()
                                + " studies running or waiting. Try again later, delete one, or raise ambit.studies.waiting.");
            }
            var job = new Job(study, parallelism, store.start(id));
            accepted.add(job);
            directors.execute(job);
        }
    }

    /** Frees their places at once. One that has begun stops by itself at its next step. */
    private void forgetCancelled() {
        for (Job job : List.copyOf(accepted)) {
            if (job.record.isCancelled()) {
                directors.remove(job);
                accepted.remove(job);
            }
        }
    }

    /** The store marks what is left as failed. */
    @Override
    public void close() {
        directors.shutdownNow();
        cores.close();
    }

    private final class Job implements Runnable {
        private final Study study;
        private final int parallelism;
        private final StudyStore.Run record;
        private final double allSteps;
        private long steps;
        private volatile boolean ended;

        Job(Study study, int parallelism, StudyStore.Run record) {
            this.study = study;
            this.parallelism = parallelism;
            this.record = record;
            // The last step is to write the results.
            allSteps = study.steps() + 1.0;
        }

        @Override
        public void run() {
            try {
                Map<Method, Result> results =
                        study.run(new Bench(cores, parallelism, System::nanoTime, this::afterStep));
                String json = StudyWriter.results(study, results);
                accepted.remove(this);
                record.finish(json);
            } catch (CancellationException | RejectedExecutionException stopped) {
                LOG.debug("Study {} was stopped", record.id(), stopped);
            } catch (RuntimeException | Error fault) {
                LOG.error("Study {} failed", record.id(), fault);
                record.fail("The study met a fault in the server, which its log describes under the study's id.");
            } finally {
                ended = true;
                accepted.remove(this);
            }
        }

        private void afterStep() {
            if (ended || record.isCancelled() || directors.isShutdown()) {
                throw new CancellationException();
            }
            synchronized (this) {
                record.progress(++steps / allSteps);
            }
            cores.giveWay();
        }
    }
}
