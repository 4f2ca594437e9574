package dev.ambit.runtime;

import static dev.ambit.runtime.Rig.done;
import static dev.ambit.runtime.Rig.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.model.Algorithm;
import dev.ambit.model.Consensus;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import dev.ambit.storage.Journal;
import dev.ambit.storage.codec.UpdateCodec;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.Feed;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Update;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;

/** What outlasts a restart or a spell out of memory, and for how long it is kept. */
class DurabilityTest {
    private static final TrackerConfig PATIENT =
            Convoy.config(Algorithm.CM).timing(new Timing(600, 2, 3600)).build();

    @TempDir
    Path folder;

    @Test
    void continuesBitForBitAfterARestartWithItsWaitingBatchesAndItsWindow() {
        var feed = new Feed(PATIENT);
        TrackerConfig changed = PATIENT.toBuilder()
                .consensus(new Consensus(2, Consensus.Weight.NETWORK_SIZE))
                .build();
        TrackerView before;
        try (var rig = new Rig(folder)) {
            rig.create("kept", PATIENT);
            Convoy.scans(0, 400)
                    .forEach(report -> assertThat(rig.scan("kept", report)).isEqualTo(feed.scan(report)));
            done(rig.trackers.put("kept", changed, List.of("*")));
            feed.apply(new Input.Configure(changed));
            assertThat(rig.scan("kept", Convoy.scan(401))).isEqualTo(feed.scan(Convoy.scan(401)));
            done(rig.trackers.postBatch("kept", Convoy.time(402), Convoy.batch(402, "a", 8)));
            before = done(rig.trackers.get("kept"));
        }
        try (var rig = new Rig(folder)) {
            assertThat(done(rig.trackers.get("kept"))).isEqualTo(before);
            assertThat(done(rig.trackers.latest("kept"))).isEqualTo(feed.state().latest());
            done(rig.trackers.postBatch("kept", Convoy.time(402), Convoy.batch(402, "b", 8)));
            feed.scan(Convoy.scan(402));
            assertThat(rig.scan("kept", Convoy.scan(400)))
                    .isEqualTo(feed.scan(Convoy.scan(400)))
                    .matches(Update::revised);
            assertThat(rig.history("kept"))
                    .isEqualTo(
                            feed.updates().stream().map(UpdateCodec::abridged).toList());
        }
    }

    @Test
    void replaysABoundedTailHoweverLongTheHistory() {
        try (var rig = new Rig(folder)) {
            rig.create("long", PATIENT);
            for (int first = 0; first < 5000; first += 50) {
                done(rig.trackers.postScans("long", Convoy.scans(first, first + 50)));
                assertThat(rig.store.journal().recover("long").orElseThrow().rows())
                        .isLessThan(300);
            }
        }
    }

    @Test
    void aLargeSnapshotIsMadeBesideTheScansAndLosesNoneThatCameMeanwhile() {
        TrackerConfig config = Convoy.config(Algorithm.CEOT).build();
        var feed = new Feed(config);
        try (var rig = new Rig(folder)) {
            rig.create("large", config);
            await().atMost(Rig.PATIENCE).pollInterval(Duration.ofMillis(1)).until(() -> {
                int scan = feed.updates().size();
                var report = new Report(Convoy.time(scan), List.of(Convoy.batch(scan, "a", 4000)));
                assertThat(rig.scan("large", report)).isEqualTo(feed.scan(report));
                return rig.store.journal().storedBytes("large") < scan * 4000L * 2 * Double.BYTES;
            });

            Journal.Recovered stored = rig.store.journal().recover("large").orElseThrow();
            assertThat(stored.rows()).isBetween(1, feed.updates().size() - 1);
            assertThat(stored.state().window()).isEqualTo(feed.state().window());
            assertThat(rig.history("large"))
                    .isEqualTo(
                            feed.updates().stream().map(UpdateCodec::abridged).toList());
        }
    }

    @Test
    void closesAWaitingScanAfterARestartThoughNobodyAsksForTheTracker() {
        try (var rig = new Rig(folder)) {
            rig.create(
                    "waiting",
                    PATIENT.toBuilder().timing(new Timing(2, 2, 3600)).build());
            done(rig.trackers.postBatch("waiting", 0, Convoy.batch(0, "a", 8)));
        }
        try (var rig = new Rig(folder)) {
            // History is read from the database alone, so asking for it wakes nothing.
            await().atMost(Rig.PATIENCE).until(() -> rig.history("waiting").size() == 1);
        }
    }

