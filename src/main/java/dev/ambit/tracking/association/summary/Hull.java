package dev.ambit.tracking.association.summary;

import dev.ambit.math.Vec2;
import dev.ambit.model.Points;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** The outermost points of a set in each of sixteen directions, which give its reach in any direction to 2%. */
public final class Hull {
    public static final int CORNERS = 16;

    private static final double[] COS = IntStream.range(0, CORNERS)
            .mapToDouble(k -> Math.cos(2 * Math.PI * k / CORNERS))
            .toArray();
    private static final double[] SIN = IntStream.range(0, CORNERS)
            .mapToDouble(k -> Math.sin(2 * Math.PI * k / CORNERS))
            .toArray();

    /** x and y of each, counter-clockwise; of the one point, where there is no other. */
    private final double[] corners;

    private final double west;
    private final double east;
    private final double south;
    private final double north;

    /** A bit for each corner that is not the one before it again; 0 until it is asked for. */
    private int distinct;

    private Hull(double[] corners) {
        this.corners = corners;
        west = x(CORNERS / 2);
        east = x(0);
        south = y(3 * CORNERS / 4);
        north = y(CORNERS / 4);
    }

    public static Hull of(Points points, int[] members) {
        double x0 = points.x(members[0]);
        double y0 = points.y(members[0]);
        if (members.length == 1) {
            return new Hull(new double[] {x0, y0});
        }
        double[] corners = new double[2 * CORNERS];
        for (int k = 0; k < CORNERS / 2; k++) {
            double most = 0, least = 0;
            int farthest = members[0], nearest = members[0];
            for (int i : members) {
                double reach = COS[k] * (points.x(i) - x0) + SIN[k] * (points.y(i) - y0);
                if (reach > most) {
                    most = reach;
                    farthest = i;
                } else if (reach < least) {
                    least = reach;
                    nearest = i;
                }
            }
            corners[2 * k] = points.x(farthest);
            corners[2 * k + 1] = points.y(farthest);
            corners[2 * k + CORNERS] = points.x(nearest);
            corners[2 * k + CORNERS + 1] = points.y(nearest);
        }
        return new Hull(corners);
    }

    public int size() {
        return corners.length / 2;
    }

    public double x(int k) {
        return corners[2 * k & corners.length - 1];
    }

    public double y(int k) {
        return corners[(2 * k & corners.length - 1) + 1];
    }

    /** A bit for each of the corners, without repeats. A few points are each outermost in many directions. */
    int distinctCorners() {
        int bits = distinct;
        if (bits == 0) {
            bits = 1;
            for (int at = 2; at < corners.length; at += 2) {
                bits |= corners[at] == corners[at - 2] && corners[at + 1] == corners[at - 1] ? 0 : 1 << (at / 2);
            }
            distinct = bits;
        }
        return bits;
    }

    public Hull with(Hull other) {
        double[] both = new double[2 * CORNERS];
        for (int k = 0; k < CORNERS; k++) {
            double x = x(k), y = y(k), otherX = other.x(k), otherY = other.y(k);
            boolean further = COS[k] * (otherX - x) + SIN[k] * (otherY - y) > 0;
            both[2 * k] = further ? otherX : x;
            both[2 * k + 1] = further ? otherY : y;
        }
        return new Hull(both);
    }

    public double west() {
        return west;
    }

    public double east() {
        return east;
    }

    public double south() {
        return south;
    }

    public double north() {
        return north;
    }

    /** The box round it along the world's axes, with a margin. */
    public Envelope envelope(double margin) {
        return new Envelope(west - margin, east + margin, south - margin, north + margin);
    }

    public Vec2 centre() {
        return new Vec2((west() + east()) / 2, (south() + north()) / 2);
    }

    /** The longer side of the box round it along the world's axes, which is at least 0.7 of its length. */
    public double breadth() {
        return Math.max(east() - west(), north() - south());
    }

    /** No two points of the two hulls are nearer than this. */
    public double leastGap(Hull other) {
        return Math.sqrt(squaredGap(other));
    }

    /** Whether two of their points may be nearer than a distance. */
    public boolean isWithin(double distance, Hull other) {
        return squaredGap(other) < distance * distance;
    }

    private double squaredGap(Hull other) {
        double across = other.west > east ? other.west - east : west > other.east ? west - other.east : 0;
        double along = other.south > north ? other.south - north : south > other.north ? south - other.north : 0;
        return across * across + along * along;
    }
}
