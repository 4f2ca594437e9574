package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.X;
import static dev.ambit.filter.fit.Joint.Y;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Correction;
import dev.ambit.filter.Filter;
import dev.ambit.filter.Initiator;
import dev.ambit.filter.LocalBelief;
import dev.ambit.math.Symmetric;
import dev.ambit.model.Estimate;
import dev.ambit.model.Observation;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import java.util.ArrayList;
import java.util.List;

/** The centralized filter that takes a whole scan at once, under the likelihood of each sensor's returns. */
public final class FitFilter implements Filter {
    private static final double FADE = 0.9;

    /** A track starts afresh after this many scans of one or two detections, all far off, or after two fuller ones. */
    private static final int LOST = 6;

    /** In metres: the least semi-axis of a track that starts from too few detections to show any size. */
    private static final double UNSEEN_SIZE = 1;

    private final TrackerConfig config;

    public FitFilter(TrackerConfig config) {
        this.config = config;
    }

    @Override
    public Belief start(Estimate prior) {
        return Belief.shared(prior, 1);
    }

    @Override
    public Correction initiate(Scan first, Network network) {
        return new Correction(new Belief(List.of(initiate(first.observations()))), 0);
    }

    @Override
    public Belief predict(Belief belief, double dt) {
        return new Belief(List.of(predict(belief.nodes().get(0), dt)));
    }

    @Override
    public Correction correct(Belief belief, Scan scan, Network network) {
        return new Correction(new Belief(List.of(correct(belief.nodes().get(0), scan.observations()))), 0);
    }

    LocalBelief initiate(List<Observation> observations) {
        Cloud cloud =
                Strays.removed(Cloud.of(View.of(observations)), config.start().semiAxes());
        List<Observation> kept = cloud.views().stream().map(View::observation).toList();
        Joint state = Joint.of(Initiator.estimate(new Scan(0, kept), config).floored(config.minSemiAxis()));
        // The guess came from these detections, and must not count beside them.
        state.scale(X, 10);
        state.scale(Y, 10);
        state.loosen(ANGLE, Joint.UNKNOWN_ANGLE);
        if (config.start().semiAxes() == null && config.start().semiAxesVariance() == null) {
            state.floorAxes(cloud.count() < Cloud.FEWEST_FOR_SHAPE ? UNSEEN_SIZE : 0);
            state.loosen(AXIS, Math.pow(state.longerAxis(), 2));
            state.loosen(AXIS + 1, Math.pow(state.longerAxis(), 2));
        }
        return correct(List.of(Hypothesis.of(state)), cloud);
    }

    LocalBelief predict(LocalBelief belief, double dt) {
        Mixture mixture = Mixture.of(belief, config.minSemiAxis());
        Symmetric noise = config.motion().extentNoise(dt);
        for (Hypothesis hypothesis : mixture.hypotheses()) {
            hypothesis.state.predict(config.motion(), dt);
            for (int axis = 0; axis < 2; axis++) {
                Size size = hypothesis.sizes[axis];
                hypothesis.sizes[axis] =
                        size.believing(size.mean(), size.variance() + 4 * noise.get(axis + 1, axis + 1));
            }
        }
        return mixture.toBelief();
    }

    LocalBelief correct(LocalBelief belief, List<Observation> observations) {
        List<View> views = View.of(observations);
        if (views.isEmpty()) {
            return belief;
        }
        Mixture mixture = Mixture.of(belief, config.minSemiAxis());
        Cloud all = Cloud.of(views);
        Cloud cloud = Strays.removed(all, mixture.moments());
        if (cloud != null) {
            return correct(mixture.hypotheses(), cloud);
        }
        int misses = mixture.misses() + (all.count() < Cloud.FEWEST_FOR_SHAPE ? 1 : LOST / 2);
        return misses >= LOST ? initiate(observations) : new Mixture(mixture.hypotheses(), misses).toBelief();
    }

    private LocalBelief correct(List<Hypothesis> priors, Cloud cloud) {
        List<Hypothesis> hypotheses = priors;
        for (Hypothesis hypothesis : hypotheses) {
            hypothesis.logWeight *= FADE;
            Approach.apply(hypothesis, cloud, config.start().maxSpeed());
        }
        List<View> surface = cloud.viewsOf(Returns.SURFACE);
        if (!surface.isEmpty()) {
            hypotheses.forEach(new SurfaceUpdate(config, Cloud.of(surface))::apply);
        }
        List<View> outline = cloud.viewsOf(Returns.OUTLINE);
        if (!outline.isEmpty()) {
            var update = new OutlineUpdate(Cloud.of(outline), config.minSemiAxis());
            List<Hypothesis> slices = new ArrayList<>();
            hypotheses.forEach(hypothesis -> slices.addAll(update.apply(hypothesis)));
            hypotheses = Mixture.reduced(slices).hypotheses();
        }
        for (Hypothesis hypothesis : hypotheses) {
            Heading.apply(hypothesis);
            hypothesis.state.floorAxes(config.minSemiAxis());
        }
        return Mixture.reduced(hypotheses).toBelief();
    }
}
