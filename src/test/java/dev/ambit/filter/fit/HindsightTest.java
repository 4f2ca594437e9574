package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.FilterRun.CAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Sources;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Feed;
import dev.ambit.testing.Recording;
import dev.ambit.testing.VehicleTrial;
import dev.ambit.tracking.trajectory.TrajectoryStream;
import java.util.List;
import org.hipparchus.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Trajectories beside the live estimates that they are made from. */
class HindsightTest {
    private static double ratio(Algorithm algorithm, Recording recording) {
        return VehicleTrial.smoothed(algorithm, recording).meanError()
                / VehicleTrial.run(algorithm, recording).meanError();
    }

    @Test
    void realVehiclesHaveFourFifthsOfTheirLiveError() {
        assertThat(VehicleReport.RECORDINGS.stream()
                        .mapToDouble(name -> ratio(Algorithm.FIT, Recording.load(name)))
                        .average()
                        .orElseThrow())
                .isLessThan(0.8);
    }

    @ParameterizedTest
    @CsvSource({"FIT, TURNING, 0.8", "FIT, LONG, 0.7", "RELAY, RADAR, 0.8", "CEOT, RADAR, 1"})
    void simulatedVehiclesGain(Algorithm algorithm, Street street, double mostRatio) {
        assertThat(ratio(algorithm, street.record(10, 7))).isLessThan(mostRatio);
    }

    @ParameterizedTest
    @EnumSource
    void anObjectThatTurnsOnTheSpotStillTurnsUnderEveryMotionModel(MotionModel model) {
        TrackerConfig config = TrackerConfig.builder(
                        Algorithm.FIT,
                        List.of(Node.sensor("a", Sym2.isotropic(0.01)).withReturns(Returns.OUTLINE)))
                .shape(Shape.RECTANGLE)
                .start(FilterRun.CAR_HINTS)
                .motion(new Motion(model, ProcessNoise.DEFAULT))
                .build();
        var feed = new Feed(config);
        var stream = new TrajectoryStream(config);
        var random = new Well19937c(1);
        var sensor = new Vec2(20, 10);
        for (int k = 0; k < 60; k++) {
            var body = new Body(Shape.RECTANGLE, Vec2.ZERO, 0.04 * k, CAR);
            Points points = Sources.detections(body, 50, Returns.OUTLINE, sensor, Sym2.isotropic(0.01), random);
            stream.next(feed.scan(0.1 * k, new Batch("a", points, sensor, null, null)));
        }

        assertThat(stream.end().get(0).states()).hasSize(60).allSatisfy(state -> {
            assertThat(Math.abs(Hypothesis.turn(state.orientation(), 0.4 * state.time())))
                    .isLessThan(0.2);
            assertThat(state.position().length()).isLessThan(0.3);
        });
    }
}
