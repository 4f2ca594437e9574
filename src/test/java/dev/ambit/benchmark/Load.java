package dev.ambit.benchmark;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Drives a fleet over a fixed number of connections, for a fixed time. Its state lives on the client's thread. */
final class Load implements AutoCloseable {
    private static final int CONNECTIONS = 250;

    private final Loopback client;
    private final Fleet fleet;
    private final List<Loopback.Connection> connections;
    private int turn;

    /** Hears of each post: when it was due, and when it is answered. */
    interface Timer {
        default void due(int tracker, long nanoTime) {}

        default void answered(long dueNanoTime) {}
    }

    Load(Loopback client, Fleet fleet) {
        this.client = client;
        this.fleet = fleet;
        connections = Stream.generate(client::connect).limit(CONNECTIONS).toList();
    }

    /** Scans a second, when each connection posts again as soon as it is answered. */
    double saturate(Fleet.Route route, int seconds) {
        long start = System.nanoTime();
        long end = start + TimeUnit.SECONDS.toNanos(seconds);
        List<CompletableFuture<Long>> counts = new ArrayList<>();
        for (Loopback.Connection connection : connections) {
            var count = new CompletableFuture<Long>();
            counts.add(count);
            client.thread().execute(() -> repeat(connection, route, end, 0, count));
        }
        long total = counts.stream()
                .mapToLong(
                        count -> count.orTimeout(seconds + 60, TimeUnit.SECONDS).join())
                .sum();
        return total / ((System.nanoTime() - start) / 1e9);
    }

    private void repeat(
            Loopback.Connection connection, Fleet.Route route, long end, long done, CompletableFuture<Long> count) {
        if (System.nanoTime() >= end) {
            count.complete(done);
            return;
        }
        whenAnswered(
                fleet.post(connection, nextTracker(), route),
                count,
                () -> repeat(connection, route, end, done + 1, count));
    }

    /** Posts on a timetable. A post that finds every connection busy waits, and the wait counts as its latency. */
    void pace(Fleet.Route route, double rate, int seconds, Timer timer) {
        var timetable = new Timetable(route, (long) (rate * seconds), timer);
        long start = System.nanoTime();
        for (long k = 0; k < timetable.total; k++) {
            LockSupport.parkNanos(start + (long) (k * 1e9 / rate) - System.nanoTime());
            long now = System.nanoTime();
            client.thread().execute(() -> timetable.post(now));
        }
        timetable.finished.orTimeout(60, TimeUnit.SECONDS).join();
    }

    private final class Timetable {
        private final Fleet.Route route;
        private final long total;
        private final Timer timer;
        private final ArrayDeque<Loopback.Connection> idle = new ArrayDeque<>(connections);
        private final ArrayDeque<Long> waiting = new ArrayDeque<>();
        private final CompletableFuture<Long> finished = new CompletableFuture<>();
        private long answered;

        Timetable(Fleet.Route route, long total, Timer timer) {
            this.route = route;
            this.total = total;
            this.timer = timer;
        }

        void post(long due) {
            Loopback.Connection connection = idle.poll();
            if (connection == null) {
                waiting.add(due);
                return;
            }
            int tracker = nextTracker();
            timer.due(tracker, due);
            whenAnswered(fleet.post(connection, tracker, route), finished, () -> {
                timer.answered(due);
                idle.push(connection);
                if (++answered == total) {
                    finished.complete(total);
                } else if (!waiting.isEmpty()) {
                    post(waiting.remove());
                }
            });
        }
    }

    private int nextTracker() {
        turn = (turn + 1) % fleet.size();
        return turn;
    }

    private static void whenAnswered(CompletableFuture<Void> reply, CompletableFuture<Long> run, Runnable next) {
        var unused = reply.thenRun(next).whenComplete((done, failure) -> {
            if (failure != null) {
                run.completeExceptionally(failure);
            }
        });
    }

    @Override
    public void close() {
        connections.forEach(Loopback.Connection::close);
    }
}
