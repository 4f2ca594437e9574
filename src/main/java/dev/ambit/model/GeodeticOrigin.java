package dev.ambit.model;

import dev.ambit.math.Vec2;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;

/**
 * The place on WGS 84, in degrees, where the world frame has its origin, with x east and y north. The projection is
 * azimuthal equidistant: true in distance and bearing from the origin, and within 0.005% in any direction 100 km away.
 */
public record GeodeticOrigin(double longitude, double latitude) {
    /** From (longitude, latitude) to metres. */
    public Vec2 toWorld(Vec2 place) {
        GeodesicData path = Geodesic.WGS84.Inverse(
                latitude, longitude, place.y(), place.x(), GeodesicMask.DISTANCE | GeodesicMask.AZIMUTH);
        double azimuth = Math.toRadians(path.azi1);
        return new Vec2(path.s12 * Math.sin(azimuth), path.s12 * Math.cos(azimuth));
    }

    /** From metres to (longitude, latitude). */
    public Vec2 toGeodetic(Vec2 point) {
        double azimuth = Math.toDegrees(Math.atan2(point.x(), point.y()));
        GeodesicData path = Geodesic.WGS84.Direct(latitude, longitude, azimuth, point.length());
        return new Vec2(path.lon2, path.lat2);
    }
}
