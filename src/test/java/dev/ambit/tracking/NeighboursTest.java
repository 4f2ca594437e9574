package dev.ambit.tracking;

import static dev.ambit.testing.Stage.CAR;
import static dev.ambit.testing.Stage.car;
import static dev.ambit.testing.Stage.cars;
import static dev.ambit.testing.Stage.sensors;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.Body;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Estimate;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.testing.Stage;
import dev.ambit.testing.Stage.Actor;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a track with few detections learns from the tracks round it. */
class NeighboursTest {
    private static Stage street(long seed) {
        var lidar = sensors(1, 0.01).get(0).withPose(new Vec2(-20, -20), 0).withReturns(Returns.OUTLINE);
        return new Stage(cars(Algorithm.FIT, List.of(lidar)).build(), seed);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Math.PI / 2})
    void aCarThatShowsOnlyACornerLiesAsItsRowDoes(double direction) {
        Vec2 reach = direction == 0 ? CAR : new Vec2(CAR.y(), CAR.x());
        var hidden = new Body(Shape.RECTANGLE, reach, direction, CAR);
        var stage = street(1);
        Update last = null;
        for (int k = 0; k < 20; k++) {
            last = stage.scan(
                    0.1 * k,
                    Actor.of("left", new Body(Shape.RECTANGLE, new Vec2(-5, 8), direction, CAR), 60),
                    Actor.of("right", new Body(Shape.RECTANGLE, new Vec2(8, -5), direction, CAR), 60),
                    new Actor("corner", hidden, 20, source -> source.x() < 1 && source.y() < 1));
        }

        Estimate found = last.tracks().stream()
                .map(TrackEstimate::estimate)
                .min(Comparator.comparingDouble(
                        estimate -> estimate.position().minus(reach).length()))
                .orElseThrow();
        assertThat(Math.abs(Math.sin(found.orientation() - direction))).isLessThan(0.2);
    }

    @Test
    void aFaintCarIsFoundSoonerAmongOthersThatGoItsWay() {
        int inTheStream =
                IntStream.range(0, 10).map(seed -> scansToFind(seed, 12)).sum();
        int againstIt =
                IntStream.range(0, 10).map(seed -> scansToFind(seed, -12)).sum();

        assertThat(inTheStream).isLessThanOrEqualTo(againstIt - 5);
    }

    /** For a car of two points that turns up at 2 Hz, a lane away from a bright one that goes at 12 m/s. */
    private static int scansToFind(long seed, double speed) {
        var stage = street(seed).withClutter(5, 60);
        for (int k = -8; k < 0; k++) {
            stage.scan(0.5 * k, car("bright", 6 * k, 0, 40));
        }
        int scans = 0;
        while (scans < 10 && stage.ids().size() < 2) {
            stage.scan(0.5 * scans, car("bright", 6 * scans, 0, 40), car("faint", 0.5 * speed * scans, -7, 2));
            scans++;
        }
        return scans;
    }
}
