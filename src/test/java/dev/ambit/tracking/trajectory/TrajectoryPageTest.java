package dev.ambit.tracking.trajectory;

import static java.util.stream.Collectors.flatMapping;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Estimate;
import dev.ambit.model.Node;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tracks that come and go at random, around one that stays throughout. Every fifth update revises the one before. */
class TrajectoryPageTest {
    private static final TrackerConfig CONFIG = TrackerConfig.builder(
                    Algorithm.CEOT, List.of(Node.sensor("a", Sym2.isotropic(1))))
            .build();
    private static final List<Update> HISTORY = history();

    private static List<Update> history() {
        var random = new Random(1);
        var estimate = new Estimate(
                new Gaussian(Vector.zero(4), Symmetric.diagonal(1, 1, 1, 1)),
                new Gaussian(Vector.of(0, 2, 1), Symmetric.diagonal(1, 1, 1)));
        List<Update> updates = new ArrayList<>();
        List<Long> alive = new ArrayList<>(List.of(1L, 2L, 3L));
        long nextId = 4;
        for (int k = 0; k < 200; k++) {
            List<Long> ended = alive.stream()
                    .filter(id -> id != 2 && random.nextInt(12) == 0)
                    .toList();
            alive.removeAll(ended);
            while (random.nextInt(3) == 0) {
                alive.add(nextId++);
            }
            List<TrackEstimate> tracks = alive.stream()
                    .map(id -> new TrackEstimate(id, estimate, 0, 1, null, List.of()))
                    .toList();
            int time = k - k / 5;
            updates.add(new Update(k + 1, time, k % 5 == 0, tracks, ended, List.of(), null));
        }
        return updates;
    }

    private static Map<Long, List<Double>> expected(double from, double to) {
        Map<Long, List<Double>> times = new TreeMap<>();
        for (Update update : HISTORY) {
            for (TrackEstimate track :
                    update.time() >= from && update.time() <= to ? update.tracks() : List.<TrackEstimate>of()) {
                List<Double> own = times.computeIfAbsent(track.id(), id -> new ArrayList<>());
                if (!own.contains(update.time())) {
                    own.add(update.time());
                }
            }
        }
        return times;
    }

    private static Map<Long, List<Double>> times(List<Trajectory> pieces) {
        return pieces.stream()
                .collect(groupingBy(
                        Trajectory::id,
                        flatMapping(piece -> piece.states().stream().map(Trajectory.State::time), toList())));
    }

    @ParameterizedTest
    @CsvSource({"0, 1000, 1000, 20000", "0, 1000, 1, 20000", "0, 1000, 1000, 70", "30, 120, 3, 25", "0, 1000, 1000, 1"})
    void pagesGiveEveryStateOnceAndCutOnlyPathsThatFillOne(double from, double to, int limit, int mostStates) {
        List<Trajectory> all = new ArrayList<>();
        for (TrajectoryCursor cursor = TrajectoryCursor.at(1); cursor != null; ) {
            var page = new TrajectoryPage(TrajectoryCursor.parse(cursor.toString()), from, to, limit, mostStates);
            for (long sequence = page.firstSequence(); sequence <= HISTORY.size() && !page.isComplete(); sequence++) {
                page.add(HISTORY.get((int) sequence - 1));
            }
            List<Trajectory> given = page.smoothed(CONFIG);
            assertThat(given).hasSizeLessThanOrEqualTo(limit);
            assertThat(given.stream().mapToInt(path -> path.states().size()).sum())
                    .isLessThanOrEqualTo(mostStates);
            all.addAll(given);
            cursor = page.next();
        }

        assertThat(times(all)).isEqualTo(expected(from, to));
        assertThat(all)
                .filteredOn(path -> !path.continues())
                .extracting(Trajectory::id)
                .containsExactlyElementsOf(expected(from, to).keySet());
        assertThat(all).allMatch(path -> !path.continues() || path.states().size() == mostStates);
    }

    @Test
    void aPageWhoseStartHasExpiredRepeatsNoTrackOfEarlierPages() {
        var page = new TrajectoryPage(new TrajectoryCursor(1, 3, 0), 0, 1000, 1000);

        HISTORY.subList(20, 40).forEach(page::add);

        assertThat(page.smoothed(CONFIG)).isNotEmpty().allMatch(path -> path.id() >= 3);
    }

    @ParameterizedTest
    @CsvSource({"100000", "40"})
    void aStreamGivesEveryStateOnceHoweverLittleItMayHold(int mostHeld) {
        var stream = new TrajectoryStream(CONFIG, mostHeld);
        List<Trajectory> all = new ArrayList<>();

        HISTORY.forEach(update -> all.addAll(stream.next(update)));
        all.addAll(stream.end());

        assertThat(times(all)).isEqualTo(expected(0, 1000));
        assertThat(all).allMatch(path -> path.states().size() <= mostHeld + 1);
    }
}
