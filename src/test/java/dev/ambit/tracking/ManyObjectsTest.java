package dev.ambit.tracking;

import static dev.ambit.testing.Stage.car;
import static dev.ambit.testing.Stage.cars;
import static dev.ambit.testing.Stage.sensors;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Node;
import dev.ambit.model.Returns;
import dev.ambit.model.Surveillance;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Stage;
import dev.ambit.testing.Stage.Actor;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** How tracks start, coast and end, and the settings that steer that. */
class ManyObjectsTest {
    private static final List<Node> TWO = sensors(2, 0.01);

    private static Stage stage(List<Node> nodes) {
        return new Stage(cars(Algorithm.FIT, nodes).build(), 1);
    }

    private static Stage stage(
            List<Vec2> area, List<List<Vec2>> masks, double minSpeed, int maxTracks, double maxCoast) {
        var surveillance = new Surveillance(area, masks, minSpeed, maxTracks, maxCoast);
        return new Stage(cars(Algorithm.FIT, TWO).surveillance(surveillance).build(), 1);
    }

    private static List<Vec2> strip(double left, double right) {
        return List.of(new Vec2(left, -5), new Vec2(right, -5), new Vec2(right, 5), new Vec2(left, 5));
    }

    private static Node watching(Node node, double x, double range) {
        return node.withPose(new Vec2(x, 0), 0).withFieldOfView(new FieldOfView(range, 2 * Math.PI));
    }

