package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import dev.ambit.model.sensor.Mark;
import dev.ambit.tracking.association.summary.Hull;
import dev.ambit.tracking.association.summary.Link;
import dev.ambit.tracking.association.summary.Tallies;
import dev.ambit.tracking.association.view.Vantage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Segments that are taken to be of one thing, with the links that hold them together: a spanning tree over their gaps.
 * Joining two groups takes constant time, however large they are. Threads may share one whose {@link #segments} have been listed,
 * since all else that it remembers is the same whoever works it out.
 */
final class Group {
    /** Groups of up to this many segments are linked by their best tree, and can be taken apart. */
    static final int SMALL = 40;

    final int size;
    final Hull hull;
    final Tallies tallies;

    /** The segment with the most detections. */
    final Segment core;

    /** The sensors that gave it any. */
    final List<Vantage> vantages;

    /** How many segments are surface returns. */
    final int scattered;

    final Link links;

    private final @Nullable Group first;
    private final @Nullable Group second;
    private @Nullable List<Segment> segments;
    private @Nullable Segment speaker;

    /** Its score as something new, once that is known. */
    @Nullable
    Novelty novelty;

    /** The density that the last track to ask gave it. */
    @Nullable
    Density density;

    record Density(Forecast track, double log) {}

    Group(Segment segment) {
        size = 1;
        hull = segment.hull;
        tallies = segment.tallies;
        core = segment;
        vantages = List.of(segment.vantage);
        scattered = segment.vantage.outline ? 0 : 1;
        links = Link.NONE;
        first = null;
        second = null;
        segments = List.of(segment);
    }

    Group(Group first, Group second, Link link) {
        size = first.size + second.size;
        hull = first.hull.with(second.hull);
        tallies = first.tallies.plus(second.tallies);
        core = first.core.members.length >= second.core.members.length ? first.core : second.core;
        vantages = union(first.vantages, second.vantages);
        scattered = first.scattered + second.scattered;
        links = first.links.plus(second.links).plus(link);
        this.first = first;
        this.second = second;
    }

    private static List<Vantage> union(List<Vantage> first, List<Vantage> second) {
        List<Vantage> union = first;
        for (int k = 0; k < second.size(); k++) {
            if (!first.contains(second.get(k))) {
                union = new ArrayList<>(union);
                union.add(second.get(k));
            }
        }
        return union;
    }

    /** The two groups that were joined last; none for one segment. */
    List<Group> halves() {
        return first == null || second == null ? List.of() : List.of(first, second);
    }

    List<Segment> segments() {
        if (segments == null) {
            List<Segment> all = new ArrayList<>(size);
            Deque<Group> left = new ArrayDeque<>(halves());
            while (!left.isEmpty()) {
                Group next = left.pop();
                if (next.segments != null) {
                    all.addAll(next.segments);
                } else {
                    next.halves().forEach(left::push);
                }
            }
            segments = all;
        }
        return segments;
    }

    Vec2 centre() {
        return hull.centre();
    }

    /** The segment with the median Doppler, since wheels and limbs give others; the core if none has any. */
    Segment speaker() {
        if (size < 3 || size > SMALL || !core.vantage.marks.has(Mark.DOPPLER)) {
            return core;
        }
        if (speaker == null) {
            List<Segment> sorted = new ArrayList<>(segments());
            sorted.removeIf(segment -> segment.vantage.slot != core.vantage.slot || Double.isNaN(segment.doppler));
            sorted.sort(Comparator.comparingDouble(segment -> segment.doppler));
            speaker = sorted.size() < 3 ? core : sorted.get(sorted.size() / 2);
        }
        return speaker;
    }
}