    @Test
    void idleTrackersLeaveMemoryEvenWhileWatchedAndComeBackAsTheyWere() {
        try (var rig = new Rig(folder, "limits.idle-time=200ms")) {
            var feed = new Feed(PATIENT);
            rig.create("idle", PATIENT);
            rig.create("watched", PATIENT);
            rig.scan("watched", Convoy.scan(0));
            CompletableFuture<List<Update>> seen =
                    rig.trackers.stream("watched", 0L).take(2).collectList().toFuture();
            assertThat(rig.scan("idle", Convoy.scan(0))).isEqualTo(feed.scan(Convoy.scan(0)));
            await().atMost(Rig.PATIENCE)
                    .until(() ->
                            rig.gauge("ambit.trackers.memory.bytes") == 0 && rig.gauge("ambit.trackers.loaded") == 1);

            Update next = feed.scan(Convoy.scan(1));
            assertThat(List.of(rig.scan("idle", Convoy.scan(1)), rig.scan("watched", Convoy.scan(1))))
                    .containsOnly(next);
            assertThat(seen).succeedsWithin(Rig.PATIENCE).isEqualTo(feed.updates());
        }
    }

    @Test
    void theLeastRecentlyUsedLeaveWhenMemoryIsShort() {
        try (var rig = new Rig(folder, "limits.memory=300KB")) {
            var feed = new Feed(PATIENT);
            Convoy.scans(0, 30).forEach(feed::scan);
            for (int i = 0; i < 30; i++) {
                rig.create("t" + i, PATIENT);
                done(rig.trackers.postScans("t" + i, Convoy.scans(0, 30)));
            }
            await().atMost(Rig.PATIENCE).until(() -> rig.gauge("ambit.trackers.memory.bytes") <= 300 << 10);
            long loads = rig.meters.get("ambit.recovery").timer().count();
            assertThat(done(rig.trackers.latest("t29"))).isEqualTo(feed.state().latest());
            assertThat(rig.meters.get("ambit.recovery").timer().count()).isEqualTo(loads);
            assertThat(done(rig.trackers.latest("t0"))).isEqualTo(feed.state().latest());
            assertThat(rig.meters.get("ambit.recovery").timer().count()).isEqualTo(loads + 1);
        }
    }

    @Test
    void saysThatHistoryHasExpiredByCount() {
        try (var rig = new Rig(folder, "history.max-updates=10")) {
            rig.create("brief", PATIENT);
            done(rig.trackers.postScans("brief", Convoy.scans(0, 25)));
            assertThat(rig.history("brief"))
                    .extracting(Update::sequence)
                    .startsWith(16L)
                    .hasSize(10);
            assertThat(done(rig.trackers.history("brief", 15L, 1)).oldest()).isEqualTo(16);
            for (Mono<?> old : List.of(
                    rig.trackers.history("brief", 14L, 1),
                    rig.trackers.stream("brief", 14L).then())) {
                Refusal refusal = refusal(old);
                assertThat(refusal.reason()).isEqualTo(Reason.EXPIRED);
                assertThat(refusal.detail()).contains("after=15");
            }
        }
    }

    @Test
    void historyExpiresByAgeButTheTrackerGoesOn() {
        try (var rig = new Rig(folder, "history.max-age=300ms")) {
            rig.create("aged", PATIENT);
            done(rig.trackers.postScans("aged", Convoy.scans(0, 5)));
            await().atMost(Rig.PATIENCE).until(() -> rig.history("aged").isEmpty());
            assertThat(refusal(rig.trackers.history("aged", 0L, 1)).reason()).isEqualTo(Reason.EXPIRED);
            assertThat(rig.trackers.stream("aged", null)
                            .blockFirst(Rig.PATIENCE)
                            .sequence())
                    .isEqualTo(5);
            assertThat(rig.scan("aged", Convoy.scan(5)).sequence()).isEqualTo(6);
        }
    }
}
