package dev.ambit.tracking.cases;

import dev.ambit.evaluation.scene.Scorer;
import dev.ambit.evaluation.scene.Scores;
import dev.ambit.evaluation.scene.Scoring;
import dev.ambit.evaluation.scene.TrueObject;
import dev.ambit.model.Report;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Step;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What a tracker made of a draw, and the ways of finding fault with it. Each gives no faults if all is right. */
record CaseOutcome(CaseDraw draw, List<Update> updates, TrackerState last) {
    private static final double LEAST_COVERAGE = 0.9;

    static CaseOutcome of(CaseDraw draw) {
        TrackerState state = Tracker.create(draw.config());
        List<Update> updates = new ArrayList<>();
        for (Report report : draw.reports()) {
            Step step = Tracker.apply(state, new Input.PostScan(report, report.time()));
            updates.addAll(step.updates());
            state = step.state();
        }
        return new CaseOutcome(draw, updates, state);
    }

    /** Leaves out what came before a time. */
    CaseOutcome since(double time) {
        var later = new CaseDraw(
                draw.config(),
                draw.reports(),
                draw.truth().stream().filter(row -> row.object().time() >= time).toList());
        return new CaseOutcome(
                later, updates.stream().filter(update -> update.time() >= time).toList(), last);
    }

    /** People match within 0.5 m, anything beside them within 1 m, and others within 2 m or a quarter of their length. */
    Scores scores() {
        List<TrueObject> truth = objects().toList();
        long people = truth.stream()
                .filter(object -> object.kind().equals("pedestrian"))
                .count();
        double reach = people == truth.size() ? 0.5 : people > 0 ? 1 : 2;
        return Scorer.score(truth, updates, new Scoring(reach, null, Set.of(), false, 0.25));
    }

    /** Right is one track for each object, no id switch, and coverage of at least 0.9. */
    Stream<String> usualFaults() {
        long objects = objects()
                .filter(TrueObject::detected)
                .map(TrueObject::id)
                .distinct()
                .count();
        long tracks = tracks().map(TrackEstimate::id).distinct().count();
        long switched = scores().objects().stream()
                .filter(object -> object.longestHeld() < object.matched())
                .count();
        return Stream.of(
                        fault(tracks != objects, "%d tracks for %d objects", tracks, objects),
                        fault(switched > 0, "%d switched ids", switched),
                        coverageFaults())
                .flatMap(faults -> faults);
    }

    /** Right is that the objects are covered, with at most one other track at a time. */
    Stream<String> ghostFaults() {
        long objects = objects().map(TrueObject::id).distinct().count();
        int most = updates.stream()
                .mapToInt(update -> update.tracks().size())
                .max()
                .orElse(0);
        return Stream.concat(
                coverageFaults(), fault(most > objects + 1, "%d tracks at once for %d objects", most, objects));
    }

    /** For a case with one object: right is that no track is ever a quarter longer or shorter. */
    Stream<String> lengthFaults() {
        double truth = 2 * objects().findFirst().orElseThrow().semiAxes().x();
        double worst = tracks().map(track -> 2 * track.estimate().semiAxes().x())
                .max(Comparator.comparingDouble(length -> Math.abs(length - truth)))
                .orElse(truth);
        return fault(Math.abs(worst - truth) > truth / 4, "%.0f m long for %.0f m", worst, truth);
    }

    /** For objects that are never missed. */
    Stream<String> coastingFaults() {
        double share =
                tracks().mapToInt(track -> track.isCoasting() ? 1 : 0).average().orElse(0);
        return fault(share > 0.02, "%.0f%% coasting", 100 * share);
    }

    Stream<String> warningFaults(String one, String other) {
        boolean named = last.warnings().stream().anyMatch(warning -> warning.contains(one) && warning.contains(other));
        return fault(!named, "no warning names %s and %s", one, other);
    }

    /** Right is that the lag of a node's stamps has been found to within 20 ms. */
    Stream<String> clockFaults(String node, double lag) {
        int index = last.setup().nodeIds().indexOf(node);
        double found = last.survey()
                .of(index)
                .map(alignment -> -alignment.timeOffset())
                .orElse(0.0);
        return fault(Math.abs(found - lag) > 0.02, "a lag of %.3f s for %.3f s", found, lag);
    }

    private Stream<String> coverageFaults() {
        double coverage = scores().coverage();
        return fault(coverage < LEAST_COVERAGE, "coverage %.2f", coverage);
    }

    private Stream<TrueObject> objects() {
        return draw.truth().stream().map(CaseDraw.Labelled::object);
    }

    private Stream<TrackEstimate> tracks() {
        return updates.stream().flatMap(update -> update.tracks().stream());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static Stream<String> fault(boolean found, String format, Object... values) {
        return found ? Stream.of(String.format(Locale.ROOT, format, values)) : Stream.empty();
    }
}
