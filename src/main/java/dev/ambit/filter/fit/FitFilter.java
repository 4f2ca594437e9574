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
import dev.ambit.filter.fit.outline.BoxUpdate;
import dev.ambit.filter.fit.outline.RimUpdate;
import dev.ambit.filter.fit.surface.SurfaceUpdate;
import dev.ambit.model.Estimate;
import dev.ambit.model.Observation;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import java.util.List;

/**
 * The centralized filter that takes a whole scan at once, under the likelihood of each sensor's returns. A scan loses
 * its {@link Strays}; surface returns go through the {@link SurfaceUpdate}, and outline returns through the {@link
 * BoxUpdate} or the {@link RimUpdate}; and the {@link Heading} has the last word on the orientation.
 */
public final class FitFilter implements Filter {
    /** Scans err together, so the log-odds between hypotheses keep only this share from one to the next. */
    private static final double FADE = 0.9;

    /** A track starts afresh after this many scans of one or two detections, all far off, or after two fuller ones. */
    private static final int LOST = 6;

    /** In metres: the least semi-axis of a track that starts with no hint, from too few detections to show a size. */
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

    public LocalBelief initiate(List<Observation> observations) {
        StartHints hints = config.start();
        Views cloud = Strays.removed(Views.of(View.of(observations)), hints.semiAxes());
        List<Observation> kept = cloud.views().stream().map(View::observation).toList();
        Joint state = Joint.of(Initiator.estimate(new Scan(0, kept), config));
        state.floorAxes(config.minSemiAxis());
        // The guess came from these detections, and must not count beside them.
        state.scale(X, 10);
        state.scale(Y, 10);
        state.loosen(ANGLE, Joint.UNKNOWN_ANGLE);
        if (hints.semiAxes() == null && hints.semiAxesVariance() == null) {
            state.floorAxes(cloud.showsShape() ? 0 : UNSEEN_SIZE);
            // Outline returns leave a side hidden, and the guess is all there is to bound it.
            if (cloud.viewsOf(Returns.OUTLINE).isEmpty() || !cloud.showsShape()) {
                state.loosen(AXIS, Math.pow(state.longerAxis(), 2));
                state.loosen(AXIS + 1, Math.pow(state.longerAxis(), 2));
            }
        }
        return correct(List.of(Hypothesis.of(state)), cloud);
    }

    public LocalBelief predict(LocalBelief belief, double dt) {
        Mixture mixture = Mixture.of(belief, config.minSemiAxis());
        mixture.hypotheses().forEach(hypothesis -> hypothesis.predict(config.motion(), dt));
        return mixture.toBelief();
    }

    public LocalBelief correct(LocalBelief belief, List<Observation> observations) {
        List<View> views = View.of(observations);
        if (views.isEmpty()) {
            return belief;
        }
        if (!belief.estimate().isFinite()) {
            return initiate(observations);
        }
        Mixture mixture = Mixture.of(belief, config.minSemiAxis());
        Views all = Views.of(views);
        Views cloud = Strays.removed(all, mixture.moments());
        if (cloud == null) {
            int misses = mixture.misses() + (all.showsShape() ? LOST / 2 : 1);
            return misses < LOST ? new Mixture(mixture.hypotheses(), misses).toBelief() : initiate(observations);
        }
        LocalBelief corrected = correct(mixture.hypotheses(), cloud);
        // A belief too extreme for double precision is worth less than the scan alone.
        return corrected.memory().isFinite() ? corrected : initiate(observations);
    }

    private LocalBelief correct(List<Hypothesis> predictions, Views cloud) {
        List<Hypothesis> hypotheses = predictions;
        for (Hypothesis hypothesis : hypotheses) {
            hypothesis.logWeight *= FADE;
            Approach.apply(hypothesis, cloud, config.start().maxSpeed());
        }
        List<View> surface = cloud.viewsOf(Returns.SURFACE);
        if (!surface.isEmpty()) {
            hypotheses.forEach(new SurfaceUpdate(Views.of(surface), config)::apply);
        }
        List<View> outline = cloud.viewsOf(Returns.OUTLINE);
        if (!outline.isEmpty()) {
            hypotheses = switch (config.shape()) {
                case RECTANGLE -> new BoxUpdate(Views.of(outline), config.minSemiAxis()).apply(hypotheses);
                case ELLIPSE -> new RimUpdate(Views.of(outline), config.minSemiAxis()).apply(hypotheses);
            };
        }
        for (Hypothesis hypothesis : hypotheses) {
            Heading.apply(hypothesis);
            hypothesis.state.floorAxes(config.minSemiAxis());
        }
        return Mixture.reduced(hypotheses).toBelief();
    }
}
