package dev.ambit.tracking.alignment.landmarks;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One object in the last few looks of one sensor, with the straight course that fits it best. */
public final class Tracklet {
    private static final int MOST_BLOBS = 7;

    /** Fewer cannot show whether they keep to a course. */
    private static final int FEWEST_BLOBS = 3;

    /** From this many points on, the size of a blob is no matter of chance. */
    static final int DENSE = 8;

    private final List<Blob> blobs;
    private final double time;
    private final Vec2 centre;
    private final Vec2 velocity;
    private final Sym2 jitter;
    private final double squaredTimes;

    public Tracklet(List<Blob> blobs) {
        this.blobs = List.copyOf(blobs);
        Blob first = blobs.get(0);
        double elapsed = 0;
        Vec2 moved = Vec2.ZERO;
        for (Blob blob : blobs) {
            elapsed += blob.time() - first.time();
            moved = moved.plus(blob.centre().minus(first.centre()));
        }
        time = first.time() + elapsed / blobs.size();
        centre = first.centre().plus(moved.times(1.0 / blobs.size()));
        double squares = 0;
        Vec2 products = Vec2.ZERO;
        for (Blob blob : blobs) {
            squares += (blob.time() - time) * (blob.time() - time);
            products = products.plus(blob.centre().minus(centre).times(blob.time() - time));
        }
        squaredTimes = squares;
        boolean stands = blobs.get(blobs.size() - 1).still()
                && blobs.get(blobs.size() / 2).still();
        velocity = squares > 0 && !stands ? products.times(1 / squares) : Vec2.ZERO;
        Sym2 misses = Sym2.isotropic(0);
        for (Blob blob : blobs) {
            Vec2 miss = blob.centre().minus(at(blob.time()));
            misses = misses.plus(new Sym2(miss.x() * miss.x(), miss.x() * miss.y(), miss.y() * miss.y()));
        }
        jitter = misses.times(1.0 / Math.max(1, blobs.size() - 2));
    }

    /** From the oldest on. */
    public List<Blob> blobs() {
        return blobs;
    }

    Tracklet with(Blob blob) {
        List<Blob> longer = new ArrayList<>(blobs.subList(blobs.size() < MOST_BLOBS ? 0 : 1, blobs.size()));
        longer.add(blob);
        return new Tracklet(longer);
    }

    public Blob latest() {
        return blobs.get(blobs.size() - 1);
    }

    public Blob nearest(double when) {
        Blob nearest = latest();
        for (Blob blob : blobs) {
            nearest = Math.abs(blob.time() - when) < Math.abs(nearest.time() - when) ? blob : nearest;
        }
        return nearest;
    }

    public Blob largest() {
        return Collections.max(blobs, Comparator.comparingDouble(Blob::diagonal));
    }

    /** The mean of its blobs' times, where its course is known best. */
    public double time() {
        return time;
    }

    public double duration() {
        return latest().time() - blobs.get(0).time();
    }

    public Vec2 at(double when) {
        return centre.plus(velocity.times(when - time));
    }

    public Vec2 velocity() {
        return velocity;
    }

    /** The median over its blobs of the deviation of their points along a direction. */
    double spread(Vec2 direction) {
        double[] squares = new double[blobs.size()];
        Arrays.setAll(squares, k -> blobs.get(k).scatter().quadratic(direction));
        Arrays.sort(squares);
        return Math.sqrt(Math.max(0, squares[squares.length / 2]));
    }

    /** The covariance of its centres about its course. */
    Sym2 jitter() {
        return jitter;
    }

    public double speedVariance(Vec2 direction) {
        return Math.max(jitter.quadratic(direction), latest().noise().quadratic(direction) / latest().count())
                / squaredTimes;
    }

    /** The expected squared error of its velocity. */
    public double velocityDoubt() {
        return Math.max(jitter.trace(), latest().noise().trace() / latest().count()) / squaredTimes;
    }

    public boolean moves(double reach) {
        return velocity.length() * duration() > reach;
    }

    boolean hasCourse() {
        return blobs.size() >= FEWEST_BLOBS && squaredTimes > 0;
    }

    /** Clutter keeps no course, and an object that is sliding out of view keeps no size. */
    boolean isSteady(double reach) {
        int points = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (Blob blob : blobs) {
            points += blob.count();
            least = Math.min(least, blob.diagonal());
            most = Math.max(most, blob.diagonal());
        }
        return hasCourse()
                && points > MOST_BLOBS - 1
                && jitter.trace() <= reach * reach / 2
                && (points < DENSE * blobs.size() || most - least <= (most + reach) / 2);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tracklet tracklet && blobs.equals(tracklet.blobs);
    }

    @Override
    public int hashCode() {
        return blobs.hashCode();
    }
}
