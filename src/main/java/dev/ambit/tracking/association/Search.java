package dev.ambit.tracking.association;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Raises an explanation's log posterior by local moves until none does. A track may take a neighbour's whole group or
 * one segment of it, swap groups with it, or give up one segment or all. Only what lies in a track's reach is tried, so
 * an object by itself costs next to nothing.
 */
final class Search {
    private static final int MOST_PASSES = 3;

    /** A track looks at no more owners than this, and at no more single segments. */
    private static final int MOST_NEIGHBOURS = 12;

    private static final int MOST_SINGLES = 16;
    private static final int MOST_IN_REACH = 160;

    /** Less gain than this is rounding. */
    private static final double WORTH_IT = 1e-6;

    private final Explanation explanation;
    private final Linkage linkage;

    /** For each track, the segments in its reach, the nearest first. */
    private final List<List<Segment>> inReach;

    private final boolean[] unsettled;
    private final BitSet offered = new BitSet();

    private record Parts(List<Segment> chosen, List<Segment> rest) {
        static Parts of(Group group, Predicate<Segment> isChosen) {
            var parts = new Parts(new ArrayList<>(), new ArrayList<>());
            group.segments().forEach(segment -> (isChosen.test(segment) ? parts.chosen : parts.rest).add(segment));
            return parts;
        }
    }

    Search(Explanation explanation) {
        List<Segment> segments = explanation.segments;
        this.explanation = explanation;
        linkage = explanation.linkage;
        unsettled = new boolean[explanation.tracks.size()];
        var index = new HPRtree();
        for (Segment segment : segments) {
            index.insert(segment.hull.envelope(0), segment);
        }
        index.build();
        double latest = segments.stream()
                .mapToDouble(segment -> Math.abs(segment.delay))
                .max()
                .orElse(0);
        inReach = explanation.forEachTrack(track -> inReachOf(explanation.tracks.get(track), latest, index, segments));
    }

    private static List<Segment> inReachOf(Forecast track, double latest, HPRtree index, List<Segment> segments) {
        LongStream.Builder found = LongStream.builder();
        // Sorted as whole numbers: a positive float's bits keep its order.
        index.query(track.reach(latest), item -> {
            var segment = (Segment) item;
            float distance = (float) (track.distance(segment) + track.semiAxes.length());
            found.add((long) Float.floatToIntBits(distance) << 32 | segment.number);
        });
        return found.build()
                .sorted()
                .limit(MOST_IN_REACH)
                .mapToObj(key -> segments.get((int) key))
                .toList();
    }

