package dev.ambit.formats.table;

import static dev.ambit.formats.table.CsvCells.line;
import static dev.ambit.formats.table.CsvCells.number;

import dev.ambit.filter.Disagreement;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Vec2;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Assessment;
import dev.ambit.model.kind.Height;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tracker's updates as RFC 4180 CSV: a row for each track, and one with empty cells for an update that has none. The
 * columns follow from the configuration, and those of the assessment come last, where they move no other.
 */
public final class UpdateCsv {
    private static final List<String> EXTENT = List.of("orientation", "semi_axis_1", "semi_axis_2");
    private static final List<String> ASSESSMENT = List.of("kind", "existence", "bottom", "top", "cov_top_top");

    private final String tracker;
    private final @Nullable GeodeticOrigin origin;
    private final boolean distributed;
    private final boolean assessed;
    private final List<String> names = new ArrayList<>(List.of("tracker", "sequence", "time", "revised", "track"));

    public UpdateCsv(String tracker, TrackerConfig config) {
        this.tracker = CsvCells.text(tracker);
        origin = config.origin();
        distributed = config.algorithm().isDistributed();
        List<String> kinematics = switch (config.motion().model()) {
            case STATIONARY -> List.of("x", "y");
            case CONSTANT_VELOCITY -> List.of("x", "y", "vx", "vy");
            case CONSTANT_ACCELERATION -> List.of("x", "y", "vx", "vy", "ax", "ay");
            case COORDINATED_TURN -> List.of("x", "y", "vx", "vy", "turn_rate");
        };
        names.addAll(kinematics);
        names.addAll(EXTENT);
        names.addAll(List.of("age", "points"));
        if (origin != null) {
            names.addAll(List.of("longitude", "latitude"));
        }
        if (distributed) {
            names.addAll(List.of("disagreement_kinematics", "disagreement_extent"));
        }
        for (List<String> part : List.of(kinematics, EXTENT)) {
            for (int i = 0; i < part.size(); i++) {
                for (int j = i; j < part.size(); j++) {
                    names.add("cov_" + part.get(i) + "_" + part.get(j));
                }
            }
        }
        assessed = config.objects() == ObjectCount.MANY
                || config.kinds() != null
                || config.nodes().stream().anyMatch(node -> !node.sensor().isPlain());
        names.addAll(assessed ? ASSESSMENT : List.of());
    }

    /** With its line end. */
    public String header() {
        return line(names);
    }

    /** Each with its line end. */
    public String rows(Update update) {
        List<Object> common = List.of(tracker, update.sequence(), number(update.time()), update.revised());
        if (update.tracks().isEmpty()) {
            List<Object> cells = new ArrayList<>(common);
            cells.addAll(Collections.nCopies(names.size() - common.size(), ""));
            return line(cells);
        }
        var rows = new StringBuilder();
        for (TrackEstimate track : update.tracks()) {
            List<Object> cells = new ArrayList<>(common);
            addTrack(track, cells);
            rows.append(line(cells));
        }
        return rows.toString();
    }

    private void addTrack(TrackEstimate track, List<Object> cells) {
        List<Gaussian> parts =
                List.of(track.estimate().kinematics(), track.estimate().extent());
        cells.add(track.id());
        for (Gaussian part : parts) {
            for (int i = 0; i < part.size(); i++) {
                cells.add(number(part.mean().get(i)));
            }
        }
        cells.addAll(List.of(number(track.age()), track.points()));
        if (origin != null) {
            Vec2 place = origin.toGeodetic(track.estimate().position());
            cells.addAll(List.of(number(place.x()), number(place.y())));
        }
        if (distributed) {
            Disagreement apart = track.disagreement();
            cells.addAll(apart == null ? List.of("", "") : List.of(number(apart.kinematics()), number(apart.extent())));
        }
        for (Gaussian part : parts) {
            for (int i = 0; i < part.size(); i++) {
                for (int j = i; j < part.size(); j++) {
                    cells.add(number(part.covariance().get(i, j)));
                }
            }
        }
        if (assessed) {
            addAssessment(track.assessment(), cells);
        }
    }

    private static void addAssessment(@Nullable Assessment assessment, List<Object> cells) {
        Height height = assessment == null ? null : assessment.height();
        cells.addAll(
                assessment == null
                        ? List.of("", "")
                        : List.of(CsvCells.text(assessment.kind()), number(assessment.existence())));
        cells.addAll(
                height == null
                        ? List.of("", "", "")
                        : List.of(number(height.bottom()), number(height.top()), number(height.variance())));
    }
}
