package dev.ambit.api.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class CoresTest {
    @Test
    void moreTasksThanCoresTakeTurnsAndNeverExceedThem() throws InterruptedException {
        var begun = new CountDownLatch(5);
        var ended = new CountDownLatch(5);
        var working = new AtomicInteger();
        var most = new AtomicInteger();
        try (var cores = new Cores(2, () -> 0)) {
            for (int task = 0; task < 5; task++) {
                cores.execute(() -> {
                    begun.countDown();
                    while (begun.getCount() > 0) {
                        most.accumulateAndGet(working.incrementAndGet(), Math::max);
                        LockSupport.parkNanos(100_000);
                        working.decrementAndGet();
                        cores.giveWay();
                    }
                    ended.countDown();
                });
            }
            assertThat(ended.await(1, TimeUnit.MINUTES)).isTrue();
        }
        assertThat(most).hasValueBetween(1, 2);
    }

    @Test
    void aTaskRestsOnlyWhileTrackersWork() {
        var scans = new AtomicLong(1000);
        var stopped = new AtomicBoolean();
        var looks = new AtomicLong();
        var worker = new CompletableFuture<Thread>();
        try (var cores = new Cores(1, () -> {
            looks.incrementAndGet();
            return scans.get();
        })) {
            cores.execute(() -> {
                worker.complete(Thread.currentThread());
                while (!stopped.get()) {
                    cores.giveWay();
                }
            });
            while (looks.get() < 50) {
                assertThat(worker.join().getState()).isNotEqualTo(Thread.State.TIMED_WAITING);
            }
            await().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> {
                        scans.incrementAndGet();
                        return worker.join().getState() == Thread.State.TIMED_WAITING;
                    });
        } finally {
            stopped.set(true);
        }
    }
}
