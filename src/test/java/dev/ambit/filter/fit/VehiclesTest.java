package dev.ambit.filter.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.model.Algorithm;
import dev.ambit.testing.Recording;
import dev.ambit.testing.VehicleTrial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The vehicle test, on real recordings and on simulated ones of the hard cases. */
class VehiclesTest {
    @ParameterizedTest
    @CsvSource({"kitti-0005, 0.35", "kitti-0001, 0.35", "astyx, 0.65", "nuscenes-0400, 0.90", "lyft, 0.65"})
    void realVehiclesAreTrackedCloselyAndHonestly(String name, double mostError) {
        VehicleTrial trial = VehicleTrial.run(Algorithm.FIT, Recording.load(name));

        assertThat(trial.meanError()).isLessThan(mostError);
        assertThat(VehicleReport.coverage(trial)).isGreaterThan(0.85);
        assertThat(VehicleReport.medianNees(trial)).isGreaterThan(0.5);
    }

    @ParameterizedTest
    @CsvSource({
        "PARKED, 0.25",
        "TURNING, 0.25",
        "OCCLUDED, 0.6",
        "LONG, 0.8",
        "RADAR, 0.8",
        "CLUTTERED, 0.45",
        "IDEAL, 0.3"
    })
    void simulatedVehiclesAreTrackedCloselyAndHonestly(Street street, double mostError) {
        VehicleTrial trial = VehicleTrial.run(Algorithm.FIT, street.record(20, 7));

        assertThat(trial.meanError()).isLessThan(mostError);
        assertThat(VehicleReport.coverage(trial)).isGreaterThan(0.85);
    }
}
