package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.FilterRun.tracker;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.evaluation.Body;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Estimate;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Observation;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kind;
import dev.ambit.model.kind.Kinds;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A track that began under the hint of one kind, and is handed to the filter of another. */
class AdoptionTest {
    private static final Vec2 BEHIND = new Vec2(-20, 0);

    private static Kind kind(String name) {
        return Kinds.Preset.ROAD.list().stream()
                .filter(kind -> kind.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static TrackerConfig config(String kind, Shape shape) {
        return tracker(shape, 0.003)
                .objects(ObjectCount.MANY)
                .start(kind(kind).hints())
                .build();
    }

    private static Body body(String kind, Shape shape, double x) {
        return new Body(shape, new Vec2(x, 0), 0, kind(kind).hints().semiAxes().times(1.05));
    }

    @ParameterizedTest
    @CsvSource({
        "pedestrian, car, RECTANGLE, OUTLINE, 0, 0",
        "pedestrian, car, RECTANGLE, OUTLINE, 0, 2",
        "pedestrian, car, RECTANGLE, OUTLINE, 15, 2",
        "cyclist, car, RECTANGLE, OUTLINE, 0, 5",
        "car, bus, RECTANGLE, OUTLINE, 0, 8",
        "car, bus, RECTANGLE, OUTLINE, 15, 8",
        "bus, car, RECTANGLE, OUTLINE, 0, 8",
        "car, cyclist, RECTANGLE, OUTLINE, 15, 5",
        "car, pedestrian, RECTANGLE, OUTLINE, 15, 1",
        "car, bus, RECTANGLE, SURFACE, 15, 8",
        "car, cyclist, ELLIPSE, SURFACE, 15, 5",
        "car, van, ELLIPSE, OUTLINE, 15, 8"
    })
    void itIsAsIfTheKindHadBeenKnownAllAlong(
            String guessed, String actual, Shape shape, Returns returns, double aside, double speed) {
        var mistaken = new FilterRun(config(guessed, shape));
        var informed = new FilterRun(config(actual, shape));
        var adopted = new FilterRun(config(actual, shape));
        Vec2 sensor = BEHIND.plus(new Vec2(0, aside));
        for (int k = 0; k < 15; k++) {
            Body body = body(actual, shape, 0.1 * k * speed);
            Observation seen = informed.look(0, body, returns, sensor, 30);
            informed.scan(0.1 * k, seen);
            if (k < 8) {
                mistaken.scan(0.1 * k, seen);
            } else {
                adopted.scan(0.1 * k, seen);
            }
            if (k == 7) {
                adopted.adopt(mistaken);
            }
            if (k >= 7) {
                assertThat(adopted.error(body))
                        .as("scan %d", k)
                        .isLessThan(
                                informed.error(body) + 0.12 * body.semiAxes().x());
                assertThat(adopted.estimate().velocity().x()).as("scan %d", k).isCloseTo(speed, within(1.0));
            }
        }
    }

    @Test
    void thereAndBackLeavesTheSizeAndTheNearEdgeAsTheyWere() {
        var car = new FilterRun(config("car", Shape.RECTANGLE));
        for (int k = 0; k < 10; k++) {
            car.scan(0.1 * k, car.look(0, body("car", Shape.RECTANGLE, 0.8 * k), Returns.OUTLINE, BEHIND, 30));
        }
        Vec2 size = car.size();
        double rear = car.estimate().position().x() - size.x();

        var bus = new FilterRun(config("bus", Shape.RECTANGLE));
        bus.adopt(car);
        car.adopt(bus);

        assertThat(bus.size().x()).isGreaterThan(2 * size.x());
        assertThat(bus.estimate().position().x() - bus.size().x()).isCloseTo(rear, within(0.3));
        assertThat(car.size().minus(size).length()).isLessThan(0.1);
        assertThat(car.estimate().position().x() - car.size().x()).isCloseTo(rear, within(0.15));
    }

    @Test
    void relayAdoptsAsFitDoes() {
        List<Estimate> results = new ArrayList<>();
        for (Algorithm algorithm : List.of(Algorithm.FIT, Algorithm.RELAY)) {
            var car = new FilterRun(config("car", Shape.RECTANGLE).toBuilder()
                    .algorithm(algorithm)
                    .build());
            var bus = new FilterRun(config("bus", Shape.RECTANGLE).toBuilder()
                    .algorithm(algorithm)
                    .build());
            car.scan(0, car.look(0, body("bus", Shape.RECTANGLE, 0), Returns.OUTLINE, BEHIND, 30));
            bus.adopt(car);
            results.add(bus.estimate());
        }

        assertThat(results.get(1)).isEqualTo(results.get(0));
    }
}
