package dev.ambit.filter.fit;

/**
 * What outline returns have shown of the object's whole length along one axis.
 *
 * <p>Scan after scan shows the same part of an object, so their evidence on its size cannot be multiplied up: a car
 * seen from behind for a minute is no shorter for it. Only the longest span counts, and it counts once, against what
 * was believed without it.
 *
 * @param mean the length that is believed apart from outline returns: from a hint, a prior or surface returns
 * @param variance of that
 * @param span the longest stretch of the object that has been seen
 * @param margin how much longer than the span the object is, if both its ends were in view
 * @param doubt the variance of that sum
 * @param whole the probability, from the geometry of the view, that both ends were in view
 * @param support how many scans have shown this span; 0 before the first
 */
record Size(double mean, double variance, double span, double margin, double doubt, double whole, double support) {
    static final int STORED_LENGTH = 7;

    /** The probability that the object is of another kind than was believed, such as a bus for a car. */
    private static final double OTHER_KIND = 0.02;

    /** The standard deviation of such an object's length, in believed lengths. */
    private static final double OTHER_SPREAD = 0.7;

    private static final double RISE = 0.8;
    private static final double RISE_COUNT = 3;
    private static final double SETTLE = 0.15;
    private static final double LEAK = 0.05;
    private static final double CONFIRM = 0.3;
    private static final double MOST_SUPPORT = 30;
    private static final double BOUND = 0.5;

    /** A length, with the density of the span that led to it. */
    record Length(double mean, double variance, double evidence) {}

    static Size of(Joint state, int i) {
        return new Size(2 * state.mean(i), 4 * state.variance(i), 0, 0, 0, 0, 0);
    }

    static Size read(double[] source, int at) {
        return new Size(
                source[at],
                source[at + 1],
                source[at + 2],
                source[at + 3],
                source[at + 4],
                source[at + 5],
                source[at + 6]);
    }

    void write(double[] target, int at) {
        System.arraycopy(
                new double[] {mean, variance, span, margin, doubt, whole, support}, 0, target, at, STORED_LENGTH);
    }

    /** Part of the way towards another. */
    Size towards(Size other, double share) {
        return new Size(
                mean + share * (other.mean - mean),
                variance + share * (other.variance - variance),
                span + share * (other.span - span),
                margin + share * (other.margin - margin),
                doubt + share * (other.doubt - doubt),
                whole + share * (other.whole - whole),
                support + share * (other.support - support));
    }

    Size believing(double newMean, double newVariance) {
        return new Size(newMean, newVariance, span, margin, doubt, whole, support);
    }

    /** With the evidence that took a semi-axis from one state to another, which does multiply up. */
    Size sharing(Joint before, Joint after, int i) {
        if (support == 0) {
            return of(after, i);
        }
        double gained = Math.max(0, 1 / after.variance(i) - 1 / before.variance(i)) / 4;
        double force = (after.mean(i) - before.mean(i)) / before.variance(i) / 2;
        double next = 1 / (1 / variance + gained);
        return believing(Math.max(mean / 2, mean + next * (force + gained * (2 * after.mean(i) - mean))), next);
    }

    /** After a scan. A longer span soon replaces the record, a like one refines it, and a shorter one hardly counts. */
    Size seeing(Span seen, int count) {
        var fresh = new Size(mean, variance, seen.length(), seen.margin(), seen.doubt(), seen.whole(), 1);
        if (support == 0) {
            return fresh;
        }
        double excess = seen.length() - span;
        double alike = Math.exp(-excess * excess / (2 * (doubt + seen.doubt())));
        double gain = excess > 0
                ? alike * SETTLE + (1 - alike) * RISE * count / (count + RISE_COUNT)
                : (alike * SETTLE + (1 - alike) * LEAK / support) * Math.min(1, seen.whole() / (whole + 1e-9));
        Size moved = towards(fresh, gain);
        double confirmed = Math.min(MOST_SUPPORT, alike * (support + 1) + (1 - alike) * moved.support);
        return new Size(mean, variance, moved.span, moved.margin, moved.doubt, moved.whole, confirmed);
    }

    /** The posterior: either both ends were seen, or the object is at least as long as the span. */
    Length length() {
        double odds = whole / (1 - whole) * Math.pow(support, CONFIRM);
        double both = odds / (1 + odds);
        double total = Double.MIN_NORMAL, first = 0, second = 0;
        for (int kind = 0; kind < 2; kind++) {
            double prior = kind == 0 ? variance : otherVariance(mean, variance, span);
            double share = kind == 0 ? 1 - OTHER_KIND : OTHER_KIND;

            double residual = span + margin - mean;
            double gain = prior / (prior + doubt);
            double weight = share * both * Normal.density(residual, prior + doubt);
            double offset = gain * residual;
            total += weight;
            first += weight * offset;
            second += weight * (gain * doubt + offset * offset);

            double spread = Math.sqrt(prior + BOUND * doubt);
            double z = (mean - span) / spread;
            double hazard = Normal.hazard(z);
            offset = prior * hazard / spread;
            weight = share * (1 - both) * Normal.cdf(z) / (mean + offset);
            total += weight;
            first += weight * offset;
            second +=
                    weight * (prior * (1 - prior * Normal.narrowing(z, hazard) / (spread * spread)) + offset * offset);
        }
        double offset = first / total;
        return new Length(mean + offset, Math.max(second / total - offset * offset, 1e-12 * variance), total);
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
