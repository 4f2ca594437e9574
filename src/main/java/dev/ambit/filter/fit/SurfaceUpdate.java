package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;

import dev.ambit.math.Sym2;
import dev.ambit.model.TrackerConfig;

/** Takes in returns from anywhere on the object. */
final class SurfaceUpdate {
    private static final double VAGUE = 0.17;
    private static final double CONVEX = 0.7;
    private static final double FEWEST_FOR_EDGES = 3;

    /** The share of the strain on a size that is carried to the next scan. */
    private static final double STRAIN_MEMORY = 0.8;

    /** In standard deviations. */
    private static final double BREAKING_STRAIN = 4;

    private final TrackerConfig config;
    private final Cloud cloud;
    private final MomentFit moments;

    SurfaceUpdate(TrackerConfig config, Cloud cloud) {
        this.config = config;
        this.cloud = cloud;
        moments = new MomentFit(cloud, config.multiplicativeNoise());
    }

    void apply(Hypothesis hypothesis) {
        Joint state = hypothesis.state;
        PoseSearch search = firstGuess(state);
        double angle = search.pose().get(ANGLE);
        boolean first = breaks(hypothesis, 0, angle);
        boolean second = breaks(hypothesis, 1, angle);
        if (first || second) {
            search = firstGuess(state);
        }
        hypothesis.logWeight -= moments.cost(search.pose(), search) / 2;
        boolean edges = showsEdges(search);
        if (edges) {
            new EdgeFit(cloud, config.shape()).run(search);
        }
        Joint before = state.copy();
        search.applyTo(state);
        for (int i = AXIS; edges && i < Joint.POSE; i++) {
            // −n log(axis) is convex. That would unsettle the search, but it takes back part of what the edges know.
            double gained = Math.max(0, 1 / state.variance(i) - 1 / before.variance(i));
            double lost = Math.min(cloud.count() / Math.pow(state.mean(i), 2), CONVEX * gained);
            state.revise(i, state.mean(i), 1 / (1 / state.variance(i) - lost));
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

    private boolean showsEdges(PoseSearch guess) {
        Sym2 noise = cloud.noise().rotated(-guess.pose().get(ANGLE));
        for (int i = AXIS; i < Joint.POSE; i++) {
            double half = guess.pose().get(i);
            if (Math.sqrt(i == AXIS ? noise.xx() : noise.yy()) > EdgeFit.BLURRED * half
                    || Math.sqrt(guess.covariance().get(i, i)) > VAGUE * half) {
                return false;
            }
        }
        return cloud.count() >= FEWEST_FOR_EDGES
                && config.multiplicativeNoise().equals(config.shape().multiplicativeNoise());
    }

    /**
     * Sums how far recent scans' scatter has been from what a semi-axis predicts. Where chance cannot explain that,
     * the size was wrong, as from a wrong hint, and its variance is raised until the detections decide.
     */
    private boolean breaks(Hypothesis hypothesis, int axis, double angle) {
        int freedom = cloud.count() - 1;
        if (freedom == 0) {
            return false;
        }
        Joint state = hypothesis.state;
        double direction = angle + axis * Math.PI / 2;
        double seen = cloud.scatter().rotated(-direction).xx() * cloud.count() / freedom;
        double noise = cloud.noise().rotated(-direction).xx();
        double factor = axis == 0
                ? config.multiplicativeNoise().xx()
                : config.multiplicativeNoise().yy();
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
}
