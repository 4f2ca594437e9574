package dev.ambit.tracking;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;

/**
 * How much the detections of recent scans scatter, in units of their stated noise. An object only adds to the
 * scatter, so a ratio well below 1 means that the noise is set too large.
 *
 * @param scatter the fading sum of squared, normalised distances from each scan's mean
 * @param freedom the fading sum of their degrees of freedom
 */
public record NoiseEvidence(double scatter, double freedom) {
    public static final NoiseEvidence NONE = new NoiseEvidence(0, 0);

    private static final double FADING = 0.95;

    /** A true noise gives a ratio this low, with this much freedom, less than once in a million times. */
    private static final double SUSPICIOUS_RATIO = 0.2;

    private static final double ENOUGH_FREEDOM = 30;

    /** More detections than this from one sensor add nothing to the verdict. */
    private static final int MOST_USED = 16;

    boolean noiseLooksTooLarge() {
        return freedom >= ENOUGH_FREEDOM && scatter < SUSPICIOUS_RATIO * freedom;
    }

    NoiseEvidence with(Scan scan) {
        double sum = 0;
        int degrees = 0;
        for (Observation observation : scan.observations()) {
            Detections detections = observation.detections();
            int used = Math.min(detections.size(), MOST_USED);
            if (used > 1) {
                sum += normalisedScatter(detections, used);
                degrees += 2 * (used - 1);
            }
        }
        return degrees == 0 ? this : new NoiseEvidence(FADING * scatter + sum, FADING * freedom + degrees);
    }

    private static double normalisedScatter(Detections detections, int used) {
        Sym2 weight = detections.noise(0).inverse();
        double x = 0;
        double y = 0;
        double squares = 0;
        for (int k = 1; k < used; k++) {
            // Spread over the batch, since a lidar's neighbouring points lie close together.
            Vec2 offset = detections
                    .point((int) ((long) k * detections.size() / used))
                    .minus(detections.point(0));
            x += offset.x();
            y += offset.y();
            squares += weight.quadratic(offset);
        }
        return squares - weight.quadratic(new Vec2(x, y)) / used;
    }
}
