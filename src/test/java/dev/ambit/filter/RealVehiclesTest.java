package dev.ambit.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.model.Algorithm;
import dev.ambit.testing.Recording;
import dev.ambit.testing.VehicleTrial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealVehiclesTest {
    /** The figures are those of an independent implementation; how a track starts moves them a little. */
    @ParameterizedTest
    @CsvSource({"kitti-0005, 12, 1.19", "kitti-0001, 12, 0.97", "astyx, 36, 1.78", "nuscenes-0400, 24, 2.02"})
    void ceotIsAboutAsAccurateAsAnIndependentImplementation(String name, int vehicles, double error) {
        VehicleTrial trial = VehicleTrial.run(Algorithm.CEOT, Recording.load(name));

        System.out.printf("ceot on %s: %.3f m%n", name, trial.meanError());
        assertThat(trial.vehicles()).hasSize(vehicles);
        assertThat(trial.meanError()).isLessThan(1.05 * error);
    }
}
