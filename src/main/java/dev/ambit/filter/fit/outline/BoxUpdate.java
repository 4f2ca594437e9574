package dev.ambit.filter.fit.outline;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;

import dev.ambit.filter.Edges;
import dev.ambit.filter.fit.Hypothesis;
import dev.ambit.filter.fit.Joint;
import dev.ambit.filter.fit.Mixture;
import dev.ambit.filter.fit.View;
import dev.ambit.filter.fit.Views;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes in outline returns of a rectangle. Given the orientation, its four edges are linear in the state. So a
 * hypothesis is cut into slices of one orientation each, by an {@link OrientationSearch}; each slice is corrected by its
 * edges, and the slices are weighed by how well they explain the scan.
 */
public final class BoxUpdate {
    /** Below this share of the density of edges at random, a hypothesis has failed to predict the scan. */
    private static final double AT_ODDS = 0.5;

    /** The weight with which a fresh start then competes against it. */
    private static final double SECOND_THOUGHT = 0.05;

    /** A view is new once the sensors have moved, as seen from the object, by this share of its longer semi-axis. */
    private static final double NEW_VIEW = 0.1;

    private final Views cloud;
    private final Silhouette silhouette;
    private final double minSemiAxis;
    private final Vec2 eye;
    /** From 0 to 1. A shadow that stands still hides the same part again, so only a view that has moved is new. */
    private final double novelty;

    /** Those of the likeliest slice so far, and its log-weight. */
    private @Nullable Edges edges;

    private double bestWeight;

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
        // Three standard deviations of the difference of two means.
        double jitter = 3 * Math.sqrt(2 * cloud.scatter().trace() / cloud.count());
        double step = NEW_VIEW * prediction.best().state.longerAxis();
        novelty = last == null ? 1 : Math.max(0, Math.min((moved.length() - jitter) / step, 1));
        // Kept back while the view is the same, so that a slow motion adds up and a jitter does not.
        eye = now.minus(moved.times(1 - novelty));
    }

    public List<Hypothesis> apply(List<Hypothesis> priors) {
        List<Hypothesis> corrected = new ArrayList<>();
        for (Hypothesis prior : priors) {
            double fit = sweep(prior, corrected);
            if (priors.size() == 1 && fit < AT_ODDS) {
                sweep(prior.afresh(SECOND_THOUGHT), corrected);
            }
        }
        List<Hypothesis> reduced = Mixture.reduced(corrected).hypotheses();
        reduced.forEach(hypothesis -> SmallKind.watch(hypothesis, cloud));
        return reduced;
    }

    /** From the detections' mean. Only after {@link #apply}. */
    public Outlook outlook() {
        return new Outlook(Objects.requireNonNull(edges), eye);
    }

    /**
     * Adds a hypothesis's corrected slices.
     *
     * @return the best density of the four edges, relative to that of edges at random within the object's size and the
     *     doubt of its place
     */
    private double sweep(Hypothesis prior, List<Hypothesis> into) {
        double fit = 0;
        for (OrientationSearch.Slice slice : OrientationSearch.slices(silhouette, prior.state)) {
            Hypothesis corrected = prior.copy();
            corrected.logWeight += slice.logWeight();
            double density = correct(corrected, prior.state, prior.angle() + slice.turn(), slice.variance());
            fit = Math.max(fit, density * Math.exp(-slice.turn() * slice.turn() / (2 * prior.state.variance(ANGLE))));
            into.add(corrected);
        }
        double area = 4 * prior.state.mean(AXIS) * prior.state.mean(AXIS + 1);
        return fit
                * area
                * (area + 2 * Math.PI * Math.sqrt(prior.state.centreCovariance().determinant()));
    }

    /** Corrects a slice by the edges at its orientation, and gives their density. */
    private double correct(Hypothesis slice, Joint prior, double angle, double variance) {
        Joint state = slice.state;
        state.revise(ANGLE, angle, 0);
        Vec2 along = silhouette.turnTo(angle, prior.axes());
        Span first = silhouette.span(0);
        Span second = silhouette.span(1);

        record(slice.sizes, first, second);
        Vec2 axes = resize(slice, minSemiAxis);
        double density = new Placement(prior, 0, first).applyTo(state, along, cloud.mean())
                * new Placement(prior, 1, second).applyTo(state, new Vec2(-along.y(), along.x()), cloud.mean());
        // Where the edges are is a poor witness of how far apart they are.
        state.setMean(AXIS, Math.max(state.mean(AXIS), axes.x() / 2));
        state.setMean(AXIS + 1, Math.max(state.mean(AXIS + 1), axes.y() / 2));
        state.loosen(ANGLE, variance);

        slice.logWeight += Math.log(density + Double.MIN_NORMAL);
        if (edges == null || slice.logWeight > bestWeight) {
            edges = Span.edges(angle, first, second);
            bestWeight = slice.logWeight;
        }
        return density;
    }

    private void record(Size[] sizes, Span first, Span second) {
        sizes[0] = sizes[0].seeing(first, novelty);
        sizes[1] = sizes[1].seeing(second, novelty);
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
