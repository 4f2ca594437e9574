package dev.ambit.tracking.alignment.landmarks;

import dev.ambit.math.Vec2;
import java.util.List;

/**
 * What one sensor has seen lately, where its uncorrected pose puts it.
 *
 * @param time of its latest look
 * @param pivot the point about which its heading turns: the sensor, or if that has no position, its first detection
 * @param placed whether the sensor has a position
 * @param outline whether its points lie on the sides that face it
 * @param travel how far it has moved in all
 * @param noise the deviation of a typical point
 * @param reach how far apart two points of one object may be
 * @param tracklets the first {@code shown} are in the latest look, and steady enough to be compared
 */
public record Landmarks(
        double time,
        Vec2 pivot,
        boolean placed,
        boolean outline,
        double travel,
        double noise,
        double reach,
        List<Tracklet> tracklets,
        int shown,
        List<Wall> walls) {
    public static final Landmarks NONE =
            new Landmarks(Double.NEGATIVE_INFINITY, Vec2.ZERO, false, false, 0, 0, 0, List.of(), 0, List.of());

    /** In metres. */
    private static final double VEHICLE = 8;

    public Landmarks {
        tracklets = List.copyOf(tracklets);
        walls = List.copyOf(walls);
    }

    /** Without what would be stale after a rest. */
    public Landmarks forgotten() {
        return new Landmarks(time, pivot, placed, outline, travel, noise, reach, List.of(), 0, List.of());
    }

    public List<Tracklet> objects() {
        return tracklets.subList(0, shown);
    }

    public boolean isEmpty() {
        return shown == 0 && walls.isEmpty();
    }

    /** Whether both sensors move, and are no further apart than the ends of a vehicle. */
    public boolean ridesWith(Landmarks other) {
        return Math.min(travel, other.travel) > VEHICLE
                && pivot.minus(other.pivot).length() < VEHICLE;
    }

    /** The distance of the furthest from the pivot. */
    public double range() {
        double range = 0;
        for (Tracklet object : objects()) {
            range = Math.max(range, object.latest().centre().minus(pivot).length());
        }
        for (Wall wall : walls) {
            range = Math.max(range, wall.centre().minus(pivot).length());
        }
        return range;
    }

    boolean hasLooked() {
        return Double.isFinite(time);
    }

    /** About how much memory the latest look added. */
    public long bytes() {
        long bytes = 100 + 100L * walls.size();
        for (Tracklet tracklet : tracklets) {
            bytes += 400 + 16L * tracklet.latest().points().size();
        }
        return bytes;
    }
}
