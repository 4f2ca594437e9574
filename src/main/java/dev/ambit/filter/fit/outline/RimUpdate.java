package dev.ambit.filter.fit.outline;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.POSE;
import static dev.ambit.filter.fit.Joint.X;
import static dev.ambit.filter.fit.Joint.Y;

import dev.ambit.filter.fit.Hypothesis;
import dev.ambit.filter.fit.Joint;
import dev.ambit.filter.fit.Mixture;
import dev.ambit.filter.fit.Pose;
import dev.ambit.filter.fit.PoseLikelihood;
import dev.ambit.filter.fit.PoseSearch;
import dev.ambit.filter.fit.View;
import dev.ambit.filter.fit.Views;
import dev.ambit.math.Normal;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.sensor.Occlusion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes in outline returns of an ellipse. Unlike a box, an ellipse gives its hidden side away by how the near side
 * curves, so it is fitted to the detections by reweighted least squares on their depths inside the rim.
 */
public final class RimUpdate {
    /** How far a real hull departs from an ellipse, in units of its shorter semi-axis. */
    private static final double ROUGHNESS = 0.15;

    /** Detections count as no more than this in what they say of the width, which any shadow falsifies. */
    private static final double INDEPENDENT_ACROSS = 6;

    /** Beyond this many standard deviations outside the rim, a detection pulls no harder. */
    private static final double HUBER = 2;

    /** The rim starts this blurred, in shorter semi-axes, and sharpens by a factor each round. */
    private static final double FIRST_BLUR = 0.5;

    private static final double SHARPENING = 0.5;
    private static final int FEWEST_ROUNDS = 4;
    /** An orientation that is vaguer than this is searched from several starts. */
    private static final double VAGUE_ANGLE = 0.5;

    private static final int STARTS = 4;

    /** The same view again says little new, so a semi-axis is never known better than this share. */
    private static final double SUREST = 0.02;

    private final Views cloud;
    private final double minSemiAxis;
    private final double weight;
    private final double[] h = new double[POSE];

    public RimUpdate(Views cloud, double minSemiAxis) {
        this.cloud = cloud;
        this.minSemiAxis = minSemiAxis;
        weight = Silhouette.INDEPENDENT / (Silhouette.INDEPENDENT + cloud.count());
    }

    public List<Hypothesis> apply(List<Hypothesis> priors) {
        List<Hypothesis> corrected = new ArrayList<>();
        priors.forEach(prior -> correct(prior, corrected));
        return Mixture.reduced(corrected).hypotheses();
    }

    /** Adds one corrected hypothesis for each start. */
    private void correct(Hypothesis prior, List<Hypothesis> into) {
        boolean vague = prior.state.variance(ANGLE) > VAGUE_ANGLE * VAGUE_ANGLE;
        double first = vague ? cloud.scatter().principalAngle() : prior.angle();
        for (int k = 0; k < (vague ? STARTS : 1); k++) {
            Hypothesis hypothesis = prior.copy();
            doubtIfOutgrown(hypothesis.state);
            var search = new PoseSearch(hypothesis.state, minSemiAxis);
            search.startAt(start(search, prior.angle() + Hypothesis.turn(prior.angle(), first + k * Math.PI / STARTS)));
            double blur = FIRST_BLUR;
            for (int round = 1; round <= PoseSearch.MOST_ROUNDS; round++, blur *= SHARPENING) {
                var evidence = new PoseLikelihood();
                explain(Pose.of(search.pose()), blur, evidence);
                if (search.advance(evidence) < PoseSearch.SETTLED && round >= FEWEST_ROUNDS) {
                    break;
                }
            }
            hypothesis.logWeight += score(search.pose(), 0, search);
            search.applyTo(hypothesis.state);
            for (int i = AXIS; i < POSE; i++) {
                Size shared = hypothesis.sizes[i - AXIS].sharing(prior.state, hypothesis.state, i);
                hypothesis.sizes[i - AXIS] = shared;
                double least = Math.pow(SUREST * hypothesis.state.mean(i), 2);
                hypothesis.state.revise(i, hypothesis.state.mean(i), Math.max(hypothesis.state.variance(i), least));
            }
            into.add(hypothesis);
        }
    }

    /** Detections that spread further than the believed size can hold prove it wrong, however sure it was. */
    private void doubtIfOutgrown(Joint state) {
        double spread = cloud.scatter().largerEigenvalue() - 2 * cloud.noise().largerEigenvalue();
        double growth = Math.sqrt(Math.max(0, 2 * spread)) / state.longerAxis() - 1;
        for (int i = AXIS; i < POSE && growth > 2 / Math.sqrt(cloud.count()); i++) {
            state.loosen(i, Math.pow(growth * state.mean(i), 2));
        }
    }

