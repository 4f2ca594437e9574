package dev.ambit.filter.fit.outline;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;

import dev.ambit.filter.Edges;
import dev.ambit.filter.fit.Hypothesis;
import dev.ambit.filter.fit.Joint;
import dev.ambit.filter.fit.Mixture;
import dev.ambit.filter.fit.View;
import dev.ambit.filter.fit.Views;
import dev.ambit.math.Normal;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes in outline returns of a rectangle. Given the orientation, its four edges are linear in the state. So a
 * hypothesis is cut into slices of one orientation each, each slice is corrected by its edges, and the slices are
 * weighed by how well they explain the scan.
 */
public final class BoxUpdate {
    /** Slices reach this many standard deviations from the predicted orientation. */
    private static final double SWEEP = 3;

    /** The most that slices are apart: in standard deviations, and in radians. */
    private static final double STRIDE = 1.2;

    private static final double WIDEST_SLICE = Math.PI / 20;
    private static final int MOST_REFINEMENTS = 5;

    /** The fall of the log-weight to a peak's two neighbours, summed, at which the slices resolve it. */
    private static final double RESOLVED = 2.5;

    /** A slice whose log-weight is this far below the best is left out. */
    private static final double NEGLIGIBLE = 9;

    /** Below this share of the density of edges at random, a hypothesis has failed to predict the scan. */
    private static final double AT_ODDS = 0.5;

    /** The weight with which a fresh start then competes against it. */
    private static final double SECOND_THOUGHT = 0.05;

    /** A view is new once the sensors have moved, as seen from the object, by this share of its longer semi-axis. */
    private static final double NEW_VIEW = 0.1;

    /** The share of the evidence between hypotheses that the same view only repeats. */
    private static final double REPEATED = 0.75;

    private final Views cloud;
    private final Silhouette silhouette;
    private final double minSemiAxis;
    private final Vec2 eye;
    /** From 0 to 1. A shadow that stands still hides the same part again, so only a view that has moved is new. */
    private final double novelty;

    private @Nullable Slice likeliest;

    /**
     * A hypothesis, corrected at one orientation.
     *
     * @param turn from the predicted orientation
     * @param fit the density of the four edges, relative to that of edges at random within the object's size and the doubt of its place
     */
    private record Slice(Hypothesis hypothesis, double turn, double fit, double angle, Span first, Span second) {
        double logWeight() {
            return hypothesis.logWeight;
        }
    }

    public BoxUpdate(Views cloud, Mixture prediction, double minSemiAxis) {
        this.cloud = cloud;
        this.minSemiAxis = minSemiAxis;
        silhouette = new Silhouette(cloud);
        Vec2 sum = Vec2.ZERO;
        for (View view : cloud.views()) {
            Vec2 sensor = Objects.requireNonNullElse(view.observation().position(), Vec2.ZERO);
            sum = sum.plus(sensor.minus(cloud.mean()).times(view.count()));
        }
        Vec2 now = sum.times(1.0 / cloud.count());
        Outlook last = prediction.outlook();
        Vec2 moved = last == null ? Vec2.ZERO : now.minus(last.eye());
        double jitter = 3 * Math.sqrt(cloud.scatter().trace() / cloud.count());
        double step = NEW_VIEW * prediction.best().state.longerAxis();
        novelty = last == null ? 1 : Math.max(0, Math.min((moved.length() - jitter) / step, 1));
        // Kept back while the view is the same, so that a slow motion adds up and a jitter does not.
        eye = now.minus(moved.times(1 - novelty));
    }

    public List<Hypothesis> apply(List<Hypothesis> priors) {
        List<Hypothesis> corrected = new ArrayList<>();
        for (Hypothesis prior : priors) {
            int from = corrected.size();
            double fit = sweep(prior, corrected);
            if (priors.size() == 1 && fit < AT_ODDS) {
                sweep(prior.afresh(SECOND_THOUGHT), corrected);
            }
            discount(corrected.subList(from, corrected.size()), prior.logWeight);
        }
        List<Hypothesis> reduced = Mixture.reduced(corrected).hypotheses();
        reduced.forEach(hypothesis -> SmallKind.watch(hypothesis, cloud));
        return reduced;
    }

    /** The same view again says little more of which hypothesis is true. */
    private void discount(List<Hypothesis> slices, double before) {
        double best =
                slices.stream().mapToDouble(slice -> slice.logWeight).max().orElseThrow();
        double total = 0;
        for (Hypothesis slice : slices) {
            total += Math.exp(slice.logWeight - best);
        }
        double repeated = REPEATED * (1 - novelty) * (best + Math.log(total) - before);
        slices.forEach(slice -> slice.logWeight -= repeated);
    }

    /** Those of the likeliest slice so far, from the detections' mean. */
    public Outlook outlook() {
        Slice slice = Objects.requireNonNull(likeliest);
        return new Outlook(Span.edges(slice.angle, slice.first, slice.second), eye);
    }

