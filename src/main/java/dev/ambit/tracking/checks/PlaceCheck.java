package dev.ambit.tracking.checks;

import dev.ambit.math.Vec2;
import dev.ambit.model.Ids;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.counting.CountingLine;
import dev.ambit.model.counting.Zone;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** What zones and lines must satisfy. Their number is bounded, since every track is tried against each in every scan. */
final class PlaceCheck {
    private static final int MOST_PLACES = 256;
    private static final int MOST_CORNERS = 4096;

    private static final Pattern NAME = Pattern.compile("[^\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]{1,64}");

    private final Violations violations;

    PlaceCheck(Violations violations) {
        this.violations = violations;
    }

    void check(TrackerConfig config) {
        zones(config.zones());
        lines(config.lines());
    }

    private void zones(List<Zone> zones) {
        long corners = zones.stream().mapToLong(zone -> zone.polygon().size()).sum();
        if (!areFew(zones, "/zones")
                || !violations.require(
                        corners <= MOST_CORNERS,
                        "/zones",
                        "may have " + MOST_CORNERS + " corners in all, not " + corners + ": simplify their outlines")) {
            return;
        }
        Set<String> ids = new HashSet<>();
        for (int i = 0; i < zones.size(); i++) {
            name(zones.get(i).id(), ids, "/zones/" + i + "/id");
            polygon(zones.get(i).polygon(), "/zones/" + i + "/polygon");
        }
    }

    private void lines(List<CountingLine> lines) {
        if (!areFew(lines, "/lines")) {
            return;
        }
        Set<String> ids = new HashSet<>();
        for (int i = 0; i < lines.size(); i++) {
            CountingLine line = lines.get(i);
            String at = "/lines/" + i;
            name(line.id(), ids, at + "/id");
            violations.point(line.from(), at + "/from");
            violations.point(line.to(), at + "/to");
            violations.require(
                    line.to().minus(line.from()).length() != 0,
                    at + "/to",
                    "is the same point as from: a line needs two ends");
        }
    }

    private boolean areFew(List<?> places, String at) {
        return violations.require(
                places.size() <= MOST_PLACES, at, "may be " + MOST_PLACES + " at most, not " + places.size());
    }

    private void name(String id, Set<String> earlier, String at) {
        if (id.isBlank() || !NAME.matcher(id).matches()) {
            violations.add(at, Ids.quoted(id) + " is not a name: use 1 to 64 characters on one line");
        } else if (!earlier.add(id)) {
            violations.add(at, Ids.quoted(id) + " is the id of an earlier one: give each its own");
        }
    }

    private void polygon(List<Vec2> corners, String at) {
        for (int i = 0; i < corners.size(); i++) {
            violations.point(corners.get(i), at + "/" + i);
        }
        if (!violations.require(new HashSet<>(corners).size() >= 3, at, "must have at least 3 different corners")
                || !corners.stream()
                        .allMatch(
                                corner -> Violations.isCoordinate(corner.x()) && Violations.isCoordinate(corner.y()))) {
            return;
        }
        Coordinate[] ring = Stream.concat(corners.stream(), Stream.of(corners.get(0)))
                .map(corner -> new Coordinate(corner.x(), corner.y()))
                .toArray(Coordinate[]::new);
        TopologyValidationError error = new IsValidOp(new GeometryFactory().createPolygon(ring)).getValidationError();
        if (error != null) {
            Coordinate place = error.getCoordinate();
            violations.add(
                    at,
                    String.format(
                            Locale.ROOT,
                            "crosses or touches itself at [%.2f, %.2f]: list the corners in order round an area",
                            place.x,
                            place.y));
        }
    }
}
