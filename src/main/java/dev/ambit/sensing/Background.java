package dev.ambit.sensing;

import dev.ambit.math.KeyIndex;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * What a sensor always sees from where it stands.
 *
 * @param anchor the pose at which it came to stand
 * @param origin of the voxels, in the world
 * @param lastRound the time of the last round of learning
 * @param pending the voxels that each sweep since then has hit; they are not stored
 */
public record Background(
        SensorPose anchor, Vec3 origin, Occupancy occupancy, double lastRound, List<VoxelHits> pending) {
    /** The seconds between rounds of learning. */
    static final double ROUND = 0.49;

    /** A voxel is background once it has been hit in about this many more rounds than it has been seen through. */
    private static final double KNOWN = 3.5;

    private static final int MOST_PENDING = 16;

    public Background {
        pending = List.copyOf(pending);
    }

    static Background at(Sweep sweep) {
        return new Background(sweep.pose, sweep.origin, Occupancy.EMPTY, sweep.pose.time(), List.of());
    }

    static boolean isKnown(double hits) {
        return hits >= KNOWN;
    }

    /** Whether it has watched for long enough that a voxel it lacks was empty. */
    boolean isSettled() {
        return occupancy.rounds() >= 2;
    }

    Background after(double time, VoxelHits hit, LongPredicate seenThrough) {
        List<VoxelHits> sweeps = new ArrayList<>(pending);
        if (sweeps.size() < MOST_PENDING) {
            sweeps.add(hit);
        }
        return time - lastRound < ROUND
                ? new Background(anchor, origin, occupancy, lastRound, sweeps)
                : new Background(anchor, origin, occupancy.after(sweeps, seenThrough), time, List.of());
    }

    /** One place in the world for each column of known voxels, thinned to about {@code most}. */
    Points map(Voxels voxels, int most) {
        var columns = new KeyIndex(occupancy.size());
        List<Vec2> places = new ArrayList<>();
        for (int number = 0; number < occupancy.size(); number++) {
            long key = occupancy.key(number);
            if (isKnown(occupancy.hitsAt(number)) && columns.add(Voxels.column(key)) == places.size()) {
                Vec3 place = origin.plus(voxels.centre(key));
                places.add(new Vec2(place.x(), place.y()));
            }
        }
        return Points.of(places).thinned(1 + places.size() / most);
    }

    long bytes() {
        return occupancy.bytes() + pending.stream().mapToLong(VoxelHits::bytes).sum();
    }
}
