package dev.ambit.filter.fit.surface;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.POSE;

import dev.ambit.filter.fit.Pose;
import dev.ambit.filter.fit.PoseLikelihood;
import dev.ambit.filter.fit.PoseSearch;
import dev.ambit.filter.fit.View;
import dev.ambit.filter.fit.Views;
import dev.ambit.math.Normal;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Shape;

/**
 * The posterior under the true likelihood of surface returns: uniform on the shape and blurred by the noise, which is
 * Φ(depth inside the edge / noise) / area for each detection. The edges push outwards and the area pulls in.
 *
 * <p>The posterior is skewed, so its mode would be too small. Expectation propagation finds the mean: see {@link
 * EdgeSites}. All sites are renewed at once, so the order of detections does not matter.
 */
final class EdgeFit {
    /** Noise beyond this share of a semi-axis leaves no edge to see: the detections are as good as Gaussian. */
    static final double BLURRED = 0.6;

    private static final int FEWEST_ROUNDS = 3;
    private static final double SETTLED = 0.03;

    /** No damped step is longer than this many standard deviations. */
    private static final double TRUST = 2;

    /** ∫ φ² / Φ: the noise, in standard deviations, of the detections that push on an edge. */
    private static final double PUSHING_NOISE = 0.903;

    private final Views cloud;
    private final Shape shape;
    private final EdgeSites sites;
    private final double[] h = new double[POSE];

    EdgeFit(Views cloud, Shape shape) {
        this.cloud = cloud;
        this.shape = shape;
        sites = new EdgeSites(cloud.count(), shape == Shape.RECTANGLE ? 2 : 1);
    }

    /** From a search that {@link MomentFit} has brought near. Its evidence fades as the sites take over. */
    void run(PoseSearch search) {
        search.tether();
        for (int round = 1; round <= PoseSearch.MOST_ROUNDS; round++) {
            double before = search.covariance().get(AXIS, AXIS);
            PoseLikelihood evidence = evidence(search);
            double damping = sites.end();
            double move = search.advance(evidence, damping, damping < 1 ? TRUST : Double.POSITIVE_INFINITY);
            boolean sharpening = search.covariance().get(AXIS, AXIS) < EdgeSites.DAMPING * before;
            if (sites.settles(move) || (round >= FEWEST_ROUNDS && move < SETTLED && !sharpening)) {
                return;
            }
        }
    }

    private PoseLikelihood evidence(PoseSearch search) {
        PoseLikelihood evidence = sites.begin(search.covariance());
        Pose pose = Pose.of(search.pose());
        for (View view : cloud.views()) {
            double members = shape == Shape.RECTANGLE ? sides(pose, view, evidence) : rim(pose, view, evidence);
            evidence.add(AXIS, -members / pose.a(), 0);
            evidence.add(AXIS + 1, -members / pose.b(), 0);
        }
        return evidence;
    }

    /** A site for the nearer side on each axis of a rectangle. Gives the expected number that are no strays. */
    private double sides(Pose pose, View view, PoseLikelihood evidence) {
        Detections detections = view.observation().detections();
        Sym2 usual = pose.local(view.noise());
        double members = 0;
        for (int i = 0; i < detections.size(); i++) {
            Sym2 noise = detections.hasCommonNoise() ? usual : pose.local(detections.noise(i));
            Vec2 point = pose.local(detections.point(i));
            Vec2 unit = pose.scaled(point);
            Vec2 signs = new Vec2(Math.copySign(1, point.x()), Math.copySign(1, point.y()));
            pose.gradient(new Vec2(signs.x(), unit.y()), new Vec2(signs.x(), 0), h);
            double member = sites.renewNext(h, pose.a() - Math.abs(point.x()), noise.xx());
            pose.gradient(new Vec2(unit.x(), signs.y()), new Vec2(0, signs.y()), h);
            members += member * sites.renewNext(h, pose.b() - Math.abs(point.y()), noise.yy());
        }
        // At the true pose, the expected slope must be zero. But a side has no say beyond the middle, and noise that is
        // correlated between the axes carries the detections that push on a side along it.
        double alongA = Math.sqrt(usual.xx());
        double alongB = Math.sqrt(usual.yy());
        evidence.add(AXIS, members * Normal.cdf(-pose.a() / alongA) / pose.a(), 0);
        evidence.add(AXIS + 1, members * Normal.cdf(-pose.b() / alongB) / pose.b(), 0);
        evidence.add(
                ANGLE, members * PUSHING_NOISE * usual.xy() * (1 / (alongA * pose.a()) - 1 / (alongB * pose.b())), 0);
        return members;
    }

    /** A site for the rim of an ellipse, in the frame that makes it the unit circle. */
    private double rim(Pose pose, View view, PoseLikelihood evidence) {
        Detections detections = view.observation().detections();
        Sym2 usual = pose.scaled(pose.local(view.noise()));
        double members = 0;
        double slideU = 0, slideUv = 0, slideV = 0;
        for (int i = 0; i < detections.size(); i++) {
            Sym2 noise = detections.hasCommonNoise() ? usual : pose.scaled(pose.local(detections.noise(i)));
            Vec2 unit = pose.scaled(pose.local(detections.point(i)));
            double radius = unit.length();
            Vec2 normal = unit.times(1 / (radius + Double.MIN_NORMAL));
            double across = noise.quadratic(normal);
            // Noise along a curved rim carries a detection outside it, by half its square on average.
            double sag = (noise.trace() - across) / 2;
            pose.gradient(unit, pose.scaled(normal), h);
            members += sites.renewNext(h, 1 - radius - sag, across + 2 * sag * sag);
            slideU += sites.lastPush() * normal.y() * normal.y();
            slideUv -= sites.lastPush() * normal.x() * normal.y();
            slideV += sites.lastPush() * normal.x() * normal.x();
        }
        // A rim that is pushed on also resists sliding, since it curves.
        evidence.addOnCentre(pose.scaled(new Sym2(slideU, slideUv, slideV)).rotated(pose.cos(), pose.sin()));
        balance(pose, usual.times(Math.min(1, BLURRED * BLURRED / usual.largerEigenvalue())), members, evidence);
        return members;
    }

    /**
     * Where the noise is not round in the frame of the unit circle, the sites push too little along its quieter axis e.
     * With standard deviations s₁ &lt; s₂, integrating them against the exact density gives a shortfall that is close
     * to (s₂ − s₁)(0.2 + 0.93 s₂) for each detection.
     */
    private static void balance(Pose pose, Sym2 noise, double members, PoseLikelihood evidence) {
        double loud = noise.largerEigenvalue();
        double quiet = Math.max(0, noise.trace() - loud);
        double force = members * (0.2 + 0.93 * Math.sqrt(loud)) / (Math.sqrt(loud) + Math.sqrt(quiet));
        // loud × I − noise is (s₂² − s₁²) e eᵀ.
        evidence.add(AXIS, force * (loud - noise.xx()) / pose.a(), 0);
        evidence.add(AXIS + 1, force * (loud - noise.yy()) / pose.b(), 0);
        evidence.add(ANGLE, force * noise.xy() * (pose.b() / pose.a() - pose.a() / pose.b()), 0);
    }
}
