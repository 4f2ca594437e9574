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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Merges tracks that are parts of one object, and splits one that is two. Within a scan the search cannot, since each
 * track predicts its own part so well. So groups are judged here as if they were new, by the same score, and a track's
 * {@link Wholeness} averages the verdicts.
 */
final class Regrouping {
    /** Surface returns fall anew in every scan, so a few scans' views count for this many. */
    static final double FRESH_VIEWS = 2;

    /** A fresh view may overrule this much of what a track has learnt of its own shape, as a log ratio. */
    private static final double OVERRULED = 6;

    /** It may overrule twice as much of a track that has had this many scans, and more of a younger one. */
    private static final double YOUNG = 20;

    /** Moving a part from one track to another is soon undone, so a view counts this many times for that. */
    private static final double HANDED_OVER = 3;

    /** The least log ratio for the velocity of a new track, which may be only that of a shifting view. */
    private static final double UNPROVEN = -1;

    /** Below this log probability of keeping clear of each other, two tracks share their detections, and so spoil their velocities. */
    private static final double COLLIDED = -4;

    /** A track that is plainly one object, and whose box holds its group, is cut on trial only once in this many scans. */
    private static final int AT_EASE = 4;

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

    /** All that a verdict on a track depends on: its group, the owners beside it, and theirs. */
    private record Hearing(@Nullable Group own, List<Integer> neighbours, List<Group> theirs) {}

    /** What this scan says for a track being structure, a part of another, several things, or of the wrong size. */
    private record Verdict(
            double structure, Claim asPart, List<Group> parts, List<Claim> claims, double asPair, double misshapen) {}

    Regrouping(Explanation explanation, Search search) {
        this.explanation = explanation;
        catalogue = explanation.catalogue;
        linkage = explanation.linkage;
        int count = explanation.tracks.size();
        wholeness = explanation.tracks.stream()
                .map(track -> track.evidence.wholeness())
                .toArray(Wholeness[]::new);
        merged = new boolean[count];
        split = new boolean[count];
        structure = new double[count];
        // Few verdicts change who has what, so all are reached side by side, and only those that a change touches
        // again.
        List<Hearing> hearings = explanation.forEachTrack(track -> hearing(track, search));
        List<Optional<Verdict>> verdicts = explanation.forEachTrack(track -> judge(track, hearings.get(track)));
        boolean changed = false;
        for (int track = 0; track < count; track++) {
            Hearing now = changed ? hearing(track, search) : hearings.get(track);
            Optional<Verdict> verdict = now.equals(hearings.get(track)) ? verdicts.get(track) : judge(track, now);
            if (verdict.isPresent()) {
                carryOut(track, verdict.get());
                changed |= merged[track] || split[track];
            }
        }
    }

    private Hearing hearing(int track, Search search) {
        Group own = explanation.groupOf(track);
        List<Integer> neighbours = own == null ? List.of() : nearest(search.neighbours(track), own);
        return new Hearing(
                own, neighbours, neighbours.stream().map(this::groupOf).toList());
    }

    /** Tracks come first, or a few strays would crowd them out. */
    private List<Integer> nearest(int[] owners, Group group) {
        return Arrays.stream(owners)
                .filter(owner -> isNear(owner, group))
                .boxed()
                .sorted(Comparator.comparing(owner -> !explanation.isTrack(owner)))
                .limit(MOST_NEIGHBOURS)
                .toList();
    }

    private boolean isNear(int owner, Group group) {
        Group other = explanation.groupOf(owner);
        return other != null
                && other.hull.leastGap(group.hull) <= catalogue.typical.length().mean();
    }

    private Group groupOf(int owner) {
        return Objects.requireNonNull(explanation.groupOf(owner));
    }

    private Optional<Verdict> judge(int track, Hearing hearing) {
        Group own = hearing.own;
        if (own == null) {
            return Optional.empty();
        }
        List<Integer> neighbours = hearing.neighbours;
        Forecast forecast = explanation.tracks.get(track);
        double asStructure = asStructure(own, neighbours);
        Claim asPart = asPart(track, own, neighbours);
        boolean atEase = wholeness[track].isPlainlyOne()
                && forecast.evidence.presence().hits() % AT_EASE > 0
                && own.segments().stream().allMatch(segment -> forecast.distance(segment) < segment.vantage.touch);
        List<Group> parts = atEase ? List.of() : partsOf(own);
        List<Claim> claims =
                parts.stream().skip(1).map(part -> heirOf(part, neighbours)).toList();
        double asPair = parts.size() < 2
                ? Double.NEGATIVE_INFINITY
                : claims.stream().mapToDouble(Claim::ratio).sum()
                        - oneness(own, parts, objectShare(track))
                        - likeSpeeds(forecast.estimate, forecast.estimate)
                        - vouchedFor(forecast, own, parts);
        asPair *= asPair > 0 && claims.stream().allMatch(claim -> claim.owner >= 0) ? HANDED_OVER : 1;
        return Optional.of(new Verdict(asStructure, asPart, parts, claims, asPair, forecast.misshapen(own)));
    }

