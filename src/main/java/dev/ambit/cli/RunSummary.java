package dev.ambit.cli;

import dev.ambit.evaluation.scene.Scores;
import dev.ambit.formats.recording.SortedScans;
import dev.ambit.math.Vec2;
import dev.ambit.model.kind.Assessment;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a run of {@code track} found, in a few lines. */
final class RunSummary {
    private static final int MOST_LISTED = 12;

    /** Those that have not ended. */
    private final Map<Long, Course> live = new HashMap<>();

    /** The ended ones that went furthest, so that memory does not grow with the run. */
    private final List<Course> ended = new ArrayList<>();

    private final Map<String, Long> kinds = new TreeMap<>();
    private long tracks;
    private long scans;
    private double first;
    private double last;

    /** A track from when it was first published. Its distance is that of its furthest place from its first. */
    private record Course(double from, double to, Vec2 start, double distance, TrackEstimate track) {
        String kind() {
            Assessment assessment = track.assessment();
            return Objects.requireNonNullElse(assessment == null ? null : assessment.kind(), "");
        }
    }

    void add(SortedScans.Located scan) {
        first = scans++ == 0 ? scan.time() : first;
        last = scan.time();
    }

    void add(Update update) {
        for (TrackEstimate track : update.tracks()) {
            Vec2 position = track.estimate().position();
            Course before = live.getOrDefault(track.id(), new Course(update.time(), 0, position, 0, track));
            double distance =
                    Math.max(before.distance(), position.minus(before.start()).length());
            live.put(track.id(), new Course(before.from(), update.time(), before.start(), distance, track));
        }
        update.ended().forEach(this::end);
    }

    private void end(long id) {
        Course course = live.remove(id);
        if (course != null) {
            tracks++;
            kinds.merge(course.kind(), 1L, Long::sum);
            ended.add(course);
            if (ended.size() > MOST_LISTED) {
                ended.remove(Collections.min(ended, Comparator.comparingDouble(Course::distance)));
            }
        }
    }

    long scans() {
        return scans;
    }

    void print(PrintStream out, double seconds) {
        List.copyOf(live.keySet()).forEach(this::end);
        var table = new TextTable("Track", "<Kind", "From (s)", "To (s)", "Length (m)", "Width (m)", "Moved (m)");
        ended.sort(Comparator.comparingLong(course -> course.track().id()));
        for (Course course : ended) {
            Vec2 size = course.track().estimate().semiAxes().times(2);
            table.add(
                    course.track().id(),
                    course.kind(),
                    course.from() - first,
                    course.to() - first,
                    size.x(),
                    size.y(),
                    course.distance());
        }
        table.print(out);
        kinds.remove("");
        String byKind = kinds.entrySet().stream()
                .map(kind -> Terminal.printable(kind.getKey()) + ": " + kind.getValue())
                .collect(Collectors.joining(", "));
        out.printf(
                Locale.ROOT,
                "%s%s in %s of %.1f s. It took %.1f s.%s%n",
                counted(tracks, "track"),
                byKind.isEmpty() ? "" : " (" + byKind + ")",
                counted(scans, "scan"),
                last - first,
                seconds,
                tracks > MOST_LISTED ? " The " + MOST_LISTED + " that moved furthest are listed." : "");
    }

    static void print(PrintStream out, Scores scores) {
        var table = new TextTable("<Score", "Value");
        table.add("IDF1", shown(scores.idf1()));
        table.add("Coverage", shown(scores.coverage()));
        table.add("Id switches", scores.idSwitches());
        table.add("False tracks a scan", shown(scores.falseTracksPerScan()));
        table.add("GOSPA (m)", shown(scores.gospa().total()));
        table.add("Gaussian Wasserstein distance (m)", shown(scores.gwd()));
        table.add("Scans scored", scores.scans());
        out.println();
        table.print(out);
    }

    private static String shown(@Nullable Double score) {
        return score == null ? "none" : String.format(Locale.ROOT, "%.3f", score);
    }

    private static String counted(long count, String thing) {
        return String.format(Locale.ROOT, "%,d %s%s", count, thing, count == 1 ? "" : "s");
    }
}
