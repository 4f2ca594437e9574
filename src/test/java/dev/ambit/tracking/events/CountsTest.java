package dev.ambit.tracking.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.ambit.model.counting.TrackEvent;
import dev.ambit.tracking.events.Counts.Count;
import java.util.List;
import org.junit.jupiter.api.Test;

class CountsTest {
    private static TrackEvent entry(double time, double speed, String... cameFrom) {
        return new TrackEvent(TrackEvent.Type.ENTER, time, 1, "car", "bay", speed, null, null, List.of(cameFrom));
    }

    private static TrackEvent crossing(double time, String kind) {
        return new TrackEvent(TrackEvent.Type.CROSS, time, 1, kind, "gate", 3, TrackEvent.Side.LEFT, null, List.of());
    }

    @Test
    void aStayIsCountedWhereItBeginsOccupiesEachIntervalAndHasItsDwellWhereItEnds() {
        var counts = new Counts(new Counts.Query(null, null, 10.0), 15, 35);
        counts.addStay(entry(15, 2), 32);
        counts.addStay(entry(18, 4), Double.POSITIVE_INFINITY);
        assertThat(counts.rows())
                .extracting(
                        Count::from,
                        Count::to,
                        Count::count,
                        Count::exits,
                        Count::occupancy,
                        Count::dwell,
                        Count::speed)
                .containsExactly(
                        tuple(10.0, 20.0, 2L, 0L, 0.7, null, 3.0),
                        tuple(20.0, 30.0, 0L, 0L, 2.0, null, null),
                        tuple(30.0, 40.0, 0L, 1L, 1.4, 17.0, null));
        assertThat(counts.inside()).extracting(TrackEvent::time).containsExactly(18.0);
    }

    @Test
    void anIntervalIncludesItsStartAndNotItsEnd() {
        var counts = new Counts(new Counts.Query(1.0, 8.0, 5.0), 0, 100);
        List.of(0.5, 1.0, 5.9, 6.0, 8.0).forEach(time -> counts.addCrossing(crossing(time, "car")));
        counts.addCrossing(crossing(7, "bus"));
        assertThat(counts.rows())
                .extracting(Count::from, Count::to, Count::kind, Count::count)
                .containsExactly(tuple(1.0, 6.0, "car", 2L), tuple(6.0, 8.0, "bus", 1L), tuple(6.0, 8.0, "car", 1L));
    }

    @Test
    void anEntryIsAMovementFromEachZoneThatLedToIt() {
        var counts = new Counts(new Counts.Query(null, null, null), 1, 1);
        counts.addStay(entry(1, 2, "north", "middle"), Double.POSITIVE_INFINITY);
        assertThat(counts.rows()).extracting(Count::cameFrom).containsExactly(null, "middle", "north");
    }

    @Test
    void moreRowsThanAReplyShouldHoldAreRefused() {
        var counts = new Counts(new Counts.Query(null, null, 0.001), 0, 1e6);
        assertThatThrownBy(() -> counts.addStay(entry(0, 1), 1e6)).hasMessageContaining("Raise every");
    }
}
