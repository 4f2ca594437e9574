package dev.ambit.tracking.association;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.Logs;
import dev.ambit.tracking.Parallel;
import dev.ambit.tracking.association.prior.Catalogue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Who has which segments of a scan. The first owners are the tracks, in their order, and each further one is a group
 * that no track has. The log posterior is the sum of the owners' scores. Changed in place by the {@link Search}.
 */
final class Explanation {
    /** The share of a scan's objects that were not in the last; less where a known one may be coming out of hiding. */
    private static final double NEW = 0.25;

    private static final double NEW_BY_A_LOST_TRACK = 0.03;

    /** The log ratio that makes a segment surely a part of an outline in which this many touch. */
    private static final double SURE = 5;

    private static final int DENSE = 3;

    /** In the unit of {@link Parallel}. */
    private static final long WORK_A_SEGMENT = 10;

    final List<Segment> segments;
    final List<Forecast> tracks;
    final Catalogue catalogue;
    final Linkage linkage;
    final ClutterDensity clutter;

    private final List<@Nullable Group> groups = new ArrayList<>();
    private final int[] owners;
    private final long work;
    private double[] scores = new double[64];

    private record Holding(@Nullable Group group, double score) {}

    /** It starts with each track having what lies in its box. */
    Explanation(List<Segment> segments, List<Forecast> tracks, ClutterDensity clutter, Catalogue catalogue) {
        this.segments = segments;
        this.tracks = tracks;
        this.clutter = clutter;
        this.catalogue = catalogue;
        linkage = new Linkage(catalogue);
        owners = new int[segments.size()];
        Map<Integer, List<Segment>> gated = segments.stream().collect(Collectors.groupingBy(segment -> segment.gate));
        List<Segment> unclaimed = new ArrayList<>(gated.getOrDefault(BoxIndex.NONE, List.of()));
        work = WORK_A_SEGMENT * segments.size();
        List<Holding> holdings = forEachTrack(track -> holding(track, gated.getOrDefault(track, List.of())));
        for (int track = 0; track < tracks.size(); track++) {
            Holding holding = holdings.get(track);
            if (holding.group == null) {
                unclaimed.addAll(gated.getOrDefault(track, List.of()));
            }
            give(track, holding.group, holding.score);
        }
        gather(unclaimed).forEach(this::release);
    }

    private Holding holding(int track, List<Segment> gated) {
        double without = scoreIf(track, null);
        if (gated.isEmpty()) {
            return new Holding(null, without);
        }
        Group group = linkage.of(gated);
        double score = scoreIf(track, group);
        return score > unowned(group) + without ? new Holding(group, score) : new Holding(null, without);
    }

    /** On all cores, so the job must not change who has what. */
    <T> List<T> forEachTrack(IntFunction<T> job) {
        return Parallel.map(tracks.size(), work, job);
    }

    /** The groups that segments form if no track has them. */
    List<Group> gather(List<Segment> segments) {
        return Agglomeration.of(
                segments, linkage, catalogue, group -> novelty(group).score());
    }

    int size() {
        return groups.size();
    }

    boolean isTrack(int owner) {
        return owner < tracks.size();
    }

    int ownerOf(Segment segment) {
        return owners[segment.number];
    }

    @Nullable
    Group groupOf(int owner) {
        return groups.get(owner);
    }

    double scoreOf(int owner) {
        return scores[owner];
    }

    /** What an owner would score with a group, or with nothing. */
    double scoreIf(int owner, @Nullable Group group) {
        if (!isTrack(owner)) {
            return group == null ? 0 : novelty(group).score();
        }
        Forecast track = tracks.get(owner);
        double score = track.score(group);
        if (group == null
                || (track.track.isPublished() && track.track.life().points() > 0)
                || score == Double.NEGATIVE_INFINITY) {
            return score;
        }
        Novelty novelty = novelty(group);
        return score + novelty.score() - novelty.scoreIfNew(track.track.isPublished() ? NEW_BY_A_LOST_TRACK : NEW);
    }

