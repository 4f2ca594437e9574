package dev.ambit.evaluation.scene;

import dev.ambit.model.Refusal;
import dev.ambit.tracking.Update;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Compares updates with the truth. Each time of the truth is scored against the update nearest to it, and against the
 * last of several for one time, so a revised update replaces the one that it revises.
 */
public final class Scorer {
    /** An update is at a time of the truth if it is within a tenth of the truth's usual step, and within this. */
    private static final double WIDEST_TOLERANCE = 0.05;

    /** The most tracks, summed over scans, that are held for scoring. */
    private static final long MOST_SIGHTINGS = 1_000_000;

    private final NavigableMap<Double, List<TrueObject>> truth = new TreeMap<>();
    private final NavigableMap<Double, Seen> seen = new TreeMap<>();
    private final Scoring scoring;
    private final Predicate<TrueObject> counts;
    private final double cutoff;
    private final double tolerance;
    private long sightings;
    private double earliest = Double.POSITIVE_INFINITY;
    private double latest = Double.NEGATIVE_INFINITY;

    /** @param offset how far the update's time is from the one that it is filed under */
    private record Seen(double offset, List<Sighting> tracks) {}

    /** For a truth that is not empty, and has each object once at a time. */
    public Scorer(List<TrueObject> objects, Scoring scoring) {
        objects.forEach(object ->
                truth.computeIfAbsent(object.time(), time -> new ArrayList<>()).add(object));
        if (objects.stream().noneMatch(scoring::wantsClassOf)) {
            throw new Refusal(
                    Refusal.Reason.INVALID,
                    "The truth has no object of the classes that are to be scored. Name those in its class column.");
        }
        Predicate<TrueObject> wanted = scoring::wantsClassOf;
        counts = scoring.movingOnly() ? wanted.and(new Departures(objects)::hasMoved) : wanted;
        if (objects.stream().noneMatch(counts)) {
            throw new Refusal(
                    Refusal.Reason.INVALID,
                    "No object that is to be scored travels over 2 m and reaches 1 m/s. Leave out moving=true.");
        }
        this.scoring = scoring;
        cutoff = scoring.cutoff(objects);
        List<Double> times = List.copyOf(truth.keySet());
        double[] steps = IntStream.range(1, times.size())
                .mapToDouble(i -> times.get(i) - times.get(i - 1))
                .sorted()
                .toArray();
        tolerance = steps.length == 0 ? WIDEST_TOLERANCE : Math.min(WIDEST_TOLERANCE, steps[steps.length / 2] / 10);
    }

    public static Scores score(List<TrueObject> truth, List<Update> updates, Scoring scoring) {
        var scorer = new Scorer(truth, scoring);
        updates.forEach(scorer::add);
        return scorer.scores();
    }

    /** Takes updates in the order of their sequence. */
    public void add(Update update) {
        double time = update.time();
        earliest = Math.min(earliest, time);
        latest = Math.max(latest, time);
        var before = truth.floorEntry(time);
        var after = truth.ceilingEntry(time);
        double behind = before == null ? Double.POSITIVE_INFINITY : time - before.getKey();
        double ahead = after == null ? Double.POSITIVE_INFINITY : after.getKey() - time;
        if (before != null && behind <= Math.min(ahead, tolerance)) {
            file(before.getKey(), behind, update);
        } else if (after != null && ahead <= tolerance) {
            file(after.getKey(), ahead, update);
        } else if (before != null && after != null && nothingLasts(before.getValue(), after.getValue())) {
            // A table cannot list an empty scene. Where an object does last, the truth is merely sparser than the
            // scans.
            file(time, 0, update);
        }
    }

    private static boolean nothingLasts(List<TrueObject> before, List<TrueObject> after) {
        Set<String> ids = new HashSet<>();
        before.forEach(object -> ids.add(object.id()));
        return after.stream().noneMatch(object -> ids.contains(object.id()));
    }

    private void file(double time, double offset, Update update) {
        Seen former = seen.get(time);
        if (former == null || offset <= former.offset) {
            seen.put(
                    time,
                    new Seen(offset, update.tracks().stream().map(Sighting::of).toList()));
            sightings += update.tracks().size() - (former == null ? -1 : former.tracks.size());
        }
        if (sightings > MOST_SIGHTINGS) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The updates within the truth's times hold more than " + MOST_SIGHTINGS
                            + " tracks in all. Score a shorter stretch of time.");
        }
    }

    /** Refuses if no update was at a time of the truth. */
    public Scores scores() {
        return scores((object, track) -> {});
    }

    /** Also tells of every match in the order of time, with the track's id, whether or not the object counts. */
    public Scores scores(ObjLongConsumer<TrueObject> matches) {
        int unscored = (int)
                truth.keySet().stream().filter(time -> !seen.containsKey(time)).count();
        if (unscored == truth.size()) {
            throw new Refusal(Refusal.Reason.CONFLICT, whyNothingMatches());
        }
        var tally = new Tally(scoring, counts, cutoff, matches);
        for (Map.Entry<Double, Seen> scan : seen.entrySet()) {
            tally.add(truth.getOrDefault(scan.getKey(), List.of()), scan.getValue().tracks);
        }
        return tally.scores(unscored);
    }

    private String whyNothingMatches() {
        return earliest > latest
                ? "The tracker has no updates to score. Post its scans first."
                : "No update is within " + plain(tolerance) + " s of a time in the truth: the history runs from "
                        + plain(earliest) + " to " + plain(latest) + ", and the truth from " + plain(truth.firstKey())
                        + " to " + plain(truth.lastKey())
                        + ". Give the truth at the scans' times, on the same clock and in the same unit.";
    }

    private static String plain(double seconds) {
        return BigDecimal.valueOf(Math.rint(seconds * 1e6) / 1e6)
                .stripTrailingZeros()
                .toPlainString();
    }
}
