package dev.ambit.filter.fit.outline;

import static dev.ambit.filter.fit.Joint.ANGLE;

import dev.ambit.filter.fit.Joint;
import dev.ambit.filter.fit.Mixture;
import dev.ambit.math.Normal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the orientations at which detections follow a rectangle's sides. It probes the prediction's range, more finely
 * around a narrow peak, and gathers the probes into a few slices, so that the costlier correction runs once for each.
 */
final class OrientationSearch {
    /** Probes reach this many standard deviations from the predicted orientation. */
    private static final double SWEEP = 3;

    /** The most that probes are apart: in standard deviations, and in radians. */
    private static final double STRIDE = 2;

    private static final double WIDEST_STRIDE = Math.PI / 20;
    private static final int MOST_REFINEMENTS = 5;

    /** The fall of the log-weight to a peak's two neighbours, summed, at which the probes resolve it. */
    private static final double RESOLVED = 6;

    /** In radians: probes this near to a likelier one show the same edges. */
    private static final double ALIKE = 0.1;

    /**
     * A narrow range of orientations.
     *
     * @param turn its mean, from the predicted orientation
     * @param logWeight of its prior probability, and of how closely the detections follow the sides
     */
    record Slice(double turn, double variance, double logWeight) {}

    private record Probe(double turn, double logDensity) {}

    private final Silhouette silhouette;
    private final Joint prior;
    private final List<Probe> probes = new ArrayList<>();
    private double best = Double.NEGATIVE_INFINITY;

    private OrientationSearch(Silhouette silhouette, Joint prior) {
        this.silhouette = silhouette;
        this.prior = prior;
    }

    /** The likeliest first; at least one. */
    static List<Slice> slices(Silhouette silhouette, Joint prior) {
        var search = new OrientationSearch(silhouette, prior);
        double deviation = Math.sqrt(prior.variance(ANGLE));
        double range = Math.min(SWEEP * deviation, Math.PI / 2);
        int steps = (int) Math.ceil(range / Math.min(STRIDE * deviation, WIDEST_STRIDE) - 0.51);
        double stride = range / (steps + 0.5);
        for (int i = -steps; i <= steps; i++) {
            search.probes.add(search.probe(i * stride));
        }
        search.refine();
        return search.gather(stride, deviation * (2 * Normal.cdf(range / deviation) - 1));
    }

    private Probe probe(double turn) {
        silhouette.turnTo(prior.mean(ANGLE) + turn, prior.axes());
        var probe = new Probe(turn, silhouette.closeness() - turn * turn / (2 * prior.variance(ANGLE)));
        best = Math.max(best, probe.logDensity);
        return probe;
    }

    /** Halves the stride on both sides of each peak that is narrower than it, until none is. */
    private void refine() {
        for (int pass = 0, count = 0; pass < MOST_REFINEMENTS && probes.size() > count; pass++) {
            count = probes.size();
            for (int i = count - 2; i > 0; i--) {
                double here = probes.get(i).logDensity;
                double left = here - probes.get(i - 1).logDensity;
                double right = here - probes.get(i + 1).logDensity;
                if (left >= 0 && right >= 0 && left + right > RESOLVED && here > best - Mixture.HOPELESS) {
                    for (int at = i + 1; at >= i; at--) {
                        probes.add(at, probe((probes.get(at - 1).turn + probes.get(at).turn) / 2));
                    }
                    i--;
                }
            }
        }
    }

    /** By the trapezoid rule. The prior's density at a probe is its Gaussian factor over {@code covered}. */
    private List<Slice> gather(double stride, double covered) {
        List<Slice> slices = new ArrayList<>();
        boolean[] taken = new boolean[probes.size()];
        for (Probe peak = likeliest(taken); peak != null; peak = likeliest(taken)) {
            if (!slices.isEmpty() && !(peak.logDensity > best - Mixture.HOPELESS)) {
                break;
            }
            double total = 0, first = 0, second = 0;
            for (int i = 0; i < taken.length; i++) {
                Probe probe = probes.get(i);
                double offset = probe.turn - peak.turn;
                if (!taken[i] && !(Math.abs(offset) > ALIKE)) {
                    double before = i == 0 ? stride : probe.turn - probes.get(i - 1).turn;
                    double after = i == taken.length - 1 ? stride : probes.get(i + 1).turn - probe.turn;
                    double width = (before + after) / 2;
                    double weight = width * Math.exp(probe.logDensity - peak.logDensity);
                    total += weight;
                    first += weight * offset;
                    second += weight * (offset * offset + width * width / 48);
                    taken[i] = true;
                }
            }
            double mean = first / total;
            slices.add(new Slice(
                    peak.turn + mean, second / total - mean * mean, peak.logDensity + Math.log(total / covered)));
        }
        return slices;
    }

    private @Nullable Probe likeliest(boolean[] taken) {
        Probe likeliest = null;
        for (int i = 0; i < taken.length; i++) {
            if (!taken[i] && (likeliest == null || probes.get(i).logDensity > likeliest.logDensity)) {
                likeliest = probes.get(i);
            }
        }
        return likeliest;
    }
}
