package dev.ambit.storage;

import static dev.ambit.storage.Stores.feed;
import static dev.ambit.storage.Stores.scans;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.counting.CountingLine;
import dev.ambit.model.counting.TrackEvent;
import dev.ambit.model.counting.Zone;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.Feed;
import dev.ambit.testing.TestDatabase;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.events.Counts;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.unit.DataSize;

/** The convoy's lorry is at x = 5 t. It crosses the gate at 2 s, and is in the bay from 3 s to 5 s. */
class EventsAndPointsTest {
    private static final TrackerConfig CONFIG = Convoy.config(Algorithm.CEOT)
            .lines(List.of(new CountingLine("gate", new Vec2(10, -9), new Vec2(10, 9))))
            .zones(List.of(
                    new Zone("bay", List.of(new Vec2(15, -9), new Vec2(25, -9), new Vec2(25, 9), new Vec2(15, 9)))))
            .build();
    private static final Counts.Query ALL = new Counts.Query(null, null, null);
    private static final Duration DAY = Duration.ofDays(1);
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final DataSize PLENTY = DataSize.ofMegabytes(9);

    @TempDir
    Path folder;

    abstract class OnEitherDatabase {
        Store store;

        abstract String url();

        void open(Retention retention) {
            store = Stores.open(folder.toString(), url(), retention);
            Stores.create(store, "t", 1, CONFIG);
        }

        @AfterEach
        void close() {
            store.close();
        }

        List<TrackEvent> events() {
            return store.events().page(1, 0, 100).events().stream()
                    .map(EventLog.Logged::event)
                    .toList();
        }

        long number(String query) {
            return store.database()
                    .read(sql -> sql.first(query, row -> row.getLong(1)))
                    .orElseThrow();
        }

        @Test
        void eventsAreThoseOfAnUnbrokenRunHoweverOftenTheTrackerIsReadBackAndTheyOutliveTheirUpdates() {
            open(Stores.retention(DAY, 3));
            var unbroken = new Feed(CONFIG);
            scans(0, 80).forEach(unbroken::apply);
            for (int scan = 0; scan < 80; scan += 4) {
                feed(store, "t", scans(scan, scan + 4), scan % 8 == 0);
            }
            await().atMost(PATIENCE)
                    .until(() -> number("select min(sequence) from history") > 70
                            || number("select count(*) from history") == 0);

            assertThat(events())
                    .hasSize(3)
                    .isEqualTo(unbroken.updates().stream()
                            .flatMap(update -> update.events().stream())
                            .toList());
            EventLog.Page first = store.events().page(1, 0, 2);
            assertThat(first.events()).hasSize(2);
            assertThat(store.events().page(1, first.next(), 2).next()).isNull();

            Counts during = store.events().counts(1, new Counts.Query(3.5, 4.5, null), 7.9);
            assertThat(during.rows()).extracting(Counts.Count::occupancy).containsExactly(1.0);
            assertThat(during.inside()).hasSize(1);
            assertThat(store.events().counts(1, ALL, 7.9).rows().get(1).dwell()).isCloseTo(2, within(0.3));
        }

        @Test
        void aRunThatRepeatsTheTimesOfAnEarlierOneTakesItsPlaceInTheCountsFromWhereItBegins() {
            open(Stores.FOR_EVER);
            feed(store, "t", scans(0, 40), false);
            feed(store, "t", List.of(new Input.Reset()), false);
            feed(store, "t", scans(24, 80), false);

            assertThat(events()).hasSize(5);
            Counts counts = store.events().counts(1, ALL, 7.9);
            assertThat(counts.rows()).extracting(Counts.Count::count).containsExactly(1L, 1L);
            assertThat(counts.inside()).isEmpty();
        }

        @Test
        void pointsAreKeptThroughSnapshotsUntilTheyPassTheirSize() {
            open(new Retention(DAY, 1000, DAY, DAY, DataSize.ofBytes(4000)));
            feed(store, "t", scans(0, 45), false);
            feed(store, "t", scans(45, 50), true);
            feed(store, "t", scans(50, 52), false);
            await().atMost(PATIENCE).until(() -> number("select sum(length(points)) from sample") <= 4000);

            History.Page page = store.history().page("t", 0L, 100, 1 << 20).orElseThrow();
            List<Update> updates = store.history().withPoints(page, 1 << 20).updates();
            assertThat(updates).hasSize(52);
            assertThat(updates.get(0).detections()).isEmpty();
            for (int scan = 35; scan < 52; scan++) {
                Vec2 kept = updates.get(scan).detections().get(1).points().get(7);
                assertThat(kept.minus(Convoy.batch(scan, "b", 8).detections().get(7))
                                .length())
                        .isLessThan(1e-4);
            }
            assertThat(store.history().withPoints(page, 1).updates()).hasSizeLessThan(36);
        }

        @Test
        void eventsAndPointsExpireByAgeWhileTheirUpdatesStay() {
            open(new Retention(DAY, 1000, Duration.ofMillis(1), Duration.ofMillis(1), PLENTY));
            feed(store, "t", scans(0, 80), true);
            await().atMost(PATIENCE)
                    .until(() -> number("select count(*) from event") + number("select count(*) from sample") == 0);
            assertThat(number("select count(*) from history")).isEqualTo(80);
        }

        @Test
        void nothingIsLeftOfADeletedTracker() {
            open(Stores.FOR_EVER);
            feed(store, "t", scans(0, 80), true);
            assertThat(List.of(number("select count(*) from event"), number("select count(*) from sample")))
                    .containsExactly(3L, 80L);
            Stores.commit(store, new Change.Delete(1));
            await().atMost(PATIENCE)
                    .until(() -> number("select count(*) from event") + number("select count(*) from sample") == 0);
        }
    }

    @Nested
    class InSqlite extends OnEitherDatabase {
        @Override
        String url() {
            return "";
        }
    }

    @Nested
    class InPostgres extends OnEitherDatabase {
        @Override
        String url() {
            return TestDatabase.create().url();
        }
    }
}
