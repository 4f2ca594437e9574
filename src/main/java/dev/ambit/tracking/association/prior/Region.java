package dev.ambit.tracking.association.prior;

import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.model.Surveillance;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Where detections count: within the area of interest, and under no mask. Threads may share it. */
public final class Region {
    private final @Nullable PointOnGeometryLocator area;
    private final HPRtree masks = new HPRtree();

    public Region(Surveillance surveillance) {
        area = surveillance.area().isEmpty() ? null : new IndexedPointInAreaLocator(polygon(surveillance.area()));
        for (List<Vec2> corners : surveillance.masks()) {
            Polygon mask = polygon(corners);
            masks.insert(mask.getEnvelopeInternal(), new IndexedPointInAreaLocator(mask));
        }
        masks.build();
    }

    private static Polygon polygon(List<Vec2> corners) {
        return new GeometryFactory()
                .createPolygon(Stream.concat(corners.stream(), Stream.of(corners.get(0)))
                        .map(Region::coordinate)
                        .toArray(Coordinate[]::new));
    }

    private static Coordinate coordinate(Vec2 point) {
        return new Coordinate(point.x(), point.y());
    }

    public boolean isInArea(Vec2 point) {
        return area == null || area.locate(coordinate(point)) != Location.EXTERIOR;
    }

    public boolean isMasked(Vec2 point) {
        if (masks.size() == 0) {
            return false;
        }
        Coordinate at = coordinate(point);
        for (Object mask : masks.query(new Envelope(at))) {
            if (((PointOnGeometryLocator) mask).locate(at) != Location.EXTERIOR) {
                return true;
            }
        }
        return false;
    }

    /** With only the detections that count. */
    public Scan crop(Scan scan) {
        return area == null && masks.size() == 0
                ? scan
                : new Scan(
                        scan.time(),
                        scan.observations().stream().map(this::crop).toList());
    }

    private Observation crop(Observation observation) {
        Detections detections = observation.detections();
        return observation.withDetections(detections.select(IntStream.range(0, detections.size())
                .filter(i -> isInArea(detections.point(i)) && !isMasked(detections.point(i)))
                .toArray()));
    }
}
