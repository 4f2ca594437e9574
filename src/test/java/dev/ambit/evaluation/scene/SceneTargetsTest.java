package dev.ambit.evaluation.scene;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.model.Algorithm;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Recording;
import dev.ambit.testing.VehicleTrial;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The accuracy that is promised for whole scenes. {@link SceneReport} prints the figures, over more seeds. */
class SceneTargetsTest {
    @ParameterizedTest
    @EnumSource
    void theHarbourIsTrackedAlmostAsWellAsWithTrueAssociation(Algorithm algorithm) {
        List<SimulatedScan> scans = SceneTrial.harbourScans(1);
        TrackerConfig config = Harbour.config(algorithm);

        Scores scores = SceneTrial.harbour(config, scans).scores();

        assertThat(scores.coverage()).isGreaterThanOrEqualTo(0.97);
        assertThat((double) scores.falseTracks()).isLessThanOrEqualTo(0.02 * scores.tracks());
        assertThat(scores.idSwitches()).isLessThanOrEqualTo(1);
        if (algorithm == Algorithm.FIT) {
            assertThat(scores.gwd()).isLessThanOrEqualTo(1.1 * SceneTrial.errorWithTrueAssociation(config, scans));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"kitti-0005", "kitti-0001"})
    void vehiclesInClutterAreTrackedAlmostAsWellAsAloneAndTwiceAsWellAsByCentroids(String drive) {
        Recording recording = Recording.load(drive);
        SceneTrial trial = SceneTrial.inClutter(Algorithm.FIT, recording, 50, 1);

        Scores scores = trial.scores();

        assertThat(scores.coverage()).isGreaterThanOrEqualTo(0.92);
        assertThat((double) scores.falseTracks()).isLessThanOrEqualTo(0.05 * scores.tracks());
        assertThat(scores.idSwitches()).isLessThanOrEqualTo(scores.objects().size() / 10);
        assertThat(scores.gwd())
                .isLessThanOrEqualTo(
                        1.25 * VehicleTrial.run(Algorithm.FIT, recording).meanError());
        assertThat(scores.gospa().total())
                .isLessThanOrEqualTo(trial.baseline().gospa().total() / 2);
    }

    @Test
    void amongWallsAndPlantsTheVanAndTheCyclistEachKeepOneId() {
        Scores scores =
                SceneTrial.whole(Algorithm.FIT, Recording.load("kitti-0005"), 1).scores();

        assertThat(scores.objects())
                .filteredOn(object -> List.of("0", "1").contains(object.id()))
                .hasSize(2)
                .allMatch(object -> object.longestHeld() >= 0.9 * object.scans());
    }
}
