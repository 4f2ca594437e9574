package dev.ambit.filter.fit.outline;

/**
 * The stretch that one scan's outline returns cover along one axis of the object.
 *
 * @param low the end against the axis
 * @param high the end along it
 * @param lit the share of the detections that is expected on the sides that run along this axis
 */
record Span(End low, End high, double lit) {
    /**
     * Where the detections stop on one side, and what that says of the object's edge there.
     *
     * @param reach outwards from the cloud's mean
     * @param seen the probability that the edge is there, and not hidden further out
     * @param gap how far beyond the reach the edge then lies, on average
     * @param variance of that gap
     * @param alone 1 where the reach rests on one detection, and near 0 where it rests on many
     */
    record End(double reach, double seen, double gap, double variance, double alone) {
        double edge() {
            return reach + gap;
        }
    }

    double length() {
        return Math.max(0, low.reach + high.reach);
    }

    double margin() {
        return low.gap + high.gap;
    }

    double doubt() {
        return low.variance + high.variance;
    }

    double alone() {
        return Math.max(low.alone, high.alone);
    }

    double whole() {
        return low.seen * high.seen;
    }
}
