package dev.ambit.filter.fit.outline;

import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.X;
import static dev.ambit.filter.fit.Joint.Y;

import dev.ambit.filter.Edges;
import dev.ambit.filter.fit.Joint;
import dev.ambit.math.Normal;
import dev.ambit.math.Vec2;

/**
 * Corrects a rectangle's centre along one axis. The detections' span ends at both its edges, at one, at the other or at
 * neither. Each case is a linear measurement of centre + side × semi-axis, with a side of −1, 0 or 1, and their Kalman
 * updates are mixed by their posterior probabilities. Serves once.
 */
public final class Placement {
    private final int axis;
    private final Span span;
    /** The density of the span's length if both ends are edges, and if not. */
    private final double ifWhole;

    private final double ifPart;

    private double centreVariance, crossVariance, axisVariance;
    /** Over the cases, by weight: the mean's steps and the covariance's changes, along centre and semi-axis. */
    private double total, centreStep, axisStep, centreSpread, crossSpread, axisSpread;

    Placement(Joint prediction, int axis, Span span) {
        this.axis = AXIS + axis;
        this.span = span;
        double length = 2 * prediction.mean(this.axis);
        double variance = 4 * prediction.variance(this.axis);
        ifWhole = Size.wholeDensity(length, variance, span);
        // Part of a flank may have any length up to the whole; with no flank in view, detections seldom reach far in.
        double depth = Math.sqrt(prediction.mean(AXIS) * prediction.mean(AXIS + 1));
        double even = Math.sqrt(Math.min(1, span.lit()));
        ifPart = Size.room(length, variance, span)
                * (even / Math.max(length, span.length()) + (1 - even) * Math.exp(-span.length() / depth) / depth);
    }

    /** Corrects a state along both axes, by edges that are measured from an origin. */
    public static void against(Edges edges, Vec2 origin, Joint state) {
        Edges own = edges.numberedFrom(state.mean(Joint.ANGLE));
        for (int axis = 0; axis < 2; axis++) {
            new Placement(state, axis, Span.of(own, axis)).applyTo(state, own.direction(axis), origin);
        }
    }

    /**
     * Corrects the state.
     *
     * @param direction of the axis
     * @param origin that the span is measured from
     * @return the density of the span's length and place
     */
    double applyTo(Joint state, Vec2 direction, Vec2 origin) {
        double[] byCentre = state.column(X, direction.x(), direction.y());
        double[] byAxis = state.column(axis);
        centreVariance = direction.x() * byCentre[X] + direction.y() * byCentre[Y];
        crossVariance = byCentre[axis];
        axisVariance = byAxis[axis];

        Span.End low = span.low();
        Span.End high = span.high();
        double half = state.mean(axis);
        double offset = direction.dot(origin.minus(state.centre()));
        double middle = offset + (high.edge() - low.edge()) / 2;
        double slack = Math.max(0, 2 * half - span.length());
        add(span.whole() * ifWhole, 0, middle, span.doubt() / 4);
        add(high.seen() * (1 - low.seen()) * ifPart, 1, offset + high.edge() - half, high.variance());
        add(low.seen() * (1 - high.seen()) * ifPart, -1, offset - low.edge() + half, low.variance());
        addAnywhere((1 - low.seen()) * (1 - high.seen()) * ifPart, middle, slack);
        if (total > Double.MIN_NORMAL) {
            mix(state, byCentre, byAxis);
        }
        return total;
    }

    private void add(double prior, int side, double residual, double noise) {
        double variance = centreVariance + side * (2 * crossVariance + side * axisVariance) + noise;
        double weight = prior * Normal.density(residual, variance);
        double step = residual / variance;
        double spread = weight * (step * step - 1 / variance);
        total += weight;
        centreStep += weight * step;
        axisStep += weight * step * side;
        centreSpread += spread;
        crossSpread += spread * side;
        axisSpread += spread * side * side;
    }

    /**
     * With neither end an edge, the span lies anywhere within the object. That likelihood is flat, so an object that
     * passes behind a gap between two shadows is not drawn to the gap's middle.
     */
    private void addAnywhere(double prior, double residual, double slack) {
        double deviation = Math.sqrt(centreVariance + axisVariance / 3 + span.doubt() / 4);
        double room = Math.max(slack, deviation) / 2;
        // By symmetry, on the side where Φ keeps its digits.
        double near = (room - Math.abs(residual)) / deviation;
        double far = (-room - Math.abs(residual)) / deviation;
        double scale = prior / (2 * room);
        double atNear = Normal.density(near, 1), atFar = Normal.density(far, 1);
        double weight = scale * (Normal.cdf(near) - Normal.cdf(far));
        if (weight > 0) {
            total += weight;
            centreStep += Math.signum(residual) * scale * (atNear - atFar) / deviation;
            centreSpread += scale * (far * atFar - near * atNear) / (deviation * deviation);
        }
    }

    /** A change of rank two, as three of rank one: k lᵀ + l kᵀ = (k + l)(k + l)ᵀ − k kᵀ − l lᵀ. */
    private void mix(Joint state, double[] byCentre, double[] byAxis) {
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
    }
}
