package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.X;
import static dev.ambit.filter.fit.Joint.Y;

import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes in returns from the sides that face the sensors. Given the orientation, the four edges of the object's box are
 * linear in the state. So a hypothesis is cut into slices of one orientation each, each slice is corrected by its
 * edges, and the slices are weighed by how well they explain the scan.
 */
final class OutlineUpdate {
    /** Slices reach this many standard deviations from the predicted orientation. */
    private static final double SWEEP = 3;

    /** The most that slices are apart: in standard deviations, and in radians. */
    private static final double STRIDE = 1.2;

    private static final double WIDEST_SLICE = Math.PI / 20;
    private static final int MOST_REFINEMENTS = 5;

    /** The fall of the log-weight to a peak's two neighbours, summed, at which the slices resolve it. */
    private static final double RESOLVED = 2.5;

    /** A slice whose log-weight is this far below the best is left out. */
    private static final double NEGLIGIBLE = 9;

    private static final double SHALLOW = 0.7;
    private static final double PIN = 1;
    private static final double LIT = 1;
    private static final double LOOSE = 0.1;
    private static final double GROWTH = 0.25;

    private final Cloud cloud;
    private final Silhouette silhouette;
    private final double minSemiAxis;

    OutlineUpdate(Cloud cloud, double minSemiAxis) {
        this.cloud = cloud;
        this.minSemiAxis = minSemiAxis;
        silhouette = new Silhouette(cloud);
    }

    /** The corrected slices of a hypothesis. */
    List<Hypothesis> apply(Hypothesis prior) {
        double deviation = Math.sqrt(prior.state.variance(ANGLE));
        double range = Math.min(SWEEP * deviation, Math.PI / 2);
        int steps = (int) Math.ceil(range / Math.min(STRIDE * deviation, WIDEST_SLICE) - 0.51);
        double stride = range / (steps + 0.5);
        List<Hypothesis> slices = new ArrayList<>();
        List<Double> turns = new ArrayList<>();
        for (int i = -steps; i <= steps; i++) {
            turns.add(i * stride);
            slices.add(slice(prior, i * stride));
        }
        for (int pass = 0; pass < MOST_REFINEMENTS; pass++) {
            if (!refine(prior, slices, turns)) {
                break;
            }
        }
        double best = best(slices);
        List<Hypothesis> kept = new ArrayList<>();
        for (int i = 0; i < slices.size(); i++) {
            Hypothesis slice = slices.get(i);
            if (slice.logWeight > best - NEGLIGIBLE) {
                double before = i == 0 ? stride : turns.get(i) - turns.get(i - 1);
                double after = i == turns.size() - 1 ? stride : turns.get(i + 1) - turns.get(i);
                double width = (before + after) / 2;
                slice.logWeight += Math.log(width / range);
                slice.logWeight += Math.log(range / deviation / (2 * Normal.cdf(range / deviation) - 1));
                slice.state.loosen(ANGLE, width * width / 48);
                kept.add(slice);
            }
        }
        return kept;
    }

    /** Halves the stride on both sides of each peak that is narrower than it. */
    private boolean refine(Hypothesis prior, List<Hypothesis> slices, List<Double> turns) {
        double best = best(slices);
        int count = slices.size();
        for (int i = count - 2; i > 0; i--) {
            double here = slices.get(i).logWeight;
            double left = here - slices.get(i - 1).logWeight;
            double right = here - slices.get(i + 1).logWeight;
            if (left >= 0 && right >= 0 && left + right > RESOLVED && here > best - NEGLIGIBLE) {
                for (int at = i + 1; at >= i; at--) {
                    double turn = (turns.get(at - 1) + turns.get(at)) / 2;
                    turns.add(at, turn);
                    slices.add(at, slice(prior, turn));
                }
                i--;
            }
        }
        return slices.size() > count;
    }

    private static double best(List<Hypothesis> slices) {
        double best = Double.NEGATIVE_INFINITY;
        for (Hypothesis slice : slices) {
            best = Math.max(best, slice.logWeight);
        }
        return best;
    }

    private Hypothesis slice(Hypothesis prior, double turn) {
        Hypothesis slice = prior.copy();
        Joint state = slice.state;
        double angle = state.mean(ANGLE) + turn;
        slice.logWeight -= turn * turn / (2 * state.variance(ANGLE));
        state.revise(ANGLE, angle, 0);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        silhouette.turnTo(cos, sin, prior.state.mean(AXIS), prior.state.mean(AXIS + 1));
        double evidence = correct(slice, 0, new Vec2(cos, sin)) * correct(slice, 1, new Vec2(-sin, cos));
        slice.logWeight += silhouette.closeness() + Math.log(evidence + Double.MIN_NORMAL);
        return slice;
    }

