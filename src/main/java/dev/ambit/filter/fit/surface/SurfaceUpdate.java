package dev.ambit.filter.fit.surface;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.POSE;

import dev.ambit.filter.Initiator;
import dev.ambit.filter.fit.Hypothesis;
import dev.ambit.filter.fit.Joint;
import dev.ambit.filter.fit.Pose;
import dev.ambit.filter.fit.PoseSearch;
import dev.ambit.filter.fit.View;
import dev.ambit.filter.fit.Views;
import dev.ambit.filter.fit.outline.Size;
import dev.ambit.math.Sym2;
import dev.ambit.model.TrackerConfig;
import java.util.ArrayList;
import java.util.List;

/** Takes in returns from anywhere on the object: by their moments first, and then by the edges where those show. */
public final class SurfaceUpdate {
    /** Edges are fitted once each semi-axis is known to this share; before that, no linearisation holds. */
    private static final double KNOWN = 0.17;

    /** The most of what the edges know of a semi-axis that the area's curvature takes back. */
    private static final double TAKEN_BACK = 0.7;

    /** The share of the strain on a size that is carried to the next scan. */
    private static final double STRAIN_MEMORY = 0.8;

    /** In standard deviations. */
    private static final double BREAKING_STRAIN = 4;

    private final TrackerConfig config;
    private final Views cloud;
    private final MomentFit moments;
    private final double hardness;

    private SurfaceUpdate(Views cloud, TrackerConfig config) {
        this.config = config;
        this.cloud = cloud;
        moments = new MomentFit(cloud, config.multiplicativeNoise());
        hardness = EdgeHardness.evidence(cloud);
    }

    /** Takes in several sensors' views; those that a shadow has cut off go their own way. */
    public static void apply(List<Hypothesis> hypotheses, List<View> views, TrackerConfig config) {
        List<View> whole = new ArrayList<>(views.size());
        for (View view : views) {
            if (CutView.isCut(view, hypotheses.get(0).state)) {
                hypotheses.forEach(hypothesis -> CutView.apply(view, hypothesis.state));
            } else {
                whole.add(view);
            }
        }
        if (!whole.isEmpty()) {
            hypotheses.forEach(new SurfaceUpdate(Views.of(whole), config)::apply);
        }
    }

    private void apply(Hypothesis hypothesis) {
        Joint state = hypothesis.state;
        if (!cloud.showsShape()) {
            // Under a vaguer angle than an even one, the first detection would throw the orientation about.
            state.limit(ANGLE, Initiator.UNKNOWN_ANGLE_VARIANCE);
        }
        PoseSearch search = firstGuess(state);
        boolean first = breaks(hypothesis, 0, Pose.of(search.pose()));
        boolean second = breaks(hypothesis, 1, Pose.of(search.pose()));
        if (first || second) {
            search = firstGuess(state);
        }
        hypothesis.logWeight -= moments.cost(search.pose(), search) / 2;
        Joint before = state.copy();
        hypothesis.hardEdge = EdgeHardness.after(hypothesis.hardEdge, hardness);
        if (hypothesis.hardEdge > 0 && showsEdges(search)) {
            new EdgeFit(cloud, config.shape()).run(search);
            search.applyTo(state);
            allowForArea(before, state);
        } else {
            search.applyTo(state);
        }
        for (int axis = 0; axis < 2; axis++) {
            hypothesis.sizes[axis] = hypothesis.sizes[axis].sharing(before, state, AXIS + axis);
        }
    }

    private PoseSearch firstGuess(Joint state) {
        var search = new PoseSearch(state, config.minSemiAxis());
        moments.run(search);
        return search;
    }

    /** A C^h other than the shape's own says that sources are not spread evenly, and leaves only the moments. */
    private boolean showsEdges(PoseSearch guess) {
        Sym2 noise = cloud.noise().rotated(-guess.pose().get(ANGLE));
        for (int i = AXIS; i < POSE; i++) {
            double half = guess.pose().get(i);
            if (Math.sqrt(entry(noise, i - AXIS)) > EdgeFit.BLURRED * half
                    || Math.sqrt(guess.covariance().get(i, i)) > KNOWN * half) {
                return false;
            }
        }
        return cloud.showsShape()
                && config.multiplicativeNoise().equals(config.shape().multiplicativeNoise());
    }

    /** −n log(semi-axis) is convex. That would unsettle the search, so it widens the posterior afterwards. */
    private void allowForArea(Joint before, Joint after) {
        for (int i = AXIS; i < POSE; i++) {
            double gained = Math.max(0, 1 / after.variance(i) - 1 / before.variance(i));
            double lost = Math.min(cloud.count() / Math.pow(after.mean(i), 2), TAKEN_BACK * gained);
            after.revise(i, after.mean(i), 1 / (1 / after.variance(i) - lost));
        }
    }

    /**
     * Sums how far recent scans' scatter has been from what a semi-axis predicts. Where chance cannot explain that,
     * the size was wrong, as from a wrong hint, and its variance is raised until the detections decide.
     */
    private boolean breaks(Hypothesis hypothesis, int axis, Pose guess) {
        int freedom = cloud.count() - 1;
        if (freedom == 0) {
            return false;
        }
        Joint state = hypothesis.state;
        double seen = Math.max(0, entry(guess.local(cloud.scatter()), axis)) * cloud.count() / freedom;
        double noise = entry(guess.local(cloud.noise()), axis);
        double factor = entry(config.multiplicativeNoise(), axis);
        double half = state.mean(AXIS + axis);
        double expected = factor * half * half + noise;
        // The cube root of a chi-square variable is close to normal (Wilson and Hilferty).
        double chance = 2.0 / (9 * freedom);
        double lever = 2 * factor * half / (3 * expected);
        double z = (Math.cbrt(seen / expected) - 1 + chance)
                / Math.sqrt(chance + lever * lever * state.variance(AXIS + axis));
        double strain = STRAIN_MEMORY * hypothesis.strain[axis] + Math.sqrt(1 - STRAIN_MEMORY * STRAIN_MEMORY) * z;
        boolean breaks = Math.abs(strain) > BREAKING_STRAIN;
        hypothesis.strain[axis] = breaks ? 0 : strain;
        if (breaks) {
            double error = Math.sqrt(Math.max(0, seen - noise) / factor) - half;
            state.loosen(AXIS + axis, error * error + noise / 4);
            hypothesis.sizes[axis] = Size.of(state, AXIS + axis);
        }
        return breaks;
    }

    private static double entry(Sym2 matrix, int axis) {
        return axis == 0 ? matrix.xx() : matrix.yy();
    }
}
