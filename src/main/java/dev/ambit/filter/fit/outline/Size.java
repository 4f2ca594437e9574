package dev.ambit.filter.fit.outline;

import dev.ambit.filter.fit.Joint;
import dev.ambit.math.Normal;
import java.nio.DoubleBuffer;

/**
 * What outline returns have shown of a rectangle's whole length along one axis.
 *
 * <p>Scan after scan shows the same part of an object, so their evidence on its size cannot be multiplied up: a car
 * seen from behind for a minute is no shorter for it. Only the longest span counts, and it counts once, against what
 * was believed without it.
 *
 * @param mean the length that is believed apart from outline returns: from a hint, a prior or surface returns
 * @param variance of that
 * @param hint the length that was believed before any returns
 * @param hintShare the share of {@code mean}, and of its precision, that is still the hint's
 * @param longest the view that showed the most of the object
 * @param support about how many different views have shown that much; 0 before the first
 * @param last the span of the last scan
 */
public record Size(
        double mean, double variance, double hint, double hintShare, Sighting longest, double support, double last) {
    /** The probability that the object is of another kind than was believed, such as a bus for a car. */
    private static final double OTHER_KIND = 0.02;

    /** The standard deviation of such an object's length, in believed lengths. */
    private static final double OTHER_SPREAD = 0.7;

    /** How far the record moves to a like span that is longer. */
    private static final double SETTLING = 0.3;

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

    /** The mean and variance of a length, and the density of the record that they follow from. */
    record Length(double mean, double variance, double evidence) {}

    public static Size of(Joint state, int i) {
        double length = 2 * state.mean(i);
        return new Size(length, 4 * state.variance(i), length, 1, new Sighting(0, 0, 0, 0), 0, 0);
    }

    public static int storedLength(int format) {
        return format == 1 ? 8 : 10;
    }

    /** Format 1 did not keep the hint apart, but outline returns never change it. */
    public static Size read(DoubleBuffer source, int format) {
        double mean = source.get();
        double variance = source.get();
        var longest = new Sighting(source.get(), source.get(), source.get(), source.get());
        double support = source.get();
        double last = source.get();
        return format == 1
                ? new Size(mean, variance, mean, support > 0 ? 1 : 0, longest, support, last)
                : new Size(mean, variance, source.get(), source.get(), longest, support, last);
    }

    public void write(DoubleBuffer target) {
        target.put(mean)
                .put(variance)
                .put(longest.span)
                .put(longest.margin)
                .put(longest.doubt)
                .put(longest.whole);
        target.put(support).put(last).put(hint).put(hintShare);
    }

    /**
     * With another hint in place of its own.
     *
     * @param scale how much larger the object is now taken to be, and with it the gaps at the ends of a span
     */
    public Size hinted(double length, double lengthVariance, double scale) {
        double next = 1 / ((1 - hintShare) / variance + 1 / lengthVariance);
        double believed = next * ((mean - hintShare * hint) / variance + length / lengthVariance);
        var seen = new Sighting(longest.span, longest.margin * scale, longest.doubt * scale, longest.whole);
        return new Size(
                Math.max(believed, Math.min(mean, length) / 2),
                next,
                length,
                next / lengthVariance,
                seen,
                support,
                last);
    }

    /** The log-density of all that has been seen, under a hint and but for a constant. */
    public double logEvidence(double length, double lengthVariance) {
        double precision = (1 - hintShare) / variance;
        double force = (mean - hintShare * hint) / variance - precision * length;
        double misfit = precision > 0 ? force * force / (precision * (1 + precision * lengthVariance)) : 0;
        return Math.log(hinted(length, lengthVariance, 1).length().evidence)
                - (misfit + Math.log1p(precision * lengthVariance)) / 2;
    }

    /** With the record moved part of the way towards another's. */
    public Size towards(Size other, double share) {
        return new Size(
                mean,
                variance,
                hint,
                hintShare,
                longest.towards(other.longest, share),
                support + share * (other.support - support),
                last + share * (other.last - last));
    }

    public Size believing(double newMean, double newVariance) {
        return new Size(newMean, newVariance, hint, hintShare, longest, support, last);
    }

    /** The length of the object, if the longest span was all of it. */
    double shown() {
        return longest.span + longest.margin;
    }

    /** With what was believed set aside: about what has been seen. */
    Size asSeen() {
        double length = shown();
        return believing(length, longest.doubt + length * length / 9);
    }

    /** Whether this axis was believed to be the shorter of two, and has shown itself to be the longer. */
    boolean isLongerThanBelieved(Size other) {
        return mean < other.mean && longest.span > Math.max(other.longest.span, (mean + other.mean) / 2);
    }

    /** An object that proves longer than was believed is probably wider too, and the other way round. */
    Size inProportion(Size other, double otherLength) {
        if (support == 0) {
            return this;
        }
        double surprise = (otherLength - other.mean) / Math.sqrt(other.variance);
        double bounded = surprise / Math.sqrt(1 + surprise * surprise / (SATURATION * SATURATION));
        double growth = Math.max(PROPORTION * Math.sqrt(variance) * bounded, -mean / 2);
        return believing(mean + growth, variance + growth * growth / 2);
    }

    /** With the evidence that took a semi-axis from one state to another, and that does multiply up. */
    public Size sharing(Joint before, Joint after, int i) {
        double gained = Math.max(0, 1 / after.variance(i) - 1 / before.variance(i)) / 4;
        double force = (after.mean(i) - before.mean(i)) / before.variance(i) / 2;
        double next = 1 / (1 / variance + gained);
        double believed = Math.max(mean / 2, mean + next * (force + gained * (2 * after.mean(i) - mean)));
        double share = hintShare * next / variance;
        return support == 0
                ? new Size(2 * after.mean(i), 4 * after.variance(i), hint, share, longest, 0, 0)
                : new Size(believed, next, hint, share, longest, support, last);
    }

    /**
     * After a time in which the length may have changed by this variance. The record is then less sure, and the hint,
     * which was of the length that the object had at first, gives way to the record.
     */
    public Size drifting(double change) {
        var older = new Sighting(longest.span, longest.margin, longest.doubt + change, longest.whole);
        double share = support == 0 ? 0 : Math.pow(change / older.doubt, 2);
        return new Size(
                mean + share * (shown() - mean),
                (1 - share) * variance + change,
                hint,
                hintShare,
                older,
                support,
                last);
    }

    /** With what another axis is believed to be. */
    Size believing(Size other) {
        return new Size(other.mean, other.variance, other.hint, other.hintShare, longest, support, last);
    }

    /** After a scan. A longer span soon replaces the record, a like one refines it, and a shorter one hardly counts. */
    Size seeing(Span span, double novelty) {
        var seen = new Sighting(span.length(), span.margin(), span.doubt(), span.whole());
        double ownSupport = 1 - (1 - LONE_SUPPORT) * span.alone();
        if (support == 0) {
            return new Size(mean, variance, hint, hintShare, seen, ownSupport, seen.span);
        }
        double excess = seen.span - longest.span;
        double alike = Math.exp(-excess * excess / (2 * (longest.doubt + seen.doubt)));
        // A record that is vaguer than the scan gives way to it. If it is far vaguer, even the same view is new.
        double stale = Math.max(0, longest.doubt / (longest.doubt + seen.doubt) - 0.5);
        double gain;
        if (excess > 0) {
            // A lone detection is believed as far as the last scan reached too.
            double repeated = Math.max(0, Math.min(1, (last - longest.span) / excess));
            double trust = 1 - span.alone() * (1 - repeated);
            gain = alike * SETTLING + (1 - alike) * trust;
        } else {
            gain = (alike * stale + (1 - alike) * LEAK / (LEAK + support * support))
                    * Math.min(1, seen.whole / longest.whole);
        }
        double stayed = Math.exp(-gain * excess * gain * excess / (2 * longest.doubt));
        double confirmed = Math.min(
                MOST_SUPPORT,
                stayed * (support + alike * (longest.doubt > 2 * seen.doubt ? 1 : novelty))
                        + (1 - stayed) * ownSupport);
        return new Size(mean, variance, hint, hintShare, longest.towards(seen, gain), confirmed, seen.span);
    }

    /** The posterior: either both ends were seen, or the object is at least as long as the span. */
    Length length() {
        if (support == 0) {
            return new Length(mean, variance, 1);
        }
        double odds = longest.whole / (1 - longest.whole) * Math.pow(support, CONFIRMATION);
        double total = Double.MIN_NORMAL, first = 0, second = 0;
        for (int kind = 0; kind < 2; kind++) {
            double prior = kind == 0 ? variance : otherVariance(mean, variance, longest.span);
            double share = kind == 0 ? 1 - OTHER_KIND : OTHER_KIND;

            double residual = shown() - mean;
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
        return new Length(mean + offset, Math.max(second / total - offset * offset, least), total);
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
