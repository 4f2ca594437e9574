package dev.ambit.filter.fit.outline;

import dev.ambit.filter.fit.Joint;
import dev.ambit.math.Normal;

/**
 * What outline returns have shown of a rectangle's whole length along one axis.
 *
 * <p>Scan after scan shows the same part of an object, so their evidence on its size cannot be multiplied up: a car
 * seen from behind for a minute is no shorter for it. Only the longest span counts, and it counts once, against what
 * was believed without it.
 *
 * @param mean the length that is believed apart from outline returns: from a hint, a prior or surface returns
 * @param variance of that
 * @param longest the view that showed the most of the object
 * @param support about how many scans have shown that much; 0 before the first
 * @param last the span of the last scan
 */
public record Size(double mean, double variance, Sighting longest, double support, double last) {
    public static final int STORED_LENGTH = 8;

    /** The probability that the object is of another kind than was believed, such as a bus for a car. */
    private static final double OTHER_KIND = 0.02;

    /** The standard deviation of such an object's length, in believed lengths. */
    private static final double OTHER_SPREAD = 0.7;

    /** How far the record moves to a clearly longer span of many detections; half as far for this few. */
    private static final double RISE = 0.95;

    private static final double RISE_COUNT = 3;

    /** How far it moves to a like span that is longer, and to one that is shorter. */
    private static final double SETTLE_UP = 0.3;

    private static final double SETTLE_DOWN = 0.05;

    /** A record with a support of s moves about this far, over s², to a clearly shorter span in as good a view. */
    private static final double LEAK = 0.1;

    /** The support of a span that ends in a lone detection, which may be a stray. */
    private static final double LONE_SUPPORT = 0.4;

    private static final double MOST_SUPPORT = 30;

    /** The odds that both ends were seen grow with this power of the support. */
    private static final double CONFIRMATION = 0.3;

    /** The correlation of length and width among objects, and the surprise in one at which its effect levels off. */
    private static final double PROPORTION = 0.5;

    private static final double SATURATION = 4;

    /**
     * @param span the stretch of the object that was seen
     * @param margin how much longer than the span the object is, if both its ends were in view
     * @param doubt the variance of that sum
     * @param whole the probability, from the geometry of the view, that both ends were in view
     */
    record Sighting(double span, double margin, double doubt, double whole) {
        public Sighting towards(Sighting other, double share) {
            return new Sighting(
                    span + share * (other.span - span),
                    margin + share * (other.margin - margin),
                    doubt + share * (other.doubt - doubt),
                    whole + share * (other.whole - whole));
        }
    }

    /** The mean and variance of a length. */
    record Length(double mean, double variance) {}

    public static Size of(Joint state, int i) {
        return new Size(2 * state.mean(i), 4 * state.variance(i), new Sighting(0, 0, 0, 0), 0, 0);
    }

    public static Size read(double[] source, int at) {
        var longest = new Sighting(source[at + 2], source[at + 3], source[at + 4], source[at + 5]);
        return new Size(source[at], source[at + 1], longest, source[at + 6], source[at + 7]);
    }

    public void write(double[] target, int at) {
        double[] values = {mean, variance, longest.span, longest.margin, longest.doubt, longest.whole, support, last};
        System.arraycopy(values, 0, target, at, STORED_LENGTH);
    }

    /** With the record moved part of the way towards another's. */
    public Size towards(Size other, double share) {
        return new Size(
                mean,
                variance,
                longest.towards(other.longest, share),
                support + share * (other.support - support),
                last + share * (other.last - last));
    }

    public Size believing(double newMean, double newVariance) {
        return new Size(newMean, newVariance, longest, support, last);
    }

    /** With what was believed set aside: about what has been seen. */
    Size asSeen() {
        double length = longest.span + longest.margin;
        return believing(length, longest.doubt + length * length / 9);
    }

    /** Whether this axis was believed to be the shorter of two, and has shown itself to be the longer. */
    boolean isLongerThanBelieved(Size other) {
        return mean < other.mean && longest.span > Math.max(other.longest.span, (mean + other.mean) / 2);
    }

    /** An object that proves longer than was believed is probably wider too, and the other way round. */
    Size inProportion(Size other, double otherLength) {
        double surprise = (otherLength - other.mean) / Math.sqrt(other.variance);
        double bounded = surprise / Math.sqrt(1 + surprise * surprise / (SATURATION * SATURATION));
        double growth = Math.max(PROPORTION * Math.sqrt(variance) * bounded, -mean / 2);
        return believing(mean + growth, variance + growth * growth / 2);
    }

