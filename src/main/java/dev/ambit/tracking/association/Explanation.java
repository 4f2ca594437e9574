package dev.ambit.tracking.association;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.Logs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Who has which segments of a scan. The first owners are the tracks, in their order, and each further one is a group
 * that no track has. The log posterior is the sum of the owners' scores. Changed in place by the {@link Search}.
 */
final class Explanation {
    /** Where a known object may be coming out of hiding, a new one is this much less likely than elsewhere. */
    private static final double FRESH = 0.03;

    final List<Forecast> tracks;
    final Catalogue catalogue;
    final Linkage linkage;
    final ClutterDensity clutter;

    private final List<@Nullable Group> groups = new ArrayList<>();
    private final int[] owners;
    private double[] scores = new double[64];

    /** It starts with each track having what lies in its box. */
    Explanation(List<Segment> segments, List<Forecast> tracks, ClutterDensity clutter, Catalogue catalogue) {
        this.tracks = tracks;
        this.clutter = clutter;
        this.catalogue = catalogue;
        linkage = new Linkage(catalogue);
        owners = new int[segments.size()];
        Map<Integer, List<Segment>> gated = segments.stream().collect(Collectors.groupingBy(segment -> segment.gate));
        List<Segment> unclaimed = new ArrayList<>(gated.getOrDefault(BoxIndex.NONE, List.of()));
        for (int track = 0; track < tracks.size(); track++) {
            List<Segment> own = gated.getOrDefault(track, List.of());
            Group group = own.isEmpty() ? null : linkage.of(own);
            double score = scoreIf(track, group);
            if (group != null && !(score > unowned(group) + scoreIf(track, null))) {
                unclaimed.addAll(own);
                group = null;
                score = scoreIf(track, null);
            }
            give(track, group, score);
        }
        gather(unclaimed).forEach(this::release);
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
                || !track.track.isPublished()
                || track.track.life().points() > 0
                || score == Double.NEGATIVE_INFINITY) {
            return score;
        }
        Novelty novelty = novelty(group);
        return score
                + novelty.score()
                - Logs.sum(novelty.object() + Math.log(FRESH), Logs.sum(novelty.structure(), novelty.clutter()));
    }

    Novelty novelty(Group group) {
        if (group.novelty == null) {
            group.novelty = Novelty.of(group, catalogue, clutter);
        }
        return group.novelty;
    }

    /** The best score of a group that no track has: as a whole, or cut at its gaps. */
    double unowned(Group group) {
        double whole = novelty(group).score();
        if (group.size == 1 || group.size > Group.SMALL) {
            return whole;
        }
        double apart = 0;
        for (Segment segment : group.segments()) {
            apart += novelty(segment.alone()).score();
        }
        return Logs.sum(whole, apart);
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
