package dev.ambit.storage;

import static dev.ambit.storage.Stores.append;
import static dev.ambit.storage.Stores.commit;
import static dev.ambit.storage.Stores.feed;
import static dev.ambit.storage.Stores.scans;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ambit.model.Algorithm;
import dev.ambit.model.TrackerConfig;
import dev.ambit.storage.Change.Outcome;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.TestDatabase;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.Update;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    private static final TrackerConfig CONFIG = Convoy.config(Algorithm.CEOT).build();
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    /** What must hold on both databases. */
    abstract class Contract {
        Store store;

        abstract String url();

        @BeforeEach
        void open() {
            store = Stores.open(folder.toString(), url(), Stores.retention(Duration.ofDays(1), 600));
            assertThat(Stores.create(store, "t", 1, CONFIG)).isEqualTo(Outcome.STORED);
        }

        @AfterEach
        void close() {
            store.close();
        }

        long count(String table) {
            return store.database()
                    .read(sql -> sql.first("select count(*) from " + table, row -> row.getLong(1)))
                    .orElseThrow();
        }

        @Test
        void shutsOutAStaleWriterEvenAfterItsRowsHaveGoneIntoASnapshot() {
            Journal.Recovered stale = store.journal().recover("t").orElseThrow();
            feed(store, "t", scans(0, 3), true);
            assertThat(commit(store, append(stale, scans(5, 6), false))).isEqualTo(Outcome.FENCED);
            assertThat(store.journal().recover("t").orElseThrow().state().sequence())
                    .isEqualTo(3);
        }

        @Test
        void shutsOutTheWriterOfADeletedTrackerWhoseIdIsInUseAgain() {
            Journal.Recovered stale = store.journal().recover("t").orElseThrow();
            assertThat(Stores.create(store, "t", 2, CONFIG)).isEqualTo(Outcome.FENCED);
            assertThat(commit(store, new Change.Delete(1))).isEqualTo(Outcome.STORED);
            assertThat(Stores.create(store, "t", 2, CONFIG)).isEqualTo(Outcome.STORED);

            assertThat(commit(store, append(stale, scans(0, 1), false))).isEqualTo(Outcome.FENCED);
            assertThat(commit(store, new Change.Delete(1))).isEqualTo(Outcome.FENCED);
            assertThat(store.journal().recover("t").orElseThrow().state()).isEqualTo(Tracker.create(CONFIG));
        }

        @Test
        void readsHistoryAndReceiptsAcrossASnapshotAndEndsAPageByItsSize() {
            feed(store, "t", scans(0, 2), false);
            feed(store, "t", scans(2, 4), true);
            feed(store, "t", scans(4, 6), false);
            History history = store.history();
            assertThat(history.page("t", 1L, 4, 1 << 20).orElseThrow().updates())
                    .extracting(Update::sequence)
                    .containsExactly(2L, 3L, 4L, 5L);
            assertThat(history.page("t", null, 4, 1).orElseThrow().updates()).hasSize(1);
            for (int scan = 0; scan < 6; scan++) {
                assertThat(history.receipts(1, 0, Convoy.time(scan)))
                        .extracting(Receipt::sequence)
                        .containsExactly(scan + 1L);
            }
            assertThat(history.receipts(1, 1, 0)).isEmpty();
        }

        @Test
        void keepsTheInputsThatFollowTheStateOfALateSnapshot() {
            feed(store, "t", scans(0, 2), false);
            Journal.Recovered early = store.journal().recover("t").orElseThrow();
            feed(store, "t", scans(2, 4), false);
            Change.Append next = append(store.journal().recover("t").orElseThrow(), scans(4, 5), false);
            Snapshot late = Snapshot.encoded(early.state())
                    .followedBy(append(early, scans(2, 5), false).rows());
            assertThat(commit(store, new Change.Append(1, next.head(), next.rows(), 5, null, late)))
                    .isEqualTo(Outcome.STORED);
            feed(store, "t", scans(5, 6), false);

            assertThat(store.journal().recover("t").orElseThrow().rows()).isEqualTo(4);
            feed(store, "t", scans(6, 7), true);
            assertThat(store.history()
                            .page("t", null, 100, 1 << 20)
                            .orElseThrow()
                            .updates())
                    .extracting(Update::time)
                    .containsExactly(0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6);
        }

        @Test
        void usesTheJournalsSlotsAgainAndShowsNothingOfWhatTheyHeld() {
            feed(store, "t", scans(0, 5), false);
            feed(store, "t", scans(5, 6), true);
            feed(store, "t", scans(6, 8), false);

            assertThat(List.of(count("journal"), count("tail"))).containsExactly(5L, 2L);
            Journal.Recovered recovered = store.journal().recover("t").orElseThrow();
            assertThat(recovered.rows()).isEqualTo(2);
            assertThat(recovered.state().sequence()).isEqualTo(8);
            assertThat(store.history()
                            .page("t", null, 100, 1 << 20)
                            .orElseThrow()
                            .updates())
                    .extracting(Update::sequence)
                    .containsExactly(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L);

            feed(store, "t", scans(8, 9), true);
            assertThat(List.of(count("journal"), count("tail"))).containsExactly(2L, 0L);
        }

        @Test
        void removesExpiredHistoryAndAllRowsOfADeletedTracker() {
            feed(store, "t", scans(0, 1300), true);
            await().atMost(PATIENCE).until(() -> count("history") == 600);
            feed(store, "t", scans(1300, 1310), false);
            commit(store, new Change.Delete(1));
            await().atMost(PATIENCE)
                    .until(() -> Stream.of("tracker", "snapshot", "journal", "history", "discarded")
                            .allMatch(table -> count(table) == 0));
        }

        @Test
        void keepsAStudysResultAndFailsOneWhoseReplicaFellSilent() {
            StudyStore studies = store.studies();
            studies.start("done").finish("{}");
            assertThat(studies.find("done"))
                    .contains(new StudyStore.Study("done", StudyStore.Status.DONE, 1, "{}", null));
            assertThatThrownBy(() -> studies.start("done")).hasMessageContaining("already a study");

            store.database()
                    .write(sql -> sql.update("insert into study values ('orphan', 7, 'RUNNING', 0.5, 0, null)"));
            assertThat(studies.find("orphan").orElseThrow().status()).isEqualTo(StudyStore.Status.FAILED);
        }

        @Test
        void aCancelledStudyCannotOverwriteALaterOneOfItsName() {
            StudyStore.Run cancelled = store.studies().start("twice");
            assertThat(store.studies().delete("twice")).isTrue();
            store.studies().start("twice");
            cancelled.finish("{}");
            assertThat(cancelled.isCancelled()).isTrue();
            assertThat(store.studies().find("twice").orElseThrow().status()).isEqualTo(StudyStore.Status.RUNNING);
        }
    }

    @Nested
    class OnSqlite extends Contract {
        @Override
        String url() {
            return "";
        }

        @Test
        void refusesASecondUserOfItsFolder() {
            assertThatThrownBy(() -> Stores.sqlite(folder, Stores.FOR_EVER))
                    .hasMessageContaining("in use by another Ambit");
        }

        @Test
        void opensInAFolderOfAnyName() {
            Path odd = folder.resolve("a b?c=d#e%20");
            Stores.sqlite(odd, Stores.FOR_EVER).close();
            assertThat(odd.resolve("ambit.db")).exists();
        }

        @Test
        void storesNothingOfAGroupThatFindsTheDatabaseFull() {
            Change large = append(store.journal().recover("t").orElseThrow(), scans(0, 500), false);
            store.database().write(sql -> sql.list("pragma max_page_count = 1", row -> row.getLong(1)));
            assertThat(commit(store, large)).isEqualTo(Outcome.FAILED);
            assertThat(store.journal().recover("t").orElseThrow().state().sequence())
                    .isZero();

            // The limit went with the connection that failed.
            await().atMost(PATIENCE).until(() -> store.fault().isEmpty());
            assertThat(commit(store, large)).isEqualTo(Outcome.STORED);
        }
    }

    @Nested
    class OnPostgres extends Contract {
        private final String url = TestDatabase.create().url();

        @Override
        String url() {
            return url;
        }

        @Test
        void letsOneClusterHoldTheLeaseUntilItIsGivenUp() {
            var first = new Lease.Holder(1, "first");
            var second = new Lease.Holder(2, "second");
            assertThat(List.of(store.lease().claim(first), store.lease().claim(second)))
                    .containsOnly(first);
            store.lease().release(first);
            assertThat(store.lease().claim(second)).isEqualTo(second);
            assertThat(List.of(store.lease().renew(first), store.lease().renew(second)))
                    .containsExactly(false, true);
        }

        @Test
        void runsATransactionAgainAfterAConflict() {
            var attempts = new AtomicInteger();

            store.database()
                    .write(sql -> sql.update(
                            attempts.incrementAndGet() < 3 ? raising("serialization_failure") : "delete from study"));

            assertThat(attempts).hasValue(3);
        }

        @Test
        void oneFailedTransactionIsNoOutage() {
            assertThatThrownBy(() -> store.database().write(sql -> sql.update(raising("deadlock_detected"))))
                    .isInstanceOf(StorageException.class);

            assertThat(store.fault()).isEmpty();
            feed(store, "t", scans(0, 1), false);
        }

        @Test
        void tellsDamageFromAnOutage() {
            assertThatThrownBy(() -> store.database().read(sql -> sql.update(raising("data_corrupted"))))
                    .isInstanceOfSatisfying(
                            StorageException.class,
                            e -> assertThat(e.refusal().detail()).contains("damaged"));
        }

        private static String raising(String condition) {
            return "do $$ begin raise " + condition + "; end $$";
        }

        @Test
        void takesATrackerOverFromAWriterThatFrozeWithinATransaction() throws SQLException {
            try (Connection frozen = DriverManager.getConnection(url + "&ApplicationName=ambit");
                    Statement statement = frozen.createStatement()) {
                frozen.setAutoCommit(false);
                statement.execute("update tracker set sequence = 99");
                feed(store, "t", scans(0, 1), false);
                assertThatThrownBy(frozen::commit).isInstanceOf(SQLException.class);
            }
        }
    }

    @Nested
    class BehindPgBouncer extends Contract {
        @AutoClose
        private final PgBouncer pooler = new PgBouncer(TestDatabase.create());

        @Override
        String url() {
            return pooler.url();
        }

        @Test
        void leavesNothingInTheSessionsThatItShares() throws SQLException {
            for (int scan = 0; scan < 20; scan++) {
                feed(store, "t", scans(scan, scan + 1), false);
            }

            for (int i = 0; i < PgBouncer.SESSIONS; i++) {
                try (Connection other = DriverManager.getConnection(url());
                        Statement statement = other.createStatement();
                        ResultSet session = statement.executeQuery(
                                "select current_setting('transaction_isolation'), count(*) from pg_prepared_statements")) {
                    assertThat(session.next()).isTrue();
                    assertThat(List.of(session.getString(1), session.getString(2)))
                            .containsExactly("read committed", "0");
                }
            }
        }
    }
}
