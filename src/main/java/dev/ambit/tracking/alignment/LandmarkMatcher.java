package dev.ambit.tracking.alignment;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.tracking.alignment.landmarks.Blob;
import dev.ambit.tracking.alignment.landmarks.Landmarks;
import dev.ambit.tracking.alignment.landmarks.Tracklet;
import dev.ambit.tracking.alignment.landmarks.Wall;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Finds which of the first sensor's landmarks each of the second's may be, however wrong the estimate still is. */
final class LandmarkMatcher {
    /** Of objects, and again of walls, in one round. */
    private static final int MOST_MATCHES = 10;

    private static final int MOST_CANDIDATES = 3;

    /** In deviations of the prior. */
    private static final double GATE = 3.5;

    /** Even where none is seen, an unrelated landmark is taken to lie in a circle or strip this many reaches across. */
    private static final double SPACING = 10;

    /** With only one object, a match is all but certain. */
    private static final double LOG_CERTAIN = -25;

    private final Landmarks first;
    private final Landmarks second;
    private final Misalignment guess;
    private final List<Match> earlier;
    private final boolean oneObject;
    private final double reach;

    /** A landmark with its squared distance, in deviations of the prior. */
    private record Near<T>(T landmark, double distance) {}

    LandmarkMatcher(Landmarks first, Landmarks second, Misalignment guess, List<Match> earlier, boolean oneObject) {
        this.first = first;
        this.second = second;
        this.guess = guess;
        this.earlier = new ArrayList<>(earlier);
        this.oneObject = oneObject;
        reach = Math.max(first.reach(), second.reach());
    }

    /** @param round decides where the choice starts, if there are more landmarks than are compared at once */
    List<Match> matches(long round) {
        List<Match> matches = some(second.objects(), round, this::object);
        matches.addAll(some(second.walls(), round, this::wall));
        return matches;
    }

    private static <T> List<Match> some(List<T> landmarks, long round, Function<T, Optional<Match>> match) {
        List<Match> matches = new ArrayList<>();
        for (int k = 0; k < landmarks.size() && matches.size() < MOST_MATCHES; k++) {
            // A stride that is a prime above any count visits every landmark once, and not neighbour after neighbour.
            match.apply(landmarks.get((int) ((round * MOST_MATCHES + k) * 1009 % landmarks.size())))
                    .ifPresent(matches::add);
        }
        return matches;
    }

    private Optional<Match> object(Tracklet own) {
        Blob blob = own.nearest(own.time());
        Vec2 place = guess.corrected(own.at(own.time()), blob.sensor());
        Vec2 velocity = own.velocity().rotated(guess.turn());
        Sym2 precision = doubt(place, velocity).inverse();
        double time = own.time() + guess.delay();
        List<Tracklet> candidates = nearest(first.objects(), other -> {
            double distance = precision.quadratic(other.at(time).minus(place));
            if (Math.abs(other.time() - time) > own.duration() + other.duration() + GATE * ErrorFilter.DELAY) {
                return Double.POSITIVE_INFINITY;
            }
            return oneObject ? 0 : distance > GATE * GATE ? distance : distance + mismatch(own, velocity, other);
        });
        if (candidates.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Match(
                second.time(),
                own.at(own.time()),
                own.moves(reach / 2) ? velocity : Vec2.ZERO,
                Math.max(blob.diagonal(), reach),
                oneObject ? LOG_CERTAIN : Math.log(crowding(own, place, velocity)),
                candidates.stream()
                        .map(other -> new ObjectPair(first, other, second, own, guess).gaps())
                        .toList()));
    }

    /** How many like objects to a square metre the first sensor has about a place, besides the one that is looked for. */
    private double crowding(Tracklet own, Vec2 place, Vec2 velocity) {
        double radius = SPACING * reach / 2;
        int near = 0;
        for (Tracklet other : first.objects()) {
            boolean close = other.at(own.time() + guess.delay()).minus(place).length() < radius;
            near += close && mismatch(own, velocity, other) < GATE * GATE ? 1 : 0;
        }
        return Math.max(1, near - 1) / (Math.PI * radius * radius);
    }

    private static double mismatch(Tracklet own, Vec2 velocity, Tracklet other) {
        Vec2 difference = other.velocity().minus(velocity);
        return difference.dot(difference)
                / (own.velocityDoubt()
                        + other.velocityDoubt()
                        + ErrorFilter.TURN * ErrorFilter.TURN * velocity.dot(velocity));
    }

    private Optional<Match> wall(Wall own) {
        Vec2 place = guess.corrected(own.centre(), second.pivot());
        Vec2 normal = own.normal().rotated(guess.turn());
        double doubt = doubt(place, Vec2.ZERO).quadratic(normal);
        List<Wall> candidates = nearest(
                first.walls(),
                other -> other.mayContinue(place, normal, reach)
                        ? Math.pow(other.distanceTo(place), 2) / doubt
                        : Double.POSITIVE_INFINITY);
        if (candidates.isEmpty()) {
            return Optional.empty();
        }
        Vec2 facing = facing(normal, Math.sqrt(own.variance() / own.spread()));
        var match = new Match(
                second.time(),
                own.centre(),
                Vec2.ZERO,
                Wall.RADIUS * reach,
                Math.log(candidates.size() / (SPACING * reach)),
                candidates.stream()
                        .map(other -> List.of(gap(other, own, place, facing)))
                        .toList());
        earlier.add(match);
        return Optional.of(match);
    }

    /** Only walls at an angle to each other fix a shift along them, and noise must not pass for an angle. */
    private Vec2 facing(Vec2 normal, double deviation) {
        for (Match match : earlier) {
            Vec2 known = match.candidates().get(0).get(0).normal();
            if (match.isWall() && Math.abs(known.x() * normal.y() - known.y() * normal.x()) < 4 * deviation) {
                return known.times(Math.signum(known.dot(normal)));
            }
        }
        return normal;
    }

    private Gap gap(Wall other, Wall own, Vec2 place, Vec2 facing) {
        return new Gap(
                facing,
                other.distanceTo(place) - facing.dot(place.minus(second.pivot())),
                own.centre().minus(second.pivot()),
                0,
                0,
                0,
                0,
                own.variance() + other.varianceAt(place),
                (first.noise() * first.noise() + second.noise() * second.noise()) / 4);
    }

    /** The covariance of where a landmark may be, for a sensor of which nothing is known. */
    private Sym2 doubt(Vec2 place, Vec2 velocity) {
        Vec2 arm = place.minus(second.pivot());
        return Sym2.isotropic(Math.pow(ErrorFilter.shiftDeviation(reach), 2))
                .plus(outer(new Vec2(-arm.y(), arm.x()).times(ErrorFilter.TURN)))
                .plus(outer(velocity.times(ErrorFilter.DELAY)));
    }

    private static Sym2 outer(Vec2 v) {
        return new Sym2(v.x() * v.x(), v.x() * v.y(), v.y() * v.y());
    }

    private static <T> List<T> nearest(List<T> landmarks, ToDoubleFunction<T> squaredDistance) {
        List<Near<T>> near = new ArrayList<>();
        for (T landmark : landmarks) {
            double distance = squaredDistance.applyAsDouble(landmark);
            if (distance <= GATE * GATE) {
                near.add(new Near<>(landmark, distance));
            }
        }
        near.sort(Comparator.comparingDouble(Near::distance));
        return near.stream().limit(MOST_CANDIDATES).map(Near::landmark).toList();
    }
}
