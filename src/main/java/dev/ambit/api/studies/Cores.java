package dev.ambit.api.studies;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;

/**
 * Shares some cores among the runs of all studies, in short turns, so that a small study never waits for a long run.
 * Operating systems mostly ignore Java's thread priorities. So while trackers are at work, each turn is followed by a
 * rest three times as long, which leaves them three quarters of every core.
 */
final class Cores implements Executor, AutoCloseable {
    private static final long TURN = TimeUnit.MILLISECONDS.toNanos(2);
    private static final int REST_PER_TURN = 3;
    private static final long QUIET_AFTER = TimeUnit.SECONDS.toNanos(1);

    private final Semaphore free;
    private final DoubleSupplier liveWork;
    private final ExecutorService threads = Executors.newCachedThreadPool(Worker::new);
    private double liveWorkSeen;
    private long lookedAt = System.nanoTime() - QUIET_AFTER;
    private long busyUntil = lookedAt;

    private static final class Worker extends Thread {
        private long turnBegan;

        Worker(Runnable task) {
            super(task, "study-run");
            setDaemon(true);
        }
    }

    /** {@code liveWork} is any count that rises while trackers work. */
    Cores(int count, DoubleSupplier liveWork) {
        free = new Semaphore(count, true);
        this.liveWork = liveWork;
    }

    /** The caller bounds the number of tasks, since each has a thread. */
    @Override
    public void execute(Runnable task) {
        threads.execute(() -> {
            beginTurn();
            try {
                task.run();
            } finally {
                endTurn();
            }
        });
    }

    /** For a task to call often. It returns at once unless the task's turn is over. */
    void giveWay() {
        if (System.nanoTime() - worker().turnBegan >= TURN) {
            endTurn();
            beginTurn();
        }
    }

    private void beginTurn() {
        free.acquireUninterruptibly();
        worker().turnBegan = System.nanoTime();
    }

    private void endTurn() {
        long now = System.nanoTime();
        if (trackersAreBusy(now)) {
            long rested = now + REST_PER_TURN * (now - worker().turnBegan);
            // Parking may end early, as on a permit left over from the semaphore.
            for (long left = rested - now; left > 0; left = rested - System.nanoTime()) {
                LockSupport.parkNanos(left);
            }
        }
        free.release();
    }

    private synchronized boolean trackersAreBusy(long now) {
        double work = liveWork.getAsDouble();
        // A rise since some earlier study says nothing of the present.
        if (work != liveWorkSeen && now - lookedAt < QUIET_AFTER) {
            busyUntil = now + QUIET_AFTER;
        }
        liveWorkSeen = work;
        lookedAt = now;
        return now - busyUntil < 0;
    }

    private static Worker worker() {
        return (Worker) Thread.currentThread();
    }

    @Override
    public void close() {
        threads.shutdown();
    }
}
