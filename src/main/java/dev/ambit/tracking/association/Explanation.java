package dev.ambit.tracking.association;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.Logs;
import dev.ambit.math.Vec2;
import dev.ambit.tracking.Parallel;
import dev.ambit.tracking.association.course.Grain;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.Profile;
import dev.ambit.tracking.association.summary.Spans;
import dev.ambit.tracking.association.view.Vantage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Who has which segments of a scan. The first owners are the tracks, in their order, and each further one is a group
 * that no track has. The log posterior is the sum of the owners' scores. Changed in place by the {@link Search}.
 */
final class Explanation {
    /** The share of a scan's objects that were not in the last; less where a known one may be coming out of hiding. */
    private static final double NEW = 0.25;

    private static final double NEW_BY_A_LOST_TRACK = 0.03;

    /** No more objects come within a clutter map's memory than are there now, and this many. */
    private static final double UNSEEN_OBJECTS = 3;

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
    final Grain grain;

    private final List<@Nullable Group> groups = new ArrayList<>();
    private int[] owners;
    private final long work;
    private final long published;
    private double[] scores = new double[64];

    private record Holding(@Nullable Group group, double score) {}

    /** It starts with each track having what lies in its box. */
    Explanation(List<Segment> segments, List<Forecast> tracks, ClutterDensity clutter, Catalogue catalogue) {
        this.segments = segments;
        this.tracks = tracks;
        this.clutter = clutter;
        this.catalogue = catalogue;
        linkage = new Linkage(catalogue);
        grain = new Grain(
                IntStream.range(0, tracks.size())
                        .mapToObj(k -> tracks.get(k).witness(k))
                        .flatMap(Optional::stream)
                        .toList(),
                catalogue.typical.length().mean());
        owners = new int[segments.size()];
        published = tracks.stream().filter(track -> track.track.isPublished()).count();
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

    /** No detection of an owner is nearer to a group than this. */
    double gap(int owner, Group group) {
        Group other = groupOf(owner);
        return other == null ? Double.POSITIVE_INFINITY : other.hull.leastGap(group.hull);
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
            group.novelty = Novelty.of(group, List.of(), catalogue, clutter, grain);
        }
        return group.novelty;
    }

    /** The same beside others, whose detections it cannot hold. */
    Novelty novelty(Group group, List<Group> others) {
        return others.isEmpty() ? novelty(group) : Novelty.of(group, others, catalogue, clutter, grain);
    }

    /** The best score of a group that no track has: as a whole, or cut at its gaps. */
    double unowned(Group group) {
        return Logs.sum(novelty(group).score(), apart(group));
    }

    /** The score of its segments, each by itself. The views of a track at ease are not in question. */
    double apart(Group group) {
        if (group.size == 1 || group.size > Group.SMALL || group.core.whole) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = 0;
        for (Segment segment : group.segments()) {
            sum += novelty(segment.alone()).score();
        }
        return sum;
    }

    /**
     * The log odds that a group that no track has is something that lasts.
     *
     * @param turn the share of the sensors that this scan has. An object is new once, however many take turns to see it
     */
    double lasting(Group group, double turn) {
        Novelty novelty = novelty(group);
        Vantage vantage = group.core.vantage;
        // A wide, empty field has far fewer newcomers than room for them.
        double arrivals = (published + UNSEEN_OBJECTS) / (1 + clutter.experience(vantage));
        return Math.log(Math.min(NEW, arrivals / (catalogue.births * clutter.watched(vantage))) * turn)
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

    /** Whether a segment would take a track beyond its box, and beyond the usual length or that of a shorter kind. */
    private boolean overgrows(int owner, Group group, Segment segment) {
        if (!isTrack(owner) || tracks.get(owner).distance(segment) <= 0) {
            return false;
        }
        Profile kind = catalogue.profile(tracks.get(owner).evidence.identity().filter());
        return group.hull.breadth()
                > Math.min(catalogue.typical.length().mean(), kind.length().mean());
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

    /** A group cut straight through its middle, also through its segments. Both sides must have detections. */
    List<Group> halved(Group group, Vec2 across) {
        Vec2 middle = Spans.of(group.hull, across).middle();
        Predicate<Vec2> onTheLeft = point -> point.minus(middle).dot(across) > 0;
        return List.of(part(group, onTheLeft), part(group, onTheLeft.negate()));
    }

    private Group part(Group group, Predicate<Vec2> holds) {
        List<Segment> pieces = new ArrayList<>();
        for (Segment segment : group.segments()) {
            int[] members = Arrays.stream(segment.members)
                    .filter(i -> holds.test(segment.vantage.points.get(i)))
                    .toArray();
            if (members.length > 0) {
                pieces.add(new Segment(owners.length, segment.vantage, members, members, segment.gate, false));
                owners = Arrays.copyOf(owners, owners.length + 1);
            }
        }
        return linkage.of(pieces);
    }

    /** Makes a group its own owner. */
    void release(Group group) {
        give(groups.size(), group);
    }
}