    /** A car at 10 m/s, with points in the scans before one and from another on. */
    private static void drive(Stage stage, int scans, int hiddenFrom, int hiddenUntil) {
        for (int k = 0; k < scans; k++) {
            stage.scan(0.1 * k, car("car", k, 0, k >= hiddenFrom && k < hiddenUntil ? 0 : 10));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTrackIsConfirmedThenCoastsThenEnds(Algorithm algorithm) {
        var stage = new Stage(cars(algorithm, TWO).build(), 1);
        drive(stage, 60, 30, 60);
        List<Update> updates = stage.feed().updates();

        assertThat(updates.get(0).tracks()).isEmpty();
        TrackEstimate seen = updates.get(29).tracks().get(0);
        assertThat(seen.points()).isEqualTo(20);
        assertThat(seen.age()).isEqualTo(0.1 * 29);
        assertThat(seen.nodes()).hasSize(algorithm.isDistributed() ? 2 : 0);
        assertThat(updates.get(40).tracks()).singleElement().matches(TrackEstimate::isCoasting);
        assertThat(updates.subList(44, 47)).flatMap(Update::ended).containsExactly(1L);
        assertThat(updates.get(59).tracks()).isEmpty();
    }

    @Test
    void maxCoastSaysHowLongAnOcclusionMayLast() {
        Stage usual = stage(TWO);
        Stage patient = stage(List.of(), List.of(), 0, 100, 4);
        drive(usual, 80, 30, 60);
        drive(patient, 80, 30, 60);

        assertThat(usual.ids()).containsExactly(1L, 2L);
        assertThat(patient.ids()).containsExactly(1L);
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "100, 2"})
    void aTrackOutlastsAShortPauseInTheScansButNotOneThatLosesIt(double pause, int ids) {
        Stage stage = stage(TWO);
        drive(stage, 30, 0, 0);
        for (int k = 30; k < 40; k++) {
            stage.scan(pause + 0.1 * k, car("car", k + 20, 0, 10));
        }

        assertThat(stage.ids()).hasSize(ids);
        assertThat(stage.feed().updates().get(39).tracks()).hasSize(1);
    }

    @Test
    void clutterAloneAndABurstOfOneScanGiveNoTrack() {
        Stage stage = stage(TWO).withClutter(100, 50);
        for (int k = 0; k < 300; k++) {
            stage.scan(0.1 * k, car("spray", 0, 0, k % 50 == 0 ? 40 : 0));
        }
        assertThat(stage.ids()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void anObjectKeepsItsIdFromOneViewThroughABlindStretchIntoTheNext(Algorithm algorithm) {
        List<Node> nodes = List.of(watching(TWO.get(0), 0, 30), watching(TWO.get(1), 90, 30));
        var stage = new Stage(cars(algorithm, nodes).build(), 1);
        drive(stage, 110, 0, 0);

        assertThat(stage.ids()).containsExactly(1L);
        assertThat(stage.feed().updates().get(109).tracks()).singleElement().matches(track -> !track.isCoasting());
    }

    @Test
    void anObjectThatLeavesAllViewsForGoodEnds() {
        Stage stage = stage(List.of(watching(TWO.get(0), 0, 30)));
        drive(stage, 50, 0, 0);

        assertThat(stage.feed().updates()).flatMap(Update::ended).containsExactly(1L);
    }

    @ParameterizedTest
    @CsvSource({"SURFACE, 0", "SURFACE, 2", "OUTLINE, 0", "OUTLINE, 2"})
    void sensorsThatTakeTurnsMakeOneTrackThoughMostOfThemNeverSeeIt(Returns returns, double minSpeed) {
        List<Node> nodes = IntStream.range(0, 12)
                .mapToObj(i -> sensors(12, 0.01)
                        .get(i)
                        .withPose(new Vec2(40, 0).rotated(0.5 + 2 * i), 0)
                        .withReturns(returns))
                .toList();
        var usual = Surveillance.DEFAULT;
        var surveillance = new Surveillance(List.of(), List.of(), minSpeed, usual.maxTracks(), usual.maxCoast());
        var stage =
                new Stage(cars(Algorithm.FIT, nodes).surveillance(surveillance).build(), 1).withClutter(5, 50);
        for (int k = 0; k < 480; k++) {
            Actor car = car("car", 0.08 * k - 20, 0, k % 12 < 3 ? 15 : 0);
            stage.feed().scan(stage.report(0.01 * k, List.of(nodes.get(k % 12)), List.of(car)));
        }
        assertThat(stage.ids()).containsExactly(1L);
    }

    @Test
    void nothingIsTrackedOutsideTheAreaAndATrackEndsAsItLeaves() {
        Stage stage = stage(strip(20, 50), List.of(), 0, 100, 10);
        for (int k = 0; k < 60; k++) {
            stage.scan(0.1 * k, car("passing", k, 0, 10), car("outside", 30, 20, 10));
        }
        assertThat(stage.ids()).containsExactly(1L);
        assertThat(stage.feed().updates().get(15).tracks()).isEmpty();
        assertThat(stage.feed().updates().get(59).tracks()).isEmpty();
    }

    @Test
    void aMaskHidesWhatStandsInItAndKeepsTheTrackOfWhatPassesUnderIt() {
        Stage stage = stage(List.of(), List.of(strip(30, 55)), 0, 100, 0.5);
        for (int k = 0; k < 80; k++) {
            stage.scan(0.1 * k, car("passing", k, -2, 10), car("pier", 40, 2, 10));
        }
        assertThat(stage.ids()).containsExactly(1L);
    }

    @Test
    void minSpeedPublishesWhatHasMovedEvenAfterItStops() {
        Stage stage = stage(List.of(), List.of(), 2, 100, 1.5);
        for (int k = 0; k < 100; k++) {
            double t = 0.1 * k;
            double braking = Math.min(t, 5);
            stage.scan(
                    t,
                    car("stopping", 10 * braking - braking * braking, 0, 10),
                    car("parked", 0, 10, 10),
                    car("creeping", 0.5 * t, 20, 10));
        }
        assertThat(stage.ids()).containsExactly(1L);
        assertThat(stage.feed().estimate().position().minus(new Vec2(25, 0)).length())
                .isLessThan(1);
    }

    @Test
    void pastTheLimitTentativeTracksGoFirstAndTheStatusSaysSo() {
        Stage stage = stage(List.of(), List.of(), 0, 2, 1.5);
        for (int k = 0; k < 10; k++) {
            int late = k < 5 ? 0 : 30;
            stage.scan(0.1 * k, car("a", 0, 0, 10), car("b", 0, 20, 10), car("c", 0, 40, late), car("d", 0, 60, late));
        }
        assertThat(stage.ids()).containsExactly(1L, 2L);
        assertThat(stage.feed().state().window().scene().dropped()).isEqualTo(2);
        assertThat(stage.feed().state().warnings()).anyMatch(warning -> warning.contains("maxTracks"));
    }

    @ParameterizedTest
    @EnumSource
    void tracksGoOnThroughAChangeOfNodes(Algorithm algorithm) {
        TrackerConfig config = cars(algorithm, sensors(3, 0.01)).build();
        var stage = new Stage(config, 1);
        drive(stage, 10, 0, 0);
        List<Node> others = sensors(6, 0.01).subList(2, 6);
        stage.feed().apply(new Input.Configure(config.toBuilder().nodes(others).build()));
        for (int k = 10; k < 40; k++) {
            stage.feed().scan(stage.report(0.1 * k, others, List.of(car("car", k, 0, 10))));
        }
        assertThat(stage.ids()).containsExactly(1L);
        assertThat(stage.scores().coverage()).isEqualTo(1);
    }
}
