package dev.ambit.tracking.association.summary;

import dev.ambit.math.Vec2;
import dev.ambit.model.Points;
import java.util.stream.IntStream;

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

    private Hull(double[] corners) {
        this.corners = corners;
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

    public Hull with(Hull other) {
        double[] both = new double[2 * CORNERS];
        for (int k = 0; k < CORNERS; k++) {
            Hull outer = COS[k] * (other.x(k) - x(k)) + SIN[k] * (other.y(k) - y(k)) > 0 ? other : this;
            both[2 * k] = outer.x(k);
            both[2 * k + 1] = outer.y(k);
        }
        return new Hull(both);
    }

    public double west() {
        return x(CORNERS / 2);
    }

    public double east() {
        return x(0);
    }

    public double south() {
        return y(3 * CORNERS / 4);
    }

    public double north() {
        return y(CORNERS / 4);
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
        double across = Math.max(0, Math.max(other.west() - east(), west() - other.east()));
        double along = Math.max(0, Math.max(other.south() - north(), south() - other.north()));
        return Math.sqrt(across * across + along * along);
    }
}
