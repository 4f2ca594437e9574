package dev.ambit.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.evaluation.Simulation.Moment;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Frame;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Node;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Topology;
import dev.ambit.testing.Feed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
    private static List<Moment> moments(Scenario scenario) {
        List<Moment> moments = new ArrayList<>();
        new Simulation(scenario, 1, 0).forEachRemaining(moments::add);
        return moments;
    }

    private static Scenario seenBy(Node... sensors) {
        var course = new Course(new Vec2(-50, 20), 0, 1, List.of(new Course.Leg(11, 10, 0)));
        TrackerConfig config = TrackerConfig.builder(Algorithm.CEOT, List.of(sensors))
                .origin(new GeodeticOrigin(10, 54))
                .build();
        return new Scenario(config, new Vec2(3, 1), course, new DetectionCounts.Exactly(40), true, 0);
    }

    @Test
    void theNetworkHasSixSensorsAndFortyLinksAndIsSixAcross() {
        Topology links = moments(Scenarios.s1()).get(0).network().topology();
        assertThat(Scenarios.s1().config().nodes())
                .hasSize(20)
                .filteredOn(Node::isSensor)
                .hasSize(6);
        assertThat(links.linkCount()).isEqualTo(40);
        assertThat(IntStream.range(0, 20)
                        .flatMap(node -> Arrays.stream(links.distancesFrom(node)))
                        .max())
                .hasValue(6);
    }

    @Test
    void theVoyageTurnsBeforeItMoves() {
        List<Truth> path = moments(Scenarios.s2()).stream().map(Moment::truth).toList();
        double step = 500 / 3.6;
        assertThat(path).hasSize(100);
        assertThat(path.get(19).body().centre().x()).isCloseTo(19 * step / Math.sqrt(2), within(1e-9));
        Vec2 firstTurned =
                path.get(20).body().centre().minus(path.get(19).body().centre());
        assertThat(firstTurned.length()).isCloseTo(step, within(1e-9));
        assertThat(Math.toDegrees(firstTurned.angle())).isCloseTo(-40.5, within(1e-9));
        assertThat(path.get(99).time()).isEqualTo(990);
        assertThat(path.get(99).body().orientation()).isCloseTo(Math.PI, within(1e-9));
    }

    @Test
    void eachErrorOfASensorMovesItsDetectionsByItsOwnDeviation() {
        // The object starts 50 m ahead of the sensor, and moves at 10 m/s along x.
        Scenario exact = seenBy(Node.sensor("a", Sym2.isotropic(0.01)).withPose(new Vec2(-100, 20), 0));

        assertThat(displacements(exact, new SensorErrors(2, 0, 0)).xx()).isCloseTo(4, within(0.8));
        Sym2 turned = displacements(exact, new SensorErrors(0, 0.02, 0));
        assertThat(turned.yy()).isCloseTo(1, within(0.2));
        assertThat(turned.xx()).isLessThan(0.01);
        Sym2 late = displacements(exact, new SensorErrors(0, 0, 0.3));
        assertThat(late.xx()).isCloseTo(9, within(1.8));
        assertThat(late.yy()).isCloseTo(0, within(1e-12));
    }

    /** The mean squares, over many runs, of how far the errors move the first detection. */
    private static Sym2 displacements(Scenario exact, SensorErrors errors) {
        int runs = 500;
        Sym2 sum = Sym2.isotropic(0);
        for (int run = 0; run < runs; run++) {
            Vec2 moved = firstDetection(exact.withSensorErrors(errors), run).minus(firstDetection(exact, run));
            sum = sum.plus(Sym2.diagonal(moved.x() * moved.x(), moved.y() * moved.y()));
        }
        return sum.times(1.0 / runs);
    }

    private static Vec2 firstDetection(Scenario scenario, int run) {
        return new Simulation(scenario, 1, run)
                .next()
                .report()
                .batches()
                .get(0)
                .detections()
                .get(0);
    }

    @Test
    void countsArePoisson() {
        double[] counts = moments(Scenarios.s3().withRate(10)).stream()
                .flatMap(moment -> moment.report().batches().stream())
                .mapToDouble(batch -> batch.detections().size())
                .toArray();
        // Four standard errors, from 600 counts.
        assertThat(StatUtils.mean(counts)).isCloseTo(10, within(0.52));
        assertThat(StatUtils.variance(counts)).isCloseTo(10, within(2.4));
    }

    @Test
    void theSeedAndTheRunDecideTheDetectionsAndLinkLossDoesNot() {
        List<Report> reports = new Simulation(Scenarios.s2(), 7, 3).reports();
        assertThat(new Simulation(Scenarios.s2().withLinkLoss(0.4).withIterations(2), 7, 3).reports())
                .isEqualTo(reports);
        assertThat(new Simulation(Scenarios.s2(), 7, 4).reports()).isNotEqualTo(reports);
        assertThat(new Simulation(Scenarios.s2(), 7 + (1L << 32), 3).reports()).isNotEqualTo(reports);
    }

    @Test
    void linksAreLostAtTheGivenRateAndAfreshInEachScan() {
        List<Integer> up = moments(Scenarios.s2().withLinkLoss(0.3)).stream()
                .map(moment -> moment.network().topology().linkCount())
                .toList();
        assertThat(up.stream().mapToInt(count -> count).average().orElseThrow()).isCloseTo(28, within(1.2));
        assertThat(Set.copyOf(up)).hasSizeGreaterThan(5);
    }

    @Test
    void drawnPriorsAreAsFarOffAsTheirCovarianceSays() {
        Vector truth = Scenarios.s2().config().prior().kinematics().mean();
        double nees = IntStream.range(0, 400)
                .mapToObj(run -> new Simulation(Scenarios.s2(), 1, run)
                        .config(Algorithm.CI)
                        .prior())
                .mapToDouble(prior -> prior.kinematics().squaredDistance(truth))
                .average()
                .orElseThrow();
        assertThat(Metrics.neesBand(4, 400).contains(nees)).as("NEES %f", nees).isTrue();
        assertThat(new Simulation(Scenarios.s1(), 1, 5).config(Algorithm.CI).prior())
                .isEqualTo(Scenarios.s1().config().prior());
    }

    @Test
    void aSensorSeesTheObjectOnlyInItsFieldOfView() {
        Node north = Node.sensor("north", Sym2.isotropic(0.1))
                .withPose(Vec2.ZERO, Math.PI / 2)
                .withFieldOfView(new FieldOfView(100, Math.toRadians(100)));
        assertThat(moments(seenBy(north)))
                .extracting(moment -> moment.report().detectionCount())
                .containsExactly(0, 0, 0, 40, 40, 40, 40, 40, 0, 0, 0);
    }

    @ParameterizedTest
    @EnumSource
    void aTrackerFindsTheObjectFromReportsInAnyFrame(Frame frame) {
        Node sensor = Node.sensor("mast", Sym2.diagonal(0.01, frame == Frame.POLAR ? 1e-6 : 0.01))
                .withPose(new Vec2(5, -30), 0.65)
                .withFrame(frame);
        var simulation = new Simulation(seenBy(sensor), 1, 0);
        var feed = new Feed(simulation.config(Algorithm.CEOT));
        simulation.reports().forEach(feed::scan);
        assertThat(feed.estimate().position().minus(new Vec2(50, 20)).length()).isLessThan(1);
    }
}
