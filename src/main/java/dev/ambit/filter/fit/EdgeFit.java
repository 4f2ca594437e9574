package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.POSE;
import static dev.ambit.filter.fit.Joint.X;
import static dev.ambit.filter.fit.Joint.Y;

import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Detections;
import dev.ambit.model.Points;
import dev.ambit.model.Shape;

/**
 * The posterior under the true likelihood of surface returns: uniform on the shape and blurred by the noise, which is
 * Φ(depth inside the edge / noise) / area for each detection. The edges push outwards and the area pulls in.
 *
 * <p>The posterior is skewed, so its mode would be too small. Expectation propagation finds the mean: each Φ is stood
 * in for by a Gaussian <i>site</i> that has the same effect on the first two moments, given all the other sites. All
 * sites are renewed at once, so the order of detections does not matter.
 */
final class EdgeFit {
    /** Noise beyond this share of a semi-axis leaves no edge to see: the detections are as good as Gaussian. */
    static final double BLURRED = 0.6;

    private static final int FEWEST_ROUNDS = 3;
    private static final int MOST_ROUNDS = 16;
    private static final double SETTLED = 0.01;
    private static final double DAMPING = 0.55;

    /** The density of stray detections beside the object, relative to that on it. */
    private static final double STRAY = 0.001;

    /** A detection this many standard deviations inside an edge says nothing of it. */
    private static final double DEEP = 3.5;

    /** The most of a posterior precision that is put down to one site. */
    private static final double LARGEST_SHARE = 0.9;

    private static final double CROWD = 50;

    private static final double MANY = 20;
    private static final double TRUST = 2;
    private static final double CURVE = 1;

    private final Cloud cloud;
    private final Shape shape;
    private final double stray;
    /** Each site is exp(−precision d² / 2 + shift d) in its depth d. A rectangle has one for each axis. */
    private final double[] precisions;

    private final double[] shifts;
    private final double[] h = new double[POSE];
    private final double[] covariance = new double[Symmetric.packedLength(POSE)];
    private Evidence evidence = new Evidence();
    private double push;

    EdgeFit(Cloud cloud, Shape shape) {
        this.cloud = cloud;
        this.shape = shape;
        stray = STRAY * Math.pow(cloud.count() / (cloud.count() + CROWD), 3);
        precisions = new double[cloud.count() * (shape == Shape.RECTANGLE ? 2 : 1)];
        shifts = new double[precisions.length];
    }

