package dev.ambit.tracking.association;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.Logs;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.view.Vantage;
import dev.ambit.tracking.evidence.Mobility;
import java.util.Comparator;
import java.util.List;

/**
 * Multipath. A pulse may bounce between an object and the radar once more, which shows the object again at twice its
 * range, or go by way of a wall, which shows it mirrored. Such a ghost is as steady as any object. What gives it away is
 * that a nearer track predicts how it moves.
 */
final class Ghosts {
    private static final int MOST_BOUNCES = 3;

    /** In lengths of the commonest kind. */
    private static final double LONGEST_FLANK = 6;

    /** In radians: how far a body's axis may be off its course. */
    private static final double ASKEW = 0.05;

    /** Faint patches come and go, so their velocity means little until they have had this many scans. */
    private static final int SETTLED = 4;

    /** The most that the cosine between its course and the ray is, for what keeps abreast of the sensor. */
    private static final double ABEAM = 0.5;

    /** An outline of this many detections is not from a radar. */
    private static final int FEW = 10;

    /** A wall's echo has at most this share of its source's detections. Only the brightest tracks are tried as sources. */
    private static final double FAINT = 0.7;

    private static final int MOST_SOURCES = 32;

    /** Some wall fits any two walkers for a while. So a track that has stood by itself for this many scans is not tried against one. */
    private static final int ESTABLISHED = 30;

    /** A ghost's velocity is within this many standard deviations of the prediction, plus this share of it. */
    private static final double DEVIATIONS = 3;

    private static final double SHARE = 0.25;

    private final List<Forecast> tracks;
    private final BoxIndex boxes;
    /** Round the returns that Doppler shows to stand. */
    private final BoxIndex walls;

    private final double longest;
    private final List<Forecast> brightest;

    enum Suspicion {
        NONE,
        /** It lies where an echo would, but its velocity is still too vague to tell. */
        OPEN,
        GHOST
    }

    Ghosts(List<Forecast> tracks, List<Segment> segments, Catalogue catalogue) {
        walls = new BoxIndex(catalogue.typical.length().mean());
        for (Segment segment : segments) {
            if (!Double.isNaN(segment.doppler) && !Speeds.isMoving(segment)) {
                walls.add(
                        0,
                        segment.centre,
                        0,
                        new Vec2(segment.hull.east() - segment.hull.west(), segment.hull.north() - segment.hull.south())
                                .times(0.5),
                        catalogue.typical.length().mean() / 4);
            }
        }
        this.tracks = tracks;
        longest = catalogue.typical.length().mean() * LONGEST_FLANK;
        boxes = new BoxIndex(catalogue.typical.length().mean());
        for (int k = 0; k < tracks.size(); k++) {
            Forecast track = tracks.get(k);
            if (isSource(track)) {
                boxes.add(
                        k,
                        track.centre,
                        track.estimate.orientation(),
                        track.semiAxes,
                        Math.min(track.semiAxes.x(), track.semiAxes.y()) / 2
                                + Math.min(track.doubt(), track.semiAxes.length()));
            }
        }
        brightest = tracks.stream()
                .filter(Ghosts::isSource)
                .sorted(Comparator.comparingInt(track -> -track.track.life().points()))
                .limit(MOST_SOURCES)
                .toList();
    }

    private static boolean isSource(Forecast track) {
        return track.evidence.presence().logOdds() >= 0;
    }

    /** Whether a nearer track predicts a track's group. */
    Suspicion explain(Group group, Forecast track) {
        Vantage vantage = group.core.vantage;
        Vec2 sensor = vantage.position;
        if (sensor == null || vantage.sight != null) {
            return Suspicion.NONE;
        }
        Vec2 ray = group.centre().minus(sensor);
        boolean faint = !track.track.isPublished() && (!vantage.outline || group.tallies.points() < FEW);
        boolean bounced = faint && bouncedAgain(group, track, sensor, ray);
        boolean paced = !vantage.outline
                || !Double.isNaN(group.core.doppler)
                || track.evidence.presence().hits() >= SETTLED;
        if ((bounced && paced)
                || isMirrored(track, sensor, ray)
                || (faint
                        && vantage.outline
                        && brightest.stream().anyMatch(source -> isItsFlank(group, track, source, sensor)))
                || isAWallsEcho(track, vantage, sensor, ray)) {
            return Suspicion.GHOST;
        }
        return bounced ? Suspicion.OPEN : Suspicion.NONE;
    }

    private boolean isAWallsEcho(Forecast track, Vantage vantage, Vec2 sensor, Vec2 ray) {
        boolean established =
                track.track.isPublished() && track.evidence.presence().hits() > ESTABLISHED;
        return vantage.node.sensor().type() == SensorType.RADAR
                && !established
                && brightest.stream()
                        .anyMatch(source -> track.exposure.rate(vantage) < FAINT * source.exposure.rate(vantage)
                                && cameByAWall(track.estimate, source, sensor, ray));
    }

