package dev.ambit.runtime;

import static dev.ambit.runtime.Rig.done;
import static dev.ambit.runtime.Rig.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.model.Algorithm;
import dev.ambit.model.Node;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import dev.ambit.storage.codec.UpdateCodec;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.Feed;
import dev.ambit.tracking.Update;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The contract of {@link Trackers}, on one replica with SQLite. */
class TrackersTest {
    private static final TrackerConfig CONFIG = Convoy.config(Algorithm.CM).build();
    private static final TrackerConfig PATIENT =
            CONFIG.toBuilder().timing(new Timing(60, 2, 3600)).build();

    private static Rig rig;
    private static Trackers trackers;

    @BeforeAll
    static void start(@TempDir Path folder) {
        rig = new Rig(folder);
        trackers = rig.trackers;
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @Test
    void givesTheUpdatesOfThePlainLibraryAndKeepsThemAbridged() {
        rig.create("plain", CONFIG);
        assertThat(done(trackers.latest("plain"))).isNull();
        var feed = new Feed(CONFIG);
        for (Report report : Convoy.scans(0, 300)) {
            assertThat(rig.scan("plain", report)).isEqualTo(feed.scan(report));
        }
        assertThat(done(trackers.latest("plain"))).isEqualTo(feed.state().latest());
        assertThat(rig.history("plain"))
                .isEqualTo(feed.updates().stream().map(UpdateCodec::abridged).toList());
        Trackers.HistoryPage page = done(trackers.history("plain", 297L, 2));
        assertThat(page.updates()).extracting(Update::sequence).containsExactly(298L, 299L);
        assertThat(List.of(page.oldest(), page.newest())).containsExactly(1L, 300L);
        assertThat(done(trackers.history("plain", Long.MAX_VALUE, 2)).updates()).isEmpty();
    }

    @Test
    void changesAConfigurationOnlyAgainstItsTag() {
        String tag = rig.create("tagged", CONFIG).tag();
        assertThat(done(trackers.put("tagged", CONFIG, List.of())).created()).isFalse();
        assertThat(refusal(trackers.put("tagged", PATIENT, List.of())).reason()).isEqualTo(Reason.CONFLICT);
        TrackerView changed =
                done(trackers.put("tagged", PATIENT, List.of(tag))).tracker();
        assertThat(changed.config()).isEqualTo(PATIENT);
        assertThat(refusal(trackers.put("tagged", CONFIG, List.of(tag))).reason())
                .isEqualTo(Reason.STALE);
        assertThat(done(trackers.put("tagged", CONFIG, List.of("*"))).tracker().config())
                .isEqualTo(CONFIG);
        assertThat(refusal(trackers.put("absent", CONFIG, List.of("*"))).reason())
                .isEqualTo(Reason.STALE);
    }

    @Test
    void aTrackerMadeAgainSharesNothingWithTheDeletedOne() {
        String tag = rig.create("again", CONFIG).tag();
        done(trackers.postScans("again", Convoy.scans(0, 400)));
        done(trackers.delete("again"));
        assertThat(refusal(trackers.get("again")).reason()).isEqualTo(Reason.NOT_FOUND);
        assertThat(refusal(trackers.delete("again")).reason()).isEqualTo(Reason.NOT_FOUND);
        assertThat(refusal(trackers.history("again", null, 1)).reason()).isEqualTo(Reason.NOT_FOUND);

        assertThat(rig.create("again", CONFIG).tag()).isNotEqualTo(tag);
        assertThat(rig.scan("again", Convoy.scan(7)).sequence()).isEqualTo(1);
        assertThat(rig.history("again")).hasSize(1);
    }

    @Test
    void requestsThatDoNotWaitForEachOtherKeepTheirOrder() {
        List<Mono<?>> calls = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
            calls.add(round == 0 ? Mono.empty() : trackers.delete("hasty"));
            calls.add(trackers.put("hasty", PATIENT, List.of()));
            // Scan 0 comes again when it has left the window, but perhaps not yet reached the database.
            Stream.concat(Convoy.scans(0, 200).stream(), Stream.of(Convoy.scan(0)))
                    .forEach(report -> calls.add(postInBatches(report)));
        }
        done(Flux.mergeDelayError(1, calls.stream().map(Mono::then).toArray(Mono<?>[]::new))
                .then());
        assertThat(rig.history("hasty"))
                .extracting(Update::time)
                .isEqualTo(Convoy.scans(0, 200).stream().map(Report::time).toList());
    }

