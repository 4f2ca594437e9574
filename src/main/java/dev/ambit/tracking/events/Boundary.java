package dev.ambit.tracking.events;

import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;

/** The edges of a zone. A query visits each of them once at most, and none if it is about somewhere else. */
final class Boundary {
    private final List<Edge> edges = new ArrayList<>();
    private final Coordinate[] ring;
    private final Envelope bounds = new Envelope();

    Boundary(List<Vec2> corners) {
        ring = new Coordinate[corners.size() + 1];
        for (int i = 0; i < corners.size(); i++) {
            edges.add(new Edge(corners.get(i), corners.get((i + 1) % corners.size())));
            ring[i] = coordinate(corners.get(i));
            bounds.expandToInclude(ring[i]);
        }
        ring[corners.size()] = ring[0];
    }

    boolean contains(Vec2 point) {
        return bounds.contains(point.x(), point.y())
                && RayCrossingCounter.locatePointInRing(coordinate(point), ring) != Location.EXTERIOR;
    }

    /** The {@linkplain Edge#crossing crossings} of the straight way from start to end. */
    DoubleSummaryStatistics crossings(Vec2 start, Vec2 end) {
        var shares = new DoubleSummaryStatistics();
        if (bounds.intersects(coordinate(start), coordinate(end))) {
            for (Edge edge : edges) {
                double share = edge.crossing(start, end);
                if (!Double.isNaN(share)) {
                    shares.accept(share);
                }
            }
        }
        return shares;
    }

    Vec2 nearestTo(Vec2 point) {
        return edges.stream()
                .map(edge -> edge.nearestTo(point))
                .min(Comparator.comparingDouble(nearest -> nearest.minus(point).length()))
                .orElseThrow();
    }

    private static Coordinate coordinate(Vec2 point) {
        return new Coordinate(point.x(), point.y());
    }
}
