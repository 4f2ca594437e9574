package dev.ambit.tracking.cases;

import dev.ambit.evaluation.scene.Scorer;
import dev.ambit.evaluation.scene.Scores;
import dev.ambit.evaluation.scene.Scoring;
import dev.ambit.evaluation.scene.TrueObject;
import dev.ambit.evaluation.street.Crossroads;
import dev.ambit.evaluation.street.StreetFrame;
import dev.ambit.evaluation.street.StreetObject;
import dev.ambit.math.Vec2;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Step;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A tracker's run at the simulated junction, after its first 10 s. An object counts within 50 m of the middle, or of a
 * lidar's car, in the frames in which it has 10 points.
 */
final class JunctionTrial {
    private static final double SETTLING = 10;
    private static final double WATCHED = 50;
    private static final int LEAST_POINTS = 10;
    private static final double REACH = 2;

    private final List<TrueObject> truth = new ArrayList<>();
    private final Map<TrueObject, StreetObject> labels = new HashMap<>();
    private final NavigableMap<Double, Update> updates = new TreeMap<>();
    private final List<Showing> showings = new ArrayList<>();
    private final Scores all;
    private final List<String> warnings;

    /** A track in one update, and the object that it was on. */
    record Showing(
            double time, TrackEstimate track, @Nullable StreetObject object) {}

    /** A stretch for which a vehicle that had been driving stood, before it drove on. */
    record Wait(String id, double from, double to) {
        double seconds() {
            return to - from;
        }
    }

    JunctionTrial(Crossroads junction, double seconds) {
        TrackerState state = Tracker.create(junction.config());
        for (StreetFrame frame : junction) {
            if (frame.time() >= seconds) {
                break;
            }
            Step step = Tracker.apply(state, new Input.PostScan(frame.report(), frame.time()));
            state = step.state();
            if (frame.time() >= SETTLING) {
                step.updates().forEach(update -> keep(frame, update));
            }
        }
        warnings = state.warnings();
        Map<List<Number>, StreetObject> matches = new HashMap<>();
        all = scorer(false).scores((object, id) -> matches.put(List.of(object.time(), id), labels.get(object)));
        updates.forEach((time, update) -> update.tracks()
                .forEach(track -> showings.add(new Showing(time, track, matches.get(List.of(time, track.id()))))));
    }

    /** Of every road user, also those that have stood since the first frame. */
    Scores all() {
        return all;
    }

    /** Of road users from when they first move. */
    Scores moving() {
        return scorer(true).scores();
    }

    List<Showing> showings() {
        return showings;
    }

    List<String> warnings() {
        return warnings;
    }

    /** Those of cars that were in view throughout, longest first. */
    List<Wait> waits() {
        Map<String, Double> lastDriving = new HashMap<>();
        Map<String, Double> seen = new HashMap<>();
        List<Wait> waits = new ArrayList<>();
        for (TrueObject object : truth) {
            if (object.kind().equals("car") && object.detected()) {
                Double before = seen.put(object.id(), object.time());
                if (before != null && object.time() - before > 1) {
                    lastDriving.remove(object.id());
                }
                if (labels.get(object).velocity().length() > 1) {
                    Double from = lastDriving.put(object.id(), object.time());
                    if (from != null && object.time() - from > 1) {
                        waits.add(new Wait(object.id(), from, object.time()));
                    }
                }
            }
        }
        waits.sort(Comparator.comparingDouble(Wait::seconds).reversed());
        return waits;
    }

    private Scorer scorer(boolean movingOnly) {
        var scorer = new Scorer(truth, new Scoring(REACH, null, Set.of(), movingOnly, 0.25));
        updates.values().forEach(scorer::add);
        return scorer;
    }

    /** A track just outside the watched circle stays if an object inside may need it. */
    private void keep(StreetFrame frame, Update update) {
        Vec2 middle = Objects.requireNonNullElse(frame.report().batches().get(0).position(), Vec2.ZERO);
        Predicate<Vec2> watched = place -> place.minus(middle).length() < WATCHED;
        List<StreetObject> near = frame.truth().stream()
                .filter(object -> object.centre().minus(middle).length() < WATCHED + 5 * REACH)
                .toList();
        for (StreetObject object : near) {
            int least = watched.test(object.centre()) ? LEAST_POINTS : Integer.MAX_VALUE;
            TrueObject scored = object.toTrueObject(frame.time(), least);
            truth.add(scored);
            labels.put(scored, object);
        }
        List<TrackEstimate> tracks = update.tracks().stream()
                .filter(track -> watched.test(track.estimate().position())
                        || near.stream()
                                .anyMatch(object -> watched.test(object.centre())
                                        && object.centre()
                                                        .minus(track.estimate().position())
                                                        .length()
                                                < REACH))
                .toList();
        updates.put(
                frame.time(), new Update(update.sequence(), frame.time(), false, tracks, List.of(), List.of(), null));
    }
}
