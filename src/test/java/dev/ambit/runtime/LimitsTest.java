package dev.ambit.runtime;

import static dev.ambit.runtime.Rig.done;
import static dev.ambit.runtime.Rig.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Consensus;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.model.Surveillance;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Convoy;
import dev.ambit.tracking.Update;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.reactivestreams.Subscription;
import reactor.core.Disposable;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Mono;

/** Each limit, set low: what is within it works, and what is past it is refused with the setting's name. */
class LimitsTest {
    private static final TrackerConfig CONFIG =
            Convoy.config(Algorithm.CM).timing(new Timing(600, 2, 3600)).build();

    private static Path folder;
    private static Rig rig;
    private static Trackers trackers;

    @BeforeAll
    static void start(@TempDir Path temporary) {
        folder = temporary;
        rig = new Rig(
                folder,
                "limits.trackers=3",
                "limits.nodes=30",
                "limits.iterations=10",
                "limits.detections=5000",
                "limits.beliefs=100",
                "limits.work=20000",
                "limits.subscribers=2",
                "limits.subscriber-lag=20",
                "limits.queue-length=4",
                "limits.queue-size=100KB");
        trackers = rig.trackers;
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @AfterEach
    void deleteAll() {
        done(trackers.ids(null, 10)).forEach(id -> done(trackers.delete(id)));
        await().atMost(Rig.PATIENCE).until(() -> rig.gauge("ambit.subscribers") == 0);
    }

    private static void assertRefused(Mono<?> call, Reason reason, String setting) {
        Refusal refusal = refusal(call);
        assertThat(refusal.reason()).isEqualTo(reason);
        assertThat(refusal.detail()).contains("ambit.limits." + setting);
    }

    private static TrackerConfig.Builder withNodes(int count) {
        return CONFIG.toBuilder()
                .nodes(IntStream.range(0, count)
                        .mapToObj(i -> Node.sensor("n" + i, Node.DEFAULT_NOISE))
                        .toList());
    }

    @Test
    void trackers() {
        List.of("a", "b", "c").forEach(id -> rig.create(id, CONFIG));
        assertRefused(trackers.put("d", CONFIG, List.of()), Reason.TOO_LARGE, "trackers");
        assertThat(refusal(trackers.get("d")).reason()).isEqualTo(Reason.NOT_FOUND);
        done(trackers.delete("a"));
        assertThat(done(trackers.put("d", CONFIG, List.of())).created()).isTrue();
    }

    @Test
    void nodesIterationsAndBeliefsOnCreationAndOnChange() {
        rig.create("t", withNodes(30).build());
        assertRefused(trackers.put("u", withNodes(31).build(), List.of()), Reason.TOO_LARGE, "nodes");
        assertRefused(trackers.put("t", withNodes(31).build(), List.of("*")), Reason.TOO_LARGE, "nodes");
        var talkative = CONFIG.toBuilder().consensus(new Consensus(11, Consensus.Weight.NETWORK_SIZE));
        assertRefused(trackers.put("u", talkative.build(), List.of()), Reason.TOO_LARGE, "iterations");
        assertRefused(
                trackers.put("u", CONFIG.toBuilder().objects(ObjectCount.MANY).build(), List.of()),
                Reason.TOO_LARGE,
                "beliefs");
    }

    @Test
    void edgesOfMasksThatOverlapOrOfAnAreaThatWindsButNotCornersAsSuch() {
        IntFunction<List<Vec2>> triangle = place -> Stream.of(new Vec2(0, 0), new Vec2(1, 0), new Vec2(0, 1))
                .map(new Vec2(2 * (place % 200), 2 * (place / 200))::plus)
                .toList();
        List<Vec2> circle = IntStream.range(0, 100_000)
                .mapToObj(i -> new Vec2(Math.cos(i * 2e-5 * Math.PI), Math.sin(i * 2e-5 * Math.PI)).times(1000))
                .toList();
        List<Vec2> comb =
                IntStream.range(0, 100_000).mapToObj(i -> new Vec2(i, i % 2)).toList();

        new WorkEstimate(Rig.DEFAULT_LIMITS)
                .check(within(
                        circle, IntStream.range(0, 45_000).mapToObj(triangle).toList()));

        for (TrackerConfig costly :
                List.of(within(comb, List.of()), within(List.of(), Collections.nCopies(45_000, triangle.apply(0))))) {
            assertThatThrownBy(() -> new WorkEstimate(Rig.DEFAULT_LIMITS).check(costly))
                    .hasMessageContaining("ambit.limits.edges");
        }
    }

    private static TrackerConfig within(List<Vec2> area, List<List<Vec2>> masks) {
        return CONFIG.toBuilder()
                .objects(ObjectCount.MANY)
                .surveillance(new Surveillance(area, masks, 0, 10, 1.5))
                .build();
    }

    @Test
    void detectionsOfAScanThatComesInBatches() {
        rig.create("t", CONFIG);
        done(trackers.postBatch("t", 0, Convoy.batch(0, "a", 3000)));
        done(trackers.postBatch("t", 0, Convoy.batch(0, "a", 3000)));
        assertRefused(trackers.postBatch("t", 0, Convoy.batch(0, "b", 2001)), Reason.TOO_LARGE, "detections");
        done(trackers.postBatch("t", 0, Convoy.batch(0, "b", 2000)));
        assertThat(rig.history("t")).hasSize(1);
    }

    @Test
    void workOfAScanAndOfTheReplayThatALateOneWouldCause() {
        rig.create("t", withNodes(30).build());
        IntFunction<Report> scan = time -> new Report(Convoy.time(time), List.of(Convoy.batch(time, "n0", 50)));
        assertRefused(
                trackers.postScans("t", List.of(new Report(0, List.of(Convoy.batch(0, "n0", 500))))),
                Reason.TOO_LARGE,
                "work");
        done(trackers.postScans("t", IntStream.range(1, 10).mapToObj(scan).toList()));
        assertRefused(trackers.postScans("t", List.of(scan.apply(0))), Reason.TOO_LARGE, "work");
        assertThat(rig.scan("t", scan.apply(1)).sequence())
                .as("a repeat costs nothing")
                .isEqualTo(1);
    }

    @Test
    void queuesWhileTheDatabaseIsSlowAndOneFullQueueLeavesRoomForOthers() throws SQLException {
        rig.create("full", CONFIG);
        rig.create("other", CONFIG);
        List<CompletableFuture<?>> waiting = new ArrayList<>();
        try (Connection holder = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("ambit.db"));
                Statement statement = holder.createStatement()) {
            statement.execute("begin immediate");
            Convoy.scans(0, 4)
                    .forEach(report -> waiting.add(
                            trackers.postScans("full", List.of(report)).toFuture()));
            assertRefused(trackers.postScans("full", Convoy.scans(4, 5)), Reason.OVERLOADED, "queue-length");
            waiting.add(
                    trackers.postBatch("other", 0, Convoy.batch(0, "a", 4000)).toFuture());
            assertRefused(trackers.postBatch("other", 1, Convoy.batch(1, "a", 4000)), Reason.OVERLOADED, "queue-");
            assertThat(waiting).as("answered before the commit").noneMatch(CompletableFuture::isDone);
        }
        waiting.forEach(call -> assertThat(call).succeedsWithin(Rig.PATIENCE));
        assertThat(rig.history("full")).hasSize(4);
    }

