package dev.ambit.tracking.events;

import static dev.ambit.model.counting.TrackEvent.Side.LEFT;
import static dev.ambit.model.counting.TrackEvent.Side.RIGHT;
import static dev.ambit.model.counting.TrackEvent.Type.CROSS;
import static dev.ambit.model.counting.TrackEvent.Type.ENTER;
import static dev.ambit.model.counting.TrackEvent.Type.EXIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Estimate;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.counting.CountingLine;
import dev.ambit.model.counting.TrackEvent;
import dev.ambit.model.counting.Zone;
import dev.ambit.testing.Convoy;
import dev.ambit.tracking.TrackEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Cars of 4 m by 2 m drive along the x axis, and are seen once a second. */
class JourneysTest {
    /** It points north, so east is to its right. */
    private static final CountingLine GATE = new CountingLine("gate", new Vec2(0, -5), new Vec2(0, 5));

    private final List<TrackEvent> events = new ArrayList<>();
    private TrackerConfig config =
            Convoy.config(Algorithm.FIT).lines(List.of(GATE)).build();
    private Journeys journeys = Journeys.NONE;
    private double time = -1;

    private static Zone strip(String id, double west, double east) {
        return new Zone(id, List.of(new Vec2(west, -5), new Vec2(east, -5), new Vec2(east, 5), new Vec2(west, 5)));
    }

    private void zones(Zone... zones) {
        config = Convoy.config(Algorithm.FIT).zones(List.of(zones)).build();
    }

    private static TrackEstimate car(long id, double x, double y, double speed, int points) {
        var estimate = new Estimate(
                new Gaussian(Vector.of(x, y, speed, 0), Symmetric.diagonal(0.01, 0.01, 1, 1)),
                new Gaussian(Vector.of(0, 2, 1), Symmetric.diagonal(1, 1, 1)));
        return new TrackEstimate(id, estimate, 1, points, null, List.of());
    }

    private void update(Map<Long, Vec2> origins, TrackEstimate... tracks) {
        Journeys.Progress progress = journeys.after(config, ++time, List.of(tracks), origins);
        journeys = progress.journeys();
        events.addAll(progress.events());
    }

    private void update(TrackEstimate... tracks) {
        update(Map.of(), tracks);
    }

    private void drive(double... xs) {
        DoubleStream.of(xs).forEach(x -> update(car(1, x, 0, 0, 9)));
    }

    @Test
    void aCrossingHasTheTimeAtWhichTheCentrePassedAndTheSideThatItWentTo() {
        drive(-3, 1, 5, 3, -5);
        assertThat(events)
                .extracting(TrackEvent::type, TrackEvent::direction, TrackEvent::time)
                .containsExactly(tuple(CROSS, RIGHT, 0.75), tuple(CROSS, LEFT, 3.375));
    }

    @Test
    void oneThatDithersOnALineCountsOnceIfItGoesOnAndNotAtAllIfItTurnsBack() {
        drive(-5, 0, 1, -1, 0, 1.5, -0.5, -5);
        assertThat(events).isEmpty();
        drive(0, 1, -1, 0, 1.5, -0.5, 5);
        assertThat(events).extracting(TrackEvent::direction).containsExactly(RIGHT);
    }

    @Test
    void oneThatPassesBeyondTheEndOfALineDoesNotCross() {
        update(car(1, -5, 6, 10, 9));
        update(car(1, 5, 6, 10, 9));
        assertThat(events).isEmpty();
    }

    @Test
    void oneThatIsConfirmedPastALineCountsFromWhereItWasFirstSeen() {
        update(Map.of(1L, new Vec2(-1, 0)), car(1, 3, 0, 4, 9));
        assertThat(events).extracting(TrackEvent::time).containsExactly(-0.75);
    }

    @Test
    void oneThatEndsJustPastALineCountsUnlessItNeverWentAnywhere() {
        update(car(1, -4, 0, 0, 9), car(2, -0.1, 3, 0, 9));
        update(car(1, 1, 0, 0, 9), car(2, 0.1, 3, 0, 9));
        assertThat(events).isEmpty();
        update();
        assertThat(events).extracting(TrackEvent::track).containsExactly(1L);
    }

    @Test
    void aTrackThatCoastsOverALineCountsOnlyIfItIsSeenThere() {
        update(car(1, -4, 0, 8, 9), car(2, -4, 3, 8, 9));
        update(car(1, 4, 0, 8, 0), car(2, 4, 3, 8, 0));
        update(car(1, 12, 0, 8, 9));
        assertThat(events).extracting(TrackEvent::track, TrackEvent::time).containsExactly(tuple(1L, 0.5));
    }

    @Test
    void aTrackThatTakesAnothersPlaceNeitherRepeatsNorMissesItsCrossings() {
        update(car(1, -4, 0, 8, 9), car(2, -12, 3, 8, 9));
        update(car(1, 4, 0, 8, 9), car(2, -4, 3, 8, 9));
        update(Map.of(3L, new Vec2(-4, 0), 4L, new Vec2(3, 3)), car(3, 12, 0, 8, 9), car(4, 4, 3, 8, 9));
        assertThat(events).extracting(TrackEvent::track).containsExactly(1L, 4L);
    }

    @Test
    void oneThatDithersOnTheEdgeOfAZoneEntersAndLeavesOnce() {
        zones(strip("bay", 0, 10));
        drive(-1, 1, -1, 1, 5, 9, 11, 9, 11, 15);
        assertThat(events)
                .extracting(TrackEvent::type, TrackEvent::time, TrackEvent::dwell)
                .containsExactly(tuple(ENTER, 0.5, null), tuple(EXIT, 7.5, 7.0));
    }

    @Test
    void aZoneThatIsPassedBetweenTwoScansIsEnteredAndLeft() {
        zones(strip("crossing", 0, 2));
        drive(-2, 6);
        assertThat(events)
                .extracting(TrackEvent::type, TrackEvent::time)
                .containsExactly(tuple(ENTER, 0.25), tuple(EXIT, 0.5));
    }

    @Test
    void aTrackThatEndsInAZoneLeavesItWhenItWasLastSeen() {
        zones(strip("bay", 0, 10));
        drive(4, 5);
        update(car(1, 6, 0, 1, 0));
        update();
        assertThat(events)
                .extracting(TrackEvent::type, TrackEvent::time)
                .containsExactly(tuple(ENTER, 0.0), tuple(EXIT, 1.0));
    }

    @Test
    void aZoneThatIsAddedOrRemovedIsEnteredOrLeftByThoseInIt() {
        drive(4);
        zones(strip("bay", 0, 10));
        drive(5);
        zones();
        drive(6, 7);
        assertThat(events).extracting(TrackEvent::type).containsExactly(ENTER, EXIT);
        assertThat(journeys).isEqualTo(Journeys.NONE);
    }

    @Test
    void anEntryNamesTheZonesSinceTheLastEntryToItsOwn() {
        zones(strip("c", 20, 25), strip("b", 10, 15), strip("a", 0, 5));
        drive(2, 22, 2);
        assertThat(events)
                .filteredOn(event -> event.type() == ENTER)
                .extracting(event -> String.join("", event.cameFrom()) + ">" + event.place())
                .containsExactly(">a", "a>b", "ab>c", "c>b", "cb>a");
    }
}