    Novelty novelty(Group group) {
        if (group.novelty == null) {
            group.novelty = Novelty.of(group, List.of(), catalogue, clutter);
        }
        return group.novelty;
    }

    /** The best score of a group that no track has: as a whole, or cut at its gaps. */
    double unowned(Group group) {
        return Logs.sum(novelty(group).score(), apart(group));
    }

    /**
     * The score of a group that is known to last, beside others whose detections it cannot hold. The links are those of
     * any thing, since their lead is bounded for each group, and would reward every cut.
     *
     * @param object the probability that it is an object, and not structure
     */
    double afresh(Group group, List<Group> others, double object) {
        Novelty novelty = others.isEmpty() ? novelty(group) : Novelty.of(group, others, catalogue, clutter);
        double lead = Novelty.linked(group, catalogue.typical, catalogue) - group.links.within(1);
        return Logs.sum(
                Logs.sum(novelty.object() - lead, novelty.structure() + Math.log(1 - object)),
                Logs.sum(novelty.clutter(), apart(group)) + (catalogue.structure > 0 ? Math.log(1 - object) : 0));
    }

    private double apart(Group group) {
        double sum = 0;
        for (int k = 0; k < group.size && group.size <= Group.SMALL; k++) {
            sum += novelty(group.segments().get(k).alone()).score();
        }
        return group.size == 1 || group.size > Group.SMALL ? Double.NEGATIVE_INFINITY : sum;
    }

    /**
     * The log odds that a group that no track has is something that lasts.
     *
     * @param turn the share of the sensors that this scan has. An object is new once, however many take turns to see it
     */
    double lasting(Group group, double turn) {
        Novelty novelty = novelty(group);
        return Math.log(NEW * turn)
                + Logs.sum(novelty.object(), novelty.structure())
                - Logs.sum(novelty.clutter(), apart(group));
    }

    /** The log ratio of a track's group's density with the track to that without. */
    double gain(int track, Group group) {
        return tracks.get(track).density(group) - Logs.sum(novelty(group).scoreIfNew(NEW), apart(group));
    }

    /**
     * A group without the segments that only just belong to it. One stray can lengthen a box for good, while one detection
     * of many is hardly missed. A scanner's own sight has ruled out its strays.
     */
    Group surest(int owner, Group group) {
        if (group.size > Group.SMALL || !catalogue.fitsOutlines || group.core.members.length < DENSE) {
            return group;
        }
        Group kept = group;
        for (Segment segment : group.segments()) {
            if (segment.vantage.outline
                    && segment.vantage.sight == null
                    && segment.number != kept.core.number
                    && (segment.members.length == 1 || overgrows(owner, group, segment))) {
                Group rest = Objects.requireNonNull(linkage.without(kept, segment));
                double margin = scoreIf(owner, kept)
                        - scoreIf(owner, rest)
                        - novelty(segment.alone()).score();
                kept = margin < SURE ? rest : kept;
            }
        }
        return kept;
    }

    /** Whether a segment would take a known object beyond its box, and beyond the usual length. */
    private boolean overgrows(int owner, Group group, Segment segment) {
        return isTrack(owner)
                && tracks.get(owner).track.isPublished()
                && tracks.get(owner).distance(segment) > 0
                && group.hull.breadth() > catalogue.typical.length().mean();
    }

    void give(int owner, @Nullable Group group) {
        give(owner, group, scoreIf(owner, group));
    }

    void give(int owner, @Nullable Group group, double score) {
        if (owner == groups.size()) {
            groups.add(null);
            scores = owner < scores.length ? scores : Arrays.copyOf(scores, 2 * owner);
        }
        groups.set(owner, group);
        scores[owner] = score;
        if (group != null) {
            group.segments().forEach(segment -> owners[segment.number] = owner);
        }
    }

    /** Makes a group its own owner. */
    void release(Group group) {
        give(groups.size(), group);
    }
}
