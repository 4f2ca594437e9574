package dev.ambit.filter.fit.outline;

import dev.ambit.filter.fit.Heading;
import dev.ambit.filter.fit.Hypothesis;
import dev.ambit.filter.fit.Views;

/**
 * Notices an object of a far smaller kind than was believed, such as a cyclist among cars. One scan cannot: it may show
 * the corner of a car. But a car does not stay hidden behind that corner as it travels, or from sensors all round it.
 */
final class SmallKind {
    /** Such an object's spans are below this share of the believed width, and of the believed length. */
    private static final double SMALL = 0.55;

    /** A scan counts if it has this many detections. */
    private static final double DENSE = 15;

    /** The probability that both ends were in view, above which a still object counts as seen from all round. */
    private static final double ALL_ROUND = 0.85;

    private static final double CONVINCING_SCANS = 5;

    private SmallKind() {}

    static void watch(Hypothesis hypothesis, Views cloud) {
        int longer = hypothesis.sizes[0].mean() >= hypothesis.sizes[1].mean() ? 0 : 1;
        Size length = hypothesis.sizes[longer];
        Size width = hypothesis.sizes[1 - longer];
        if (Math.min(length.longest().span(), width.longest().span()) > SMALL * width.mean()
                || Math.max(length.longest().span(), width.longest().span()) > SMALL * length.mean()) {
            hypothesis.smallScans = 0;
            return;
        }
        // The flank of a cyclist looks like the back of a car, but for the way it moves.
        boolean odd = width.longest().span() < SMALL * width.mean() || hypothesis.heading.isAskew();
        if (cloud.count() >= DENSE
                && (Math.min(length.longest().whole(), width.longest().whole()) > ALL_ROUND
                        || (odd && Heading.isMoving(hypothesis.state)))) {
            hypothesis.smallScans = Math.min(hypothesis.smallScans + 1, CONVINCING_SCANS);
        }
    }

    static boolean isProven(Hypothesis hypothesis) {
        return hypothesis.smallScans >= CONVINCING_SCANS;
    }
}
