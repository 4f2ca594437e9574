package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.FilterRun.CAR;
import static dev.ambit.filter.fit.FilterRun.CAR_HINTS;
import static dev.ambit.filter.fit.FilterRun.tracker;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Metrics;
import dev.ambit.evaluation.Sources;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Detections;
import dev.ambit.model.Estimate;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import org.hipparchus.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Objects that break what {@code fit} usually assumes, where it must learn that and do no worse than {@code ceot}. */
class OddObjectsTest {
    private static final Vec2 AXES = new Vec2(5, 2);
    private static final int RUNS = 40;
    private static final int SCANS = 60;

    /** Mean errors, and the mean position NEES of {@code fit}. */
    private record Outcome(double fit, double ceot, double nees) {}

    /**
     * An ellipse on a straight course, at one scan a second.
     *
     * @param offset of its first orientation from its course
     * @param wander the variance that its orientation gains in each scan
     */
    private static Outcome compare(
            double offset, double wander, int count, double noise, boolean gaussian, boolean prior) {
        var random = new Well19937c(2);
        var motion = new Motion(
                MotionModel.CONSTANT_VELOCITY,
                ProcessNoise.whiteAcceleration(0.05, Symmetric.diagonal(Math.max(wander, 0.005), 1e-4, 1e-4)));
        TrackerConfig.Builder config =
                tracker(Shape.ELLIPSE, noise).motion(motion).start(new StartHints(AXES, new Vec2(1, 0.25), 10));
        double fitError = 0, ceotError = 0, nees = 0;
        for (int run = 0; run < RUNS; run++) {
            double course = run;
            Vec2 velocity = new Vec2(5, 0).rotated(course);
            if (prior) {
                config.prior(new Estimate(
                        new Gaussian(Vector.of(0, 0, velocity.x(), velocity.y()), Symmetric.diagonal(4, 4, 1, 1)),
                        new Gaussian(
                                Vector.of(course + offset, AXES.x(), AXES.y()), Symmetric.diagonal(0.1, 1, 0.25))));
            }
            var fit = new FilterRun(config.algorithm(Algorithm.FIT).build());
            var ceot = new FilterRun(config.algorithm(Algorithm.CEOT).build());
            double orientation = course + offset;
            for (int k = 0; k < SCANS; k++) {
                var body = new Body(Shape.ELLIPSE, velocity.times(k), orientation, AXES);
                Points points = Points.generate(
                        count,
                        i -> (gaussian
                                        ? body.centre()
                                                .plus(Sources.noise(
                                                        Sym2.diagonal(AXES.x() * AXES.x() / 4, AXES.y() * AXES.y() / 4)
                                                                .rotated(body.orientation()),
                                                        random))
                                        : Sources.surface(body, random))
                                .plus(Sources.noise(Sym2.isotropic(noise), random)));
                Observation seen = Observation.of(0, Detections.of(points, Sym2.isotropic(noise)));
                nees += Metrics.positionNees(body, fit.scan(k, seen));
                ceot.scan(k, seen);
                fitError += fit.error(body);
                ceotError += ceot.error(body);
                orientation += Math.sqrt(wander) * random.nextGaussian();
            }
        }
        return new Outcome(fitError / (RUNS * SCANS), ceotError / (RUNS * SCANS), nees / (RUNS * SCANS));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "one point a scan and 46 degrees off its course, 0.8, 0, 1, 0.1, false, true",
        "the same with no prior, 0.8, 0, 1, 0.1, false, false",
        "turning as it pleases, 0, 0.05, 6, 2, false, true",
        "with no edge, 0, 0, 100, 0.1, true, true",
        "with no edge and few points, 0, 0, 10, 0.1, true, true"
    })
    void fitIsNoWorseThanCeotAndHonest(
            String name, double offset, double wander, int count, double noise, boolean gaussian, boolean prior) {
        Outcome outcome = compare(offset, wander, count, noise, gaussian, prior);

        assertThat(outcome.fit / outcome.ceot).isLessThan(1.05);
        assertThat(outcome.nees).isLessThan(4);
    }

    @Test
    void aStandingCarThatIsHalfHiddenDoesNotShrinkWithTime() {
        var run = new FilterRun(tracker(Shape.RECTANGLE, 0.01).start(CAR_HINTS).build());
        var seen = new Body(Shape.RECTANGLE, new Vec2(-1, 20), 0, new Vec2(1.25, CAR.y()));
        var car = new Body(Shape.RECTANGLE, new Vec2(0, 20), 0, CAR);

        double early = 0;
        for (int k = 0; k < 200; k++) {
            run.scan(0.1 * k, run.look(0, seen, Returns.OUTLINE, Vec2.ZERO, 40));
            early = k == 5 ? run.size().x() : early;
        }

        assertThat(run.size().x()).isGreaterThan(0.9 * early);
        assertThat(Metrics.positionNees(car, run.estimate())).isLessThan(6);
    }

    @ParameterizedTest
    @CsvSource({"RECTANGLE, 1, 0", "RECTANGLE, 50, 0", "RECTANGLE, 1, 3", "RECTANGLE, 50, 3", "ELLIPSE, 50, 3"})
    void anOutlineThatHalvesIsFollowedIfTheProcessNoiseAllowsIt(Shape shape, int scans, double speed) {
        var motion = new Motion(
                MotionModel.CONSTANT_VELOCITY, ProcessNoise.whiteAcceleration(1, Symmetric.diagonal(0.05, 0.1, 0.1)));
        var run = new FilterRun(tracker(shape, 0.01)
                .motion(motion)
                .start(new StartHints(new Vec2(4, 2), null, 10))
                .build());

        for (int k = 0; k < 130; k++) {
            double scale = 1 - Math.max(0, Math.min(1, (k - 30.0) / scans)) / 2;
            var body = new Body(shape, new Vec2(0.1 * k * speed, 0), 0, new Vec2(4, 2).times(scale));
            run.scan(0.1 * k, run.look(0, body, Returns.OUTLINE, new Vec2(-30, -40), 60));
        }

        assertThat(run.size().x()).isCloseTo(2, withinPercentage(20));
        assertThat(run.size().y()).isCloseTo(1, withinPercentage(25));
    }
}
