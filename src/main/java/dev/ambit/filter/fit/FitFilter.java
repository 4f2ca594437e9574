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
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Observation;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import dev.ambit.model.Shape;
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
    public Belief adopt(Belief belief) {
        return new Belief(List.of(adopt(belief.nodes().get(0))));
    }

    @Override
    public Belief swayed(Belief belief, double direction, double logOdds) {
        return new Belief(List.of(swayed(belief.nodes().get(0), direction, logOdds)));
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
        Views all = Views.of(View.of(observations));
        Views cloud = isAssociated() ? all : Strays.removed(all, hints.semiAxes());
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
        return correct(new Mixture(List.of(Hypothesis.of(state)), 0, null), cloud);
    }

    /** Among many objects, the association has judged that the detections are of one object. */
    private boolean isAssociated() {
        return config.objects() == ObjectCount.MANY;
    }

    public LocalBelief adopt(LocalBelief belief) {
        Vec2 semiAxes = config.start().semiAxes();
        if (semiAxes == null || !belief.estimate().isFinite()) {
            return belief;
        }
        Vec2 variances = Initiator.variancesOf(semiAxes, config.start());
        return Adoption.of(Mixture.of(belief, config.minSemiAxis()), semiAxes, variances, config.minSemiAxis())
                .toBelief();
    }

    public LocalBelief swayed(LocalBelief belief, double direction, double logOdds) {
        Mixture mixture = Mixture.of(belief, config.minSemiAxis());
        mixture.hypotheses().forEach(hypothesis -> Heading.sway(hypothesis, direction, logOdds));
        return mixture.toBelief();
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
        Views cloud = isAssociated() ? all : Strays.removed(all, mixture.moments());
        if (cloud == null) {
            int misses = mixture.misses() + (all.showsShape() ? LOST / 2 : 1);
            return misses < LOST
                    ? new Mixture(mixture.hypotheses(), misses, mixture.outlook()).toBelief()
                    : initiate(observations);
        }
        LocalBelief corrected = correct(mixture, cloud);
        // A belief too extreme for double precision is worth less than the scan alone.
        return corrected.memory().isFinite() ? corrected : initiate(observations);
    }

    private LocalBelief correct(Mixture prediction, Views cloud) {
        List<Hypothesis> hypotheses = prediction.hypotheses();
        for (Hypothesis hypothesis : hypotheses) {
            hypothesis.logWeight *= FADE;
            Approach.apply(hypothesis, cloud, config.start().maxSpeed());
        }
        for (View view : cloud.views()) {
            DopplerUpdate.apply(hypotheses, view, config);
        }
        SurfaceUpdate.apply(hypotheses, cloud.viewsOf(Returns.SURFACE), config);
        List<View> outline = cloud.viewsOf(Returns.OUTLINE);
        if (outline.isEmpty()) {
            return settled(hypotheses, isAssociated() ? Heading.USUALLY : Heading.UNPROVEN)
                    .toBelief();
        }
        Views rim = Views.of(outline);
        if (config.shape() == Shape.ELLIPSE) {
            return settled(new RimUpdate(rim, config.minSemiAxis()).apply(hypotheses), Heading.USUALLY)
                    .toBelief();
        }
        var box = new BoxUpdate(rim, prediction, config.minSemiAxis());
        return settled(box.apply(hypotheses), Heading.USUALLY)
                .showing(box.outlook(), rim.mean())
                .toBelief();
    }

    private Mixture settled(List<Hypothesis> hypotheses, double usuallyAligned) {
        for (Hypothesis hypothesis : hypotheses) {
            Heading.apply(hypothesis, usuallyAligned);
            hypothesis.state.floorAxes(config.minSemiAxis());
        }
        return Mixture.reduced(hypotheses);
    }
}
