package dev.ambit.tracking.alignment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.tracking.alignment.Site.Watcher;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlignerTest {
    private static final Watcher REFERENCE = Watcher.at(-11, -11, 60);
    private static final Watcher OPPOSITE = Watcher.at(11, 11, 60);

    private static Miss miss(Site site, int node, double seconds) {
        return Miss.of(site.surveyed(seconds).of(node).orElseThrow(), site.truth(node, seconds));
    }

    private static void assertFound(Miss miss, double metres, double degrees, double millis) {
        assertThat(miss)
                .matches(m -> m.isWithin(metres, degrees, millis), "near")
                .matches(Miss::isCovered, "covered");
    }

    @Test
    void trafficShowsErrorsOfPoseAndClockThatDoubleEveryCar() {
        assertFound(miss(Site.junction(1, REFERENCE, OPPOSITE.off(Site.FAR_OFF).aligned()), 1, 10), 0.1, 0.2, 10);
    }

    @Test
    void aFewPointsOfEachCarWillDo() {
        Site site = Site.roads(
                1, 4, 3, Returns.SURFACE, REFERENCE, OPPOSITE.off(Site.FAR_OFF).aligned());
        assertFound(miss(site, 1, 30), 0.25, 0.2, 20);
    }

    @Test
    void soWillOneObject() {
        Site site = Site.circuit(
                1, Returns.SURFACE, REFERENCE, OPPOSITE.off(Site.FAR_OFF).aligned());
        assertFound(miss(site, 1, 30), 0.2, 0.4, 25);
    }

    @Test
    void soWillOnePersonBetweenTwoRadars() {
        assertFound(miss(Site.room(1), 1, 120), 0.2, 1.5, 25);
    }

    @Test
    void sensorsThatAreRightAreLeftAlone() {
        Survey survey = Site.junction(2, REFERENCE, OPPOSITE.aligned(), Watcher.at(11, -11, 60))
                .surveyed(10);

        assertThat(survey.warnings()).isEmpty();
        assertThat(survey.of(1).orElseThrow().applied()).isFalse();
    }

    @Test
    void sensorsThatShareNothingHaveNoAlignment() {
        Survey survey = Site.roads(1, 2, 3, Returns.OUTLINE, Watcher.at(-40, -8, 32), Watcher.at(40, -8, 32))
                .surveyed(30);

        assertThat(survey.warnings()).isEmpty();
        assertThat(survey.of(1)).isEmpty();
    }

    @Test
    void theOddOneOutIsBlamedEvenIfItIsTheFirst() {
        Survey survey = Site.junction(3, REFERENCE.off(Site.FAR_OFF), OPPOSITE, Watcher.at(11, -11, 60))
                .surveyed(10);

        assertThat(survey.warnings()).singleElement().asString().startsWith("Sensor 's0' disagrees with 's1'");
    }

    @Test
    void whereAllAreAlignedTheFirstIsTheReference() {
        Site site =
                Site.junction(4, REFERENCE.aligned(), OPPOSITE.off(Site.FAR_OFF).aligned());
        Survey survey = site.surveyed(10);

        assertThat(survey.of(0).orElseThrow().position()).isEqualTo(new Vec2(-11, -11));
        assertFound(Miss.of(survey.of(1).orElseThrow(), site.truth(1, 10)), 0.1, 0.2, 10);
    }

    @Test
    void aChainOfOverlapsReachesASensorThatSharesNothingWithTheReference() {
        Site site = Site.roads(
                1,
                2,
                3,
                Returns.OUTLINE,
                Watcher.at(60, -8, 50).off(Site.FAR_OFF.times(-0.7)).aligned(),
                Watcher.at(0, 8, 50).off(Site.FAR_OFF).aligned(),
                Watcher.at(-60, -8, 50));
        assertFound(miss(site, 0, 30), 0.3, 0.3, 20);
    }

    @Test
    void trafficAtOneVelocityCannotTellAClockFromAShift() {
        var late = new Misalignment(Vec2.ZERO, 0, -0.3);
        Site site = Site.roads(
                1, 1, 0, Returns.OUTLINE, REFERENCE, OPPOSITE.off(late).aligned());
        NodeAlignment found = site.surveyed(30).of(1).orElseThrow();

        assertThat(Math.sqrt(found.covariance().get(3, 3))).isGreaterThan(0.15);
        assertThat(Math.sqrt(found.covariance().get(0, 0))).isGreaterThan(1.5);
        assertThat(Miss.of(found, site.truth(1, 30)).isCovered()).isTrue();
    }

    @Test
    void aMastThatIsKnockedOrNudgedIsFoundAgain() {
        for (double degrees : new double[] {8, 0.6}) {
            var after = new Misalignment(Vec2.ZERO, Math.toRadians(degrees), 0);
            Watcher knocked = OPPOSITE.off(time -> time < 10 ? Misalignment.NONE : after);
            assertFound(miss(Site.junction(5, REFERENCE, knocked.aligned()), 1, 25), 0.1, 0.2, 10);
        }
    }

    @Test
    void theDriftOfAMovingSensorIsFollowed() {
        assertFound(miss(Site.junction(1, REFERENCE, Site.DRIFTING), 1, 30), 0.15, 0.2, 10);
    }

    @Test
    void wallsAloneShowThePoseButNotTheClock() {
        List<Vec2> walls = new ArrayList<>();
        for (double along = -20; along < 20; along += 0.2) {
            walls.add(new Vec2(along, 20));
            walls.add(new Vec2(-20, along));
        }
        Site empty = Site.roads(
                1, 0, 0, Returns.OUTLINE, REFERENCE, OPPOSITE.off(Site.FAR_OFF).aligned());
        Points fromFirst = Points.of(walls).map(point -> point.minus(REFERENCE.stated(0)));
        Points fromSecond =
                Points.of(walls).map(point -> point.minus(OPPOSITE.stated(0)).rotated(-Site.FAR_OFF.turn()));
        List<Report> reports = IntStream.range(0, 50)
                .mapToObj(k -> new Report(k / 10.0, List.of(Batch.of("s0", fromFirst), Batch.of("s1", fromSecond))))
                .toList();

        NodeAlignment found = Site.surveyed(empty.config(), reports).of(1).orElseThrow();

        assertThat(found.timeOffset()).isZero();
        assertFound(Miss.of(found, empty.truth(1, 0)), 0.1, 0.2, 200);
    }
}
