package dev.ambit.model;

/**
 * How batches become scans, in seconds.
 *
 * @param maxWait how long a scan waits for its other sensors, on the wall clock
 * @param lateWindow how far behind the newest scan a batch may be, on the scans' clock
 * @param maxGap how far ahead of the newest scan a time may be, beyond the wall-clock time since the last batch
 */
public record Timing(double maxWait, double lateWindow, double maxGap) {
    public static final Timing DEFAULT = new Timing(0.2, 2, 3600);
}
