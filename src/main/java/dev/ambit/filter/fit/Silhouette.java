package dev.ambit.filter.fit;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Points;
import java.util.Arrays;
import java.util.List;

/**
 * Outline returns as they look if the object has a given orientation: how far they reach towards each of its four
 * sides, which of those sides the sensors can see, and how closely the detections follow them. Sides are numbered
 * 2 × axis for the one against an axis, and one more for the one along it. Scratch space of one update.
 */
final class Silhouette {
    /** How far a real body departs from its box, in units of √(a b): round corners, a sloping front, mirrors. */
    private static final double ROUGHNESS = 0.1;

    private static final double SOFTNESS = 0.3;
    private static final double OVERSHOOT = 0.7;

    /** The share of returns from within the outline: roof, windows, underside. */
    private static final double INTERIOR = 0.3;

    private static final double GRAZING = 0.03;
    private static final double HUG_WIDTH = 0.7;
    private static final double HUG_DEPTH = 0.3;

    /** Detections on one body err together: however many there are, they count as no more than this. */
    private static final double INDEPENDENT = 20;

    private static final double FACE_SEEN = 0.95;
    private static final double FACE_HIT = 0.8;
    private static final double FLANK_SEEN = 0.8;
    private static final double FLANK_COUNT = 3;
    private static final double FACE_GAP = 0.5;
    private static final double FACE_SPARSE = 1;
    private static final double FACE_SD = 0.7;
    private static final double FLANK_GAP = 0.7;
    private static final double FLANK_SPARSE = 0.3;
    private static final double FLANK_SD = 1;
    private static final double NOISE_KEPT = 0.3;

    private final Cloud cloud;
    private final List<View> views;
    /** Each detection's coordinate along each axis, from the cloud's mean. */
    private final double[][] along;
    /** By view and axis: the standard deviation of a detection. */
    private final double[][] blur;
    /** By view and side: the cosine of the angle of incidence, or 0 for a side that faces away. */
    private final double[][] facing;

    private final double[] reach = new double[4];
    private final double[] reachVariance = new double[4];
    private final double[] share = new double[4];
    private final double[] half = new double[2];
    private double roughness;

    Silhouette(Cloud cloud) {
        this.cloud = cloud;
        views = cloud.views();
        along = new double[2][cloud.count()];
        blur = new double[views.size()][2];
        facing = new double[views.size()][4];
    }

    /** Looks at the detections as those of an object with this orientation and about these semi-axes. */
    void turnTo(double cos, double sin, double a, double b) {
        half[0] = a;
        half[1] = b;
        roughness = ROUGHNESS * Math.sqrt(a * b);
        project(cos, sin);
        soften(0);
        soften(1);
        light(cos, sin);
    }

    double roughness() {
        return roughness;
    }

