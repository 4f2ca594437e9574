package dev.ambit.evaluation.scene;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Metrics;
import dev.ambit.model.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Adds up the scores of scans, which must come in the order of time. */
final class Tally {
    /** No tracker can be sure of an object at once. */
    private static final int FIRST_COUNTED = 3;

    private final Scoring scoring;
    private final Predicate<TrueObject> counts;
    private final double cutoff;
    private final ObjLongConsumer<TrueObject> listener;
    private final Map<String, ObjectHistory> objects = new LinkedHashMap<>();

    /** For each track, its scans with a match less its scans with detections and no match. */
    private final Map<Long, Integer> balances = new HashMap<>();

    private double localisation;
    private long missed;
    private long spurious;
    private long unmatched;
    private int scans;

    Tally(Scoring scoring, Predicate<TrueObject> counts, double cutoff, ObjLongConsumer<TrueObject> listener) {
        this.counts = counts;
        this.listener = listener;
        this.scoring = scoring;
        this.cutoff = cutoff;
    }

    void add(List<TrueObject> truth, List<Sighting> tracks) {
        scans++;
        Map<TrueObject, Sighting> matches = match(truth, tracks);
        Set<Sighting> matched = new HashSet<>(matches.values());
        for (Sighting track : tracks) {
            balances.merge(track.id(), matched.contains(track) ? 1 : track.coasting() ? 0 : -1, Integer::sum);
        }
        unmatched += tracks.size() - matched.size();
        Set<Sighting> onOthers = new HashSet<>();
        for (TrueObject object : truth) {
            Sighting match = matches.get(object);
            objects.computeIfAbsent(object.id(), id -> new ObjectHistory()).add(object, match, counts.test(object));
            if (match != null) {
                listener.accept(object, match.id());
                if (!counts.test(object)) {
                    onOthers.add(match);
                }
            }
        }
        gospa(
                truth.stream().filter(counts).toList(),
                tracks.stream().filter(track -> !onOthers.contains(track)).toList());
    }

    /** As in CLEAR MOT, a match holds while it is in reach, so that objects that pass each other switch nothing. */
    private Map<TrueObject, Sighting> match(List<TrueObject> truth, List<Sighting> tracks) {
        Map<Long, Sighting> free = new LinkedHashMap<>();
        tracks.forEach(track -> free.put(track.id(), track));
        Map<TrueObject, Sighting> matches = new HashMap<>();
        List<TrueObject> open = new ArrayList<>();
        for (TrueObject object : truth) {
            ObjectHistory history = objects.get(object.id());
            Sighting held = history == null ? null : free.get(history.track);
            if (held != null && held.distanceTo(object) < scoring.reach(object)) {
                matches.put(object, held);
                free.remove(held.id());
            } else {
                open.add(object);
            }
        }
        matches.putAll(Assignment.of(open, List.copyOf(free.values()), scoring::reach));
        return matches;
    }

    private void gospa(List<TrueObject> truth, List<Sighting> tracks) {
        Map<TrueObject, Sighting> pairs = Assignment.of(truth, tracks, object -> cutoff);
        pairs.forEach((object, track) -> localisation += track.distanceTo(object));
        missed += truth.size() - pairs.size();
        spurious += tracks.size() - pairs.size();
    }

    Scores scores(int unscoredTimes) {
        List<Scores.OfObject> each = objects.entrySet().stream()
                .filter(entry -> entry.getValue().scored)
                .map(entry -> entry.getValue().scores(entry.getKey()))
                .toList();
        long counted = each.stream().mapToLong(Scores.OfObject::scans).sum();
        long matched = each.stream().mapToLong(Scores.OfObject::matched).sum();
        OptionalDouble gwd = each.stream()
                .map(Scores.OfObject::gwd)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
        long identified = Assignment.mostShared(
                objects.values().stream().map(history -> history.matchesByTrack).toList());
        long appearances = counted + matched + unmatched;
        double penalty = cutoff / 2 / scans;
        return new Scores(
                new Scores.Gospa(localisation / scans, (double) missed * penalty, (double) spurious * penalty, cutoff),
                gwd.isPresent() ? gwd.getAsDouble() : null,
                counted == 0 ? null : (double) matched / (double) counted,
                appearances == 0 ? null : 2.0 * (double) identified / (double) appearances,
                (double) unmatched / scans,
                (int) balances.values().stream().filter(balance -> balance < 0).count(),
                each.stream().mapToInt(Scores.OfObject::idSwitches).sum(),
                balances.size(),
                scans,
                unscoredTimes,
                each);
    }

    private static final class ObjectHistory {
        private static final long NO_TRACK = -1;

        private final Map<Long, Integer> matchesByTrack = new HashMap<>();
        private long track = NO_TRACK;
        private boolean scored;
        private int detected;
        private int due;
        private int switches;
        private double error;

        void add(TrueObject object, @Nullable Sighting match, boolean counts) {
            scored |= counts;
            detected += object.detected() ? 1 : 0;
            boolean isDue = counts && object.detected() && detected >= FIRST_COUNTED;
            due += isDue ? 1 : 0;
            if (match == null) {
                return;
            }
            switches += counts && track != NO_TRACK && track != match.id() ? 1 : 0;
            track = match.id();
            if (isDue) {
                matchesByTrack.merge(track, 1, Integer::sum);
                var body = new Body(Shape.ELLIPSE, object.centre(), object.orientation(), object.semiAxes());
                error += Metrics.gaussianWasserstein(body, match.body());
            }
        }

        Scores.OfObject scores(String id) {
            var matches =
                    matchesByTrack.values().stream().mapToInt(Integer::intValue).summaryStatistics();
            int matched = (int) matches.getSum();
            return new Scores.OfObject(
                    id, due, matched, Math.max(0, matches.getMax()), switches, matched == 0 ? null : error / matched);
        }
    }
}
