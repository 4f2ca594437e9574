package dev.ambit.filter.fit;

import dev.ambit.model.Algorithm;
import dev.ambit.testing.Recording;
import dev.ambit.testing.VehicleTrial;
import java.util.List;
import java.util.Locale;

/** Prints the rows of the two tables of vehicles in {@code docs/fit.md}. */
public final class VehicleReport {
    static final List<String> RECORDINGS = List.of("kitti-0005", "kitti-0001", "astyx", "nuscenes-0400", "lyft");

    /** The 95% point of chi-square with two degrees of freedom. */
    private static final double ELLIPSE_95 = 5.991;

    private VehicleReport() {}

    public static void main(String[] arguments) {
        if (System.getenv("AMBIT_RECORDINGS") != null) {
            for (String name : RECORDINGS) {
                print(name, Recording.load(name));
            }
        }
        for (Street street : Street.values()) {
            print(street.name().toLowerCase(Locale.ROOT), street.record(100, 100));
        }
    }

    private static void print(String name, Recording recording) {
        VehicleTrial fit = VehicleTrial.run(Algorithm.FIT, recording);
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.2f | %.2f | %.0f%% | %.2f | %.2f |%n",
                name,
                fit.vehicles().size(),
                VehicleTrial.run(Algorithm.CEOT, recording).meanError(),
                fit.meanError(),
                100 * coverage(fit),
                medianNees(fit),
                VehicleTrial.smoothed(Algorithm.FIT, recording).meanError());
    }

    /** The share of scans in which the true centre lies in the published 95% ellipse. */
    static double coverage(VehicleTrial trial) {
        return trial.samples().stream()
                .mapToDouble(sample -> sample.positionNees() <= ELLIPSE_95 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    static double medianNees(VehicleTrial trial) {
        double[] sorted = trial.samples().stream()
                .mapToDouble(VehicleTrial.Sample::positionNees)
                .sorted()
                .toArray();
        return sorted[sorted.length / 2];
    }
}
