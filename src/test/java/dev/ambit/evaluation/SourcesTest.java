package dev.ambit.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.filter.Spread;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SourcesTest {
    private static final int DRAWS = 20_000;
    /** About four standard errors of a variance from that many draws, as a share of the largest. */
    private static final double SAMPLING = 0.04;

    private final RandomGenerator random = new MersenneTwister(1);

    private static Body body(Shape shape) {
        return new Body(shape, new Vec2(30, -10), 0.7, new Vec2(5, 2));
    }

    /** 1 on the outline, and less inside. */
    private static double gauge(Body body, Vec2 point) {
        Vec2 h = body.toUnit(point);
        return body.shape() == Shape.ELLIPSE ? h.length() : Math.max(Math.abs(h.x()), Math.abs(h.y()));
    }

    private static List<Vec2> draws(Supplier<Vec2> source) {
        return Stream.generate(source).limit(DRAWS).toList();
    }

    private static void assertMoments(List<Vec2> points, Vec2 mean, Sym2 covariance) {
        Spread spread = Spread.of(List.of(Observation.of(0, Detections.of(Points.of(points), covariance))));
        double scale = covariance.largerEigenvalue();
        assertThat(spread.mean().minus(mean).length()).isLessThan(SAMPLING * Math.sqrt(scale));
        assertThat(spread.scatter().xx()).isCloseTo(covariance.xx(), within(SAMPLING * scale));
        assertThat(spread.scatter().xy()).isCloseTo(covariance.xy(), within(SAMPLING * scale));
        assertThat(spread.scatter().yy()).isCloseTo(covariance.yy(), within(SAMPLING * scale));
    }

    @ParameterizedTest
    @EnumSource
    void surfaceSourcesLieInsideWithTheSpreadThatTheFiltersAssume(Shape shape) {
        Body body = body(shape);
        List<Vec2> points = draws(() -> Sources.surface(body, random));
        assertThat(points).allMatch(point -> gauge(body, point) <= 1 + 1e-12);
        assertMoments(
                points,
                body.centre(),
                body.shapeMatrix().times(shape.multiplicativeNoise().xx()));
    }

    @Test
    void noiseHasItsCovariance() {
        var covariance = new Sym2(4, -3, 9);
        assertMoments(draws(() -> Sources.noise(covariance, random)), Vec2.ZERO, covariance);
    }

    @ParameterizedTest
    @EnumSource
    void outlineSourcesLieOnTheSideThatFacesTheSensor(Shape shape) {
        Body body = body(shape);
        var sensor = new Vec2(41, -9);
        assertThat(draws(() -> Sources.outline(body, sensor, random)))
                .allMatch(point -> Math.abs(gauge(body, point) - 1) < 1e-9)
                .allMatch(point -> gauge(body, point.plus(sensor.minus(point).times(1e-3))) > 1);
    }

    @Test
    void eachSideGetsItsShareOfTheBearings() {
        var box = new Body(Shape.RECTANGLE, new Vec2(3, 2), 0, new Vec2(2, 1));
        // From the origin, the side x = 1 spans from atan 1 to atan 3, and the side y = 1 from atan 1/5 to atan 1.
        double share = (Math.atan(3) - Math.atan(1)) / (Math.atan(3) - Math.atan(0.2));
        long onLeft = draws(() -> Sources.outline(box, Vec2.ZERO, random)).stream()
                .filter(point -> point.x() < 1 + 1e-9)
                .count();
        assertThat((double) onLeft / DRAWS).isCloseTo(share, within(0.015));
    }

    @ParameterizedTest
    @EnumSource
    void aSensorWithNoPositionSeesTheWholeOutline(Shape shape) {
        Body body = body(shape);
        assertThat(draws(() -> Sources.draw(body, Returns.OUTLINE, null, random)))
                .allMatch(point -> Math.abs(gauge(body, point) - 1) < 1e-9)
                .anyMatch(point -> body.toUnit(point).x() > 0.99)
                .anyMatch(point -> body.toUnit(point).x() < -0.99);
    }
}
