package dev.ambit.formats.cloud;

/**
 * The unit and origin of points' own times. No file states them: drivers write seconds down to nanoseconds, counted
 * from the frame's stamp or from the epoch. The span of one sweep shows the unit, and its place shows the origin.
 *
 * @param unit in seconds
 * @param origin the value that stands for the frame's time
 */
record PointClock(double unit, double origin) {
    /** A ship's radar turns in 2.5 s, and no other sensor takes as long. */
    private static final double LONGEST_SWEEP = 5;

    /** How far from its points' times a frame may be stamped. */
    private static final double LONGEST_DELAY = 1;

    private static final double[] UNITS = {1, 1e-3, 1e-6, 1e-9};

    /** From the least and greatest value of a frame with this stamp, which may be NaN. */
    static PointClock of(double first, double last, boolean whole, double stamp) {
        double unit = unit(first, last, whole, stamp);
        double fromZero = distance(0, first * unit, last * unit);
        double fromStamp = distance(stamp, first * unit, last * unit);
        if (fromStamp < fromZero && fromStamp <= LONGEST_DELAY) {
            return new PointClock(unit, stamp / unit);
        }
        return new PointClock(unit, fromZero <= LONGEST_DELAY ? 0 : first);
    }

    private static double unit(double first, double last, boolean whole, double stamp) {
        for (double unit : UNITS) {
            double start = first * unit;
            boolean sinceEpoch = start > 10 * LONGEST_SWEEP && distance(stamp, start, last * unit) <= LONGEST_DELAY;
            if (sinceEpoch && (last - first) * unit <= LONGEST_SWEEP) {
                return unit;
            }
        }
        // Whole numbers are nanoseconds in all common drivers, and too small a unit only leaves a sweep uncorrected.
        for (int i = whole ? UNITS.length - 1 : 0; i < UNITS.length; i++) {
            if ((last - first) * UNITS[i] <= LONGEST_SWEEP) {
                return UNITS[i];
            }
        }
        // These are no times within a sweep, so all points get the frame's.
        return 0;
    }

    private static double distance(double time, double first, double last) {
        return Math.max(0, Math.max(first - time, time - last));
    }
}
