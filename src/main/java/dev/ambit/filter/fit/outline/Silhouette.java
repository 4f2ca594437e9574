package dev.ambit.filter.fit.outline;

import dev.ambit.filter.fit.View;
import dev.ambit.filter.fit.Views;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Points;
import dev.ambit.model.sensor.Occlusion;
import java.util.Arrays;
import java.util.List;

/**
 * Outline returns as they look if a rectangle has a given orientation: how far they reach towards each of its four
 * sides, which of those sides the sensors can see, and how closely the detections follow them. Sides are numbered
 * 2 × axis for the one against an axis, and one more for the one along it. Scratch space of one update.
 */
final class Silhouette {
    /** How far a real body departs from its box, in units of √(a b): round corners, a sloping front, mirrors. */
    private static final double ROUGHNESS = 0.08;

    /** In roughnesses: the least blur of a detection. */
    private static final double LEAST_BLUR = 0.3;

    /** How many standard deviations the reach of a crowd of detections lies outside their source. */
    private static final double OVERSHOOT = 0.55;

    /** The share of returns from within the outline: roof, windows, underside. */
    static final double INTERIOR = 0.3;

    /** The density of returns on a side that is turned away, relative to one that is seen squarely. */
    private static final double TURNED_AWAY = 0.02;

    /** With no sensor position, a side is turned away once the detections' mean leans 1 / this from it. */
    private static final double LEANING = 8;

    /** The probability that a shadow cuts an end off, where the sensor does not say. */
    private static final double USUALLY_CUT = 0.19;

    /** No more detections than this count as witnesses that a face is missing. */
    private static final double DUE = 3;

    /** The probability that what is said of a shadow is wrong. */
    private static final double MISJUDGED = 0.02;

    /** Detections on one body err together: however many there are, they count as no more than this. */
    static final double INDEPENDENT = 14;

    /**
     * How far detections go towards a side, from the cloud's mean.
     *
     * @param alone 1 where that rests on one detection, and near 0 where it rests on many
     */
    record Reach(double distance, double variance, double alone) {}

    private final Views cloud;
    private final List<View> views;
    /** Each detection's coordinate along each axis, from the cloud's mean. */
    private final double[][] along;
    /** By view and axis: the standard deviation of a detection. */
    private final double[][] blur;
    /** By view and side: the cosine of the angle of incidence, or 0 for a side that is turned away. */
    private final double[][] facing;
    /** By view: where its sensor is from the cloud's mean, along the axes; zero if that is not known. */
    private final Vec2[] eyes;
    /** By view and side: the furthest that any detection goes, less its blur. */
    private final double[][] furthest;
    /** By side: the most of that. */
    private final double[] outermost = new double[4];

    private final Reach[] reaches = new Reach[4];
    /** By side: the share of all detections that is expected on it. */
    private final double[] share = new double[4];

    private final double[] half = new double[2];
    private double roughness;

    Silhouette(Views cloud) {
        this.cloud = cloud;
        views = cloud.views();
        along = new double[2][cloud.count()];
        blur = new double[views.size()][2];
        facing = new double[views.size()][4];
        furthest = new double[views.size()][4];
        eyes = new Vec2[views.size()];
    }

