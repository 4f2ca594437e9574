package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.FilterRun.CAR;
import static dev.ambit.filter.fit.FilterRun.CAR_HINTS;
import static dev.ambit.filter.fit.FilterRun.tracker;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.evaluation.Body;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Estimate;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Observation;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.sensor.Occlusion;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One of many objects, which a sensor at the origin sees only in part. */
class ShadowsTest {
    private static FilterRun run(Shape shape) {
        return new FilterRun(
                tracker(shape, 0.005).objects(ObjectCount.MANY).start(CAR_HINTS).build());
    }

    /** The detections whose bearings, as x / y, are lit, and what the sensor knows of their ends. */
    private static Observation lit(Observation all, DoublePredicate isLit) {
        Detections detections = all.detections();
        double[] bearings = IntStream.range(0, detections.size())
                .mapToDouble(i -> detections.point(i).x() / detections.point(i).y())
                .toArray();
        int[] kept = IntStream.range(0, bearings.length)
                .filter(i -> isLit.test(bearings[i]))
                .toArray();
        var occlusion = new Occlusion(
                isLit.test(Arrays.stream(bearings).min().orElseThrow()) ? 0.03 : 0.97,
                isLit.test(Arrays.stream(bearings).max().orElseThrow()) ? 0.03 : 0.97);
        return all.withDetections(detections.select(kept)).withOcclusion(occlusion);
    }

    @ParameterizedTest
    @CsvSource({
        "RECTANGLE, OUTLINE, -0.5, 0.6",
        "RECTANGLE, OUTLINE, 0, 0.6",
        "RECTANGLE, OUTLINE, 0.5, 0.6",
        "ELLIPSE, OUTLINE, 0, 0.8",
        "RECTANGLE, SURFACE, 0, 0.8",
        "ELLIPSE, SURFACE, -0.5, 0.8"
    })
    void aCarKeepsItsSpeedAndSizeIntoAShadowAndOutOfIt(Shape shape, Returns returns, double start, double slip) {
        FilterRun run = run(shape);
        for (int k = 0; k < 130; k++) {
            var body = new Body(shape, new Vec2(20 * start - 15 + 0.5 * k, 20), 0, CAR);
            Observation all = run.look(0, body, returns, Vec2.ZERO, 60);
            Estimate estimate = run.scan(0.1 * k, lit(all, bearing -> bearing < start || bearing > start + 1));
            // Its first few points after three hidden seconds say little of its speed.
            if (k >= 20 && (k < 60 || k > 80)) {
                assertThat(estimate.velocity().x()).as("scan %d", k).isCloseTo(5, within(slip));
                assertThat(run.size().x()).as("scan %d", k).isCloseTo(CAR.x(), within(0.3));
            }
        }
    }

    @Test
    void aBusThatPassesANarrowGapIsNotHeldBackByIt() {
        var bus = new Vec2(6, 1.3);
        FilterRun run = run(Shape.RECTANGLE);
        for (int k = 0; k < 62; k++) {
            var body = new Body(Shape.RECTANGLE, new Vec2(-30 + 0.5 * k, 20), 0, bus);
            Observation all = run.look(0, body, Returns.OUTLINE, Vec2.ZERO, 200);
            Estimate estimate = run.scan(0.1 * k, lit(all, bearing -> bearing < -0.5 || Math.abs(bearing) < 0.05));
            if (k >= 20) {
                assertThat(estimate.velocity().x()).as("scan %d", k).isCloseTo(5, within(0.6));
            }
        }
    }

    @Test
    void endsThatWereSeenPastGiveTheLengthAndOneThatWasCutOffDoesNot() {
        var small = new Body(Shape.RECTANGLE, new Vec2(0, 20), 0, new Vec2(1.4, 0.8));
        FilterRun clear = run(Shape.RECTANGLE);
        FilterRun cut = run(Shape.RECTANGLE);
        for (int k = 0; k < 50; k++) {
            Observation seen = clear.look(0, small, Returns.OUTLINE, Vec2.ZERO, 60);
            clear.scan(0.1 * k, seen.withOcclusion(new Occlusion(0.01, 0.01)));
            cut.scan(0.1 * k, seen.withOcclusion(new Occlusion(0.99, 0.01)));
        }

        assertThat(clear.size().x()).isLessThan(1.7);
        assertThat(cut.size().x()).isGreaterThan(2.1);
        assertThat(cut.estimate().position().x() + cut.size().x()).isCloseTo(1.4, within(0.25));
    }

    @Test
    void theFewFarPointsOfALorryThatTheAssociationGaveItAreKept() {
        var cab = new Body(Shape.RECTANGLE, new Vec2(10, 5), 0, new Vec2(1, 1.25));
        List<Vec2> far = List.of(new Vec2(15, 3.75), new Vec2(19.5, 3.75), new Vec2(25, 3.75));
        FilterRun run = run(Shape.RECTANGLE);
        for (int k = 0; k < 10; k++) {
            run.scan(0.1 * k, FilterRun.withMore(run.look(0, cab, Returns.OUTLINE, Vec2.ZERO, 40), far));
        }

        assertThat(2 * run.size().x()).isGreaterThan(15);
    }

    @Test
    void aVanThatStoppedWhileHiddenIsFoundWithItsLength() {
        var van = new Vec2(3.2, 1);
        FilterRun run = run(Shape.RECTANGLE);
        for (int k = 0; k < 30; k++) {
            var body = new Body(Shape.RECTANGLE, new Vec2(k - 20, 6), 0, van);
            run.scan(0.1 * k, run.look(0, body, Returns.OUTLINE, Vec2.ZERO, 60));
        }
        var stopped = new Body(Shape.RECTANGLE, new Vec2(25, 6), 0, van);
        for (int k = 0; k < 5; k++) {
            run.scan(8 + 0.1 * k, run.look(0, stopped, Returns.OUTLINE, new Vec2(0, 6), 30));
        }

        assertThat(run.error(stopped)).isLessThan(0.5);
    }
}