    private void carryOut(int track, Verdict fresh) {
        Forecast forecast = explanation.tracks.get(track);
        Group own = groupOf(track);
        Claim asPart = fresh.asPart;
        double asPair = fresh.asPair;
        double misshapen = fresh.misshapen;
        structure[track] = fresh.structure;
        boolean shrunk = misshapen > Math.max(0, asPair);
        double overlap = asPart.owner < 0 ? 0 : -forecast.keepsClearOf(explanation.tracks.get(asPart.owner));
        Wholeness verdict = wholeness[track].after(asPart.ratio, overlap, Math.max(misshapen, asPair));
        wholeness[track] = verdict;
        if (verdict.isAPart(forecast.track.isPublished()) && asPart.ratio > 0) {

            explanation.give(asPart.owner, linkage.join(groupOf(asPart.owner), own));
            explanation.give(track, null);
            merged[track] = true;
        } else if (verdict.isAPair() && (shrunk || asPair > 0)) {
            wholeness[track] = new Wholeness(0, verdict.apart(), shrunk ? -Wholeness.MOST : 0);
            split[track] = true;
            if (!shrunk) {
                divide(track, fresh.parts, fresh.claims);
            }
        }
    }

    /** Surface returns fall into clumps by chance. This is how much better the track foretold them than the clumps do. */
    private double vouchedFor(Forecast forecast, Group own, List<Group> parts) {
        if (own.scattered < own.size || !forecast.track.isPublished()) {
            return 0;
        }
        double rest = parts.stream().skip(1).mapToDouble(explanation::unowned).sum();
        return Logs.bounded(forecast.density(own) - forecast.density(parts.get(0)) - rest, 0, OVERRULED);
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

    private double asStructure(Group own, List<Integer> neighbours) {
        double density = explanation.novelty(own).structure();
        for (int owner : neighbours) {
            if (catalogue.structure > 0) {
                Novelty other = explanation.novelty(groupOf(owner));
                double apart = explanation.isTrack(owner)
                        ? other.structure() - Math.log(1 - objectShare(owner))
                        : other.score();
                density = Logs.sum(
                        density,
                        explanation.novelty(linkage.join(own, groupOf(owner))).structure() - apart);
            }
        }
        return density;
    }

    /** The track of which this one is likeliest to be a part. */
    private Claim asPart(int track, Group own, List<Integer> neighbours) {
        var best = new Claim(-1, Double.NEGATIVE_INFINITY);
        Forecast part = explanation.tracks.get(track);
        boolean proven = part.evidence.mobility().moved() || part.track.isPublished();
        for (int owner : neighbours) {
            if (explanation.isTrack(owner) && outranks(owner, track)) {
                Forecast whole = explanation.tracks.get(owner);
                Group other = groupOf(owner);
                Group both = linkage.join(own, other);
                double clear = whole.keepsClearOf(part);
                double speeds = likeSpeeds(part.estimate, whole.estimate);
                double ratio = oneness(both, List.of(own, other), Math.max(objectShare(track), objectShare(owner)))
                        + (proven && clear > COLLIDED ? speeds : Math.max(speeds, UNPROVEN));
                ratio = borne(ratio, owner, own, both) - clear;
                best = ratio > best.ratio ? new Claim(owner, ratio) : best;
            }
        }
        return best;
    }

    /** The track that a part would rather belong to than be by itself, if there is one. */
    private Claim heirOf(Group part, List<Integer> neighbours) {
        var best = new Claim(-1, 0);
        for (int owner : neighbours) {
            if (explanation.isTrack(owner)) {
                Group both = linkage.join(part, groupOf(owner));
                double ratio =
                        borne(oneness(both, List.of(part, groupOf(owner)), objectShare(owner)), owner, part, both);
                best = ratio > best.ratio ? new Claim(owner, ratio) : best;
            }
        }
        return best;
    }

    /** A fresh view's ratio for giving a track one more part, as far as what the track knows of itself bears it. */
    private double borne(double ratio, int track, Group part, Group both) {
        Forecast whole = explanation.tracks.get(track);
        return ratio <= 0
                ? ratio
                : Math.min(
                        ratio,
                        whole.density(both)
                                - whole.density(groupOf(track))
                                - explanation.unowned(part)
                                + OVERRULED
                                        * (1 + YOUNG / whole.evidence.presence().hits()));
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
        parts = parts.size() < 2 && large && look != null && group.scattered == group.size
                ? linkage.acrossALane(group, look.spans)
                : parts;
        return (parts.size() > 1 ? parts : linkage.of(group.segments()).halves())
                .stream()
                        .sorted(Comparator.comparingInt(part -> -part.tallies.points()))
                        .toList();
    }

    /**
     * The log ratio of one thing to several.
     *
     * @param object the probability that they are objects, and not structure
     */
    private double oneness(Group both, List<Group> parts, double object) {
        double ratio = explanation.afresh(both, List.of(), object);
        for (Group part : parts) {
            ratio -= explanation.afresh(
                    part, parts.stream().filter(other -> !other.equals(part)).toList(), object);
        }
        double fewerBirths = -(parts.size() - 1) * Math.log(catalogue.births * catalogue.typical.area());
        return both.scattered < both.size ? ratio : Math.min(ratio, fewerBirths + FRESH_VIEWS * (ratio - fewerBirths));
    }

    private double objectShare(int track) {
        return explanation.tracks.get(track).evidence.identity().objectShare();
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