    /** With the surface evidence that took a semi-axis from one state to another, which does multiply up. */
    public Size sharing(Joint before, Joint after, int i) {
        if (support == 0) {
            return of(after, i);
        }
        double gained = Math.max(0, 1 / after.variance(i) - 1 / before.variance(i)) / 4;
        double force = (after.mean(i) - before.mean(i)) / before.variance(i) / 2;
        double next = 1 / (1 / variance + gained);
        return believing(Math.max(mean / 2, mean + next * (force + gained * (2 * after.mean(i) - mean))), next);
    }

    /** After a scan. A longer span soon replaces the record, a like one refines it, and a shorter one hardly counts. */
    Size seeing(Span span, int count) {
        var seen = new Sighting(span.length(), span.margin(), span.doubt(), span.whole());
        double ownSupport = 1 - (1 - LONE_SUPPORT) * span.alone();
        if (support == 0) {
            return new Size(mean, variance, seen, ownSupport, seen.span);
        }
        double excess = seen.span - longest.span;
        double alike = Math.exp(-excess * excess / (2 * (longest.doubt + seen.doubt)));
        double gain;
        if (excess > 0) {
            // A lone detection is believed as far as the last scan reached too.
            double repeated = Math.max(0, Math.min(1, (last - longest.span) / excess));
            double trust = (1 - span.alone() * (1 - repeated)) * count / (count + RISE_COUNT);
            gain = alike * SETTLE_UP + (1 - alike) * RISE * trust;
        } else {
            gain = (alike * SETTLE_DOWN + (1 - alike) * LEAK / (LEAK + support * support))
                    * Math.min(1, seen.whole / longest.whole);
        }
        double stayed = Math.exp(-gain * excess * gain * excess / (2 * longest.doubt));
        double confirmed = Math.min(MOST_SUPPORT, stayed * (support + alike) + (1 - stayed) * ownSupport);
        return new Size(mean, variance, longest.towards(seen, gain), confirmed, seen.span);
    }

    /** The posterior: either both ends were seen, or the object is at least as long as the span. */
    Length length() {
        double odds = longest.whole / (1 - longest.whole) * Math.pow(support, CONFIRMATION);
        double total = Double.MIN_NORMAL, first = 0, second = 0;
        for (int kind = 0; kind < 2; kind++) {
            double prior = kind == 0 ? variance : otherVariance(mean, variance, longest.span);
            double share = kind == 0 ? 1 - OTHER_KIND : OTHER_KIND;

            double residual = longest.span + longest.margin - mean;
            double gain = prior / (prior + longest.doubt);
            double weight = share * odds * Normal.density(residual, prior + longest.doubt);
            double offset = gain * residual;
            total += weight;
            first += weight * offset;
            second += weight * (gain * longest.doubt + offset * offset);

            // Only one of the two ends limits the length from below.
            double spread = prior + longest.doubt / 2;
            double z = (mean - longest.span) / Math.sqrt(spread);
            double hazard = Normal.hazard(z);
            offset = prior * hazard / Math.sqrt(spread);
            weight = share * Normal.cdf(z) / (mean + offset);
            total += weight;
            first += weight * offset;
            second += weight * (prior * (1 - prior * Normal.narrowing(z, hazard) / spread) + offset * offset);
        }
        double offset = first / total;
        double least = Math.min(variance, longest.doubt) / 2;
        return new Length(mean + offset, Math.max(second / total - offset * offset, least));
    }

    /** The density of a span under a believed length, if both ends are in view. */
    static double wholeDensity(double mean, double variance, Span seen) {
        double residual = seen.length() + seen.margin() - mean;
        return (1 - OTHER_KIND) * Normal.density(residual, variance + seen.doubt())
                + OTHER_KIND * Normal.density(residual, otherVariance(mean, variance, seen.length()) + seen.doubt());
    }

    /** The probability that an object of a believed length has room for a span. */
    static double room(double mean, double variance, Span seen) {
        double slack = mean - seen.length();
        return (1 - OTHER_KIND) * Normal.cdf(slack / Math.sqrt(variance + seen.doubt()))
                + OTHER_KIND * Normal.cdf(slack / Math.sqrt(otherVariance(mean, variance, seen.length())));
    }

    /** Grows with the span, so that no span is beyond explaining. */
    private static double otherVariance(double mean, double variance, double span) {
        double spread = Math.max(OTHER_SPREAD * mean, (span - mean) / 3);
        return variance + spread * spread;
    }
}
