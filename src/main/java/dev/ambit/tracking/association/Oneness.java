package dev.ambit.tracking.association;

import dev.ambit.math.Logs;
import dev.ambit.math.Normal;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.Measure;
import dev.ambit.tracking.association.prior.Profile;
import dev.ambit.tracking.association.summary.Link;
import dev.ambit.tracking.association.summary.Spans;
import dev.ambit.tracking.association.view.Leeway;
import java.util.List;

/** The log ratios of some detections' being one thing to their being several, as if no track knew them. */
final class Oneness {
    /** Surface returns fall anew in every scan, so a few scans' views count for this many. */
    static final double FRESH_VIEWS = 2;

    /** Objects stand in rows, so one is this many times as likely beside another. A scanner sees the gap for itself. */
    private static final double IN_A_ROW = 3;

    /** The probability that the parts of one object are flush. Those of two lie anywhere within this many typical widths. */
    private static final double FLUSH = 0.8;

    private static final double ASIDE = 1.4;

    /** For each walker that is alone there are this many pairs, which are so many times as wide. */
    private static final double PAIRS = 0.2;

    private static final double PAIR_WIDTH = 2.15;

    /** The probability that a view is not clear. */
    private static final double PARTLY_HIDDEN = 0.3;

    private final Explanation explanation;
    private final Catalogue catalogue;

    Oneness(Explanation explanation) {
        this.explanation = explanation;
        catalogue = explanation.catalogue;
    }

    /**
     * By their looks, and the gaps between them.
     *
     * @param both the parts, joined, so that the links within each cancel
     * @param object the probability that they are objects, and not structure
     * @param mayBeARow whether they may be standing, and are not yet known to be several
     */
    double byLooks(Group both, List<Group> parts, double object, boolean mayBeARow) {
        double leaps = both.links.leaps();
        double several = 0;
        for (Group part : parts) {
            leaps -= part.links.leaps();
            several += afresh(
                    part, parts.stream().filter(other -> !other.equals(part)).toList(), object, 0);
        }
        double ratio = afresh(both, List.of(), object, leaps) - several;
        if (both.scattered < both.size) {
            return both.core.vantage.sight != null
                    ? ratio
                    : ratio + byFlanks(both, parts) - (mayBeARow ? Math.log(IN_A_ROW) : 0);
        }
        double fewerBirths = -(parts.size() - 1) * Math.log(catalogue.births * catalogue.typical.area());
        return Math.min(ratio, fewerBirths + FRESH_VIEWS * (ratio - fewerBirths));
    }

    /** By how nearly the near sides of two outlines are flush, where they lie end to end. */
    private double byFlanks(Group both, List<Group> parts) {
        Appearance look = explanation.novelty(both).look();
        Vec2 eye = both.core.vantage.position;
        if (look == null || eye == null || parts.size() != 2 || both.scattered > 0) {
            return 0;
        }
        int axis = look.spans.first() > look.spans.second() ? 0 : 1;
        Spans first = Spans.of(parts.get(0).hull, look.spans.axis(axis));
        Spans second = Spans.of(parts.get(1).hull, look.spans.axis(axis));
        double width = catalogue.typical.width().mean();
        if (Math.min(first.first(), second.first()) < width
                || first.first() + second.first() > look.spans.along(axis)) {
            return 0;
        }
        int side = first.outside(2, eye) > first.outside(3, eye) ? 2 : 3;
        double step = first.outside(side, eye) - second.outside(side, eye);
        return Math.log(1 - FLUSH + FLUSH * ASIDE * width * Normal.density(step, 2 * both.core.vantage.noise));
    }

    /**
     * The score of a group that is known to last, beside others whose detections it cannot hold.
     *
     * @param leaps the gaps that are spread over its kind's area: only those between the parts on trial
     */
    private double afresh(Group group, List<Group> others, double object, double leaps) {
        Novelty novelty = explanation.novelty(group, others);
        var links = new Link(group.links.tight(), group.links.loose(), leaps);
        double score = Logs.sum(
                novelty.structure() + Math.log(1 - object),
                Logs.sum(novelty.clutter(), explanation.apart(group))
                        + (catalogue.structure > 0 ? Math.log(1 - object) : 0));
        for (int k = 0; k < novelty.objects().length; k++) {
            Profile kind = catalogue.profiles.get(k);
            double looks = novelty.objects()[k] - Novelty.linked(group, kind, catalogue);
            score = Logs.sum(
                    score, Math.log(kind.share()) + looks + links.within(kind.area() / catalogue.typical.area()));
        }
        return score;
    }

    /** By two velocities, against two objects that are often in the same stream. */
    double bySpeeds(Estimate first, Estimate second) {
        if (first.kinematics().size() < 4) {
            return 0;
        }
        Symmetric doubt =
                first.kinematics().covariance().plus(second.kinematics().covariance());
        double speedSquared = first.velocity().dot(first.velocity());
        double variance =
                (doubt.get(2, 2) + doubt.get(3, 3)) / 2 + (speedSquared + catalogue.slow * catalogue.slow) / 100;
        Vec2 difference = first.velocity().minus(second.velocity());
        return Math.log(1 + speedSquared / 10 / variance) - difference.dot(difference) / (2 * variance);
    }

    /**
     * By its width, against two walkers in company. They leave no gap that a scanner could show, and strangers would seldom
     * be so close, so they are a hypothesis of their own.
     *
     * @param track whose kinds they would be of
     * @param across the unit vector from one to the other
     */
    double byWidth(Group group, Forecast track, Vec2 across) {
        Vector kinds = track.evidence.identity().probabilities();
        if (group.core.vantage.sight == null || kinds.size() != catalogue.profiles.size()) {
            return Double.POSITIVE_INFINITY;
        }
        double span = Spans.of(group.hull, across).first();
        double noise = group.core.vantage.noise;
        Vec2 heading = track.heading();
        double lengthwise = heading == null ? 0.5 : Classifier.lengthwise(heading, across);
        double one = Appearance.UNHEARD_OF;
        double two = 0;
        for (int k = 0; k < kinds.size(); k++) {
            Profile kind = catalogue.profiles.get(k);
            double ifAlone = lengthwise * spanned(kind.length(), span, noise)
                    + (1 - lengthwise) * spanned(kind.width(), span, noise);
            one += kinds.get(k) * ifAlone;
            two += kind.walks()
                    ? kinds.get(k) * PAIRS * kind.width().times(PAIR_WIDTH).density(span, Leeway.COVERED, noise)
                    : 0;
        }
        return Math.log(one / two);
    }

    private static double spanned(Measure size, double span, double noise) {
        return (1 - PARTLY_HIDDEN) * size.density(span, Leeway.COVERED, noise)
                + PARTLY_HIDDEN * size.room(span, noise) / size.mean();
    }
}