    /**
     * Looks at the detections as those of a rectangle with this orientation and about these semi-axes.
     *
     * @return the direction of its first axis
     */
    Vec2 turnTo(double angle, Vec2 axes) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        half[0] = axes.x();
        half[1] = axes.y();
        roughness = ROUGHNESS * Math.sqrt(half[0] * half[1]);
        project(cos, sin);
        for (int side = 0; side < 4; side++) {
            reaches[side] = soften(side);
        }
        Arrays.fill(share, 0);
        for (int k = 0; k < views.size(); k++) {
            light(k, cos, sin);
        }
        return new Vec2(cos, sin);
    }

    Span span(int axis) {
        double lit = share[2 - 2 * axis] + share[3 - 2 * axis];
        double lowCut = cut(2 * axis);
        double highCut = cut(2 * axis + 1);
        return new Span(end(2 * axis, lit, lowCut, highCut), end(2 * axis + 1, lit, highCut, lowCut), lit);
    }

    private Span.End end(int side, double flankShare, double cut, double oppositeCut) {
        // A few detections on the little that a shadow leaves are as dense as many on the whole.
        int count = cloud.count();
        double missing = Math.max(0, 1 - (reach(side) + reach(side ^ 1) + roughness) / (2 * half[side / 2]));
        double crowd = count / (1 - missing * Math.max(0, oppositeCut - cut) * (1 - 1.0 / count / count));
        return new EdgeVisibility(crowd, share[side], flankShare, faceHidden(side, cut), cut)
                .end(reaches[side], roughness, 2 * half[side / 2]);
    }

    /** The probability that a shadow ends the view towards a side, for every sensor whose detections go that far. */
    private double cut(int side) {
        Vec2 outwards = new Vec2(side < 2 ? 1 : 0, side < 2 ? 0 : 1).times(side % 2 == 0 ? -1 : 1);
        double clear = 0;
        for (int k = 0; k < views.size(); k++) {
            Occlusion occlusion = views.get(k).observation().occlusion();
            double cut = USUALLY_CUT;
            if (occlusion != null && !eyes[k].equals(Vec2.ZERO)) {
                boolean onLeft = eyes[k].y() * outwards.x() > eyes[k].x() * outwards.y();
                cut = onLeft ? occlusion.left() : occlusion.right();
            }
            double shortfall = (outermost[side] - furthest[k][side]) / (3 * (roughness + blur[k][side / 2]));
            clear = Math.max(clear, (1 - cut) / fall(shortfall));
        }
        return MISJUDGED + (1 - 2 * MISJUDGED) * (1 - clear);
    }

    /**
     * The probability that a shadow hides a whole face. Detections that stay in a narrow strip across it speak for
     * that, as far as some were due on the rest of it.
     */
    private double faceHidden(int side, double cut) {
        int other = 1 - side / 2;
        double covered = Math.min(1, Math.max(0, reach(2 * other) + reach(2 * other + 1)) / half[other]);
        double due = DUE * (cloud.count() - 1) / (DUE + cloud.count() - 1);
        double ifLit = Math.exp(-due * share[side] * (1 - covered));
        double prior = cut * (1 - share[side] * share[side] / 2) * (1 - covered * due / DUE);
        return MISJUDGED + (1 - MISJUDGED) * prior / (prior + (1 - prior) * ifLit);
    }

    private void project(double cos, double sin) {
        Arrays.fill(outermost, Double.NEGATIVE_INFINITY);
        double floor = LEAST_BLUR * roughness * LEAST_BLUR * roughness;
        for (int k = 0, at = 0; k < views.size(); k++) {
            Points points = views.get(k).points();
            Sym2 noise = views.get(k).noise().rotated(cos, -sin);
            blur[k][0] = Math.sqrt(noise.xx() + floor);
            blur[k][1] = Math.sqrt(noise.yy() + floor);
            double lowU = Double.POSITIVE_INFINITY, highU = -lowU, lowV = lowU, highV = highU;
            for (int i = 0; i < points.size(); i++, at++) {
                double dx = points.x(i) - cloud.mean().x();
                double dy = points.y(i) - cloud.mean().y();
                double u = cos * dx + sin * dy;
                double v = cos * dy - sin * dx;
                along[0][at] = u;
                along[1][at] = v;
                lowU = u < lowU ? u : lowU;
                highU = u > highU ? u : highU;
                lowV = v < lowV ? v : lowV;
                highV = v > highV ? v : highV;
            }
            furthest[k][0] = -lowU - blur[k][0];
            furthest[k][1] = highU - blur[k][0];
            furthest[k][2] = -lowV - blur[k][1];
            furthest[k][3] = highV - blur[k][1];
            for (int side = 0; side < 4; side++) {
                outermost[side] = Math.max(outermost[side], furthest[k][side]);
            }
        }
    }

    /**
     * The outermost detection is the one with the most noise, so the reach is a mean in which the weight falls by e
     * with each standard deviation inwards.
     */
    private Reach soften(int side) {
        double[] coordinates = along[side / 2];
        double sign = side % 2 == 0 ? -1 : 1;
        double top = outermost[side];
        double total = 0, squares = 0, sum = 0, spread = 0;
        for (int k = 0, at = 0; k < views.size(); k++) {
            double sigma = blur[k][side / 2];
            double slope = 0.25 / sigma;
            double weights = 0, weightSquares = 0, moment = 0;
            for (int end = at + views.get(k).count(); at < end; at++) {
                double beyond = sign * coordinates[at] - top;
                // max(0, 1 + x / 4)⁴ stands in for exp x.
                double root = 1 + beyond * slope;
                double square = (root + Math.abs(root)) * root / 2;
                double weight = square * square;
                weights += weight;
                weightSquares += weight * weight;
                moment += weight * beyond;
            }
            double precision = 16 * slope * slope;
            total += precision * weights;
            squares += precision * precision * weightSquares;
            sum += precision * moment;
            spread += precision * weights * sigma;
        }
        double sigma = spread / total;
        double alone = squares / (total * total);
        return new Reach(top + sum / total - OVERSHOOT * sigma * (1 - alone), sigma * sigma * Math.sqrt(alone), alone);
    }

    /** A side's share of a view's detections is its share of the object's width as that sensor sees it. */
    private void light(int view, double cos, double sin) {
        Vec2 sensor = views.get(view).observation().position();
        Vec2 from = sensor == null ? Vec2.ZERO : sensor.minus(cloud.mean()).rotated(cos, -sin);
        eyes[view] = from;
        double range = from.length();
        double[] cosines = facing[view];
        for (int side = 0; side < 4; side++) {
            double outwards = (side < 2 ? from.x() : from.y()) * (side % 2 == 0 ? -1 : 1) - reach(side);
            cosines[side] = range > 0 && outwards > 0 ? outwards / range : 0;
        }
        if (width(cosines) == 0) {
            // From nowhere, or from among the detections: the sides that they crowd towards are the ones in view.
            for (int side = 0; side < 4; side++) {
                double length = Math.abs(reach(side) + reach(side ^ 1)) + 2 * blur[view][side / 2];
                cosines[side] = Math.max(0, 1 - LEANING * (reach(side) - reach(side ^ 1)) / length);
            }
        }
        double scale = views.get(view).count() / (width(cosines) * cloud.count());
        for (int side = 0; side < 4; side++) {
            share[side] += scale * cosines[side] * half[1 - side / 2];
        }
    }

    private double width(double[] cosines) {
        return (cosines[0] + cosines[1]) * half[1] + (cosines[2] + cosines[3]) * half[0];
    }

    private double reach(int side) {
        return reaches[side].distance;
    }

    /** The log-likelihood of the detections within their own box, if they follow the sides that face each sensor. */
    double closeness() {
        // Any two detections make a box.
        int spare = cloud.count() - 2;
        double sum = 0;
        for (int k = 0, at = 0; spare > 0 && k < views.size(); k++) {
            sum += closeness(k, at);
            at += views.get(k).count();
        }
        return sum / cloud.count() * INDEPENDENT * spare / (INDEPENDENT + spare);
    }

    private double closeness(int view, int from) {
        double widthU = Math.sqrt(blur[view][0] * blur[view][0] + roughness * roughness);
        double widthV = Math.sqrt(blur[view][1] * blur[view][1] + roughness * roughness);
        double e0 = -reach(0), e1 = reach(1), e2 = -reach(2), e3 = reach(3);
        double lengthU = Math.max(0, e1 - e0) + 3 * widthU;
        double lengthV = Math.max(0, e3 - e2) + 3 * widthV;
        double[] f = facing[view];
        double perimeter = (f[0] + f[1] + 2 * TURNED_AWAY) * lengthV + (f[2] + f[3] + 2 * TURNED_AWAY) * lengthU;
        // Across a side, the density is Student's with three degrees of freedom; all is in units of 1 / area.
        double peak = (1 - INTERIOR) * 2 / Math.PI * lengthU * lengthV / perimeter;
        double scaleU = 1 / (Math.sqrt(3) * widthU);
        double scaleV = 1 / (Math.sqrt(3) * widthV);
        double w0 = peak * scaleU * (f[0] + TURNED_AWAY), w1 = peak * scaleU * (f[1] + TURNED_AWAY);
        double w2 = peak * scaleV * (f[2] + TURNED_AWAY), w3 = peak * scaleV * (f[3] + TURNED_AWAY);
        double perArea = 1 / (lengthU * lengthV);
        double sum = 0;
        double product = 1;
        for (int i = from, end = from + views.get(view).count(); i < end; i++) {
            double u = along[0][i];
            double v = along[1][i];
            double f0 = fall((u - e0) * scaleU), f1 = fall((u - e1) * scaleU);
            double f2 = fall((v - e2) * scaleV), f3 = fall((v - e3) * scaleV);
            // The sum of w / f over the sides, with one division.
            double onSides =
                    ((w0 * f1 + w1 * f0) * (f2 * f3) + (w2 * f3 + w3 * f2) * (f0 * f1)) / (f0 * f1 * (f2 * f3));
            product *= (INTERIOR + onSides) * perArea;
            if (product < 1e-200 || product > 1e200) {
                // One logarithm serves as many factors as cannot overflow.
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
    }

    private static double fall(double x) {
        return (1 + x * x) * (1 + x * x);
    }
}
