package dev.ambit.filter.fit.surface;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.POSE;
import static dev.ambit.filter.fit.Joint.X;
import static dev.ambit.filter.fit.Joint.Y;

import dev.ambit.filter.fit.Hypothesis;
import dev.ambit.filter.fit.PoseLikelihood;
import dev.ambit.filter.fit.PoseSearch;
import dev.ambit.filter.fit.View;
import dev.ambit.filter.fit.Views;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import java.util.Arrays;

/**
 * Fisher scoring on each sensor's count, mean and scatter, as if detections were N(centre, S C^h Sᵀ + C^v). It is the
 * first guess for {@link EdgeFit}, and the whole answer where the noise hides the edge.
 */
final class MomentFit {
    /** The scatter depends on a semi-axis through its square, so at zero no slope would lead away. In noise widths. */
    private static final double LEAST_LEVER = 0.3;

    private final Views cloud;
    private final Sym2 multiplicativeNoise;

    MomentFit(Views cloud, Sym2 multiplicativeNoise) {
        this.cloud = cloud;
        this.multiplicativeNoise = multiplicativeNoise;
    }

    void run(PoseSearch search) {
        Vector start =
                search.pose().with(X, cloud.mean().x()).with(Y, cloud.mean().y());
        search.startAt(cloud.showsShape() ? betterTurned(start, search) : start);
        for (int round = 0; round < PoseSearch.MOST_ROUNDS; round++) {
            // Until there is a posterior, the centre is known from the prior and the mean of the detections.
            Sym2 doubt = round > 0
                    ? search.covariance().block2()
                    : search.covariance()
                            .block2()
                            .inverse()
                            .plus(detectionCovariance(search.pose()).inverse().times(cloud.count()))
                            .inverse();
            double swing = round > 0 ? (1 - Math.exp(-2 * search.covariance().get(ANGLE, ANGLE))) / 2 : 0;
            if (search.advance(evidence(search.pose(), doubt, swing)) < PoseSearch.SETTLED && round > 0) {
                return;
            }
        }
    }

    /** Scoring cannot leave an orientation that is a quarter turn off, so the detections' own axis is tried too. */
    private Vector betterTurned(Vector start, PoseSearch search) {
        double axis = cloud.scatter().principalAngle() + (start.get(AXIS) < start.get(AXIS + 1) ? Math.PI / 2 : 0);
        Vector turned = start.with(ANGLE, start.get(ANGLE) + Hypothesis.turn(start.get(ANGLE), axis));
        return cost(turned, search) < cost(start, search) ? turned : start;
    }

    /** Twice the negative log-posterior, but for a constant. */
    double cost(Vector pose, PoseSearch search) {
        Sym2 spread = detectionCovariance(pose);
        Vec2 offset = cloud.mean().minus(new Vec2(pose.get(X), pose.get(Y)));
        Sym2 inverse = spread.inverse();
        Sym2 scatter = cloud.scatter();
        double misfit = inverse.xx() * scatter.xx() + 2 * inverse.xy() * scatter.xy() + inverse.yy() * scatter.yy();
        return cloud.count() * (Math.log(spread.determinant()) + misfit + inverse.quadratic(offset))
                + search.surprise(pose);
    }

    private Sym2 detectionCovariance(Vector pose) {
        return spread(pose).rotated(pose.get(ANGLE)).plus(cloud.noise());
    }

    /** S C^h Sᵀ in the object's own frame. */
    private Sym2 spread(Vector pose) {
        double a = pose.get(AXIS);
        double b = pose.get(AXIS + 1);
        Sym2 h = multiplicativeNoise;
        return new Sym2(a * a * h.xx(), a * b * h.xy(), b * b * h.yy());
    }

    /**
     * With C = L Lᵀ, the whitened detections have zero mean and unit scatter: five independent measurements.
     *
     * @param doubt the covariance of the centre, which adds to the scatter that is seen about it
     * @param swing the mean squared sine of the error in orientation, which turns scatter from one axis to the other
     */
    private PoseLikelihood evidence(Vector pose, Sym2 doubt, double swing) {
        double cos = Math.cos(pose.get(ANGLE));
        double sin = Math.sin(pose.get(ANGLE));
        Vec2 centre = new Vec2(pose.get(X), pose.get(Y));
        Sym2 spread = spread(pose);
        Sym2 k = multiplicativeNoise;
        Sym2 blur = cloud.noise().rotated(cos, -sin);
        double a = Math.max(pose.get(AXIS), LEAST_LEVER * Math.sqrt(blur.xx()));
        double b = Math.max(pose.get(AXIS + 1), LEAST_LEVER * Math.sqrt(blur.yy()));
        Sym2[] derivatives = {
            new Sym2(-2 * spread.xy(), spread.xx() - spread.yy(), 2 * spread.xy()),
            new Sym2(2 * a * k.xx(), b * k.xy(), 0),
            new Sym2(0, a * k.xy(), 2 * b * k.yy())
        };
        PoseLikelihood evidence = new PoseLikelihood();
        double[] h = new double[POSE];
        for (View view : cloud.views()) {
            Sym2 c = spread.plus(view.noise().rotated(cos, -sin));
            double slope = c.xy() / c.xx();
            Vec2 first = new Vec2(1 / Math.sqrt(c.xx()), 0);
            Vec2 second = new Vec2(-slope, 1).times(1 / Math.sqrt(Math.max(c.yy() - slope * c.xy(), 1e-12 * c.yy())));
            Sym2 seen = view.scatterAbout(centre).plus(doubt).rotated(cos, -sin);
            double leak = swing * (seen.xx() - seen.yy());
            seen = seen.plus(Sym2.diagonal(-leak, leak));
            int n = view.count();
            // Up to one detection is spent on finding the centre, and says nothing of the extent.
            Sym2 local = doubt.rotated(cos, -sin);
            double spent = Math.min(1, cloud.count() * (local.quadratic(first) + local.quadratic(second)) / 2);
            double spare = 1 - 0.9 * spent * (2 - spent) / cloud.count();
            Arrays.fill(h, 0);
            for (int row = 0; row < 2; row++) {
                Vec2 direction = (row == 0 ? first : second).rotated(cos, sin);
                h[X] = direction.x();
                h[Y] = direction.y();
                evidence.add(h, n * direction.dot(view.mean().minus(centre)), n);
            }
            Arrays.fill(h, 0);
            for (int entry = 0; entry < 3; entry++) {
                Vec2 left = entry < 2 ? first : second;
                Vec2 right = entry < 1 ? first : second;
                for (int i = 0; i < 3; i++) {
                    h[ANGLE + i] = left.dot(derivatives[i].times(right));
                }
                boolean diagonal = entry != 1;
                double precision = diagonal ? n / 2.0 : n;
                evidence.add(h, precision * (left.dot(seen.times(right)) - (diagonal ? 1 : 0)), spare * precision);
            }
        }
        return evidence;
    }
}
