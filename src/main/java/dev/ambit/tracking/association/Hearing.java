package dev.ambit.tracking.association;

import dev.ambit.math.Logs;
import dev.ambit.math.Vec2;
import dev.ambit.tracking.association.prior.Profile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * What one scan says for a track's being structure, a part of another, several things, or of the wrong size. That depends
 * only on its group and on the owners beside it, and changes nothing.
 */
final class Hearing {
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

    private final Explanation explanation;
    private final Linkage linkage;
    private final Oneness oneness;
    private final int track;
    private final Forecast forecast;
    private final Group own;
    private final List<Integer> neighbours;

    /**
     * @param owner another, or −1 for none
     * @param ratio the log ratio that speaks for it
     * @param overlap the log ratio by which their boxes cut into each other
     */
    record Claim(int owner, double ratio, double overlap) {
        static final Claim NOBODY = new Claim(-1, 0, 0);
    }

    /** The parts, the largest first; who would have each of the others; and the log ratio for that. */
    record Cut(List<Group> parts, List<Claim> heirs, double ratio) {
        static Cut untried(double ratio) {
            return new Cut(List.of(), List.of(), ratio);
        }
    }

    /**
     * @param structure its group's log density as a part of the structure beside it, or as structure of its own
     * @param abreast the log ratio for its being two walkers side by side
     */
    record Verdict(double structure, Claim asPart, Cut cut, double abreast, double misshapen) {}

    /** For a track that has a group, as each of its neighbours has. */
    Hearing(Explanation explanation, int track, List<Integer> neighbours) {
        this.explanation = explanation;
        this.track = track;
        this.neighbours = neighbours;
        linkage = explanation.linkage;
        oneness = new Oneness(explanation);
        forecast = explanation.tracks.get(track);
        own = groupOf(track);
    }

    Verdict verdict() {
        boolean atEase = forecast.isAtEase()
                && own.segments().stream().allMatch(segment -> forecast.distance(segment) < segment.vantage.touch);
        Vec2 heading = forecast.heading();
        return new Verdict(
                asStructure(),
                asPart(atEase && forecast.evidence.wholeness().isPlainlyApart()),
                atEase ? Cut.untried(forecast.evidence.wholeness().pair()) : bestCut(),
                heading == null ? Double.NEGATIVE_INFINITY : -oneness.byWidth(own, forecast, heading.rotated(0, 1)),
                forecast.misshapen(own));
    }

    private Group groupOf(int owner) {
        return Objects.requireNonNull(explanation.groupOf(owner));
    }

    private double objectShare(int owner) {
        return explanation.tracks.get(owner).evidence.identity().objectShare();
    }

    /** Only raw points have walls in pieces. */
    private double asStructure() {
        double density = explanation.novelty(own).structure();
        for (int owner : own.core.vantage.node.sensor().type() == null ? List.<Integer>of() : neighbours) {
            Novelty other = explanation.novelty(groupOf(owner));
            double apart =
                    explanation.isTrack(owner) ? other.structure() - Math.log(1 - objectShare(owner)) : other.score();
            density = Logs.sum(
                    density,
                    explanation.novelty(linkage.join(own, groupOf(owner))).structure() - apart);
        }
        return density;
    }

    /** The track of which this one is likeliest to be a part. One that is settled is tried only against boxes that it touches. */
    private Claim asPart(boolean settled) {
        var best = new Claim(-1, settled ? forecast.evidence.wholeness().part() : Double.NEGATIVE_INFINITY, 0);
        for (int owner : neighbours) {
            if (explanation.isTrack(owner) && outranks(owner)) {
                double clear = explanation.tracks.get(owner).keepsClearOf(forecast);
                double ratio = settled && clear == 0 ? Double.NEGATIVE_INFINITY : asPartOf(owner, clear);
                best = ratio > best.ratio ? new Claim(owner, ratio, -clear) : best;
            }
        }
        return best;
    }

    private double asPartOf(int owner, double clear) {
        Forecast whole = explanation.tracks.get(owner);
        Group other = groupOf(owner);
        Group both = linkage.join(own, other);
        double object = Math.max(objectShare(track), objectShare(owner));
        double speeds = oneness.bySpeeds(forecast.estimate, whole.estimate);
        boolean known =
                forecast.track.isPublished() || forecast.evidence.presence().hits() > YOUNG / 2;
        boolean proven = (known || forecast.evidence.mobility().moved()) && clear > COLLIDED;
        double ratio = oneness.byLooks(both, List.of(own, other), object, whole.heading() == null)
                + (proven ? speeds : Math.max(speeds, UNPROVEN));
        Vec2 across = new Vec2(1, 0).rotated(own.centre().minus(other.centre()).angle());
        return Math.min(borne(ratio, owner, own, both) - clear, oneness.byWidth(both, whole, across));
    }