    /** From a search that {@link MomentFit} has brought near. Its evidence fades as the sites take over. */
    void run(PoseSearch search) {
        search.tether();
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            double before = search.covariance().get(AXIS, AXIS);
            double move = search.advance(renewSites(search), DAMPING, TRUST);
            boolean sharpening = search.covariance().get(AXIS, AXIS) < DAMPING * before;
            if (round >= FEWEST_ROUNDS && move < SETTLED && !sharpening) {
                return;
            }
        }
    }

    private Evidence renewSites(PoseSearch search) {
        evidence = new Evidence();
        search.covariance().copyTo(covariance, 0);
        Vector pose = search.pose();
        double cos = Math.cos(pose.get(ANGLE));
        double sin = Math.sin(pose.get(ANGLE));
        Vec2 axes = new Vec2(pose.get(AXIS), pose.get(AXIS + 1));

        double members = 0;
        int at = 0;
        for (View view : cloud.views()) {
            Detections detections = view.observation().detections();
            Points points = detections.points();
            Sym2 common = view.noise().rotated(cos, -sin);
            for (int i = 0; i < points.size(); i++, at++) {
                Sym2 noise = detections.hasCommonNoise()
                        ? common
                        : detections.noise(i).rotated(cos, -sin);
                double dx = points.x(i) - pose.get(X);
                double dy = points.y(i) - pose.get(Y);
                double u = cos * dx + sin * dy;
                double v = cos * dy - sin * dx;
                members += shape == Shape.RECTANGLE
                        ? side(2 * at, 0, axes.x(), u, v, cos, sin, noise.xx())
                                * side(2 * at + 1, 1, axes.y(), v, -u, -sin, cos, noise.yy())
                        : rim(at, axes, u, v, cos, sin, noise);
            }
            if (shape == Shape.ELLIPSE) {
                balance(common, axes, points.size());
            }
        }
        evidence.add(AXIS, -members / axes.x(), 0);
        evidence.add(AXIS + 1, -members / axes.y(), 0);
        return evidence;
    }

    /** The nearer of a rectangle's two sides across one axis, whose direction is (ex, ey). */
    private double side(
            int site, int axis, double half, double along, double across, double ex, double ey, double noise) {
        double sign = Math.copySign(1, along);
        h[X] = sign * ex;
        h[Y] = sign * ey;
        h[ANGLE] = -sign * across;
        h[AXIS] = 1 - axis;
        h[AXIS + 1] = axis;
        return renew(site, half - sign * along, noise);
    }

    /** An ellipse's rim, in the frame that makes it the unit circle. */
    private double rim(int site, Vec2 axes, double u, double v, double cos, double sin, Sym2 noise) {
        double p = u / axes.x();
        double q = v / axes.y();
        double radius = Math.sqrt(p * p + q * q);
        double np = radius > 0 ? p / radius : 1;
        double nq = radius > 0 ? q / radius : 0;
        double gu = np / axes.x();
        double gv = nq / axes.y();
        h[X] = gu * cos - gv * sin;
        h[Y] = gu * sin + gv * cos;
        h[ANGLE] = gv * u - gu * v;
        h[AXIS] = gu * p;
        h[AXIS + 1] = gv * q;
        // Noise along a curved rim carries a detection outside it, by half its square on average.
        Vec2 tangent = new Vec2(-nq / axes.x(), np / axes.y());
        double sag = noise.quadratic(tangent) / 2;
        double blur = noise.quadratic(new Vec2(gu, gv)) + 2 * sag * sag;
        double member = renew(site, 1 - radius - sag, blur);
        if (push > 0) {
            // A rim that is pushed on also resists sliding, since it curves.
            double tu = -nq / axes.x();
            double tv = np / axes.y();
            h[X] = tu * cos - tv * sin;
            h[Y] = tu * sin + tv * cos;
            h[ANGLE] = 0;
            h[AXIS] = 0;
            h[AXIS + 1] = 0;
            evidence.add(h, 0, CURVE * push);
        }
        return member;
    }

    /**
     * Where the noise is not round in the frame of the unit circle, the sites push too little along its quieter axis.
     * The shortfall comes from integrating them against the exact density; this form fits it to a tenth.
     */
    private void balance(Sym2 noise, Vec2 axes, int count) {
        double a = axes.x();
        double b = axes.y();
        Sym2 scaled = new Sym2(noise.xx() / (a * a), noise.xy() / (a * b), noise.yy() / (b * b));
        scaled = scaled.times(Math.min(1, BLURRED * BLURRED / scaled.largerEigenvalue()));
        double loud = scaled.largerEigenvalue();
        double quiet = Math.max(0, scaled.trace() - loud);
        double shortfall = (0.2 + 0.93 * Math.sqrt(loud)) / (Math.sqrt(loud) + Math.sqrt(quiet));
        // loud × I − scaled is (loud − quiet) e eᵀ, for the quieter axis e.
        evidence.add(AXIS, count * shortfall * (loud - scaled.xx()) / a, 0);
        evidence.add(AXIS + 1, count * shortfall * (loud - scaled.yy()) / b, 0);
        evidence.add(ANGLE, -count * shortfall * scaled.xy() * (a / b - b / a), 0);
    }

    /**
     * Renews the site of Φ(depth / √noise), where the depth has gradient {@link #h}.
     *
     * @return the probability that the detection is no stray
     */
    private double renew(int site, double depth, double noise) {
        double variance = depthVariance();
        push = 0;
        double precision = 0;
        double force = 0;
        double member = 1;
        // The cavity: the posterior of the depth without this site.
        double cavityVariance = variance / (1 - Math.min(precisions[site] * variance, LARGEST_SHARE));
        double cavityMean = depth + cavityVariance * (precisions[site] * depth - shifts[site]);
        double total = noise + cavityVariance;
        if (cavityMean < 0 || cavityMean * cavityMean < DEEP * DEEP * total) {
            double scale = 1 / Math.sqrt(total);
            double z = cavityMean * scale;
            double inside = Normal.cdf(z);
            member = cloud.count() < MANY ? 1 : inside * (1 + stray) / (inside + stray);
            double hazard = Normal.hazard(z);
            double slope = member * hazard * scale;
            double curvature = member * Normal.narrowing(z, hazard) * scale * scale;
            push = slope;
            double gain = 1 / (1 - Math.min(curvature * cavityVariance, LARGEST_SHARE));
            precision = curvature * gain;
            force = (slope + curvature * (cavityMean - depth)) * gain;
            evidence.add(h, force, precision);
        }
        precisions[site] += DAMPING * (precision - precisions[site]);
        shifts[site] += DAMPING * (force + precision * depth - shifts[site]);
        return member;
    }

    private double depthVariance() {
        double variance = 0;
        for (int i = 0, at = 0; i < POSE; i++) {
            double row = 0;
            for (int j = 0; j < i; j++) {
                row += covariance[at++] * h[j];
            }
            variance += h[i] * (2 * row + covariance[at++] * h[i]);
        }
        return variance;
    }
}
