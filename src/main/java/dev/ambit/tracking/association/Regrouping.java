package dev.ambit.tracking.association;

import dev.ambit.math.Logs;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.Profile;
import dev.ambit.tracking.evidence.Wholeness;
import java.util.Arrays;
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
    static final double FRESH_VIEWS = 2;

    /** The log ratio that a track's box is that of a pair, one of which has gone. */
    private static final double SHRUNK = 4.5;

    /** A fresh view may overrule this much of what a track has learnt of its own shape, as a log ratio. */
    private static final double OVERRULED = 6;

    private static final int MOST_NEIGHBOURS = 3;

    private final Explanation explanation;
    private final Catalogue catalogue;
    private final Linkage linkage;

    /** For each track. */
    final Wholeness[] wholeness;

    final boolean[] merged;
    final boolean[] split;

    /** The log density of its group as a part of the structure beside it, or as structure of its own. */
    final double[] structure;

    /** Another owner, or −1 for none, and the log ratio that speaks for it. */
    private record Claim(int owner, double ratio) {}

    Regrouping(Explanation explanation, Search search) {
        this.explanation = explanation;
        catalogue = explanation.catalogue;
        linkage = explanation.linkage;
        int count = explanation.tracks.size();
        wholeness = new Wholeness[count];
        merged = new boolean[count];
        split = new boolean[count];
        structure = new double[count];
        for (int track = 0; track < count; track++) {
            wholeness[track] = explanation.tracks.get(track).evidence.wholeness();
            Group own = explanation.groupOf(track);
            if (own != null) {
                judge(
                        track,
                        own,
                        Arrays.stream(search.neighbours(track))
                                .filter(owner -> isNear(owner, own))
                                .limit(MOST_NEIGHBOURS)
                                .toArray());
            }
        }
    }

    private boolean isNear(int owner, Group group) {
        Group other = explanation.groupOf(owner);
        return other != null
                && other.hull.leastGap(group.hull) <= catalogue.typical.length().mean();
    }

    private Group groupOf(int owner) {
        return Objects.requireNonNull(explanation.groupOf(owner));
    }

    private void judge(int track, Group own, int[] neighbours) {
        Forecast forecast = explanation.tracks.get(track);
        structure[track] = asStructure(own, neighbours);
        Claim asPart = asPart(track, own, neighbours);
        List<Group> parts = partsOf(own);
        List<Claim> claims =
                parts.stream().skip(1).map(part -> heirOf(part, neighbours)).toList();
        double asPair = parts.size() < 2
                ? Double.NEGATIVE_INFINITY
                : claims.stream().mapToDouble(Claim::ratio).sum()
                        - oneness(own, parts)
                        - likeSpeeds(forecast.estimate, forecast.estimate);
        boolean shrunk = forecast.isOvergrown(own);
        Wholeness verdict = wholeness[track].after(asPart.ratio, shrunk ? SHRUNK : asPair);
        wholeness[track] = verdict;
        if (verdict.isAPart(forecast.track.isPublished()) && asPart.ratio > 0) {
            explanation.give(asPart.owner, linkage.join(groupOf(asPart.owner), own));
            explanation.give(track, null);
            merged[track] = true;
        } else if (verdict.isAPair() && (shrunk || asPair > 0) && !isVouchedFor(forecast, own, parts, asPair)) {
            wholeness[track] = new Wholeness(0, verdict.apart(), shrunk ? -Wholeness.MOST : 0);
            split[track] = true;
            if (!shrunk) {
                divide(track, parts, claims);
            }
        }
    }

    /** Surface returns fall into clumps by chance. So a track that foretold them better than the clumps do stays whole. */
    private boolean isVouchedFor(Forecast forecast, Group own, List<Group> parts, double asPair) {
        if (own.scattered < own.size || parts.size() < 2) {
            return false;
        }
        double rest = parts.stream().skip(1).mapToDouble(explanation::unowned).sum();
        return forecast.density(own) - forecast.density(parts.get(0)) - rest > asPair;
    }

    private void divide(int track, List<Group> parts, List<Claim> claims) {
        explanation.give(track, parts.get(0));
        structure[track] = explanation.novelty(parts.get(0)).structure();
        for (int k = 1; k < parts.size(); k++) {
            int heir = claims.get(k - 1).owner;
            if (heir < 0) {
                explanation.release(parts.get(k));
            } else {
                explanation.give(heir, linkage.join(groupOf(heir), parts.get(k)));
            }
        }
    }

    private double asStructure(Group own, int[] neighbours) {
        double density = explanation.novelty(own).structure();
        for (int owner : neighbours) {
            if (!explanation.isTrack(owner) && catalogue.structure > 0) {
                Group other = groupOf(owner);
                density = Logs.sum(
                        density,
                        explanation.novelty(linkage.join(own, other)).structure()
                                - explanation.novelty(other).score());
            }
        }
        return density;
    }

    /** The track of which this one is likeliest to be a part. */
    private Claim asPart(int track, Group own, int[] neighbours) {
        var best = new Claim(-1, Double.NEGATIVE_INFINITY);
        for (int owner : neighbours) {
            if (explanation.isTrack(owner) && outranks(owner, track)) {
                Forecast whole = explanation.tracks.get(owner);
                Group other = groupOf(owner);
                Group both = linkage.join(own, other);
                double ratio = oneness(both, List.of(own, other))
                        + likeSpeeds(explanation.tracks.get(track).estimate, whole.estimate);
                if (ratio > 0) {
                    ratio = Math.min(
                            ratio, whole.density(both) - whole.density(other) - explanation.unowned(own) + OVERRULED);
                }
                best = ratio > best.ratio ? new Claim(owner, ratio) : best;
            }
        }
        return best;
    }

    /** The track that a part would rather belong to than be by itself, if there is one. */
    private Claim heirOf(Group part, int[] neighbours) {
        var best = new Claim(-1, 0);
        for (int owner : neighbours) {
            if (explanation.isTrack(owner) && groupOf(owner).hull.leastGap(part.hull) < 2 * part.core.vantage.touch) {
                double ratio = oneness(linkage.join(part, groupOf(owner)), List.of(part, groupOf(owner)));
                best = ratio > best.ratio ? new Claim(owner, ratio) : best;
            }
        }
        return best;
    }

    /** Of two tracks on one object, the one that clients know stays, and else the older. */
    private boolean outranks(int first, int second) {
        boolean published = explanation.tracks.get(first).track.isPublished();
        return published == explanation.tracks.get(second).track.isPublished() ? first < second : published;
    }

    /** Cut at its widest gap or, if it is larger than most objects, gathered afresh. The largest part is first. */
    private List<Group> partsOf(Group group) {
        if (group.size == 1 || group.size > 2 * Group.SMALL) {
            return List.of();
        }
        Appearance look = explanation.novelty(group).look();
        Profile usual = catalogue.typical;
        boolean large = look == null
                || look.spans.first() * look.spans.second() > usual.area()
                || Math.max(look.spans.first(), look.spans.second())
                        > usual.length().mean() + usual.length().deviation();
        List<Group> parts = large ? explanation.gather(group.segments()) : List.of();
        return (parts.size() > 1 ? parts : linkage.of(group.segments()).halves())
                .stream()
                        .sorted(Comparator.comparingInt(part -> -part.tallies.points()))
                        .toList();
    }

    /** The log ratio of one thing to several. */
    private double oneness(Group both, List<Group> parts) {
        double ratio = explanation.novelty(both).score()
                - parts.stream().mapToDouble(explanation::unowned).sum();
        double fewerBirths = -(parts.size() - 1) * Math.log(catalogue.births * catalogue.typical.area());
        return both.scattered < both.size ? ratio : Math.min(ratio, fewerBirths + FRESH_VIEWS * (ratio - fewerBirths));
    }

    /** The log ratio of two velocities if they are one, to that for two objects that are often in the same stream. */
    private double likeSpeeds(Estimate first, Estimate second) {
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
}
