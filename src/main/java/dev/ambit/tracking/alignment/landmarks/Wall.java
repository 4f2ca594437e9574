package dev.ambit.tracking.alignment.landmarks;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A straight stretch of structure: a wall, a fence or a guard rail. Its ends are wherever the view of it ends, so it
 * fixes only the distance along its normal.
 *
 * @param normal of length 1, on the side of the sensor
 * @param variance that of the centre along the normal
 * @param spread the variance of its points along it
 */
public record Wall(Vec2 centre, Vec2 normal, double variance, double spread) {
    /** The greatest distance of a wall's points from the first of them, in units of reach. */
    public static final double RADIUS = 3;

    private static final int MOST_POINTS = 1000;
    private static final int MOST_TRIES = 48;
    private static final int DIRECTIONS_TRIED = 6;
    private static final int FEWEST_POINTS = 5;

    /** A wall's variance along it is at least this many times the noise across it. */
    private static final double SLENDER = 40;

    /** The cosine of the greatest angle between two sightings of one wall. */
    private static final double PARALLEL = 0.9;

    /** Sensors on opposite sides of a wall see two faces, an unknown thickness apart, so those do not count. */
    public boolean mayContinue(Vec2 place, Vec2 otherNormal, double reach) {
        return normal.dot(otherNormal) >= PARALLEL && Math.abs(along(place)) <= RADIUS * reach;
    }

    public double distanceTo(Vec2 place) {
        return normal.dot(place.minus(centre));
    }

    /** That of its line, abreast of a place. */
    public double varianceAt(Vec2 place) {
        return variance * (1 + along(place) * along(place) / spread);
    }

    private double along(Vec2 place) {
        return new Vec2(-normal.y(), normal.x()).dot(place.minus(centre));
    }

    /** The walls among the points at these indices. */
    static List<Wall> among(Detections detections, int[] indices, Vec2 sensor, double reach) {
        int stride = 1 + indices.length / MOST_POINTS;
        Points points = Points.generate(indices.length / stride, i -> detections.point(indices[i * stride]));
        List<Wall> walls = new ArrayList<>();
        var taken = new BitSet();
        int[] near = new int[points.size()];
        for (int seed = 0; seed < points.size(); seed += 1 + points.size() / MOST_TRIES) {
            int count = taken.get(seed) ? 0 : near(points, seed, RADIUS * reach, taken, near);
            if (count < FEWEST_POINTS) {
                continue;
            }
            Sym2 noise = detections.noise(indices[seed * stride]);
            int[] line = longestLine(points, points.get(seed), Arrays.copyOf(near, count), noise);
            if (line.length >= FEWEST_POINTS) {
                Wall wall = through(points, line, noise, sensor);
                if (wall.standsOut(points, near, count, noise)
                        && wall.spread >= Math.max(reach * reach / 2, SLENDER * noise.quadratic(wall.normal))) {
                    walls.add(wall);
                    Arrays.stream(line).forEach(taken::set);
                }
            }
        }
        return walls;
    }

    /** A line can be drawn through any crowd of points, but has about as many in the strips beside it. */
    private boolean standsOut(Points points, int[] near, int count, Sym2 noise) {
        double width = Math.sqrt(8 * noise.quadratic(normal));
        int on = 0;
        int beside = 0;
        for (int k = 0; k < count; k++) {
            double distance = Math.abs(distanceTo(points.get(near[k])));
            on += distance < width ? 1 : 0;
            beside += distance >= width && distance < 3 * width ? 1 : 0;
        }
        return on > 2 * beside;
    }

    private static int near(Points points, int seed, double radius, BitSet taken, int[] found) {
        int count = 0;
        for (int i = 0; i < points.size(); i++) {
            double x = points.x(i) - points.x(seed);
            double y = points.y(i) - points.y(seed);
            if (x * x + y * y <= radius * radius && !taken.get(i)) {
                found[count++] = i;
            }
        }
        return count;
    }

    private static int[] longestLine(Points points, Vec2 seed, int[] near, Sym2 noise) {
        int[] best = {};
        int[] line = new int[near.length];
        for (int k = 0; k < near.length; k += 1 + near.length / DIRECTIONS_TRIED) {
            Vec2 along = points.get(near[k]).minus(seed);
            var across = new Vec2(-along.y(), along.x());
            // Two deviations of the difference between a point and the seed.
            double width = Math.sqrt(8 * noise.quadratic(across));
            int count = 0;
            for (int i : near) {
                if (Math.abs(across.dot(points.get(i).minus(seed))) < width) {
                    line[count++] = i;
                }
            }
            best = count > best.length ? Arrays.copyOf(line, count) : best;
        }
        return best;
    }

    private static Wall through(Points points, int[] line, Sym2 noise, Vec2 sensor) {
        Moments2 moments = Moments2.of(points, line, line.length);
        Vec2 normal = new Vec2(0, 1).rotated(moments.scatter().principalAngle());
        return new Wall(
                moments.mean(),
                normal.times(Math.copySign(1, normal.dot(sensor.minus(moments.mean())))),
                Math.max(moments.scatter().quadratic(normal), noise.quadratic(normal)) / line.length,
                moments.scatter().largerEigenvalue());
    }
}
