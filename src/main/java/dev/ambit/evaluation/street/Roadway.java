package dev.ambit.evaluation.street;

import dev.ambit.math.Vec2;
import java.util.SplittableRandom;

/**
 * The ground of two roads that cross at the origin, along x and y. It slopes and bends, each road is crowned, the
 * pavements stand on kerbs, and the north-east corner is a park on a bank. Distances across a road are from its middle.
 */
record Roadway(double slopeX, double slopeY) {
    /** How far each road runs from the origin. */
    static final double ARM = 130;

    static final double INNER_LANE = 1.65;
    static final double OUTER_LANE = 4.95;
    static final double CYCLE_LANE = 7.35;
    static final double PARKING = 9.25;
    static final double KERB = 10.3;
    static final double INNER_FOOTWAY = 11.7;
    static final double OUTER_FOOTWAY = 13.3;
    static final double GARDENS = 14.3;

    private static final double KERB_HEIGHT = 0.13;
    private static final double CROSSFALL = 0.02;
    private static final double BANK_SLOPE = 0.18;
    private static final double BANK_WIDTH = 8;

    /** The road along x lies in a dip, and the other on a brow; in 1/m. */
    private static final double DIP = 1.2e-4;

    private static final double BROW = 0.5e-4;

    /** Rays are followed until they are this near the ground, in metres. */
    private static final double PRECISION = 0.002;

    private static final int MOST_STEPS = 24;

    static Roadway draw(SplittableRandom random) {
        return new Roadway(random.nextDouble(0.01, 0.035), random.nextDouble(-0.025, 0.025));
    }

    double height(double x, double y) {
        double base = x * (slopeX + DIP * x) + y * (slopeY - BROW * y);
        double across = across(x, y);
        if (across < KERB) {
            return base - CROSSFALL * across;
        }
        double bank = across > GARDENS && x > 0 && y > 0 ? BANK_SLOPE * Math.min(across - GARDENS, BANK_WIDTH) : 0;
        return base - CROSSFALL * KERB + KERB_HEIGHT + bank;
    }

    double height(Vec2 place) {
        return height(place.x(), place.y());
    }

    /** The distance from the middle of the nearer road. */
    static double across(double x, double y) {
        return Math.abs(x) < Math.abs(y) ? Math.abs(x) : Math.abs(y);
    }

    /** Where a ray meets the ground, by the Illinois form of regula falsi; infinite if not within the reach. */
    double range(Beam ray, double reach) {
        double far = reach;
        double below = clearance(ray, far);
        if (below >= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double near = 0;
        double above = clearance(ray, near);
        double range = far;
        double last = 0;
        for (int step = 0; step < MOST_STEPS && far - near > PRECISION; step++) {
            range = near + (far - near) * above / (above - below);
            double left = clearance(ray, range);
            if (Math.abs(left) < PRECISION) {
                break;
            }
            if (left > 0) {
                near = range;
                above = left;
                below *= last > 0 ? 0.5 : 1;
            } else {
                far = range;
                below = left;
                above *= last < 0 ? 0.5 : 1;
            }
            last = left;
        }
        return range;
    }

    private double clearance(Beam ray, double range) {
        return ray.z + range * ray.dz - height(ray.x + range * ray.dx, ray.y + range * ray.dy);
    }
}
