package dev.ambit.evaluation.street;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.street.LidarModel.Shutter;
import dev.ambit.evaluation.street.SimulatedLidar.Misstatement;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.kind.Kind;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.PointRows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrossroadsTest {
    private static final LidarModel SMALL = LidarModel.spinning(24, 500);

    private static Crossroads unwatched(long seed) {
        return Crossroads.of(seed, List.of());
    }

    private static PlanBox box(StreetObject object) {
        Vec2 axis = new Vec2(1, 0).rotated(object.orientation());
        return new PlanBox(object.centre(), axis, object.length() / 2, object.width() / 2);
    }

    /** A batch's points in the world, by its stated pose, with their delays if it has them. */
    private static List<double[]> placed(Node node, Batch batch) {
        boolean moves = batch.position() != null;
        Vec2 place = moves ? batch.position() : node.position();
        double z = moves ? batch.attitude().z() : node.sensor().z();
        double roll = moves ? batch.attitude().roll() : node.sensor().roll();
        double pitch = moves ? batch.attitude().pitch() : node.sensor().pitch();
        double heading = moves ? batch.heading() : node.heading();
        PointRows rows = batch.rows();
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < rows.numbers(); i += rows.width()) {
            Vec2 yz = new Vec2(rows.get(i + 1), rows.get(i + 2)).rotated(roll);
            Vec2 zx = new Vec2(yz.y(), rows.get(i)).rotated(pitch);
            Vec2 xy = new Vec2(zx.y(), yz.x()).rotated(heading).plus(place);
            points.add(new double[] {xy.x(), xy.y(), zx.x() + z, rows.width() > 3 ? rows.get(i + 3) : 0});
        }
        return points;
    }

    /** The share of the points that the truth gives to moving objects which lie in those objects' boxes. */
    private static double shareInBoxes(Crossroads junction, StreetFrame frame, double delay) {
        List<double[]> points = placed(
                junction.config().nodes().get(0), frame.report().batches().get(0));
        int claimed = 0;
        long found = 0;
        for (StreetObject object : frame.truth()) {
            if (object.points() > 0 && object.velocity().length() > 1) {
                PlanBox box = box(object);
                long inside = points.stream()
                        .filter(p -> p[2] > object.bottom() + 0.05 && p[2] < object.top() + 0.3)
                        .map(p -> new Vec2(p[0], p[1]).minus(object.velocity().times(p[3] + delay)))
                        .filter(place -> box.distanceTo(place) < 0.1)
                        .count();
                claimed += object.points();
                found += Math.min(inside, object.points());
            }
        }
        assertThat(claimed).isGreaterThan(30);
        return (double) found / claimed;
    }

    private static StreetFrame fifth(Crossroads junction) {
        return junction.frames().skip(4).findFirst().orElseThrow();
    }

    @Test
    void aSeedAlwaysGivesTheSameFrames() {
        Crossroads junction = Crossroads.of(1, SimulatedLidar.onMasts(2, SMALL)).withWeather(1, 1);
        assertThat(fifth(junction)).isEqualTo(fifth(junction));
        assertThat(fifth(unwatched(1))).isNotEqualTo(fifth(unwatched(2)));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void nobodyTouchesAnyoneElseAndEveryKindPasses(long seed) {
        Set<String> passed = new HashSet<>();
        unwatched(seed).withRoadUsers(60).frames().limit(2000).forEach(frame -> {
            List<PlanBox> boxes =
                    frame.truth().stream().map(CrossroadsTest::box).toList();
            for (int i = 0; i < boxes.size(); i++) {
                for (int j = 0; j < i; j++) {
                    if (boxes.get(i).overlaps(boxes.get(j))) {
                        throw new AssertionError(frame.truth().get(i) + " touches "
                                + frame.truth().get(j));
                    }
                }
                if (boxes.get(i).centre().length() < 14) {
                    passed.add(frame.truth().get(i).kind());
                }
            }
        });
        assertThat(passed)
                .containsExactlyInAnyOrderElementsOf(
                        Kinds.Preset.ROAD.list().stream().map(Kind::name).toList());
    }

    @Test
    void aLongRedHoldsACarFor90SecondsAndAParkedCarLeaves() {
        Map<String, Integer> stood = new HashMap<>();
        Set<String> droveOn = new HashSet<>();
        unwatched(1).withFirstRed(110).frames().limit(1500).forEach(frame -> {
            for (StreetObject object : frame.truth()) {
                if (object.velocity().length() == 0) {
                    stood.merge(object.id(), 1, Integer::sum);
                } else if (stood.containsKey(object.id()) && object.velocity().length() > 5) {
                    droveOn.add(object.id());
                }
            }
        });
        assertThat(droveOn).contains("car-1").anyMatch(id -> id.startsWith("car") && stood.get(id) >= 900);
        assertThat(stood.get("car-1")).isBetween(200, 600);
    }

    @Test
    void pointsLieOnTheObjectsThatTheTruthGivesThemTo() {
        List<SimulatedLidar> lidars = List.of(
                SimulatedLidar.onMasts(1, SMALL).get(0),
                SimulatedLidar.onMasts(1, SMALL.withShutter(Shutter.ROLLING_TIMED))
                        .get(0),
                SimulatedLidar.onMasts(1, LidarModel.of(new BeamPattern.Rosette(10_000, 1.2)))
                        .get(0),
                SimulatedLidar.onCar(SMALL));
        for (SimulatedLidar lidar : lidars) {
            Crossroads junction = Crossroads.of(3, List.of(lidar)).withRoadUsers(60);
            assertThat(shareInBoxes(junction, fifth(junction), 0))
                    .as("%s", lidar)
                    .isGreaterThan(0.95);
        }
    }

    @Test
    void aClockThatIsAheadShowsThePast() {
        SimulatedLidar lidar =
                SimulatedLidar.onMasts(1, SMALL).get(0).withMisstatement(new Misstatement(Vec2.ZERO, 0, 0.3, false));
        Crossroads junction = Crossroads.of(3, List.of(lidar)).withRoadUsers(60);
        StreetFrame frame = fifth(junction);
        assertThat(shareInBoxes(junction, frame, -0.3)).isGreaterThan(0.9);
        assertThat(shareInBoxes(junction, frame, 0)).isLessThan(0.8);
    }

    @Test
    void onlyAWetRoadGivesPointsUnderTheGround() {
        Crossroads dry = Crossroads.of(1, SimulatedLidar.onMasts(1, SMALL));
        assertThat(pointsUnderTheGround(dry)).isZero();
        assertThat(pointsUnderTheGround(dry.withWeather(1, 1))).isPositive();
    }

    private static long pointsUnderTheGround(Crossroads junction) {
        return placed(
                        junction.config().nodes().get(0),
                        fifth(junction).report().batches().get(0))
                .stream()
                .filter(p -> p[2] < junction.groundAt(new Vec2(p[0], p[1])) - 0.2)
                .count();
    }
}
