package dev.ambit.storage;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.storage.codec.StateCodec;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.Update;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Release 1 wrote this database from the first 25 scans of the {@link Motorway}, with a snapshot after 5 of them for the
 * tracker {@code fit} and after 16 for {@code ceot}. It published cars sooner than this release does, so the ids differ.
 */
class Version1TailTest {
    private static final int STORED = 25;

    /** By lane, in the last update that release 1 stored. */
    private static final Map<Long, Long> IDS =
            Map.of(2L, 1L, 0L, 3L, 5L, 6L, 4L, 7L, 8L, 8L, 7L, 9L, 9L, 10L, 10L, 11L);

    private Store store;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        try (InputStream fixture =
                new GZIPInputStream(getClass().getResourceAsStream("/storage/version-1-tails.db.gz"))) {
            Files.copy(fixture, folder.resolve("ambit.db"));
        }
        store = Stores.sqlite(folder, Stores.FOR_EVER);
    }

    @AfterEach
    void close() {
        store.close();
    }

    private TrackerState recovered(String id) {
        return store.journal().recover(id).orElseThrow().state();
    }

    private List<Update> history(String id) {
        return store.history()
                .page(id, null, 1000, Long.MAX_VALUE)
                .orElseThrow()
                .updates();
    }

    private static List<Input> scans(int first, int end) {
        return IntStream.range(first, end).mapToObj(Motorway::scan).toList();
    }

    private static Map<Long, Long> idsByLane(Update update) {
        return update.tracks().stream()
                .collect(
                        toMap(track -> Math.round(track.estimate().position().y() / Motorway.LANE), TrackEstimate::id));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "ceot"})
    void tracksGoOnUnderTheirIdsAndNoIdComesBack(String id) {
        assertThat(recovered(id).latest().tracks())
                .isEqualTo(history(id).get(STORED - 1).tracks());

        Stores.feed(store, id, scans(STORED, 40), false);

        List<Update> history = history(id);
        assertThat(history.subList(STORED - 1, 40))
                .allSatisfy(update -> assertThat(idsByLane(update)).containsAllEntriesOf(IDS));
        assertThat(idsByLane(history.get(39)).get(11L)).isGreaterThan(11);
        Set<Long> live = new HashSet<>();
        Set<Long> ended = new HashSet<>();
        for (Update update : history) {
            Set<Long> now = Set.copyOf(idsByLane(update).values());
            live.removeAll(now);
            assertThat(update.ended()).containsExactlyInAnyOrderElementsOf(live);
            ended.addAll(live);
            assertThat(now).noneMatch(ended::contains);
            live = new HashSet<>(now);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "ceot"})
    void aLateScanKeepsTheIds(String id) {
        Update revised =
                Tracker.apply(recovered(id), Motorway.scan(23, 5.6)).state().latest();

        assertThat(revised.revised()).isTrue();
        assertThat(idsByLane(revised)).isEqualTo(IDS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "ceot"})
    void everyLaterRecoveryGivesTheStateThatWasHeld(String id) {
        TrackerState held = recovered(id);
        for (Input input : scans(STORED, 34)) {
            Stores.feed(store, id, List.of(input), held.sequence() == 31);
            held = Tracker.apply(held, input).state();
            assertThat(StateCodec.toBytes(recovered(id))).isEqualTo(StateCodec.toBytes(held));
        }
    }
}
