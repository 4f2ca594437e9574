package dev.ambit.tracking.alignment;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import java.util.List;

/**
 * A robust Kalman filter of one sensor's {@link Misalignment} against another, and of β (see {@link Gap}). It is scratch
 * space, changed in place, since a search makes thousands of small updates.
 */
final class ErrorFilter {
    /** Deviations of the prior: metres, radians, seconds, and of β. */
    private static final double SHIFT = 2.5;

    static final double TURN = 0.1;
    static final double DELAY = 0.3;
    private static final double LEANING = 0.6;

    static final int LEAN = Misalignment.SIZE;
    private static final int SIZE = LEAN + 1;

    /** The chance that the other sensor has not seen a landmark at all. */
    private static final double UNSHARED = 0.6;

    /** A gap follows Student's t with this many degrees of freedom. */
    private static final double FREEDOM = 4;

    /** In deviations. */
    private static final double SPEED_GATE = 3;

    private static final double LOG_PEAK = Math.log(3.0 / 8);

    private final double[] mean;
    private final double[][] covariance;
    private final double[] slope = new double[SIZE];
    private final double[] gain = new double[SIZE];
    private double cos;
    private double sin;

    /**
     * The likeliest candidate of a match.
     *
     * @param probability that it is the landmark
     * @param evidence the log of how much likelier the match is under this belief than by chance
     */
    record Choice(List<Gap> gaps, double probability, double evidence) {}

    ErrorFilter(Gaussian belief) {
        mean = belief.mean().toArray();
        covariance = belief.covariance().toArray();
        turned();
    }

    /** Sensors of large things, such as ships, are placed less exactly. */
    static double shiftDeviation(double reach) {
        return Math.max(SHIFT, reach / 2);
    }

    static Gaussian prior(double reach) {
        double shift = Math.pow(shiftDeviation(reach), 2);
        return new Gaussian(
                Vector.zero(SIZE), Symmetric.diagonal(shift, shift, TURN * TURN, DELAY * DELAY, LEANING * LEANING));
    }

    Gaussian belief() {
        return new Gaussian(Vector.of(mean), Symmetric.of(covariance));
    }

    /** @param doubting whether the belief's own covariance counts, as it does for a match that it has not taken in */
    Choice choose(Match match, boolean doubting) {
        List<Gap> best = match.candidates().get(0);
        double highest = 0;
        for (List<Gap> gaps : match.candidates()) {
            double logRatio = -match.logChance();
            for (Gap gap : gaps) {
                double variance = variance(gap, 1) + (doubting ? project(gap) : 0);
                double residual = residual(gap);
                logRatio += LOG_PEAK
                        - Math.log(variance) / 2
                        - (FREEDOM + 1) / 2 * Math.log1p(residual * residual / variance / FREEDOM);
            }
            double ratio = (1 - UNSHARED) * Math.exp(logRatio);
            best = ratio > highest ? gaps : best;
            highest = ratio > highest ? ratio : highest;
        }
        return new Choice(best, highest / (UNSHARED + highest), Math.log(UNSHARED + highest));
    }

    /** @param novelty the share of the gaps' lasting errors that earlier matches did not have */
    void update(List<Gap> gaps, double probability, double novelty) {
        for (Gap gap : gaps) {
            linearise(gap, slope);
            double projected = discountSpeed(gap) + project();
            double residual = residual(gap);
            double surprise = residual * residual / (projected + variance(gap, 1));
            correct(residual, projected + variance(gap, novelty) / weight(surprise) / probability);
            turned();
        }
    }

    /** One step of Gauss and Newton from {@code guide}, which chooses the candidates and weighs them. */
    void refit(List<Match> matches, ErrorFilter guide) {
        for (Match match : matches) {
            Choice choice = guide.choose(match, false);
            for (Gap gap : choice.probability > 0.5 ? choice.gaps : List.<Gap>of()) {
                double residual = guide.residual(gap);
                double variance = guide.variance(gap, 1);
                variance /= weight(residual * residual / variance) * choice.probability;
                guide.linearise(gap, slope);
                variance += discountSpeed(gap);
                for (int i = 0; i < SIZE; i++) {
                    residual += slope[i] * (mean[i] - guide.mean[i]);
                }
                correct(residual, project() + variance);
            }
        }
        turned();
    }

