package dev.ambit.evaluation.street;

import dev.ambit.math.Vec2;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;

/**
 * A way through the junction, on the right-hand side. Places on it are given by the distance from its start.
 *
 * @param entry the lane that it starts in
 * @param exit the lane that it ends in
 * @param line where its users wait until they may go
 * @param joined from where it is in its last lane
 * @param bend where its turn starts
 * @param radius of its turn; infinite if it has none
 * @param open the times at which its line may be passed
 */
record Itinerary(
        DoubleFunction<Vec2> path,
        double length,
        Lane entry,
        Lane exit,
        double line,
        double joined,
        double bend,
        double radius,
        DoublePredicate open) {
    private static final double ARM = Roadway.ARM;

    /** How far it takes to pull out from the kerb, in metres. */
    static final double PULLING_OUT = 14;

    /** In m/s²: sideways in a turn, and in slowing down for one. */
    private static final double CORNERING = 2.2;

    private static final double SLOWING = 1.2;

    /**
     * @param heading in quarter turns from x
     * @param offset to the right of the road's middle
     */
    record Lane(int heading, double offset) {
        /** Vehicles wait behind cyclists, and those behind the footways that cross their road. */
        double line() {
            return ARM - (Math.abs(offset) > Roadway.KERB ? 14.8 : offset > Roadway.OUTER_LANE ? 15.5 : 17);
        }

        Vec2 place(double ahead, double left) {
            Vec2 axis = direction(heading);
            return new Vec2(ahead, left - offset).rotated(axis.x(), axis.y());
        }
    }

    /** Exact, as the cosines of quarter turns are not. */
    static Vec2 direction(int heading) {
        int sign = heading < 2 ? 1 : -1;
        return heading % 2 == 0 ? new Vec2(sign, 0) : new Vec2(0, sign);
    }

    static Itinerary straight(Lane lane, DoublePredicate open) {
        DoubleFunction<Vec2> path = along -> lane.place(along - ARM, 0);
        return new Itinerary(
                path, 2 * ARM, lane, lane, lane.line(), ARM + Roadway.KERB, 0, Double.POSITIVE_INFINITY, open);
    }

    /** @param side 1 for left, and −1 for right */
    static Itinerary turning(Lane lane, int side, double radius, DoublePredicate open) {
        double bend = ARM + side * lane.offset - radius;
        double arc = Math.PI / 2 * radius;
        DoubleFunction<Vec2> path = along -> {
            double angle = Math.max(0, Math.min(arc, along - bend)) / radius;
            return lane.place(
                    Math.min(along, bend) - ARM + radius * Math.sin(angle),
                    side * (radius * (1 - Math.cos(angle)) + Math.max(0, along - bend - arc)));
        };
        var exit = new Lane(Math.floorMod(lane.heading + side, 4), lane.offset);
        return new Itinerary(path, 2 * bend + arc, lane, exit, lane.line(), bend + arc, bend, radius, open);
    }

    /** From a place at the kerb into the outer lane, for a car whose front is at {@code line}. */
    static Itinerary parked(int heading, double line, DoublePredicate open) {
        var kerbside = new Lane(heading, Roadway.PARKING);
        DoubleFunction<Vec2> path = along -> {
            double done = Math.max(0, Math.min(1, (along - line) / PULLING_OUT));
            return kerbside.place(along - ARM, (Roadway.PARKING - Roadway.OUTER_LANE) * done * done * (3 - 2 * done));
        };
        var exit = new Lane(heading, Roadway.OUTER_LANE);
        return new Itinerary(
                path, 2 * ARM, kerbside, exit, line, line + PULLING_OUT, 0, Double.POSITIVE_INFINITY, open);
    }

    boolean startsParked() {
        return entry.offset == Roadway.PARKING;
    }

    double speedLimit(double along) {
        return along > joined
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(CORNERING * radius + 2 * SLOWING * Math.max(0, bend - along - radius / 2));
    }
}