    /**
     * Corrects the size, then the centre, along one axis.
     *
     * @return the density of the span's length and place
     */
    private double correct(Hypothesis slice, int axis, Vec2 direction) {
        Joint state = slice.state;
        int i = AXIS + axis;
        Span span = silhouette.span(axis);
        double length = 2 * state.mean(i);
        double variance = 4 * state.variance(i);
        double whole = Size.wholeDensity(length, variance, span);
        double part = Size.room(length, variance, span) * partDensity(span, state, length);

        slice.sizes[axis] = slice.sizes[axis].seeing(span, cloud.count());
        Size.Length learnt = inProportion(slice, axis).length();
        state.revise(i, Math.max(learnt.mean() / 2, minSemiAxis), learnt.variance() / 4);

        Span.End low = span.low();
        Span.End high = span.high();
        double slack = Math.max(0, 2 * state.mean(i) - span.length());
        double offset = direction.dot(cloud.mean().minus(state.centre()));
        double middle = offset + (high.edge() - low.edge()) / 2;
        var edges = new Alternatives(state.column(X, direction.x(), direction.y()), state.column(i), direction, i);
        edges.add(span.whole() * whole, 0, middle, span.doubt() / 4);
        edges.add(high.seen() * (1 - low.seen()) * part, 1, offset + high.edge() - state.mean(i), high.variance());
        edges.add(low.seen() * (1 - high.seen()) * part, -1, offset - low.edge() + state.mean(i), low.variance());
        edges.add(
                (1 - low.seen()) * (1 - high.seen()) * part,
                0,
                middle,
                (slack * slack + 4 * state.variance(i)) / 12 + span.doubt() / 4);
        double evidence = edges.applyTo(state);
        if (PIN > 0) {
            state.revise(i, Math.max(learnt.mean() / 2, minSemiAxis), learnt.variance() / 4);
        }
        state.floorAxes(minSemiAxis);
        return evidence;
    }

    /** An object that proves far longer than was believed is probably wider too. */
    private static Size inProportion(Hypothesis slice, int axis) {
        Size size = slice.sizes[axis];
        Size other = slice.sizes[1 - axis];
        double excess = other.span() / (other.mean() + Math.sqrt(other.variance()));
        if (excess <= 1 || other.mean() < size.mean()) {
            return size;
        }
        double growth = size.mean() * (Math.pow(excess, GROWTH) - 1);
        return size.believing(size.mean() + growth, size.variance() + growth * growth / 4);
    }

    /** Part of a flank may have any length up to the whole; with no flank in view, detections seldom reach far in. */
    private double partDensity(Span span, Joint state, double length) {
        double depth = SHALLOW * Math.sqrt(state.mean(AXIS) * state.mean(AXIS + 1));
        double even = LOOSE + (1 - LOOSE) * Math.pow(span.lit(), LIT);
        return even / Math.max(length, span.length()) + (1 - even) * Math.exp(-span.length() / depth) / depth;
    }

    /**
     * Measurements of centre + side × semi-axis along one axis, of which exactly one holds. The Kalman updates of all
     * are mixed by their posterior probabilities.
     */
    private static final class Alternatives {
        private final double[] byCentre;
        private final double[] byAxis;
        private final double centreVariance;
        private final double cross;
        private final double axisVariance;
        private double total = Double.MIN_NORMAL;
        private double centreStep, axisStep, centreSpread, crossSpread, axisSpread;

        Alternatives(double[] byCentre, double[] byAxis, Vec2 direction, int axis) {
            this.byCentre = byCentre;
            this.byAxis = byAxis;
            centreVariance = direction.x() * byCentre[X] + direction.y() * byCentre[Y];
            cross = byCentre[axis];
            axisVariance = byAxis[axis];
        }

        void add(double prior, int side, double residual, double noise) {
            double variance = centreVariance + side * (2 * cross + side * axisVariance) + noise;
            double weight = prior * Normal.density(residual, variance) + Double.MIN_NORMAL;
            double step = residual / variance;
            double spread = weight * (step * step - 1 / variance);
            total += weight;
            centreStep += weight * step;
            axisStep += weight * step * side;
            centreSpread += spread;
            crossSpread += spread * side;
            axisSpread += spread * side * side;
        }

        /** Gives the density of the measurement. */
        double applyTo(Joint state) {
            double first = centreStep / total;
            double second = axisStep / total;
            double mixed = crossSpread / total - first * second;
            double[] sum = new double[byCentre.length];
            for (int i = 0; i < sum.length; i++) {
                sum[i] = byCentre[i] + byAxis[i];
            }
            state.update(byCentre, first, centreSpread / total - first * first - mixed);
            state.update(byAxis, second, axisSpread / total - second * second - mixed);
            state.update(sum, 0, mixed);
            return total;
        }
    }
}
