package dev.ambit.tracking.trajectory;

import dev.ambit.filter.Edges;
import dev.ambit.filter.fit.Hypothesis;
import dev.ambit.filter.fit.Joint;
import dev.ambit.filter.fit.outline.Placement;
import dev.ambit.math.Angles;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.Motion;
import dev.ambit.tracking.trajectory.Trail.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * Smooths one track with hindsight. The size is the one that it had come to towards its end. The orientation and the
 * kinematics go through the Rauch–Tung–Striebel recursion.
 *
 * <p>A live centre was placed with the size that was believed then, from whichever edges were in view, so smoothing
 * such centres keeps their bias. Where history has the edges, the track is therefore filtered again with its final
 * size: backwards, since it is best known at its end.
 */
final class Smoother {
    /** The size is taken from the last part of the track, which is this share of it. */
    private static final double LATE = 0.3;

    /** It is this quantile of the sizes there, since hiding can only make an object look smaller. */
    private static final double QUANTILE = 0.75;

    /** The share of the process noise in the backward pass. A live filter is given more, so as never to lose a track. */
    private static final double CALM = 0.5;

    /** In m/s. Far below this speed an object hardly turns, and has only {@link #STILL} of its orientation's noise. */
    private static final double WALKING = 2;

    private static final double STILL = 0.02;

    /** How well the final semi-axes are taken to be known, as a share of the shorter. */
    private static final double SIZE_ERROR = 0.05;

    private final List<Moment> moments;
    private final Motion motion;
    private final Vec2 semiAxes;

    Smoother(List<Moment> moments, Motion motion) {
        this.moments = moments;
        this.motion = motion;
        semiAxes = new Vec2(lateSize(Math::max), lateSize(Math::min));
    }

    private double lateSize(DoubleBinaryOperator axis) {
        double[] values = moments.stream()
                .skip((int) (moments.size() * (1 - LATE)))
                .map(moment -> moment.estimate().semiAxes())
                .mapToDouble(axes -> axis.applyAsDouble(axes.x(), axes.y()))
                .sorted()
                .toArray();
        return values[(int) (values.length * (hasEdges() ? QUANTILE : 0.5))];
    }

    private boolean hasEdges() {
        return moments.stream().anyMatch(moment -> moment.edges() != null);
    }

    /** The longer first. */
    Vec2 semiAxes() {
        return semiAxes;
    }

    List<Trajectory.State> states() {
        int last = moments.size() - 1;
        Gaussian[] live =
                moments.stream().map(moment -> moment.estimate().kinematics()).toArray(Gaussian[]::new);
        Vector[] path = smoothed(live, last, -1);
        double[] orientations = orientations(path);
        if (hasEdges()) {
            path = smoothed(filteredBackwards(orientations), 0, 1);
        }
        double forwards = 0;
        for (int k = 0; k <= last; k++) {
            forwards += velocity(path[k]).rotated(-orientations[k]).x();
        }
        List<Trajectory.State> states = new ArrayList<>(moments.size());
        for (int k = 0; k <= last; k++) {
            double orientation = Angles.wrap(orientations[k] + (forwards < 0 ? Math.PI : 0));
            states.add(new Trajectory.State(moments.get(k).time(), position(path[k]), velocity(path[k]), orientation));
        }
        return states;
    }

    private static Vec2 velocity(Vector state) {
        return state.size() < 4 ? Vec2.ZERO : new Vec2(state.get(2), state.get(3));
    }

    /**
     * The recursion x = x_f + P_f Fᵀ P_p⁻¹ (x_next − x_p), for a filter that ran either way in time.
     *
     * @param end the moment at which the filter ended
     * @param step from there towards the one at which it began
     */
    private Vector[] smoothed(Gaussian[] filtered, int end, int step) {
        Vector[] path = new Vector[filtered.length];
        path[end] = filtered[end].mean();
        for (int k = end + step; k >= 0 && k < path.length; k += step) {
            double dt = moments.get(k - step).time() - moments.get(k).time();
            Gaussian predicted = predicted(filtered[k], dt);
            Vector surprise = predicted.covariance().inverse().times(path[k - step].minus(predicted.mean()));
            double[][] f = motion.model().transition(filtered[k].mean(), dt);
            double[] back = new double[f.length];
            for (int i = 0; i < f.length; i++) {
                for (int j = 0; j < f.length; j++) {
                    back[j] += f[i][j] * surprise.get(i);
                }
            }
            Vector state = filtered[k].mean().plus(filtered[k].covariance().times(Vector.of(back)));
            path[k] = state.isFinite()
                    ? state
                    : moments.get(k).estimate().kinematics().mean();
        }
        return path;
    }