    /** Whether a wall shows just where it would make this the image of another track, or of the car that carries the sensor. */
    private boolean isMirrored(Forecast image, Vec2 sensor, Vec2 ray) {
        Vec2 velocity = image.estimate.velocity();
        if (Mobility.sureSpeed(image.estimate) == 0) {
            return false;
        }
        if (Math.abs(velocity.dot(ray)) < ABEAM * velocity.length() * ray.length()
                && isWall(sensor.plus(ray.times(0.5)))) {
            return true;
        }
        return brightest.stream().anyMatch(source -> {
            Vec2 direct = source.centre.minus(sensor);
            Vec2 normal = ray.minus(direct);
            // The share of the way to the image at which the ray meets the mirror.
            double share = ray.plus(direct).dot(normal) / (2 * ray.dot(normal));
            return ray.length() > direct.length()
                    && normal.length() > source.semiAxes.length()
                    && isWall(sensor.plus(ray.times(share)))
                    && moves(image.estimate, mirrored(source.estimate.velocity(), normal), source.estimate, 1);
        });
    }

    private boolean isWall(Vec2 place) {
        return walls.at(place.x(), place.y()) != BoxIndex.NONE;
    }

    /** Not an echo, but predicted as well: the far end of a long flank shows in faint patches that keep pace with it. */
    private boolean isItsFlank(Group group, Forecast patch, Forecast source, Vec2 sensor) {
        Vec2 course = source.estimate.velocity();
        if (Math.max(FEW, 3 * group.tallies.points()) > source.track.life().points()
                || Mobility.sureSpeed(source.estimate) == 0) {
            return false;
        }
        Vec2 offset = group.centre().minus(source.centre);
        Vec2 across = course.rotated(0, 1).times(1 / course.length());
        Vec2 direct = source.centre.minus(sensor);
        boolean showsAFlank = Math.abs(direct.dot(across)) > source.footprint.reachAlong(across);
        return showsAFlank
                && offset.dot(direct) > 0
                && offset.length() < longest
                && Math.abs(offset.dot(across))
                        < source.footprint.reachAlong(across) + ASKEW * offset.length() + source.doubt()
                && (patch.evidence.presence().hits() < SETTLED || moves(patch.estimate, course, source.estimate, 1));
    }

    private boolean bouncedAgain(Group group, Forecast ghost, Vec2 sensor, Vec2 ray) {
        // A bounce spreads a body over twice its size, so a young track wanders about on it.
        boolean wanders = group.scattered > 0
                && Double.isNaN(group.core.doppler)
                && ghost.evidence.presence().hits() < 2 * SETTLED;
        for (int bounces = 2; bounces <= MOST_BOUNCES; bounces++) {
            Vec2 place = sensor.plus(ray.times(1.0 / bounces));
            int found = boxes.at(place.x(), place.y());
            if (found != BoxIndex.NONE
                    && tracks.get(found).distance(group.core) > 0
                    && group.tallies.points() < tracks.get(found).exposure.rate(group.core.vantage) * (1 + FAINT)) {
                Estimate source = tracks.get(found).estimate;
                if (wanders || moves(ghost.estimate, source.velocity().times(bounces), source, bounces)) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * An echo that meets the wall both ways shows the mirror image. One that meets it once has the mean of the two ranges,
     * and the bearing of the source or of the image.
     */
    private static boolean cameByAWall(Estimate ghost, Forecast source, Vec2 sensor, Vec2 ray) {
        Vec2 direct = source.centre.minus(sensor);
        if (ray.length() < direct.length() + source.semiAxes.length()) {
            return false;
        }
        Vec2 along = ray.times(1 / ray.length());
        Vec2 across = along.rotated(0, 1);
        Vec2 velocity = source.estimate.velocity();
        if (direct.dot(along) > 0
                && Math.abs(direct.dot(across)) < source.footprint.reachAlong(across) + source.doubt()) {
            Vec2 expected = across.times(velocity.dot(across) * ray.length() / direct.length());
            if (moves(
                    ghost,
                    expected.plus(along.times(
                            Logs.bounded(ghost.velocity().dot(along), -velocity.length(), velocity.length()))),
                    source.estimate,
                    ray.length() / direct.length())) {
                return true;
            }
        }
        double imageRange = 2 * ray.length() - direct.length();
        Vec2 image = mirrored(velocity, along.times(imageRange).minus(direct));
        Vec2 halfway = along.times((image.dot(along) + velocity.dot(direct) / direct.length()) / 2)
                .plus(across.times(image.dot(across) * ray.length() / imageRange));
        return moves(ghost, mirrored(velocity, ray.minus(direct)), source.estimate, 1)
                || moves(ghost, halfway, source.estimate, 1);
    }

    private static Vec2 mirrored(Vec2 velocity, Vec2 normal) {
        return velocity.minus(normal.times(2 * velocity.dot(normal) / normal.dot(normal)));
    }

    /** @param magnified how many times the doubt in the source's velocity counts */
    private static boolean moves(Estimate ghost, Vec2 expected, Estimate source, double magnified) {
        if (ghost.kinematics().size() < 4) {
            return true;
        }
        Symmetric doubt =
                ghost.kinematics().covariance().plus(source.kinematics().covariance(), magnified * magnified);
        Vec2 miss = ghost.velocity().minus(expected);
        return miss.dot(miss)
                < DEVIATIONS * DEVIATIONS * (doubt.get(2, 2) + doubt.get(3, 3)) / 2
                        + SHARE * SHARE * expected.dot(expected);
    }
}