    void run() {
        Arrays.fill(unsettled, true);
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            for (int track = 0; track < unsettled.length; track++) {
                if (unsettled[track]) {
                    unsettled[track] = false;
                    improve(track);
                }
            }
        }
    }

    /** The other owners that have a segment in a track's reach, the nearest first. */
    int[] neighbours(int track) {
        int[] owners = new int[MOST_NEIGHBOURS];
        int count = 0;
        for (int k = 0; k < inReach.get(track).size() && count < owners.length; k++) {
            int owner = explanation.ownerOf(inReach.get(track).get(k));
            boolean known = owner == track;
            for (int j = 0; j < count; j++) {
                known |= owners[j] == owner;
            }
            if (!known) {
                owners[count++] = owner;
            }
        }
        return Arrays.copyOf(owners, count);
    }

    /**
     * What a tentative track that got nothing would have had, if it does exist. Its odds may be too low to win anything from
     * clutter, yet only such detections can raise them. They stay where they are too, so both accounts go on.
     */
    @Nullable
    Group ifItExists(int track) {
        Forecast forecast = explanation.tracks.get(track);
        Group best = null;
        double most = forecast.exposure.silence();
        for (int owner : forecast.track.isPublished() ? new int[0] : neighbours(track)) {
            Group other = explanation.groupOf(owner);
            if (other != null && !explanation.isTrack(owner) && !offered.get(owner) && mayBeAnObject(other)) {
                Group more = best == null ? other : linkage.join(best, other);
                double gain = explanation.gain(track, more);
                if (gain > most) {
                    offered.set(owner);
                    best = more;
                    most = gain;
                }
            }
        }
        return best;
    }

    boolean wasOffered(int owner) {
        return offered.get(owner);
    }

    private void improve(int track) {
        int[] neighbours = neighbours(track);
        if (!isSure(track)) {
            swapWithTheBest(track, neighbours);
        }
        for (int owner : neighbours) {
            takeAll(track, owner);
            takeNearest(track, owner);
        }
        int tried = 0;
        for (Segment segment : inReach.get(track)) {
            if (explanation.ownerOf(segment) != track && tried++ < MOST_SINGLES) {
                takeOne(track, segment);
            }
        }
        shed(track);
    }

    /** Whether it is well placed and has what lies in its box, so that no other group can be a better fit as a whole. */
    private boolean isSure(int track) {
        Group own = explanation.groupOf(track);
        return own != null
                && own.core.gate == track
                && explanation.tracks.get(track).ways.stayed() == 0
                && own.tallies.points() > Group.SMALL / 4;
    }

    private void swapWithTheBest(int track, int[] neighbours) {
        Group own = explanation.groupOf(track);
        int best = -1;
        double most = WORTH_IT;
        for (int owner : neighbours) {
            Group other = explanation.groupOf(owner);
            if (other != null && mayBeAnObject(other)) {
                double gain =
                        explanation.scoreIf(track, other) - explanation.scoreOf(track) - explanation.scoreOf(owner);
                gain += gain == Double.NEGATIVE_INFINITY ? 0 : explanation.scoreIf(owner, own);
                best = gain > most ? owner : best;
                most = Math.max(most, gain);
            }
        }
        if (best >= 0) {
            move(track, explanation.groupOf(best), best, own);
        }
    }

    private boolean mayBeAnObject(Group group) {
        return group.hull.breadth() <= 1.5 * explanation.catalogue.longest;
    }

    private void takeAll(int track, int owner) {
        Group own = explanation.groupOf(track);
        Group other = explanation.groupOf(owner);
        if (own != null && other != null && mayBeAnObject(other) && !isPublished(owner)) {
            move(track, linkage.join(own, other), owner, null);
        }
    }

    /** What sticks out of its box may have been gathered with other things, and no one segment pays for a move of the box. */
    private void takeNearest(int track, int owner) {
        Group own = explanation.groupOf(track);
        Group other = explanation.groupOf(owner);
        if (own == null || other == null || explanation.isTrack(owner) || other.size < 3 || other.size > Group.SMALL) {
            return;
        }
        Forecast forecast = explanation.tracks.get(track);
        Parts parts = Parts.of(
                other,
                segment -> forecast.distance(segment) < Math.min(forecast.doubt(), forecast.semiAxes.length() / 2));
        if (parts.chosen.size() > 1 && !parts.rest.isEmpty()) {
            move(track, linkage.join(own, linkage.of(parts.chosen)), owner, linkage.of(parts.rest));
        }
    }

    /** Whether two published tracks are one takes more than a scan to tell. */
    private boolean isPublished(int owner) {
        return explanation.isTrack(owner) && explanation.tracks.get(owner).track.isPublished();
    }

    private void takeOne(int track, Segment segment) {
        int owner = explanation.ownerOf(segment);
        Group own = explanation.groupOf(track);
        Group other = Objects.requireNonNull(explanation.groupOf(owner));
        boolean firmlyTheirs = explanation.isTrack(owner)
                && explanation.tracks.get(owner).distance(segment)
                        < explanation.tracks.get(track).distance(segment) - segment.vantage.touch;
        if (other.size == 1 || other.size > Group.SMALL || firmlyTheirs) {
            return;
        }
        Group more = own == null ? segment.alone() : linkage.join(own, segment.alone());
        // Where it is now, it is at least as likely as by itself.
        if (explanation.scoreIf(track, more) - explanation.scoreOf(track)
                > explanation.novelty(segment.alone()).score()) {
            move(track, more, owner, linkage.without(other, segment));
        }
    }

    /** Gives up each segment that lies outside its box, and then all, where that is likelier. */
    private void shed(int track) {
        Group own = explanation.groupOf(track);
        Forecast forecast = explanation.tracks.get(track);
        if (own != null && own.size > 1) {
            // Two strays together may each hide what the other costs.
            Parts doubtful = Parts.of(own, forecast::mayDisown);
            if (!doubtful.chosen.isEmpty() && !doubtful.rest.isEmpty()) {
                handOver(track, linkage.of(doubtful.rest), linkage.of(doubtful.chosen));
                own = explanation.groupOf(track);
            }
        }
        if (own != null && own.size > 1 && own.size <= Group.SMALL) {
            for (Segment segment : own.segments()) {
                Group now = Objects.requireNonNull(explanation.groupOf(track));
                if (now.size > 1 && forecast.mayDisown(segment)) {
                    move(track, linkage.without(now, segment), explanation.size(), segment.alone());
                }
            }
        }
        own = explanation.groupOf(track);
        if (own != null) {
            move(track, null, explanation.size(), own);
        }
    }

    /** Keeps one part, and gives the rest to a neighbour or to nobody. */
    private void handOver(int track, Group kept, Group rest) {
        for (int owner : neighbours(track)) {
            Group other = explanation.groupOf(owner);
            if (other != null
                    && mayBeAnObject(other)
                    && explanation.gap(owner, rest)
                            < explanation.catalogue.typical.length().mean()
                    && move(track, kept, owner, linkage.join(other, rest))) {
                return;
            }
        }
        move(track, kept, explanation.size(), rest);
    }

    /** Makes the change if it gains. The other owner may be a new one. */
    private boolean move(int track, @Nullable Group own, int owner, @Nullable Group theirs) {
        double mine = explanation.scoreIf(track, own);
        if (mine == Double.NEGATIVE_INFINITY) {
            return false;
        }
        double other = explanation.scoreIf(owner, theirs);
        if (mine + other
                > explanation.scoreOf(track)
                        + (owner < explanation.size() ? explanation.scoreOf(owner) : 0)
                        + WORTH_IT) {
            explanation.give(track, own, mine);
            explanation.give(owner, theirs, other);
            unsettled[track] = true;
            if (explanation.isTrack(owner)) {
                unsettled[owner] = true;
            }
            return true;
        }
        return false;
    }
}
