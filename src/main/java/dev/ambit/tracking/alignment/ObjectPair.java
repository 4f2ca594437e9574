package dev.ambit.tracking.alignment;

import dev.ambit.math.Vec2;
import dev.ambit.tracking.alignment.landmarks.Blob;
import dev.ambit.tracking.alignment.landmarks.BlobEdge;
import dev.ambit.tracking.alignment.landmarks.Landmarks;
import dev.ambit.tracking.alignment.landmarks.Tracklet;
import java.util.List;

/** Measures how far apart two sensors put what may be one object, from the looks of each that are nearest in time. */
final class ObjectPair {
    private static final int ORIENTATIONS = 8;
    private static final int REFINEMENTS = 3;

    /** A visible part slides over its object, which makes a velocity wrong by about this share, mostly along itself. */
    static final double SLIDE = 0.05;

    private final Side first;
    private final Side second;
    private final Misalignment guess;
    private final Vec2 velocity;
    private final Vec2 difference;

    /**
     * @param turn what takes a direction from the first sensor's world to this one's
     * @param place the object's, in this one's world
     */
    private record Side(Landmarks sensor, Tracklet tracklet, Blob blob, double turn, Vec2 place) {
        double length(Vec2 direction) {
            return BlobEdge.length(blob, direction.rotated(turn));
        }

        double longest(Vec2 direction) {
            return Math.max(length(direction), BlobEdge.length(tracklet.largest(), direction.rotated(turn)));
        }

        BlobEdge outermost(Vec2 direction, double missing) {
            return BlobEdge.outermost(blob, direction.rotated(turn), missing);
        }

        BlobEdge middle(Vec2 direction, double missing) {
            return sensor.outline()
                    ? outermost(direction, missing).midwayTo(outermost(direction.times(-1), missing))
                    : BlobEdge.centre(
                            blob,
                            tracklet,
                            sensor.placed() ? blob.sensor().minus(place) : Vec2.ZERO,
                            direction.rotated(turn));
        }

        double closeness(double orientation) {
            return sensor.outline() ? BlobEdge.closeness(blob, orientation + turn) : 0;
        }
    }

    ObjectPair(Landmarks first, Tracklet ofFirst, Landmarks second, Tracklet ofSecond, Misalignment guess) {
        this.guess = guess;
        Blob theirs = ofSecond.nearest((ofFirst.time() - guess.delay() + ofSecond.time()) / 2);
        Blob ours = ofFirst.nearest(theirs.time() + guess.delay());
        // Midway, since a ray to either blob swings with that blob's noise, which would then pass for a lean.
        Vec2 place = ours.centre()
                .plus(guess.corrected(theirs.centre(), theirs.sensor()))
                .times(0.5);
        this.first = new Side(first, ofFirst, ours, 0, place);
        this.second = new Side(second, ofSecond, theirs, -guess.turn(), guess.reported(place, theirs.sensor()));
        Vec2 turned = ofSecond.velocity().rotated(guess.turn());
        difference = turned.minus(ofFirst.velocity());
        velocity = turned.plus(ofFirst.velocity()).times(0.5);
    }

    List<Gap> gaps() {
        Vec2 axis = new Vec2(1, 0).rotated(orientation());
        return List.of(gap(axis), gap(new Vec2(-axis.y(), axis.x())));
    }

    /** Any orientation gives true gaps, but that of the object's own sides gives the sharpest. */
    private double orientation() {
        if (!first.sensor.outline() && !second.sensor.outline()) {
            return first.blob
                    .scatter()
                    .plus(second.blob.scatter().rotated(guess.turn()))
                    .principalAngle();
        }
        double step = Math.PI / 2 / ORIENTATIONS;
        double best = 0;
        double highest = 0;
        for (int k = 0; k < ORIENTATIONS + 2 * REFINEMENTS; k++) {
            step /= k >= ORIENTATIONS && k % 2 == 0 ? 2 : 1;
            double tried = k < ORIENTATIONS ? k * step : best + (k % 2 == 0 ? step : -step);
            double closeness = first.closeness(tried) + second.closeness(tried);
            best = closeness > highest ? tried : best;
            highest = Math.max(highest, closeness);
        }
        return best;
    }

    private Gap gap(Vec2 axis) {
        double length = Math.max(first.longest(axis), second.longest(axis));
        double firstLacks = length - first.length(axis);
        double secondLacks = length - second.length(axis);
        if (!first.sensor.outline() || !second.sensor.outline()) {
            // Few points fall short of an object's length by chance, and that is already in their centre's noise.
            double byChance = 4 * length / Math.min(first.blob.count(), second.blob.count());
            double unexplained = Math.max(0, Math.abs(firstLacks - secondLacks) - byChance) / 2;
            return between(first.middle(axis, firstLacks), second.middle(axis, secondLacks), axis, unexplained);
        }
        Vec2 back = axis.times(-1);
        Gap ahead = between(first.outermost(axis, firstLacks), second.outermost(axis, secondLacks), axis, 0);
        Gap behind = between(first.outermost(back, firstLacks), second.outermost(back, secondLacks), back, 0);
        return mean(ahead, behind);
    }

    private Gap between(BlobEdge one, BlobEdge other, Vec2 normal, double unexplained) {
        double lag = second.blob.time() - first.blob.time() + guess.delay();
        Vec2 sensor = second.blob.sensor();
        double fitted =
                first.tracklet.speedVariance(normal) + second.tracklet.speedVariance(normal.rotated(second.turn));
        double speedVariance = Math.max(fitted, Math.pow(normal.dot(difference), 2)) / 4
                + SLIDE * SLIDE * (Math.pow(normal.dot(velocity), 2) + velocity.dot(velocity) / 10);
        return new Gap(
                normal,
                normal.dot(sensor.minus(one.point()).minus(velocity.times(lag))),
                other.point().minus(sensor),
                normal.dot(velocity),
                guess.delay(),
                speedVariance,
                one.lean() - other.lean(),
                one.noise() + other.noise(),
                one.bias() + other.bias() + unexplained * unexplained + lag * lag * speedVariance);
    }

    /** Of the gaps at an object's two ends, each by its precision. */
    private static Gap mean(Gap ahead, Gap behind) {
        double a = (behind.noise() + behind.bias()) / (ahead.noise() + ahead.bias() + behind.noise() + behind.bias());
        double b = 1 - a;
        return new Gap(
                ahead.normal(),
                a * ahead.offset() - b * behind.offset(),
                ahead.arm().times(a).plus(behind.arm().times(b)),
                ahead.speed(),
                ahead.delay(),
                ahead.speedVariance(),
                a * ahead.lean() - b * behind.lean(),
                a * a * ahead.noise() + b * b * behind.noise(),
                a * a * ahead.bias() + b * b * behind.bias());
    }
}