    /** Backwards, the process noise is added before the transition is undone. */
    private Gaussian predicted(Gaussian state, double dt) {
        double[][] f = motion.model().transition(state.mean(), dt);
        Symmetric noise = motion.kinematicNoise(Math.abs(dt));
        return new Gaussian(
                motion.model().advance(state.mean(), dt),
                dt > 0
                        ? state.covariance().transformed(f).plus(noise)
                        : state.covariance().plus(noise, CALM).transformed(f));
    }

    /** Of the longer axis. One that stands is held steady, but only within its doubt, since it may turn on the spot. */
    private double[] orientations(Vector[] path) {
        int last = moments.size() - 1;
        double[] steady = new double[last + 1];
        double plain = lengthwise(moments.get(last).estimate());
        steady[last] = plain;
        for (int k = last - 1; k >= 0; k--) {
            Estimate live = moments.get(k).estimate();
            double variance = live.extent().covariance().get(0, 0);
            double noise = motion.extentNoise(
                            moments.get(k + 1).time() - moments.get(k).time())
                    .get(0, 0);
            double pace = Math.pow(velocity(path[k]).length() / WALKING, 2);
            double less = noise * (STILL + pace) / (1 + pace);
            plain += Hypothesis.turn(plain, lengthwise(live)) * noise / (variance + noise);
            double held = steady[k + 1] + Hypothesis.turn(steady[k + 1], lengthwise(live)) * less / (variance + less);
            double leeway = 2 * Math.sqrt(variance);
            steady[k] = plain + Math.max(-leeway, Math.min(Hypothesis.turn(plain, held), leeway));
        }
        return steady;
    }

    private static double lengthwise(Estimate estimate) {
        return estimate.orientation()
                + (estimate.semiAxes().x() < estimate.semiAxes().y() ? Math.PI / 2 : 0);
    }

    private Gaussian[] filteredBackwards(double[] orientations) {
        Gaussian[] filtered = new Gaussian[moments.size()];
        int last = filtered.length - 1;
        filtered[last] = corrected(vague(moments.get(last).estimate()), moments.get(last), orientations[last]);
        for (int k = last - 1; k >= 0; k--) {
            Moment moment = moments.get(k);
            Gaussian state = predicted(
                    filtered[k + 1], moment.time() - moments.get(k + 1).time());
            filtered[k] = moment.seen() ? corrected(state, moment, orientations[k]) : state;
        }
        return filtered;
    }

    /** A live state, as far as it holds for another size and before its scan. */
    private Gaussian vague(Estimate live) {
        double change = Math.pow(semiAxes.length() - live.semiAxes().length(), 2);
        Symmetric covariance = live.kinematics().covariance();
        return new Gaussian(
                live.kinematics().mean(),
                Symmetric.of(covariance.size(), (i, j) -> 2 * covariance.get(i, j) + (i == j && i < 2 ? change : 0)));
    }

    private Gaussian corrected(Gaussian prediction, Moment moment, double orientation) {
        Estimate live = moment.estimate();
        Edges edges = moment.edges();
        if (edges != null) {
            double doubt = Math.pow(SIZE_ERROR * semiAxes.y(), 2);
            var extent = new Gaussian(
                    Vector.of(orientation, semiAxes.x(), semiAxes.y()), Symmetric.diagonal(1, doubt, doubt));
            Joint state = Joint.of(new Estimate(prediction, extent));
            Placement.against(edges, live.position(), state);
            // Two boxes that hold the same detections overlap. Otherwise this pass has lost the object.
            boolean overlaps = state.centre().minus(live.position()).length()
                    < semiAxes.length() + live.semiAxes().length();
            return overlaps ? state.kinematics() : live.kinematics();
        }
        // A scan with no edges, as from a second sensor's surface returns, is stood in for by the live position.
        Sym2 gained = live.kinematics().covariance().block2().inverse().times(0.5);
        Sym2 covariance =
                prediction.covariance().block2().inverse().plus(gained).inverse();
        Vec2 position = position(prediction.mean());
        return prediction.withLeading(
                position.plus(covariance.times(gained.times(live.position().minus(position)))), covariance);
    }

    private static Vec2 position(Vector state) {
        return new Vec2(state.get(0), state.get(1));
    }
}
