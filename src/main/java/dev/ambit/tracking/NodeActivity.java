package dev.ambit.tracking;

/**
 * What has been heard from a node.
 *
 * @param lastTime the latest time that it has reported, or −∞
 * @param lastHeard when its last batch came, on the wall clock, or −∞
 * @param interval the recent mean step between its times, or 0 until it has reported two
 */
public record NodeActivity(long batches, double lastTime, double lastHeard, double interval) {
    public static final NodeActivity SILENT =
            new NodeActivity(0, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);

    /** The weight of the newest step in the mean. */
    private static final double SMOOTHING = 0.2;

    /** Batches in a second of scan time, or 0 until that is known. */
    public double rate() {
        return interval > 0 ? 1 / interval : 0;
    }

    NodeActivity heard(double time, double now) {
        double step = time - lastTime;
        double mean =
                batches == 0 || step <= 0 ? interval : interval == 0 ? step : interval + SMOOTHING * (step - interval);
        return new NodeActivity(batches + 1, Math.max(lastTime, time), now, mean);
    }
}
