package dev.ambit.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.filter.Spread;
import dev.ambit.math.Angles;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Detections;
import dev.ambit.model.Frame;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Feed;
import dev.ambit.testing.MovingBody;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FramesTest {
    private final Random random = new Random(11);

    @Test
    void aSensorsOwnFrameTurnsPointsAndNoise() {
        Node node =
                Node.sensor("a", Sym2.diagonal(4, 1)).withFrame(Frame.SENSOR).withPose(new Vec2(10, 20), Math.PI / 2);

        Detections world =
                Frames.toWorld(Batch.of("a", Points.wrap(3, 1)), 0, node, null).detections();

        assertThat(world.point(0).minus(new Vec2(9, 23)).length()).isLessThan(1e-12);
        assertThat(world.covariances().toArray()).containsExactly(new double[] {1, 0, 4}, within(1e-12));
    }

    @Test
    void polarDetectionsAreUnbiasedAndHonestAtLongRange() {
        int count = 200_000;
        Vec2 truth = new Vec2(50_000, 0).rotated(0.6);
        Points measured = Points.generate(
                count, i -> new Vec2(50_000 + 10 * random.nextGaussian(), 0.6 + 0.05 * random.nextGaussian()));
        Node radar = Node.sensor("a", Sym2.diagonal(100, 0.0025)).withFrame(Frame.POLAR);

        Detections world =
                Frames.toWorld(Batch.of("a", measured), 0, radar, null).detections();

        Spread spread = Spread.of(List.of(Observation.of(0, world)));
        // The plain conversion falls 62 m short.
        assertThat(spread.mean().minus(truth).rotated(-0.6).x()).isCloseTo(0, within(1.0));
        double nees = IntStream.range(0, count)
                .mapToDouble(
                        i -> world.noise(i).inverse().quadratic(world.point(i).minus(truth)))
                .average()
                .orElseThrow();
        assertThat(nees).isCloseTo(2, within(0.1));
    }

    @ParameterizedTest
    @EnumSource
    void aTurnedMovingPolarSensorGivesTheTrackOfWorldCoordinates(Algorithm algorithm) {
        var world = new Feed(TrackerConfig.builder(algorithm, List.of(Node.sensor("a", Sym2.isotropic(0.0025))))
                .build());
        var polar = new Feed(TrackerConfig.builder(
                        algorithm,
                        List.of(Node.sensor("a", Sym2.diagonal(0.0025, 2.5e-6)).withFrame(Frame.POLAR)))
                .build());
        double heading = Math.toRadians(37);

        for (int k = 0; k < 100; k++) {
            // The sensor overtakes the object, and the bearing passes through ±π.
            Vec2 sensor = new Vec2(1.2 * k, 0).rotated(heading);
            var body = new MovingBody(
                    new Vec2(30 + 0.4 * k, 25 - 0.3 * k).rotated(heading), heading - 0.64, new Vec2(3, 1.5));
            Points points = body.detections(30, 0.0025, random);
            Points rays = points.map(point -> new Vec2(
                    point.minus(sensor).length(),
                    Angles.wrap(point.minus(sensor).angle() - heading)));
            world.scan(0.1 * k, Batch.of("a", points));
            polar.scan(0.1 * k, new Batch("a", rays, sensor, heading, null));

            assertThat(polar.estimate()
                            .position()
                            .minus(world.estimate().position())
                            .length())
                    .isLessThan(0.05);
            assertThat(polar.estimate()
                            .semiAxes()
                            .minus(world.estimate().semiAxes())
                            .length())
                    .isLessThan(0.05);
        }
    }

    @Test
    void geodeticDetectionsBecomeMetresEastAndNorth() {
        var origin = new GeodeticOrigin(179.995, 0);
        Node node = Node.sensor("a", Sym2.isotropic(1)).withFrame(Frame.GEODETIC);

        Detections world = Frames.toWorld(Batch.of("a", Points.wrap(-179.995, 0, 179.995, 0.01)), 0, node, origin)
                .detections();

        // At the equator a degree is 111,319.49 m of longitude and 110,574.28 m of latitude.
        assertThat(world.point(0).minus(new Vec2(1113.1949, 0)).length()).isLessThan(1e-3);
        assertThat(world.point(1).minus(new Vec2(0, 1105.7428)).length()).isLessThan(1e-3);
        assertThat(origin.toGeodetic(world.point(0))
                        .minus(new Vec2(-179.995, 0))
                        .length())
                .isLessThan(1e-12);
    }
}
