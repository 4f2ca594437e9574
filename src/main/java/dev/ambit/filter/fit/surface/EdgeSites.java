package dev.ambit.filter.fit.surface;

import dev.ambit.filter.fit.Joint;
import dev.ambit.filter.fit.PoseLikelihood;
import dev.ambit.math.Normal;
import dev.ambit.math.Symmetric;
import java.util.Arrays;

/**
 * Expectation propagation for factors Φ(d / σ), where each depth d is linear in the pose. A factor is stood in for by a
 * <i>site</i>, exp(−precision d² / 2 + shift d), that has the same effect on the posterior's mean and variance given
 * all the other sites. Each round renews all sites, always in the same sequence. Scratch space of one update.
 */
final class EdgeSites {
    /** How far each round moves the sites. Sites that are renewed together overshoot if they move all the way. */
    static final double DAMPING = 0.55;

    /**
     * Once the pose's variance is below this share of the noise at every site near an edge, as in a dense scan, sites
     * hardly affect each other and need no damping.
     */
    private static final double INDEPENDENT = 0.5;

    /** The most that a step's square, in posterior variances, may be when multiplied by √(v / σ²), for it to be the last. */
    private static final double NEARLY_LINEAR = 5;

    /** A detection this many standard deviations inside an edge says nothing of it. */
    private static final double DEEP = 3.5;

    /** The most of a posterior precision that is put down to one site. */
    private static final double LARGEST_SHARE = 0.9;

    /** The density of strays beside the object, relative to that on it, in a scan of far more than {@link #CROWD}. */
    private static final double STRAY = 0.003;

    /** A scan much smaller than this needs its outermost detections too badly to disbelieve them. */
    private static final double CROWD = 16;

    private final double[] precisions;
    private final double[] shifts;
    private final double stray;
    private final double[] covariance = new double[Symmetric.packedLength(Joint.POSE)];
    private PoseLikelihood evidence = new PoseLikelihood();
    private int next;
    private double lastPush;
    private double damping;
    private boolean first = true;
    /** The largest ratio of the depth's variance to the noise, among this round's sites near an edge. */
    private double coupling;

    EdgeSites(int detections, int sitesEach) {
        precisions = new double[detections * sitesEach];
        shifts = new double[precisions.length];
        stray = detections < CROWD / 2 ? 0 : STRAY * Math.pow(detections / (detections + CROWD), 3);
    }

    /** Starts a round from the pose's present covariance, and gives the evidence that the new sites will add up to. */
    PoseLikelihood begin(Symmetric posterior) {
        posterior.copyTo(covariance, 0);
        next = 0;
        damping = first || isDense() ? 1 : DAMPING;
        coupling = 0;
        evidence = new PoseLikelihood();
        return evidence;
    }

    /**
     * Renews the next site, and adds it to the evidence.
     *
     * @param h the gradient of the depth
     * @param depth at the posterior's mean
     * @param noise σ²
     * @return the probability that the detection is no stray
     */
    double renewNext(double[] h, double depth, double noise) {
        int site = next++;
        double variance = variance(h);
        lastPush = 0;
        if (precisions[site] == 0 && isDeep(depth, noise + variance)) {
            return 1;
        }
        // The cavity: the posterior of the depth without this site.
        double own = precisions[site] * variance;
        double cavityVariance = variance / (1 - (own < LARGEST_SHARE ? own : LARGEST_SHARE));
        double cavityMean = depth + cavityVariance * (precisions[site] * depth - shifts[site]);
        double total = noise + cavityVariance;
        precisions[site] *= 1 - damping;
        shifts[site] *= 1 - damping;
        if (isDeep(cavityMean, total)) {
            return 1;
        }
        coupling = variance > coupling * noise ? variance / noise : coupling;
        double scale = 1 / Math.sqrt(total);
        double z = cavityMean * scale;
        double member = stray == 0 || z > 0 ? 1 : 1 - stray / (Normal.cdf(z) + stray);
        double hazard = Normal.hazard(z);
        double curvature = member * Normal.narrowing(z, hazard) * scale * scale;
        double share = curvature * cavityVariance;
        double gain = 1 / (1 - (share < LARGEST_SHARE ? share : LARGEST_SHARE));
        lastPush = member * hazard * scale;
        double precision = curvature * gain;
        double force = (lastPush + curvature * (cavityMean - depth)) * gain;
        evidence.add(h, force, precision);
        precisions[site] += damping * precision;
        shifts[site] += damping * (force + precision * depth);
        return member;
    }

    private static boolean isDeep(double depth, double variance) {
        return depth * Math.abs(depth) >= DEEP * DEEP * variance;
    }

    /** Ends a round, and gives how far it has moved the sites. Only now is that known of the first. */
    double end() {
        if (first && !isDense()) {
            damping = DAMPING;
            Arrays.setAll(precisions, site -> DAMPING * precisions[site]);
            Arrays.setAll(shifts, site -> DAMPING * shifts[site]);
        }
        first = false;
        return damping;
    }

    private boolean isDense() {
        return coupling < INDEPENDENT;
    }

    /**
     * Whether an undamped step has left nothing for another to do. The log-likelihood is close to quadratic within a
     * standard deviation of the noise, so a step of d leaves an error of the order of d² / σ.
     *
     * @param move the step's square, in posterior variances
     */
    boolean settles(double move) {
        return damping == 1 && isDense() && move * Math.sqrt(coupling) < NEARLY_LINEAR;
    }

    /** The expected slope of log Φ in the depth, for the site that was renewed last. */
    double lastPush() {
        return lastPush;
    }

    /** hᵀ Σ h, written out since it is the inner loop. */
    private double variance(double[] h) {
        double[] c = covariance;
        return h[0] * c[0] * h[0]
                + h[1] * (2 * c[1] * h[0] + c[2] * h[1])
                + h[2] * (2 * (c[3] * h[0] + c[4] * h[1]) + c[5] * h[2])
                + h[3] * (2 * (c[6] * h[0] + c[7] * h[1] + c[8] * h[2]) + c[9] * h[3])
                + h[4] * (2 * (c[10] * h[0] + c[11] * h[1] + c[12] * h[2] + c[13] * h[3]) + c[14] * h[4]);
    }
}