    /** Of two tracks on one object, the one that clients know stays, and else the older. */
    private boolean outranks(int other) {
        boolean published = explanation.tracks.get(other).track.isPublished();
        return published == forecast.track.isPublished() ? other < track : published;
    }

    /** A fresh view's ratio for giving a track one more part, as far as what the track knows of itself bears it. */
    private double borne(double ratio, int owner, Group part, Group both) {
        if (ratio <= 0) {
            return ratio;
        }
        Forecast whole = explanation.tracks.get(owner);
        Group before = groupOf(owner);
        // What keeps up with a moving object is no stray.
        double strays =
                explanation.catalogue.mayStand(whole.estimate) ? 0 : whole.straying(both) - whole.straying(before);
        double foretold = whole.density(both) - whole.density(before) - strays - explanation.unowned(part);
        return Math.min(
                ratio,
                foretold + OVERRULED * (1 + YOUNG / whole.evidence.presence().hits()));
    }

    private Cut bestCut() {
        return cuts().stream()
                .filter(this::isWorthTrying)
                .map(this::judged)
                .max(Comparator.comparingDouble(Cut::ratio))
                .orElse(Cut.untried(Double.NEGATIVE_INFINITY));
    }

    /** A lone surface return is a stray at most, which is no reason to start a shape afresh. */
    private boolean isWorthTrying(List<Group> parts) {
        return parts.stream()
                        .filter(part -> own.scattered < own.size || part.tallies.points() > 1)
                        .count()
                > 1;
    }

    /** At its widest gap or, if it is larger than most objects, as it would be gathered afresh; and along any empty lane. */
    private List<List<Group>> cuts() {
        if (own.size == 1 || own.size > 2 * Group.SMALL) {
            return List.of();
        }
        Appearance look = explanation.novelty(own).look();
        Profile usual = explanation.catalogue.typical;
        boolean large = look == null
                || look.spans.first() * look.spans.second() > usual.area()
                || Math.max(look.spans.first(), look.spans.second())
                        > usual.length().mean() + usual.length().deviation();
        List<Group> gathered = large ? explanation.gather(own.segments()) : List.of();
        List<List<Group>> cuts = new ArrayList<>();
        cuts.add(gathered.size() > 1 ? gathered : linkage.of(own.segments()).halves());
        if (look != null && own.core.vantage.sight == null && (large || own.scattered < own.size)) {
            for (int axis = 0; axis < 2; axis++) {
                if (look.spans.along(axis) > 2 * usual.width().mean()) {
                    cuts.add(linkage.acrossALane(own, look.spans.axis(axis)));
                }
            }
        }
        return cuts;
    }

    private Cut judged(List<Group> pieces) {
        List<Group> parts = pieces.stream()
                .sorted(Comparator.comparingInt(part -> -part.tallies.points()))
                .toList();
        List<Claim> heirs = parts.stream().skip(1).map(this::heirOf).toList();
        Group whole = parts.stream().reduce(linkage::join).orElseThrow();
        double ratio = heirs.stream().mapToDouble(Claim::ratio).sum()
                - oneness.byLooks(
                        whole,
                        parts,
                        objectShare(track),
                        forecast.heading() == null
                                && forecast.evidence.presence().hits() < 2 * YOUNG)
                - oneness.bySpeeds(forecast.estimate, forecast.estimate)
                - vouchedFor(parts);
        boolean handedOver = ratio > 0 && heirs.stream().allMatch(heir -> heir.owner >= 0);
        return new Cut(parts, heirs, handedOver ? HANDED_OVER * ratio : ratio);
    }

    /** The track that a part would rather belong to than be by itself, if there is one. */
    private Claim heirOf(Group part) {
        Claim best = Claim.NOBODY;
        for (int owner : neighbours) {
            if (explanation.isTrack(owner)) {
                Group both = linkage.join(part, groupOf(owner));
                double looks = oneness.byLooks(both, List.of(part, groupOf(owner)), objectShare(owner), false);
                double ratio = borne(looks, owner, part, both);
                best = ratio > best.ratio ? new Claim(owner, ratio, 0) : best;
            }
        }
        return best;
    }

    /** Surface returns fall into clumps by chance. This is how much better the track foretold them than the clumps do. */
    private double vouchedFor(List<Group> parts) {
        if (own.scattered < own.size || !forecast.track.isPublished()) {
            return 0;
        }
        double rest = parts.stream().skip(1).mapToDouble(explanation::unowned).sum();
        return Logs.bounded(forecast.density(own) - forecast.density(parts.get(0)) - rest, 0, OVERRULED);
    }
}
