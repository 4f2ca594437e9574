package dev.ambit.tracking.association.view;

import dev.ambit.math.Normal;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.tracking.evidence.Evidence;
import dev.ambit.tracking.evidence.Stature;
import java.util.Arrays;
import java.util.List;

/** How much of a track each sensor of a scan sees, and so how many detections it should give. */
public final class Exposure {
    /** The probability that a sensor with a clear view gives nothing, and that it gives any number at all. */
    private static final double DROP_OUT = 0.03;

    private static final double ANY_COUNT = 0.1;

    /** The variance of the logarithm of a count, beyond Poisson's. */
    private static final double COUNT_SPREAD = 0.25;

    /** A sensor is expected to see a track if it gives it this many detections in a scan, and sees this much of it. */
    private static final double EXPECTED_RATE = 0.2;

    private static final double IN_VIEW = 0.45;

    private final Footprint footprint;
    private final Evidence evidence;

    /** For each of the scan's sensors: how much of the track it sees, and the detections to expect if it sees all. */
    private double[] visible = {};

    private double[] rates = {};
    private double silence;
    private boolean due;
    private boolean watched;

    public Exposure(Footprint footprint, Evidence evidence) {
        this.footprint = footprint;
        this.evidence = evidence;
    }

    /** Works out what each sensor should give it. */
    public void lookAt(List<Vantage> vantages, int nodes) {
        visible = new double[vantages.size()];
        rates = new double[vantages.size()];
        Vector known = evidence.rates();
        double usual = Arrays.stream(known.toArray())
                .filter(rate -> rate > 0)
                .average()
                .orElse(0);
        for (Vantage vantage : vantages) {
            int slot = vantage.slot;
            // After a change in the number of nodes, nobody knows which rate was whose.
            rates[slot] = known.size() == nodes ? known.get(vantage.observation.node()) : usual;
            // A sensor with no stated view is expected to see only what it has seen before.
            rates[slot] = rates[slot] == 0 && vantage.node.fieldOfView() != null ? Math.min(usual, 1) : rates[slot];
            visible[slot] = rates[slot] == 0 ? 1 : visibleTo(vantage);
            silence += Math.log(nothingFrom(slot));
            watched |= rates[slot] >= EXPECTED_RATE;
            due |= rates[slot] >= EXPECTED_RATE && visible[slot] >= IN_VIEW;
        }
    }

    private double visibleTo(Vantage vantage) {
        Vec2 centre = footprint.centre();
        if (vantage.position == null || (!vantage.outline && vantage.sight == null)) {
            return vantage.visibility(centre, Double.NaN, 0);
        }
        Stature stature = evidence.stature();
        double top = stature == null ? Double.NaN : stature.base() + 0.75 * stature.rise();
        double margin = footprint.reachAlong(centre.minus(vantage.position)) + 2 * vantage.touch;
        double sum = vantage.visibility(centre, top, margin);
        for (Vec2 end : footprint.endsSeenFrom(vantage.position)) {
            sum += vantage.visibility(centre.plus(end.minus(centre).times(0.7)), top, margin);
        }
        return sum / 3;
    }

    /** The detections that a sensor gives it in a clear view. */
    public double rate(Vantage vantage) {
        return rates[vantage.slot];
    }

    /** Counts are negative binomial. */
    private double nothingFrom(int slot) {
        double inView = Math.pow(1 + COUNT_SPREAD * rates[slot] * visible[slot], -1 / COUNT_SPREAD);
        return 1 - visible[slot] * (1 - DROP_OUT) * (1 - inView);
    }

    public double[] visible() {
        return visible;
    }

    /** The log probability of no detections from any sensor. */
    public double silence() {
        return silence;
    }

    /** Whether a sensor should have given it some. */
    public boolean isDue() {
        return due;
    }

    /** Whether any sensor that knows it has reported. */
    public boolean isWatched() {
        return watched;
    }

    /** The log ratio of each sensor's count to things in general, which give n detections with the probability 1 / (n (n + 1)). */
    public double counted(int[] counts) {
        double sum = 0;
        for (int slot = 0; slot < counts.length; slot++) {
            int n = counts[slot];
            double expected = Math.max(1, rates[slot] * visible[slot]);
            if (n == 0) {
                sum += rates[slot] == 0 ? 0 : Math.log(nothingFrom(slot));
            } else if (rates[slot] == 0) {
                // Of the sensors that have never seen it, about one in all may do so now.
                sum -= Math.log(Math.max(3, evidence.rates().size()));
            } else {
                double asExpected = (n + 1) * Normal.density(Math.log(n / expected), COUNT_SPREAD + 1 / expected);
                sum += Math.log(
                        Math.max(1 - nothingFrom(slot), ANY_COUNT) * (ANY_COUNT + (1 - ANY_COUNT) * asExpected));
            }
        }
        return sum;
    }
}
