package dev.ambit.tracking.association;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import java.util.List;

/**
 * Multipath. A radar's pulse may bounce between an object and the radar once more, and then shows the object again at
 * twice its range and twice its speed. Such a ghost is as steady as any object, so only its coincidence with a nearer
 * track gives it away.
 */
final class Ghosts {
    private static final int MOST_BOUNCES = 3;

    private final List<Forecast> tracks;
    private final BoxIndex sources;

    Ghosts(List<Forecast> tracks, Catalogue catalogue) {
        this.tracks = tracks;
        sources = new BoxIndex(catalogue.typical.length().mean());
        for (int k = 0; k < tracks.size(); k++) {
            Forecast track = tracks.get(k);
            if (track.evidence.presence().logOdds() >= 0) {
                sources.add(
                        k,
                        track.centre,
                        track.estimate.orientation(),
                        track.semiAxes,
                        Math.min(track.semiAxes.x(), track.semiAxes.y()) / 2
                                + Math.min(track.doubt(), track.semiAxes.length()));
            }
        }
    }

    /** Whether a nearer track predicts a group, which is that of a track with this estimate. */
    boolean explain(Group group, Estimate estimate) {
        Vantage vantage = group.core.vantage;
        Vec2 sensor = vantage.position;
        if (sensor == null || vantage.sight != null || Long.bitCount(group.sensors) > 1) {
            return false;
        }
        Vec2 ray = group.centre().minus(sensor);
        for (int bounces = 2; bounces <= MOST_BOUNCES; bounces++) {
            Vec2 place = sensor.plus(ray.times(1.0 / bounces));
            int source = sources.at(place.x(), place.y());
            if (source != BoxIndex.NONE
                    && tracks.get(source).distance(group.core) > 0
                    && keepsPace(estimate, tracks.get(source).estimate, bounces)) {
                return true;
            }
        }
        return false;
    }

    private static boolean keepsPace(Estimate ghost, Estimate source, int bounces) {
        if (ghost.kinematics().size() < 4) {
            return true;
        }
        Vec2 expected = source.velocity().times(bounces);
        Symmetric doubt =
                ghost.kinematics().covariance().plus(source.kinematics().covariance(), bounces * bounces);
        Vec2 miss = ghost.velocity().minus(expected);
        return miss.dot(miss) < 9 * (doubt.get(2, 2) + doubt.get(3, 3)) / 2 + expected.dot(expected) / 16;
    }
}
