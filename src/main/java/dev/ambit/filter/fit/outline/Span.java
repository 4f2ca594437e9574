package dev.ambit.filter.fit.outline;

import dev.ambit.filter.Edges;
import java.util.List;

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

        private static End of(Edges.Side side) {
            return new End(side.distance(), side.seen(), 0, side.variance(), 0);
        }

        private Edges.Side side() {
            return new Edges.Side(edge(), seen, variance);
        }
    }

    static Span of(Edges edges, int axis) {
        return new Span(End.of(edges.low(axis)), End.of(edges.high(axis)), 1);
    }

    static Edges edges(double orientation, Span first, Span second) {
        return new Edges(
                orientation, List.of(first.low.side(), first.high.side(), second.low.side(), second.high.side()));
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