    private static Mono<Void> postInBatches(Report report) {
        return Flux.fromIterable(report.batches())
                .flatMap(batch -> trackers.postBatch("hasty", report.time(), batch))
                .then();
    }

    @Test
    void answersARepeatAsTheFirstTimeHoweverOldAndCountsWhatItRefuses() {
        rig.create("repeats", CONFIG);
        List<Update> first = done(trackers.postScans("repeats", Convoy.scans(0, 500)));
        rig.scan("repeats", Convoy.scan(500));
        for (int scan : new int[] {0, 250, 499}) {
            assertThat(rig.scan("repeats", Convoy.scan(scan))).isEqualTo(UpdateCodec.abridged(first.get(scan)));
        }
        assertThat(refusal(trackers.postBatch("repeats", 0, Convoy.batch(1, "a", 8)))
                        .reason())
                .isEqualTo(Reason.CONFLICT);
        assertThat(refusal(trackers.postBatch("repeats", 0.05, Convoy.batch(1, "a", 8)))
                        .reason())
                .isEqualTo(Reason.LATE);

        TrackerView view = done(trackers.get("repeats"));
        assertThat(view.sequence()).isEqualTo(501);
        assertThat(view.nodes())
                .extracting(TrackerView.NodeView::refusals)
                .containsExactly(Map.of(Reason.CONFLICT, 1L, Reason.LATE, 1L), Map.of());
    }

    @Test
    void afterAResetOldTimesAreNewAgain() {
        rig.create("reset", CONFIG);
        done(trackers.postScans("reset", Convoy.scans(0, 50)));
        done(trackers.reset("reset"));
        assertThat(done(trackers.get("reset")).time()).isNull();
        done(trackers.postScans("reset", Convoy.scans(0, 50)));
        assertThat(rig.scan("reset", Convoy.scan(0)).sequence()).isEqualTo(51);
    }

    @Test
    void takesInAllScansOrNone() {
        rig.create("atomic", CONFIG);
        var stranger = new Report(1, List.of(Convoy.batch(10, "stranger", 3)));
        assertThat(refusal(trackers.postScans("atomic", List.of(Convoy.scan(0), stranger)))
                        .reason())
                .isEqualTo(Reason.INVALID);
        assertThat(done(trackers.get("atomic")).sequence()).isZero();
    }

    @Test
    void checksGapsBetweenScansAndNotOnlyFromTheNewest() {
        rig.create("checked", CONFIG);
        rig.scan("checked", Convoy.scan(0));
        done(trackers.checkScans("checked", List.of(Convoy.scan(0), Convoy.scan(30_000), Convoy.scan(60_000))));
        assertThat(refusal(trackers.checkScans("checked", List.of(Convoy.scan(1), Convoy.scan(60_000))))
                        .reason())
                .isEqualTo(Reason.AHEAD);
        assertThat(done(trackers.get("checked")).sequence()).isEqualTo(1);
    }

    @Test
    void closesAScanWhoseOtherSensorStaysSilent() {
        rig.create("silent", CONFIG);
        done(trackers.postBatch("silent", 0, Convoy.batch(0, "a", 8)));
        await().atMost(Rig.PATIENCE).until(() -> rig.history("silent").size() == 1);
    }

