package dev.ambit.tracking.evidence;

import dev.ambit.math.Logs;

/**
 * Whether a track is one whole object. Each scan gives log ratios, judged as if nothing were known of the objects, which
 * are averaged over the last few scans.
 *
 * @param part for its being one object with its nearest neighbour
 * @param apart the best evidence that there has ever been against that, which a merge must outweigh
 * @param pair for its being two
 * @param misshapen for its being of its kind's size, and not of the one that it has learnt
 */
public record Wholeness(double part, double apart, double pair, double misshapen) {
    public static final Wholeness UNKNOWN = new Wholeness(0, 0, 0, 0);

    /** No view counts for more than this, or for half of it against a change. */
    private static final double MOST = 16;

    private static final double NEWEST = 0.3;
    private static final double DECISIVE = 2;

    /**
     * After one more scan's ratios. One view that speaks for a pair ends any certainty that it is none.
     *
     * @param overlap the log ratio by which its box cuts into the neighbour's, which wears away what spoke for two
     */
    public Wholeness after(double partRatio, double overlap, double pairRatio, double shapeRatio) {
        double mean = averaged(part, partRatio);
        return new Wholeness(
                mean,
                Math.max(0, Math.max(apart - NEWEST * overlap, -mean)),
                pairRatio > 0 ? Math.max(0, averaged(pair, pairRatio)) : averaged(pair, pairRatio),
                averaged(misshapen, shapeRatio));
    }

    private static double averaged(double mean, double ratio) {
        return mean + NEWEST * (Logs.bounded(ratio, -MOST / 2, MOST) - mean);
    }

    /** Once it has been cut in two. */
    public Wholeness divided() {
        return new Wholeness(0, apart, 0, 0);
    }

    /** Once its shape has been started afresh, which needs time to settle. */
    public Wholeness reshaped() {
        return new Wholeness(0, apart, 0, -MOST);
    }

    public boolean isInDoubt() {
        return part > 0 || Math.max(pair, misshapen) > DECISIVE / 2;
    }

    /** Nobody knows of a tentative track, so little is lost if that is wrong. */
    public boolean isAPart(boolean published) {
        return part > (published ? apart + DECISIVE : DECISIVE / 2);
    }

    public boolean isPlainlyOne() {
        return pair < -DECISIVE;
    }

    public boolean isPlainlyApart() {
        return part < -DECISIVE;
    }

    public boolean isAPair() {
        return pair > DECISIVE;
    }

    public boolean isMisshapen() {
        return misshapen > DECISIVE;
    }
}
