package dev.ambit.tracking.evidence;

import dev.ambit.math.Logs;

/**
 * Whether a track is one whole object. Each scan gives two log ratios, judged as if nothing were known of the objects:
 * that it and its nearest neighbour are one, and that it is two. Both are averaged over the last few scans.
 *
 * @param apart the best evidence that there has ever been for its being an object of its own, which a merge must outweigh
 */
public record Wholeness(double part, double apart, double pair) {
    public static final Wholeness UNKNOWN = new Wholeness(0, 0, 0);

    /** No view counts for more than this, or for half of it against a merge. */
    public static final double MOST = 16;

    private static final double NEWEST = 0.3;
    private static final double DECISIVE = 2;

    /**
     * After one more scan's ratios.
     *
     * @param overlap the log ratio by which its box cuts into the neighbour's, which wears away what spoke for two
     */
    public Wholeness after(double partRatio, double overlap, double pairRatio) {
        double mean = part + NEWEST * (Logs.bounded(partRatio, -MOST / 2, MOST) - part);
        return new Wholeness(
                mean,
                Math.max(0, Math.max(apart - NEWEST * overlap, -mean)),
                pair + NEWEST * (Logs.bounded(pairRatio, -MOST / 2, MOST) - pair));
    }

    public boolean isInDoubt() {
        return part > 0 || pair > DECISIVE / 2;
    }

    public boolean isAPart(boolean published) {
        return part > (published ? apart : 0) + DECISIVE;
    }

    public boolean isPlainlyOne() {
        return pair < -MOST / 4;
    }

    public boolean isAPair() {
        return pair > DECISIVE;
    }
}