    private void project(double cos, double sin) {
        Arrays.fill(reach, Double.NEGATIVE_INFINITY);
        double floor = SOFTNESS * roughness * SOFTNESS * roughness;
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
            reach[0] = Math.max(reach[0], -lowU - blur[k][0]);
            reach[1] = Math.max(reach[1], highU - blur[k][0]);
            reach[2] = Math.max(reach[2], -lowV - blur[k][1]);
            reach[3] = Math.max(reach[3], highV - blur[k][1]);
        }
    }

    /**
     * The outermost detection is the one with the most noise, so the reach is a mean in which the weight falls by e
     * with each standard deviation inwards. Where detections thin out evenly, that mean is unbiased.
     */
    private void soften(int axis) {
        double[] coordinates = along[axis];
        for (int side = 2 * axis; side < 2 * axis + 2; side++) {
            double sign = side % 2 == 0 ? -1 : 1;
            double total = 0, squares = 0, sum = 0, spread = 0;
            for (int k = 0, at = 0; k < views.size(); k++) {
                double sigma = blur[k][axis];
                double slope = 0.25 / sigma;
                double weights = 0, weightSquares = 0, moment = 0;
                for (int end = at + views.get(k).count(); at < end; at++) {
                    double beyond = sign * coordinates[at] - reach[side];
                    // (1 + x / 4)⁴ stands in for exp x, and ends.
                    double root = 1 + beyond * slope;
                    if (root > 0) {
                        double weight = root * root * (root * root);
                        weights += weight;
                        weightSquares += weight * weight;
                        moment += weight * beyond;
                    }
                }
                double precision = 1 / (sigma * sigma);
                total += precision * weights;
                squares += precision * precision * weightSquares;
                sum += precision * moment;
                spread += precision * weights * sigma;
            }
            double sigma = spread / total;
            double alone = squares / (total * total);
            reach[side] += sum / total - OVERSHOOT * sigma * (1 - alone);
            reachVariance[side] = sigma * sigma * (NOISE_KEPT + (1 - NOISE_KEPT) * alone);
        }
    }

    /** A side's share of the detections is its share of the object's width as the sensor sees it. */
    private void light(double cos, double sin) {
        Arrays.fill(share, 0);
        for (int k = 0; k < views.size(); k++) {
            Vec2 sensor = views.get(k).observation().position();
            Vec2 from = sensor == null ? Vec2.ZERO : sensor.minus(cloud.mean()).rotated(cos, -sin);
            double range = from.length();
            double width = 0;
            for (int side = 0; side < 4; side++) {
                double outwards = (side < 2 ? from.x() : from.y()) * (side % 2 == 0 ? -1 : 1) - reach[side];
                facing[k][side] = range > 0 && outwards > 0 ? outwards / range : 0;
                width += facing[k][side] * half[1 - side / 2];
            }
            if (width == 0) {
                // From nowhere, or from among the detections, any side may be in view.
                Arrays.fill(facing[k], 1);
                width = 2 * (half[0] + half[1]);
            }
            for (int side = 0; side < 4; side++) {
                share[side] += facing[k][side]
                        * half[1 - side / 2]
                        / width
                        * views.get(k).count()
                        / cloud.count();
            }
        }
    }

    Span span(int axis) {
        double lit = share[2 - 2 * axis] + share[3 - 2 * axis];
        return new Span(end(2 * axis, lit), end(2 * axis + 1, lit), lit);
    }

    /** An edge shows in two ways: by detections on its own face, and as the end of those on a flank beside it. */
    private Span.End end(int side, double flankShare) {
        double onFace = cloud.count() * share[side];
        double onFlank = (cloud.count() - 1) * flankShare;
        double byFace = FACE_SEEN * (1 - Math.pow(1 - FACE_HIT * share[side], cloud.count()));
        double byFlank = (1 - byFace) * FLANK_SEEN * (onFlank + 0.05) / (onFlank + FLANK_COUNT);
        double faceSparse = FACE_SPARSE / (1 + onFace);
        double flankSparse = FLANK_SPARSE * 2 * half[side / 2] / (FLANK_COUNT + onFlank);
        double seen = byFace + byFlank;
        double gap =
                (byFace * roughness * (FACE_GAP + faceSparse) + byFlank * (FLANK_GAP * roughness + flankSparse)) / seen;
        double spread =
                (byFace * roughness * (FACE_SD + faceSparse) + byFlank * (FLANK_SD * roughness + flankSparse)) / seen;
        return new Span.End(reach[side], seen, gap, spread * spread + reachVariance[side]);
    }

    /** The log-likelihood of the detections within their own box, if they follow the sides that face each sensor. */
    double closeness() {
        int spare = cloud.count() - 2;
        if (spare <= 0) {
            return 0;
        }
        double sum = 0;
        for (int k = 0, at = 0; k < views.size(); at += views.get(k++).count()) {
            sum += closeness(k, at);
        }
        return sum / cloud.count() * INDEPENDENT * spare / (INDEPENDENT + spare);
    }

    private double closeness(int view, int from) {
        double hug = HUG_WIDTH * roughness;
        double widthU = Math.sqrt(blur[view][0] * blur[view][0] + hug * hug);
        double widthV = Math.sqrt(blur[view][1] * blur[view][1] + hug * hug);
        double lengthU = Math.max(0, reach[0] + reach[1]) + 3 * widthU;
        double lengthV = Math.max(0, reach[2] + reach[3]) + 3 * widthV;
        double[] f = facing[view];
        double perimeter = (f[0] + f[1] + 2 * GRAZING) * lengthV + (f[2] + f[3] + 2 * GRAZING) * lengthU;
        // Across a side, the density is Student's with three degrees of freedom; all is in units of 1 / area.
        double peak = (1 - INTERIOR) * 2 / (Math.PI * Math.sqrt(3)) * lengthU * lengthV / perimeter;
        double scaleU = 1 / (Math.sqrt(3) * widthU);
        double scaleV = 1 / (Math.sqrt(3) * widthV);
        double w0 = peak * (f[0] + GRAZING) / widthU, w1 = peak * (f[1] + GRAZING) / widthU;
        double w2 = peak * (f[2] + GRAZING) / widthV, w3 = peak * (f[3] + GRAZING) / widthV;
        double inset = HUG_DEPTH * roughness;
        double e0 = inset - reach[0], e1 = reach[1] - inset, e2 = inset - reach[2], e3 = reach[3] - inset;
        int count = views.get(view).count();
        double sum = -count * Math.log(lengthU * lengthV);
        double product = 1;
        for (int i = 0; i < count; i++) {
            double u = along[0][from + i];
            double v = along[1][from + i];
            product *= INTERIOR
                    + w0 * bell((u - e0) * scaleU)
                    + w1 * bell((u - e1) * scaleU)
                    + w2 * bell((v - e2) * scaleV)
                    + w3 * bell((v - e3) * scaleV);
            if (i % 32 == 31) {
                // One logarithm serves as many factors as cannot overflow.
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
    }

    private static double bell(double x) {
        double base = 1 + x * x;
        return 1 / (base * base);
    }
}