    /** Adds a hypothesis's slices, weighed by the trapezoid rule, and gives the best fit among them. */
    private double sweep(Hypothesis prior, List<Hypothesis> into) {
        double deviation = Math.sqrt(prior.state.variance(ANGLE));
        double range = Math.min(SWEEP * deviation, Math.PI / 2);
        int steps = (int) Math.ceil(range / Math.min(STRIDE * deviation, WIDEST_SLICE) - 0.51);
        double stride = range / (steps + 0.5);
        List<Slice> slices = new ArrayList<>();
        for (int i = -steps; i <= steps; i++) {
            slices.add(slice(prior, i * stride));
        }
        refine(prior, slices);
        double least = best(slices) - NEGLIGIBLE;
        double covered = deviation * (2 * Normal.cdf(range / deviation) - 1);
        double fit = 0;
        for (int i = 0; i < slices.size(); i++) {
            Slice slice = slices.get(i);
            fit = Math.max(fit, slice.fit);
            if (!(slice.logWeight() < least)) {
                double before = i == 0 ? stride : slice.turn - slices.get(i - 1).turn;
                double after = i == slices.size() - 1 ? stride : slices.get(i + 1).turn - slice.turn;
                double width = (before + after) / 2;
                slice.hypothesis.logWeight += Math.log(width / covered);
                slice.hypothesis.state.loosen(ANGLE, width * width / 48);
                into.add(slice.hypothesis);
                likeliest = likeliest == null || slice.logWeight() > likeliest.logWeight() ? slice : likeliest;
            }
        }
        return fit;
    }

    /** Halves the stride on both sides of each peak that is narrower than it, until none is. */
    private void refine(Hypothesis prior, List<Slice> slices) {
        for (int pass = 0, count = 0; pass < MOST_REFINEMENTS && slices.size() > count; pass++) {
            count = slices.size();
            double least = best(slices) - NEGLIGIBLE;
            for (int i = count - 2; i > 0; i--) {
                double here = slices.get(i).logWeight();
                double left = here - slices.get(i - 1).logWeight();
                double right = here - slices.get(i + 1).logWeight();
                if (left >= 0 && right >= 0 && left + right > RESOLVED && here > least) {
                    for (int at = i + 1; at >= i; at--) {
                        slices.add(at, slice(prior, (slices.get(at - 1).turn + slices.get(at).turn) / 2));
                    }
                    i--;
                }
            }
        }
    }

    private static double best(List<Slice> slices) {
        double best = Double.NEGATIVE_INFINITY;
        for (Slice slice : slices) {
            best = Math.max(best, slice.logWeight());
        }
        return best;
    }

    private Slice slice(Hypothesis prior, double turn) {
        Hypothesis slice = prior.copy();
        Joint state = slice.state;
        double angle = prior.angle() + turn;
        Vec2 along = new Vec2(Math.cos(angle), Math.sin(angle));
        Vec2 predicted = prior.state.axes();
        state.revise(ANGLE, angle, 0);
        silhouette.turnTo(along.x(), along.y(), predicted);
        Span first = silhouette.span(0);
        Span second = silhouette.span(1);

        record(slice.sizes, first, second);
        Vec2 axes = resize(slice, minSemiAxis);
        double density = new Placement(prior.state, 0, first).applyTo(state, along, cloud.mean())
                * new Placement(prior.state, 1, second).applyTo(state, new Vec2(-along.y(), along.x()), cloud.mean());
        // Where the edges are is a poor witness of how far apart they are.
        state.setMean(AXIS, Math.max(state.mean(AXIS), axes.x() / 2));
        state.setMean(AXIS + 1, Math.max(state.mean(AXIS + 1), axes.y() / 2));

        density *= Math.exp(-turn * turn / (2 * prior.state.variance(ANGLE)));
        slice.logWeight += silhouette.closeness() + Math.log(density + Double.MIN_NORMAL);
        double area = 4 * predicted.x() * predicted.y();
        double vague = 2 * Math.PI * Math.sqrt(prior.state.centreCovariance().determinant());
        return new Slice(slice, turn, density * area * (area + vague), angle, first, second);
    }

    private void record(Size[] sizes, Span first, Span second) {
        sizes[0] = sizes[0].seeing(first, cloud.count(), novelty);
        sizes[1] = sizes[1].seeing(second, cloud.count(), novelty);
        if (sizes[0].isLongerThanBelieved(sizes[1]) || sizes[1].isLongerThanBelieved(sizes[0])) {
            Size old = sizes[0];
            sizes[0] = old.believing(sizes[1]);
            sizes[1] = sizes[1].believing(old);
        }
    }

    /** Gives a hypothesis the size on its record, and puts it back against the edges, which are from its centre. */
    public static void refit(Hypothesis hypothesis, Edges edges, double minSemiAxis) {
        Joint state = hypothesis.state;
        Vec2 origin = state.centre();
        Vec2 before = state.axes();
        // How the centre went with the old size says nothing of how it goes with the new one.
        state.isolate(AXIS);
        state.isolate(AXIS + 1);
        state.setMean(AXIS + 1, hypothesis.sizes[1].length().mean() / 2);
        Vec2 change = resize(hypothesis, minSemiAxis).minus(before);
        Edges own = edges.numberedFrom(hypothesis.angle());
        for (int axis = 0; axis < 2; axis++) {
            double growth = axis == 0 ? change.x() : change.y();
            state.loosenCentre(own.direction(axis), 4 * (growth * growth + state.variance(AXIS + axis)));
        }
        // Once to find the end that is the edge, and once for the scans before, which showed the same end.
        Placement.against(edges, origin, state);
        Placement.against(edges, origin, state);
    }

    /** Gives the state the semi-axes that follow from the record. */
    public static Vec2 resize(Hypothesis slice, double minSemiAxis) {
        Size[] sizes = slice.sizes;
        boolean small = SmallKind.isProven(slice);
        Size.Length length =
                (small ? sizes[0].asSeen() : sizes[0].inProportion(sizes[1], 2 * slice.state.mean(AXIS + 1))).length();
        Size.Length width = (small ? sizes[1].asSeen() : sizes[1].inProportion(sizes[0], length.mean())).length();
        Vec2 axes = new Vec2(Math.max(length.mean() / 2, minSemiAxis), Math.max(width.mean() / 2, minSemiAxis));
        slice.state.reviseAxes(axes, Sym2.diagonal(length.variance() / 4, width.variance() / 4));
        return axes;
    }
}
