package dev.ambit.evaluation.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Small scenes on the x axis, worked by hand. */
class ScorerTest {
    private final List<TrueObject> truth = new ArrayList<>();
    private final List<Update> updates = new ArrayList<>();

    private void object(double time, String id, double x, String kind, double halfLength) {
        truth.add(new TrueObject(time, id, new Vec2(x, 0), 0, new Vec2(halfLength, 1), kind, true));
    }

    private void car(double time, String id, double x) {
        object(time, id, x, "car", 2);
    }

    private void update(double time, TrackEstimate... tracks) {
        updates.add(new Update(updates.size() + 1, time, false, List.of(tracks), List.of(), List.of(), null));
    }

    private static TrackEstimate track(long id, double x) {
        return track(id, x, 5);
    }

    private static TrackEstimate track(long id, double x, int points) {
        var estimate = new Estimate(
                new Gaussian(Vector.of(x, 0), Symmetric.diagonal(1, 1)),
                new Gaussian(Vector.of(0, 2, 1), Symmetric.diagonal(1, 1, 1)));
        return new TrackEstimate(id, estimate, 0, points, null, List.of());
    }

    private Scores scores() {
        return Scorer.score(truth, updates, Scoring.DEFAULT);
    }

    @Test
    void gospaChargesHalfTheCutoffForEachMissedObjectAndFalseTrack() {
        car(0, "a", 0);
        car(0, "b", 10);
        update(0, track(1, 0.5), track(2, 20), track(3, 30));

        assertThat(scores().gospa()).isEqualTo(new Scores.Gospa(0.5, 1, 2, 2));
    }

    @Test
    void theAssignmentIsOptimalWhereTheNearestPairIsNot() {
        car(0, "a", 0);
        car(0, "b", 1.5);
        update(0, track(1, 0.8), track(2, 2.3));

        assertThat(scores().gospa().total()).isCloseTo(1.6, within(1e-12));
    }

    @Test
    void anObjectCountsFromItsThirdScanWithPoints() {
        for (int time = 0; time < 7; time++) {
            truth.add(new TrueObject(time, "a", Vec2.ZERO, 0, new Vec2(2, 1), "car", time != 1));
            update(time, time < 4 ? new TrackEstimate[0] : new TrackEstimate[] {track(1, 0.3)});
        }

        assertThat(scores().coverage()).isEqualTo(0.75);
        assertThat(scores().gwd()).isCloseTo(0.3, within(1e-12));
    }

    @Test
    void objectsThatPassEachOtherSwitchNothingButANewTrackDoes() {
        for (int time = 0; time < 3; time++) {
            car(time, "a", 0);
            car(time, "b", 1);
        }
        update(0, track(1, 0), track(2, 1));
        update(1, track(1, 0.9), track(2, 0.1));
        update(2, track(1, 0), track(3, 1));

        assertThat(scores().objects()).map(Scores.OfObject::idSwitches).containsExactly(0, 1);
    }

    @Test
    void aDuplicateIsFalseButATrackThatCoastsOnIsNot() {
        car(0, "a", 0);
        car(4, "b", 50);
        update(0, track(1, 0), track(2, 0.5));
        update(1, track(1, 0, 0));
        update(2, track(1, 0, 0));

        assertThat(scores().falseTracks()).isEqualTo(1);
        assertThat(scores().scans()).isEqualTo(3);
        assertThat(scores().unscoredTimes()).isEqualTo(1);
    }

    @Test
    void aRevisedUpdateReplacesTheFirstAndTimesNeedOnlyMatchToRounding() {
        car(0.333, "a", 0);
        car(0.667, "a", 0);
        update(1.0 / 3, track(1, 1));
        update(1.0 / 3, track(1, 0.25));
        update(0.5, track(1, 100));
        update(2.0 / 3, track(1, 0.25));

        assertThat(scores().gospa().total()).isEqualTo(0.25);
        assertThat(scores().scans()).isEqualTo(2);
    }

    @Test
    void aShipMatchesWithinHalfItsLengthAndABusWithinTwoMetres() {
        object(0, "ship", 0, "ship", 50);
        object(0, "bus", 1000, "Bus", 6);
        update(0, track(1, 40), track(2, 1003));

        assertThat(scores().falseTracks()).isEqualTo(1);
    }

    @Test
    void aTrackOnAnObjectOfAnotherClassIsNeitherRightNorFalse() {
        car(0, "a", 0);
        object(0, "b", 10, "cyclist", 1);
        update(0, track(1, 0), track(2, 11));

        Scores scores = Scorer.score(truth, updates, new Scoring(null, null, Set.of("car")));

        assertThat(scores.gospa().total()).isZero();
        assertThat(scores.falseTracks()).isZero();
        assertThat(scores.objects()).map(Scores.OfObject::id).containsExactly("a");
    }

    @Test
    void idf1GivesEachObjectOneTrackForGoodAndChargesForFalseOnes() {
        // Of the scans that count, a has track 1 in three and track 2 in two; b has track 1 in two, and is missed in
        // three.
        for (int time = 0; time < 7; time++) {
            car(time, "a", 0);
            car(time, "b", 10);
            update(time, track(1, time < 5 ? 0 : 10), track(2, time < 5 ? 50 : 0));
        }

        assertThat(scores().idf1()).isEqualTo(2.0 * (2 + 2) / (10 + 7 + 5));
        assertThat(scores().falseTracksPerScan()).isEqualTo(5.0 / 7);
    }

    @Test
    void withMovingOnlyAnObjectCountsFromWhenItSetsOffEvenIfItStopsAgain() {
        double[] path = {0, 0, 0, 0, 0, 3, 6, 6, 6};
        for (int time = 0; time < path.length; time++) {
            car(time, "leaves", path[time]);
            car(time, "parked", 20 + 1.5 * (time % 2));
            update(time, time < 4 ? new TrackEstimate[] {track(1, 20)} : new TrackEstimate[] {track(2, path[time])});
        }
        var moving = new Scoring(null, null, Set.of(), true, 0);

        Scores scores = Scorer.score(truth, updates, moving);

        assertThat(scores.objects()).map(Scores.OfObject::scans).containsExactly(5);
        assertThat(scores.idf1()).isEqualTo(1);
        truth.removeIf(object -> object.id().equals("leaves"));
        assertThatThrownBy(() -> new Scorer(truth, moving)).hasMessageContaining("moving=true");
    }

    @Test
    void aShareOfItsLengthWidensTheMatchOfALongObjectOnly() {
        object(0, "bus", 0, "bus", 6);
        car(0, "car", 100);
        update(0, track(1, 2.9), track(2, 102.1));

        assertThat(Scorer.score(truth, updates, new Scoring(2.0, null, Set.of(), false, 0.25))
                        .falseTracksPerScan())
                .isEqualTo(1);
    }
}
