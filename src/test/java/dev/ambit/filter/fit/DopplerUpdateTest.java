package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.FilterRun.CAR;
import static dev.ambit.filter.fit.FilterRun.CAR_HINTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.evaluation.Body;
import dev.ambit.filter.Correction;
import dev.ambit.filter.Filters;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Estimate;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.Doppler;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A radar at the origin. */
class DopplerUpdateTest {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private final Random random = new Random(4);

    private static TrackerConfig config(Algorithm algorithm, double limit) {
        Sensor radar = Sensor.PLAIN.withDoppler(new Doppler(0.01, Doppler.Reference.GROUND, limit));
        List<Node> nodes = List.of(Node.sensor("a", Sym2.isotropic(0.06)).withSensor(radar), Node.communication("b"));
        return TrackerConfig.builder(algorithm, nodes)
                .shape(Shape.RECTANGLE)
                .start(CAR_HINTS)
                .build();
    }

    /** A share of the detections are of wheels, whose speed is anything from none to twice the body's. */
    private Observation withSpeeds(
            Observation seen, Vec2 velocity, double turnRate, Vec2 centre, double wheels, double limit) {
        float[] speeds = new float[seen.detections().size()];
        for (int i = 0; i < speeds.length; i++) {
            Vec2 point = seen.detections().point(i);
            Vec2 own = velocity.plus(point.minus(centre).rotated(Math.PI / 2).times(turnRate));
            double factor = random.nextDouble() < wheels ? random.nextDouble(2) : 1;
            double speed = factor * own.dot(point) / point.length() + random.nextGaussian(0, 0.1);
            speeds[i] = (float) new Doppler(0, Doppler.Reference.GROUND, limit).wrapped(speed);
        }
        return seen.withDetections(seen.detections().withMarks(Marks.NONE.with(Mark.DOPPLER, speeds)));
    }

    private static double velocityNees(Estimate estimate, Vec2 truth) {
        Symmetric c = estimate.kinematics().covariance();
        return new Sym2(c.get(2, 2), c.get(3, 2), c.get(3, 3))
                .inverse()
                .quadratic(estimate.velocity().minus(truth));
    }

    @Test
    void aFirstScanGivesTheSpeedAlongTheRayAndMuchOfThatAcrossIt() {
        var run = new FilterRun(config(Algorithm.FIT, NO_LIMIT));
        var body = new Body(Shape.RECTANGLE, new Vec2(10, 0), 1, CAR);
        Vec2 velocity = new Vec2(12, 0).rotated(1);
        Observation seen = run.look(0, body, Returns.OUTLINE, Vec2.ZERO, 20);

        Estimate first = run.scan(0, withSpeeds(seen, velocity, 0, body.centre(), 0.2, NO_LIMIT));

        assertThat(first.velocity().x()).isCloseTo(velocity.x(), within(0.5));
        assertThat(first.velocity().y()).isCloseTo(velocity.y(), within(2.0));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.2, Infinity, 0, 0.8",
        "3, 0.2, Infinity, 0, 0.7",
        "3, 0.2, 4, 0, 0.9",
        "8, 1, Infinity, 0, 1.05",
        "8, 0.2, Infinity, 0.3, 0.9",
        "40, 0.2, 4, 0.3, 1"
    })
    void speedsHelpAndStayHonestThroughWheelsWrappingAndTurns(
            int count, double wheels, double limit, double turnRate, double mostRatio) {
        double with = 0, without = 0, nees = 0;
        int runs = 20, scans = 25;
        for (int trial = 0; trial < runs; trial++) {
            var run = new FilterRun(config(Algorithm.FIT, limit));
            var blind = new FilterRun(config(Algorithm.FIT, limit));
            Vec2 centre = new Vec2(40, 0);
            Vec2 velocity = new Vec2(7, 0).rotated(trial);
            for (int k = 0; k < scans; k++) {
                var body = new Body(Shape.RECTANGLE, centre, velocity.angle(), CAR);
                Observation seen = run.look(0, body, Returns.SURFACE, Vec2.ZERO, count);
                Estimate estimate = run.scan(0.1 * k, withSpeeds(seen, velocity, turnRate, centre, wheels, limit));
                with += estimate.velocity().minus(velocity).length();
                without += blind.scan(0.1 * k, seen).velocity().minus(velocity).length();
                nees += velocityNees(estimate, velocity) / (runs * scans);
                centre = centre.plus(velocity.rotated(0.05 * turnRate).times(0.1));
                velocity = velocity.rotated(0.1 * turnRate);
            }
        }

        assertThat(with / without).isLessThan(mostRatio);
        assertThat(nees).isLessThan(3);
    }

    @Test
    void speedsThatAreNotKnownChangeNothingButTheTrafficOfRelay() {
        TrackerConfig config = config(Algorithm.RELAY, NO_LIMIT);
        var body = new Body(Shape.RECTANGLE, new Vec2(10, 0), 1, CAR);
        Observation plain = new FilterRun(config).look(0, body, Returns.OUTLINE, Vec2.ZERO, 6);
        float[] unknown = new float[6];
        Arrays.fill(unknown, Float.NaN);
        Observation marked = plain.withDetections(plain.detections().withMarks(Marks.NONE.with(Mark.DOPPLER, unknown)));

        Correction without = Filters.of(config).initiate(new Scan(0, List.of(plain)), Network.of(config));
        Correction with = Filters.of(config).initiate(new Scan(0, List.of(marked)), Network.of(config));

        assertThat(with.belief()).isEqualTo(without.belief());
        // One of the two nodes sends six numbers more.
        assertThat(with.numbersSent() - without.numbersSent()).isEqualTo(3);
    }
}
