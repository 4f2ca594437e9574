package dev.ambit.api.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.street.Crossroads;
import dev.ambit.evaluation.street.LidarModel;
import dev.ambit.evaluation.street.SimulatedLidar;
import dev.ambit.evaluation.street.StreetObject;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Assessment;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.events.Journeys;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The counting alone, on tracks that are the truth with noise, so that no fault of tracking can hide one of its own. */
class JunctionCountsTest {
    private static final double NOISE = 0.15;

    private final Random random = new Random(1);
    private final Map<String, Long> ids = new HashMap<>();
    private Journeys journeys = Journeys.NONE;

    private TrackEstimate track(StreetObject object) {
        Vec2 place = object.centre().plus(new Vec2(random.nextGaussian(), random.nextGaussian()).times(NOISE));
        Vec2 velocity = object.velocity();
        var estimate = new Estimate(
                new Gaussian(
                        Vector.of(place.x(), place.y(), velocity.x(), velocity.y()),
                        Symmetric.diagonal(NOISE * NOISE, NOISE * NOISE, 1, 1)),
                new Gaussian(
                        Vector.of(object.orientation(), object.length() / 2, object.width() / 2),
                        Symmetric.diagonal(1, 1, 1)));
        long id = ids.computeIfAbsent(object.id(), unused -> ids.size() + 1L);
        return new TrackEstimate(
                id, estimate, 0, 1, null, List.of(), new Assessment(1, false, Map.of(object.kind(), 1.0), null));
    }

    @Test
    void everyCrossingEntryAndMovementIsCountedOnceThroughQueuesAtTheLights() {
        Crossroads street = Crossroads.of(1, SimulatedLidar.onMasts(1, LidarModel.spinning(2, 8)))
                .withRoadUsers(40);
        TrackerConfig config = CountTrial.config(street);
        var trial = new CountTrial();

        trial.play(street, 300, frame -> {
            Journeys.Progress progress = journeys.after(
                    config,
                    frame.time(),
                    frame.truth().stream().map(this::track).toList(),
                    Map.of());
            journeys = progress.journeys();
            return progress.events();
        });

        assertThat(trial.truth).hasSizeGreaterThan(20);
        assertThat(trial.counted).isEqualTo(trial.truth);
    }
}