    /** The log of how much likelier the matches are at the mean than by chance. */
    double evidence(List<Match> matches) {
        double sum = 0;
        for (Match match : matches) {
            sum += choose(match, false).evidence;
        }
        return sum;
    }

    /** Whether a candidate lies as near as its noise allows. */
    boolean explains(Match match) {
        return match.candidates().stream().anyMatch(this::fits);
    }

    boolean fits(List<Gap> gaps) {
        double sum = 0;
        for (Gap gap : gaps) {
            sum += Math.pow(residual(gap), 2) / variance(gap, 1);
        }
        return sum <= 4 * gaps.size();
    }

    /** No gap counts for more than its variance says, so the covariance errs on the large side. */
    private static double weight(double surprise) {
        return Math.min(1, (FREEDOM + 1) / (FREEDOM + surprise));
    }

    private double residual(Gap gap) {
        Vec2 arm = gap.arm().rotated(cos, sin);
        return gap.offset()
                + gap.normal().x() * (mean[Misalignment.X] + arm.x())
                + gap.normal().y() * (mean[Misalignment.Y] + arm.y())
                - gap.speed() * (mean[Misalignment.DELAY] - gap.delay())
                + gap.lean() * mean[LEAN];
    }

    private double variance(Gap gap, double novelty) {
        double departure = mean[Misalignment.DELAY] - gap.delay();
        return gap.noise() + (gap.bias() + gap.speedVariance() * departure * departure) / novelty;
    }

    private void linearise(Gap gap, double[] into) {
        Vec2 arm = gap.arm().rotated(cos, sin);
        into[Misalignment.X] = gap.normal().x();
        into[Misalignment.Y] = gap.normal().y();
        into[Misalignment.TURN] = gap.normal().y() * arm.x() - gap.normal().x() * arm.y();
        into[Misalignment.DELAY] = -gap.speed();
        into[LEAN] = gap.lean();
    }

    /**
     * Traffic that moves as one body, at one velocity or round one circle, cannot tell a delay from a shift or a turn.
     * Only the part of a speed that the belief's correlations do not predict tells of the delay, and noise must not pass
     * for such a part. So the slope loses what is within the speed's own doubt.
     *
     * @return the variance that stands in for what was lost
     */
    private double discountSpeed(Gap gap) {
        double[] withDelay = covariance[Misalignment.DELAY];
        double unpredicted = 0;
        for (int i = 0; i < SIZE; i++) {
            unpredicted += slope[i] * withDelay[i] / withDelay[Misalignment.DELAY];
        }
        double noise = SPEED_GATE * SPEED_GATE * gap.speedVariance();
        double share = noise >= unpredicted * unpredicted ? 1 : noise / (unpredicted * unpredicted);
        double lost = share * share * unpredicted;
        slope[Misalignment.DELAY] -= lost;
        return (lost * lost + gap.speedVariance()) * withDelay[Misalignment.DELAY];
    }

    private double project(Gap gap) {
        linearise(gap, slope);
        return project();
    }

    /** H P Hᵀ for the slope H, leaving P Hᵀ in the gain. */
    private double project() {
        double sum = 0;
        for (int i = 0; i < SIZE; i++) {
            gain[i] = 0;
            for (int j = 0; j < SIZE; j++) {
                gain[i] += covariance[i][j] * slope[j];
            }
            sum += slope[i] * gain[i];
        }
        return sum;
    }

    private void correct(double residual, double variance) {
        for (int i = 0; i < SIZE; i++) {
            mean[i] -= gain[i] * residual / variance;
            for (int j = 0; j < SIZE; j++) {
                covariance[i][j] -= gain[i] * gain[j] / variance;
            }
        }
    }

    private void turned() {
        cos = Math.cos(mean[Misalignment.TURN]);
        sin = Math.sin(mean[Misalignment.TURN]);
    }
}
