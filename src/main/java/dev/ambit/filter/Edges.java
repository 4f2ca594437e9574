package dev.ambit.filter;

import dev.ambit.math.Vec2;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Where one scan showed the four sides of a rectangle to be, apart from what was believed of it.
 *
 * @param orientation of the first axis
 * @param sides against the first axis, along it, against the second, and along that
 */
public record Edges(double orientation, List<Side> sides) {
    public static final int SIDES = 4;

    /**
     * Where one side was.
     *
     * @param distance outwards from a point of reference, which for a track is its position
     * @param seen the probability that the side is there, and not hidden further out
     * @param variance of the distance, if it is
     */
    public record Side(double distance, double seen, double variance) {}

    public Edges {
        sides = List.copyOf(sides);
        if (sides.size() != SIDES) {
            throw new IllegalArgumentException("a rectangle has four sides, not " + sides.size());
        }
    }

    public Side low(int axis) {
        return sides.get(2 * axis);
    }

    public Side high(int axis) {
        return sides.get(2 * axis + 1);
    }

    /** The unit vector along an axis. */
    public Vec2 direction(int axis) {
        return new Vec2(1 - axis, axis).rotated(orientation);
    }

    /** Measured from a point that lies this far from the present one. */
    public Edges from(Vec2 offset) {
        Vec2 local = offset.rotated(-orientation);
        Side[] moved = new Side[SIDES];
        for (int k = 0; k < SIDES; k++) {
            Side side = sides.get(k);
            double nearer = (k < 2 ? local.x() : local.y()) * (k % 2 == 0 ? -1 : 1);
            moved[k] = new Side(side.distance - nearer, side.seen, side.variance);
        }
        return new Edges(orientation, List.of(moved));
    }

    /** The same sides, numbered from the axis that is nearest to an orientation. */
    public Edges numberedFrom(double other) {
        Edges turned = this;
        for (long turns = Math.round((other - orientation) / (Math.PI / 2)) & 3; turns > 0; turns--) {
            turned = new Edges(
                    turned.orientation + Math.PI / 2,
                    List.of(turned.low(1), turned.high(1), turned.high(0), turned.low(0)));
        }
        return turned;
    }

    /** In single precision, and with 16 bits each for a side's probability and its variance: 36 bytes. */
    public byte[] packed() {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES + SIDES * (Float.BYTES + 2 * Short.BYTES));
        bytes.putFloat((float) orientation);
        for (Side side : sides) {
            bytes.putFloat((float) side.distance).putShort(upperHalf(side.seen)).putShort(upperHalf(side.variance));
        }
        return bytes.array();
    }

    public static Edges unpacked(byte[] packed) {
        ByteBuffer bytes = ByteBuffer.wrap(packed);
        double orientation = bytes.getFloat();
        Side[] sides = new Side[SIDES];
        Arrays.setAll(sides, k -> new Side(bytes.getFloat(), whole(bytes.getShort()), whole(bytes.getShort())));
        return new Edges(orientation, List.of(sides));
    }

    private static short upperHalf(double value) {
        return (short) (Float.floatToIntBits((float) value) >>> Short.SIZE);
    }

    private static double whole(short upperHalf) {
        return Float.intBitsToFloat(upperHalf << Short.SIZE);
    }
}