    @Test
    void subscribers() {
        rig.create("t", CONFIG);
        rig.scan("t", Convoy.scan(0));
        trackers.stream("t", null).subscribe();
        Disposable second = trackers.stream("t", null).subscribe();
        assertRefused(trackers.stream("t", null).next(), Reason.OVERLOADED, "subscribers");
        second.dispose();
        assertThat(done(trackers.stream("t", null).next()).sequence()).isEqualTo(1);
    }

    @Test
    void aSubscriberThatStopsReadingIsClosedAloneAndCanResume() {
        rig.create("t", CONFIG);
        rig.scan("t", Convoy.scan(0));
        var first = new CompletableFuture<Update>();
        var failure = new CompletableFuture<Throwable>();
        trackers.stream("t", 0L).subscribe(new BaseSubscriber<>() {
            @Override
            protected void hookOnSubscribe(Subscription subscription) {
                request(1);
            }

            @Override
            protected void hookOnNext(Update update) {
                first.complete(update);
            }

            @Override
            protected void hookOnError(Throwable error) {
                failure.complete(error);
            }
        });
        CompletableFuture<Long> healthy =
                trackers.stream("t", 0L).take(50).count().toFuture();
        assertThat(first).succeedsWithin(Rig.PATIENCE);
        Convoy.scans(1, 50).forEach(report -> rig.scan("t", report));

        assertThat(healthy).succeedsWithin(Rig.PATIENCE).isEqualTo(50L);
        assertThat(failure)
                .succeedsWithin(Rig.PATIENCE)
                .matches(error -> ((Refusal) error).reason() == Reason.OVERLOADED);
        assertThat(done(trackers.stream("t", 1L).take(49).map(Update::sequence).collectList()))
                .isEqualTo(LongStream.rangeClosed(2, 50).boxed().toList());
    }
}
