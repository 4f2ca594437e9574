package dev.ambit.evaluation.street;

import dev.ambit.math.Vec3;

/**
 * The one shape that everything is made of: what a box shares with an ellipsoid about the same centre. Boxes, cylinders,
 * balls and a car's rounded corners differ only in the ellipsoid.
 *
 * @param rounding the box's half sizes over the ellipsoid's: 1 on every axis for a ball, and 0 for a sharp box
 * @param brightness from 0 for what sends nothing back to 1
 * @param depth how far a ray gets into foliage on average; 0 for anything else
 */
record Solid(Vec3 centre, Vec3 half, Vec3 rounding, Surface surface, double brightness, double depth) {
    static final Vec3 SHARP = new Vec3(0, 0, 0);
    static final Vec3 BALL = new Vec3(1, 1, 1);
    static final Vec3 COLUMN = new Vec3(1, 1, 0);
    static final Vec3 WHEEL = new Vec3(1, 0, 1);

    /** Of the rays that meet a window, these shares come back and are mirrored away. The rest pass through. */
    private static final double GLASS_RETURNS = 0.12;

    private static final double GLASS_MIRRORS = 0.4;

    /** Rays that enter within the same patch of this size fare alike, so a still scene looks the same each time. */
    private static final double PATCH = 0.08;

    /** What a ray does on meeting a solid. */
    enum Surface {
        OPAQUE,
        GLASS,
        FOLIAGE
    }

    /** Centred on x and y, and reaching from one height to another. */
    static Solid of(Vec3 rounding, double x, double y, double length, double width, double bottom, double top) {
        var half = new Vec3(length / 2, width / 2, (top - bottom) / 2);
        return new Solid(new Vec3(x, y, (bottom + top) / 2), half, rounding, Surface.OPAQUE, 1, 0);
    }

    Solid painted(double brightness) {
        return new Solid(centre, half, rounding, surface, brightness, depth);
    }

    Solid glazed() {
        return new Solid(centre, half, rounding, Surface.GLASS, brightness, 0);
    }

    Solid leafy(double depth) {
        return new Solid(centre, half, rounding, Surface.FOLIAGE, brightness, depth);
    }

    /** Stops the beam if this is nearer than what it has met. {@code local} is the same ray in the solid's frame. */
    void intercept(Beam local, Beam beam, int owner) {
        if (!clip(local, beam.range)) {
            return;
        }
        double entry = local.range;
        if (surface == Surface.OPAQUE) {
            beam.stop(entry, brightness, owner);
            return;
        }
        double luck = luck(local, entry);
        if (surface == Surface.FOLIAGE) {
            double range = entry - depth * Math.log(1 - luck);
            if (range < local.exit) {
                beam.stop(range, brightness, owner);
            }
        } else if (luck < GLASS_RETURNS + GLASS_MIRRORS) {
            beam.stop(entry, luck < GLASS_RETURNS ? brightness : 0, owner);
        }
    }

    /** Whether the ray is inside this before the reach. If so, its range and exit are set to where. */
    boolean clip(Beam ray, double reach) {
        double x = ray.x - centre.x();
        double y = ray.y - centre.y();
        double z = ray.z - centre.z();
        ray.range = 0;
        ray.exit = reach;
        if (!(ray.clip(z, ray.dz, half.z()) && ray.clip(x, ray.dx, half.x()) && ray.clip(y, ray.dy, half.y()))) {
            return false;
        }
        if (rounding.dot(rounding) == 0) {
            return true;
        }
        double kx = square(rounding.x() / half.x());
        double ky = square(rounding.y() / half.y());
        double kz = square(rounding.z() / half.z());
        double a = kx * ray.dx * ray.dx + ky * ray.dy * ray.dy + kz * ray.dz * ray.dz;
        double b = kx * x * ray.dx + ky * y * ray.dy + kz * z * ray.dz;
        double discriminant = b * b - a * (kx * x * x + ky * y * y + kz * z * z - 1);
        return discriminant > 0 && ray.clip(b, a, Math.sqrt(discriminant));
    }

    /** Uniform in [0, 1), by a hash of the patch where the ray enters. */
    private static double luck(Beam ray, double range) {
        long hash = (long) Math.floor((ray.x + range * ray.dx) / PATCH) * 0x9E3779B97F4A7C15L
                + (long) Math.floor((ray.y + range * ray.dy) / PATCH) * 0xC2B2AE3D27D4EB4FL
                + (long) Math.floor((ray.z + range * ray.dz) / PATCH) * 0x165667B19E3779F9L;
        return (double) (((hash ^ (hash >>> 31)) * 0xBF58476D1CE4E5B9L) >>> 11) * 0x1p-53;
    }

    private static double square(double value) {
        return value * value;
    }
}
