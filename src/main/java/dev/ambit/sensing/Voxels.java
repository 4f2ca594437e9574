package dev.ambit.sensing;

import dev.ambit.math.Vec3;

/** A grid of cubes about an origin, each known by a key. Cubes 2²¹ apart share one. */
record Voxels(double side) {
    private static final int BITS = Occupancy.AXIS_BITS;
    private static final long MASK = (1L << BITS) - 1;
    private static final double MIDDLE = 1 << (BITS - 1);

    long key(double x, double y, double z) {
        double perMetre = 1 / side;
        return ((long) (x * perMetre + MIDDLE) & MASK) << (2 * BITS)
                | ((long) (y * perMetre + MIDDLE) & MASK) << BITS
                | ((long) (z * perMetre + MIDDLE + 0.5) & MASK);
    }

    Vec3 centre(long key) {
        return new Vec3(
                        (key >>> (2 * BITS)) - MIDDLE + 0.5,
                        (key >>> BITS & MASK) - MIDDLE + 0.5,
                        (key & MASK) - MIDDLE)
                .times(side);
    }

    /** The same for all cubes above each other. */
    static long column(long key) {
        return key >>> BITS;
    }
}
