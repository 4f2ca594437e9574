package dev.ambit.storage;

import dev.ambit.storage.jdbc.Database;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The group commit: all changes that come while one transaction is being made durable share the next. */
final class Committer {
    private static final Logger LOG = LoggerFactory.getLogger(Committer.class);
    private static final int LARGEST_GROUP = 2048;

    private record Submitted(Change change, Consumer<Change.Outcome> listener) {}

    private final Database database;
    private final BlockingQueue<Submitted> queue = new LinkedBlockingQueue<>();
    private final Thread thread = new Thread(this::run, "ambit-commit");
    private final Timer commits;
    private volatile boolean closed;

    Committer(Database database, MeterRegistry meters) {
        this.database = database;
        commits = Timer.builder("ambit.commit")
                .description("Time to make a group of changes durable")
                .register(meters);
        thread.setDaemon(true);
        thread.start();
    }

    void submit(Change change, Consumer<Change.Outcome> listener) {
        queue.add(new Submitted(change, listener));
    }

    private void run() {
        List<Submitted> group = new ArrayList<>();
        while (!closed || !queue.isEmpty()) {
            try {
                Submitted first = queue.poll(100, TimeUnit.MILLISECONDS);
                if (first != null) {
                    group.add(first);
                    queue.drainTo(group, LARGEST_GROUP - 1);
                    List<Change.Outcome> outcomes = commit(group);
                    for (int i = 0; i < group.size(); i++) {
                        group.get(i).listener().accept(outcomes.get(i));
                    }
                    group.clear();
                }
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    private List<Change.Outcome> commit(List<Submitted> group) {
        List<Change> changes = group.stream().map(Submitted::change).toList();
        long start = System.nanoTime();
        try {
            List<Change.Outcome> outcomes = database.write(sql -> new GroupWrite(sql).write(changes));
            commits.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
            return outcomes;
        } catch (StorageException e) {
            LOG.debug("A commit failed.", e);
            if (e.isDamage()) {
                return Collections.nCopies(group.size(), Change.Outcome.DAMAGED);
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            // Every tracker waits on this thread, so it must outlive anything that one group can do.
            LOG.error("A commit failed.", e);
        }
        return Collections.nCopies(group.size(), Change.Outcome.FAILED);
    }

    /** Waits for the changes that have been submitted. */
    void stop() throws InterruptedException {
        closed = true;
        thread.join(TimeUnit.SECONDS.toMillis(30));
    }
}
