package dev.ambit.tracking.evidence;

import dev.ambit.math.Logs;

/**
 * Whether a track stands for something that lasts, be it an object or structure.
 *
 * <p>Misses come in runs, since what makes an object faint in one scan still does in the next. So once a track is
 * published they are not counted one by one. Its log odds fall with time instead, from certain to gone in {@code
 * maxCoast}.
 *
 * @param hits in how many scans it has had detections
 * @param misses how many scans have missed it since it was last seen or hidden
 * @param held for how many seconds its belief has been left as it was, since it stood when it was last seen
 */
public record Presence(double logOdds, int hits, int misses, double held) {
    /** The most log odds: however long a thing has been seen, it can be gone now. */
    public static final double CERTAIN = 12;

    /** Above these a track may be published, and below these one that is published ends, and any other. */
    private static final double CONFIRMED = 5.5;

    private static final double GONE = -2;
    public static final double HOPELESS = -8;

    /** The most at birth, since spray or a reflection can look like anything once. It seldom does to two sensors. */
    private static final double MOST_AT_BIRTH = 0;

    private static final double MOST_IF_CORROBORATED = 2.5;

    /** Nor can a second scan by one sensor confirm it: any two places fit a velocity. */
    private static final double MOST_A_SCAN = 5;

    /** The rate of clutter is only an estimate. Without this toll, a track in clutter would gain from its error in every scan. */
    private static final double WARY = 0.3;

    /** However short {@code maxCoast} is, a track outlasts this many scans less one. */
    private static final double FEWEST_MISSES = 5;

    /** What is hidden lasts longer than what is missed by the time for which it was seen, and at most this many times as long. */
    private static final double HIDDEN_LONGER = 6;

    /** Of a new track, which this many sensors saw. */
    public static Presence born(double logOdds, int sensors) {
        return new Presence(Math.min(logOdds, sensors > 1 ? MOST_IF_CORROBORATED : MOST_AT_BIRTH), 1, 0, 0);
    }

    /** After a scan that gave it detections, which are e^gain times as likely with it as without. */
    public Presence seen(double gain) {
        return new Presence(
                Logs.bounded(logOdds + (isConfirmed() ? gain : Math.min(gain - WARY, MOST_A_SCAN)), HOPELESS, CERTAIN),
                Math.max(hits, hits + 1),
                0,
                0);
    }

    /** After a scan with none, for a track that is not published. Silence has the probability e^loss if it is there. */
    public Presence silent(double loss) {
        return new Presence(logOdds + loss, hits, misses, held);
    }

    /** After {@code dt} more seconds with none. */
    public Presence coasting(double dt, double maxCoast, boolean missed, double held) {
        double ifMissed = Math.min(dt / maxCoast, 1 / FEWEST_MISSES);
        double share = ifMissed / (missed ? 1 : Math.min(HIDDEN_LONGER, 1 + hits * ifMissed));
        return new Presence(logOdds - (CERTAIN - GONE) * share, hits, missed ? Math.max(misses, misses + 1) : 0, held);
    }

    public boolean missed() {
        return misses > 0;
    }

    public boolean isConfirmed() {
        return logOdds >= CONFIRMED;
    }

    public boolean hasEnded(boolean published) {
        return !(logOdds > (published ? GONE + 1e-6 : HOPELESS));
    }
}