    /** The best of the predicted centre, and centres behind the detections. */
    private Vector start(PoseSearch search, double angle) {
        Vector predicted = search.pose().with(ANGLE, angle);
        Pose pose = Pose.of(predicted);
        Vec2 lit = Vec2.ZERO;
        for (View view : cloud.views()) {
            Vec2 sensor = view.observation().position();
            Vec2 towards = sensor == null
                    ? new Vec2(0, 1).rotated(cloud.scatter().principalAngle() - angle)
                    : sensor.minus(cloud.mean()).rotated(-angle);
            lit = lit.plus(direction(pose.scaled(towards)).times((double) view.count() / cloud.count()));
        }
        // The lit half of the unit circle has its mean at π / 4 towards the sensor.
        Vec2 offset =
                new Vec2(lit.x() * pose.a(), lit.y() * pose.b()).rotated(angle).times(Math.PI / 4);
        boolean located =
                cloud.views().stream().allMatch(view -> view.observation().position() != null);
        Vector best = predicted;
        double bestScore = score(best, FIRST_BLUR, search);
        for (int side = 1; side >= (located ? 1 : -1); side--) {
            Vec2 centre = cloud.mean().minus(offset.times(side));
            Vector candidate = predicted.with(X, centre.x()).with(Y, centre.y());
            double score = score(candidate, FIRST_BLUR, search);
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    private double score(Vector pose, double blur, PoseSearch search) {
        return explain(Pose.of(pose), blur, null) - search.surprise(pose) / 2;
    }

    /** Adds the detections to the evidence, or without any, gives their log-likelihood. */
    private double explain(Pose pose, double blur, @Nullable PoseLikelihood evidence) {
        double shorter = Math.min(pose.a(), pose.b());
        double slack = (ROUGHNESS * ROUGHNESS + blur * blur) * shorter * shorter;
        double within = Silhouette.INTERIOR / (Math.PI * pose.a() * pose.b());
        double perLength = (1 - Silhouette.INTERIOR) / (2 * new Vec2(pose.a(), pose.b()).length());
        double sum = 0;
        for (View view : cloud.views()) {
            Vec2 sensor = view.observation().position();
            Vec2 eye = sensor == null ? Vec2.ZERO : pose.scaled(pose.local(sensor));
            double range = eye.length();
            Sym2 noise = pose.local(view.noise());
            for (int i = 0; i < view.count(); i++) {
                Vec2 point = pose.scaled(pose.local(view.points().get(i)));
                Vec2 foot = direction(point);
                double stretch = 1 / pose.scaled(foot).length();
                Vec2 normal = pose.scaled(foot).times(stretch);
                double depth = (1 - point.length()) * stretch;
                double variance = noise.quadratic(normal) + slack;
                // The lit part of the rim fades out around the points where the line of sight touches it.
                double lit = range > 1 ? Math.max(0.02, Math.min(1, 0.5 + 3 * (foot.dot(eye) - 1) / range)) : 0.5;
                double z = depth / Math.sqrt(variance);
                double cut = Math.max(z, -HUBER);
                double onRim = perLength * lit * Normal.density(cut, 1) / Math.sqrt(variance);
                double density = onRim + within * Normal.cdf(cut);
                if (evidence == null) {
                    sum += weight * (Math.log(density) + HUBER * (z - cut));
                } else {
                    double share = z < -HUBER ? HUBER / -z : z < -1 ? 1 : onRim / density;
                    pose.gradient(foot, normal, h);
                    evidence.add(h, -weight * share * depth / variance, weight * share / variance);
                }
            }
            sum += across(pose, view, evidence);
        }
        return sum;
    }

    /**
     * Detections spread about evenly across the line of sight, so their mean and scatter there measure the centre and
     * the width. That keeps a straight side from being taken for part of a huge ellipse.
     */
    private double across(Pose pose, View view, @Nullable PoseLikelihood evidence) {
        Vec2 sensor = view.observation().position();
        Vec2 sight = sensor == null ? Vec2.ZERO : pose.local(sensor);
        Vec2 across = sensor == null
                ? new Vec2(1, 0).rotated(cloud.scatter().principalAngle()).rotated(pose.cos(), -pose.sin())
                : direction(new Vec2(-sight.y(), sight.x()));
        Vec2 reach = new Vec2(across.x() * pose.a(), across.y() * pose.b());
        double half = reach.length();
        double expected = half * half / 3 + pose.local(view.noise()).quadratic(across);
        double offset = pose.local(view.mean()).dot(across);
        Occlusion occlusion = view.observation().occlusion();
        double clear = occlusion == null ? 1 : (1 - occlusion.left()) * (1 - occlusion.right());
        double count = clear * clear * view.count() * INDEPENDENT_ACROSS / (INDEPENDENT_ACROSS + cloud.count());
        double freedom = count * (view.count() - 1) / view.count();
        double ratio =
                pose.local(view.scatter()).quadratic(across) * view.count() / Math.max(1, view.count() - 1) / expected;
        if (evidence != null) {
            pose.gradient(direction(reach), across, h);
            double[] ofCentre = Arrays.copyOf(Arrays.copyOf(h, ANGLE), POSE);
            evidence.add(ofCentre, count * offset / expected, count / expected);
            h[X] = 0;
            h[Y] = 0;
            double lever = 2 * half / (3 * expected);
            evidence.add(h, freedom / 2 * lever * (ratio - 1), freedom / 2 * lever * lever);
        }
        return -(count * offset * offset / expected + freedom * (ratio - 1 - Math.log(ratio + 1e-3))) / 2;
    }

    private static Vec2 direction(Vec2 vector) {
        double length = vector.length();
        return length > 0 ? vector.times(1 / length) : new Vec2(1, 0);
    }
}
