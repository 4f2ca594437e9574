package dev.ambit.tracking.association;

import dev.ambit.math.Logs;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.evidence.Wholeness;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Merges tracks that are parts of one object, and splits one that is two. Within a scan the search cannot, since each
 * track predicts its own part so well. So groups are judged here as if they were new, by the same score, and a track's
 * {@link Wholeness} averages the verdicts.
 */
final class Regrouping {
    /** Surface returns fall anew in every scan, so a few scans' views count for this many. */
    static final double FRESH_VIEWS = 2.5;

    private final Explanation explanation;
    private final Search search;

    /** For each track. */
    final Wholeness[] wholeness;

    final boolean[] merged;
    final boolean[] split;

    /** The log density of its group as a part of the structure beside it, or as structure of its own. */
    final double[] structure;

    Regrouping(Explanation explanation, Search search) {
        this.explanation = explanation;
        this.search = search;
        int count = explanation.tracks.size();
        wholeness = new Wholeness[count];
        merged = new boolean[count];
        split = new boolean[count];
        structure = new double[count];
        for (int track = 0; track < count; track++) {
            wholeness[track] = explanation.tracks.get(track).evidence.wholeness();
            Group own = explanation.groupOf(track);
            if (own != null) {
                structure[track] = explanation.novelty(own).structure();
                judge(track, own);
            }
        }
    }

    private void judge(int track, Group own) {
        Forecast forecast = explanation.tracks.get(track);
        double asPart = Double.NEGATIVE_INFINITY;
        int whole = -1;
        int tried = 0;
        for (int owner : search.neighbours(track)) {
            Group other = explanation.groupOf(owner);
            if (other == null
                    || other.hull.leastGap(own.hull)
                            > explanation.catalogue.typical.length().mean()
                    || tried++ >= 3) {
                continue;
            }
            boolean isTrack = explanation.isTrack(owner);
            if (!isTrack && explanation.catalogue.structure > 0) {
                Novelty theirs = explanation.novelty(other);
                structure[track] = Logs.sum(
                        structure[track],
                        explanation
                                        .novelty(explanation.linkage.join(own, other))
                                        .structure()
                                - theirs.score());
            }
            if (isTrack && outranks(owner, track)) {
                double ratio = oneness(explanation.linkage.join(own, other), List.of(own, other))
                        + likeSpeeds(forecast.estimate, explanation.tracks.get(owner).estimate);
                whole = ratio > asPart ? owner : whole;
                asPart = Math.max(asPart, ratio);
            }
        }
        List<Group> parts = partsOf(own);
        double asPair = parts.size() < 2
                ? Double.NEGATIVE_INFINITY
                : -oneness(own, parts) - likeSpeeds(forecast.estimate, forecast.estimate);
        wholeness[track] = wholeness[track].after(asPart, asPair, forecast.track.isPublished());
        if (wholeness[track].isAPart() && asPart > 0) {
            explanation.give(whole, explanation.linkage.join(Objects.requireNonNull(explanation.groupOf(whole)), own));
            explanation.give(track, null);
            merged[track] = true;
        } else if (wholeness[track].isAPair() && asPair > 0) {
            Group kept = Collections.max(parts, Comparator.comparingInt(part -> part.tallies.points()));
            explanation.give(track, kept);
            parts.stream().filter(part -> part.core.number != kept.core.number).forEach(explanation::release);
            structure[track] = explanation.novelty(kept).structure();
            wholeness[track] = Wholeness.UNKNOWN;
            split[track] = true;
        }
    }

    /** Of two tracks on one object, the one that clients know stays, and else the older. */
    private boolean outranks(int first, int second) {
        boolean published = explanation.tracks.get(first).track.isPublished();
        return published == explanation.tracks.get(second).track.isPublished() ? first < second : published;
    }

    /** Cut at its widest gap or, if it is larger than most objects, gathered afresh. */
    private List<Group> partsOf(Group group) {
        if (group.size == 1 || group.size > 2 * Group.SMALL) {
            return List.of();
        }
        Appearance look = explanation.novelty(group).look();
        Profile usual = explanation.catalogue.typical;
        if (look == null
                || look.spans.first() * look.spans.second() > usual.area()
                || Math.max(look.spans.first(), look.spans.second())
                        > usual.length().mean() + 2 * usual.length().deviation()) {
            List<Group> parts = explanation.gather(group.segments());
            if (parts.size() > 1) {
                return parts;
            }
        }
        return explanation.linkage.of(group.segments()).halves();
    }

    /** The log ratio of one thing to several. */
    private double oneness(Group both, List<Group> parts) {
        double ratio = explanation.novelty(both).score()
                - parts.stream().mapToDouble(explanation::unowned).sum();
        double oneBirthLess =
                -(parts.size() - 1) * Math.log(explanation.catalogue.births * explanation.catalogue.typical.area());
        return both.scattered < both.size ? ratio : oneBirthLess + FRESH_VIEWS * (ratio - oneBirthLess);
    }

    /** The log ratio of two velocities if they are one, to that for two objects that are often in the same stream. */
    private double likeSpeeds(Estimate first, Estimate second) {
        if (first.kinematics().size() < 4) {
            return 0;
        }
        Symmetric doubt =
                first.kinematics().covariance().plus(second.kinematics().covariance());
        double slowest = Lifecycle.slowest(explanation.catalogue);
        double variance = (doubt.get(2, 2) + doubt.get(3, 3)) / 2 + slowest * slowest;
        double stream = variance + first.velocity().dot(first.velocity()) / 10;
        Vec2 difference = first.velocity().minus(second.velocity());
        return Math.log(stream / variance) - difference.dot(difference) / (2 * variance);
    }
}