    @Test
    void aBacklogTurnsNoBatchIntoLateData(@TempDir Path folder) throws SQLException {
        int scans = 200;
        try (var own = new Rig(folder)) {
            own.create(
                    "held",
                    CONFIG.toBuilder().timing(new Timing(1e-4, 60, 3600)).build());
            List<CompletableFuture<Void>> calls = new ArrayList<>();
            // While nothing can be stored, "b" has no reply to its first batch, and all of "a" come before its next.
            try (Connection holder = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("ambit.db"));
                    Statement statement = holder.createStatement()) {
                statement.execute("begin immediate");
                BiConsumer<String, Integer> post = (node, scan) -> calls.add(own.trackers
                        .postBatch("held", Convoy.time(scan), Convoy.batch(scan, node, 8))
                        .toFuture());
                post.accept("b", 0);
                Convoy.SENSORS.forEach(
                        node -> IntStream.rangeClosed(1, scans).forEach(scan -> post.accept(node, scan)));
                await().atMost(Rig.PATIENCE)
                        .until(() -> own.meters.get("ambit.update").timer().count() > scans);
            }
            calls.forEach(call -> assertThat(call).succeedsWithin(Rig.PATIENCE));
            assertThat(own.history("held")).hasSize(1 + scans).noneMatch(Update::revised);
        }
    }

    @Test
    void aLightTrackerIsAnsweredWhileHeavyOnesOccupyEveryCore() {
        List<Node> nodes = IntStream.range(0, 300)
                .mapToObj(i -> Node.sensor("n" + i, Node.DEFAULT_NOISE))
                .toList();
        List<String> ids = IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .mapToObj(i -> "heavy" + i)
                .toList();
        ids.forEach(id -> rig.create(id, CONFIG.toBuilder().nodes(nodes).build()));
        rig.create("light", CONFIG);
        var dense = new Report(0, List.of(Convoy.batch(0, "n0", 200)));
        List<CompletableFuture<List<Update>>> heavy = ids.stream()
                .map(id -> trackers.postScans(id, List.of(dense)).toFuture())
                .toList();

        rig.scan("light", Convoy.scan(0));
        assertThat(heavy).noneMatch(CompletableFuture::isDone);
        heavy.forEach(call -> assertThat(call).succeedsWithin(Rig.PATIENCE));
    }

    @Test
    void metersCountWhatIsStoredOnce(@TempDir Path folder) {
        try (var own = new Rig(folder)) {
            own.create("metered", CONFIG);
            IntStream.of(0, 2, 2, 1).forEach(scan -> own.scan("metered", Convoy.scan(scan)));
            assertThat(Stream.of("scans", "revisions", "detections")
                            .map(name ->
                                    own.meters.get("ambit." + name).counter().count()))
                    .containsExactly(2.0, 1.0, 48.0);
            assertThat(own.meters.get("ambit.update").timer().count()).isEqualTo(3);
            assertThat(own.meters
                            .get("ambit.disagreement")
                            .tag("part", "extent")
                            .summary()
                            .count())
                    .isEqualTo(3);
        }
    }

    @Test
    void takesEveryValidIdAndListsThemInOrder() {
        List<String> ids = List.of("-", "...", ".a", "0", "A", "A_b.c-d");
        ids.forEach(id -> assertThat(rig.create(id, CONFIG).id()).isEqualTo(id));
        ids.forEach(id -> assertThat(rig.scan(id, Convoy.scan(0)).sequence()).isEqualTo(1));
        assertThat(done(trackers.ids(null, 6))).isEqualTo(ids);
        assertThat(done(trackers.ids("...", 2))).containsExactly(".a", "0");
        for (String id : List.of("a/b", ".", "..")) {
            assertThat(refusal(trackers.put(id, CONFIG, List.of())).reason()).isEqualTo(Reason.INVALID);
        }
        assertThat(refusal(trackers.get("a/b")).reason()).isEqualTo(Reason.NOT_FOUND);
    }

    @Test
    void streamsTheLatestOrTheHistoryAndThenEachNewUpdateUntilDeleted() {
        rig.create("streamed", CONFIG);
        done(trackers.postScans("streamed", Convoy.scans(0, 300)));
        List<Update> fromLatest = new CopyOnWriteArrayList<>();
        List<Update> resumed = new CopyOnWriteArrayList<>();
        CompletableFuture<Void> ended = Mono.when(
                        trackers.stream("streamed", null).doOnNext(fromLatest::add),
                        trackers.stream("streamed", 10L).doOnNext(resumed::add))
                .toFuture();
        await().atMost(Rig.PATIENCE).until(() -> fromLatest.size() == 1 && resumed.size() == 290);
        Update live = rig.scan("streamed", Convoy.scan(300));
        done(trackers.delete("streamed"));

        assertThat(ended).succeedsWithin(Rig.PATIENCE);
        assertThat(fromLatest).extracting(Update::sequence).containsExactly(300L, 301L);
        assertThat(resumed)
                .extracting(Update::sequence)
                .isEqualTo(LongStream.rangeClosed(11, 301).boxed().toList());
        assertThat(List.of(fromLatest.get(1), resumed.get(290)))
                .allSatisfy(update -> assertThat(update).isSameAs(live));
    }

    @Test
    void refusesAStreamThatCouldNeverGiveWhatItAsksFor() {
        assertThat(refusal(trackers.stream("nobody", null).then()).reason()).isEqualTo(Reason.NOT_FOUND);
        rig.create("young", CONFIG);
        assertThat(refusal(trackers.stream("young", 5L).then()).reason()).isEqualTo(Reason.CONFLICT);
    }
}
