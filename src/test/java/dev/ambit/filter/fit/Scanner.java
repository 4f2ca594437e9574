package dev.ambit.filter.fit;

import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** What sensors return from a vehicle at one moment. */
record Scanner(Vec2 centre, double heading, Vec2 semiAxes, Vec2 sensor, Random random) {
    private static final double BEAM_STEP = Math.toRadians(0.25);
    private static final double LAYER_STEP = Math.toRadians(0.8);
    private static final double HEIGHT = 1.4;
    private static final double CORNER_RADIUS = 0.4;
    private static final double OBSTACLE_RADIUS = 1;
    private static final int MOST_RETURNS = 150;

    boolean isClearOfSensor() {
        return distance(eye(), semiAxes) > 1;
    }

    /**
     * Casts rays at a body with round corners. The upper layers meet a cabin that is set back, some rays pass through
     * its glass and return from within, and round obstacles cast shadows.
     */
    List<Vec2> lidar(List<Vec2> obstacles) {
        Vec2 eye = eye();
        double range = eye.length();
        int layers = (int) Math.max(1, Math.min(8, HEIGHT / (range * LAYER_STEP)));
        double sweep = range > semiAxes.length() ? Math.asin(semiAxes.length() / range) : Math.PI;
        List<Vec2> points = new ArrayList<>();
        for (int layer = 0; layer < layers; layer++) {
            double height = (layer + random.nextDouble()) / layers;
            boolean cabin = height > 0.6;
            Vec2 inset = cabin
                    ? new Vec2(semiAxes.x() < 3 ? 2 * (height - 0.4) : 0.15, 0.15)
                    : new Vec2(0.2, 0.08).times(height);
            for (double beam = -sweep + random.nextDouble(BEAM_STEP); beam < sweep; beam += BEAM_STEP) {
                Vec2 ray = eye.times(-1 / range).rotated(beam);
                double hit = cast(eye, ray, semiAxes.minus(inset));
                double depth = cabin && random.nextDouble() < 0.4 ? random.nextDouble(2.5) : 0;
                Vec2 point = eye.plus(ray.times(hit + depth + random.nextGaussian(0, 0.03)));
                if (hit > 0
                        && distance(point, semiAxes) < 0.1
                        && random.nextDouble() < 0.85
                        && isLit(world(point), obstacles)) {
                    points.add(world(point));
                }
            }
        }
        Collections.shuffle(points, random);
        return points.subList(0, Math.min(points.size(), MOST_RETURNS));
    }

    /** Returns come from the facing sides, the nearest corner and the wheels, with a ghost now and then. */
    List<Vec2> radar() {
        List<Vec2> points = new ArrayList<>();
        for (int chance = 0; chance < 6; chance++) {
            if (random.nextDouble() < 0.4) {
                double kind = random.nextDouble();
                Vec2 corner = new Vec2(Math.copySign(semiAxes.x(), eye().x()), Math.copySign(semiAxes.y(), eye().y()));
                Vec2 wheel = new Vec2(
                        (random.nextBoolean() ? 0.6 : -0.6) * corner.x(),
                        (random.nextInt(4) > 0 ? 0.9 : -0.9) * corner.y());
                Vec2 source = kind < 0.55 ? onFacingSide().times(0.95) : kind < 0.7 ? corner.times(0.9) : wheel;
                points.add(world(source.plus(noise(random.nextDouble() < 0.04 ? 1.5 : 0.25))));
            }
        }
        return points;
    }

    List<Vec2> ideal(int count, double deviation) {
        List<Vec2> points = new ArrayList<>();
        while (points.size() < count) {
            points.add(world(onFacingSide().plus(noise(deviation))));
        }
        return points;
    }

    List<Vec2> withStrays(List<Vec2> returns, int count, double reach) {
        List<Vec2> points = new ArrayList<>(returns);
        for (int i = 0; i < Math.min(count, returns.size() / 4); i++) {
            points.add(centre.plus(new Vec2(random.nextDouble(-reach, reach), random.nextDouble(-reach, reach))));
        }
        return points;
    }

    /** Each side gets its share of the width that the sensor sees. */
    private Vec2 onFacingSide() {
        Vec2 eye = eye();
        double end = Math.max(0, Math.abs(eye.x()) - semiAxes.x()) * semiAxes.y();
        double flank = Math.max(0, Math.abs(eye.y()) - semiAxes.y()) * semiAxes.x();
        double along = random.nextDouble(-1, 1);
        return random.nextDouble(end + flank) < end
                ? new Vec2(Math.copySign(semiAxes.x(), eye.x()), along * semiAxes.y())
                : new Vec2(along * semiAxes.x(), Math.copySign(semiAxes.y(), eye.y()));
    }

    private boolean isLit(Vec2 point, List<Vec2> obstacles) {
        Vec2 ray = point.minus(sensor);
        return obstacles.stream().map(obstacle -> obstacle.minus(sensor)).noneMatch(obstacle -> {
            double share = obstacle.dot(ray) / ray.dot(ray);
            return share > 0 && share < 1 && obstacle.minus(ray.times(share)).length() < OBSTACLE_RADIUS;
        });
    }

    /** The range at which a ray meets a body, by steps that cannot overshoot; negative for a miss. */
    private static double cast(Vec2 eye, Vec2 ray, Vec2 half) {
        double range = 0;
        for (int step = 0; step < 60 && range < eye.length() + half.length(); step++) {
            double clear = distance(eye.plus(ray.times(range)), half);
            if (clear < 0.005) {
                return range;
            }
            range += clear;
        }
        return -1;
    }

    /** From a box with round corners; negative inside it. */
    private static double distance(Vec2 point, Vec2 half) {
        double u = Math.abs(point.x()) - half.x() + CORNER_RADIUS;
        double v = Math.abs(point.y()) - half.y() + CORNER_RADIUS;
        return new Vec2(Math.max(u, 0), Math.max(v, 0)).length() + Math.min(Math.max(u, v), 0) - CORNER_RADIUS;
    }

    /** The sensor, in the vehicle's frame. */
    private Vec2 eye() {
        return sensor.minus(centre).rotated(-heading);
    }

    private Vec2 world(Vec2 point) {
        return centre.plus(point.rotated(heading));
    }

    private Vec2 noise(double deviation) {
        return new Vec2(random.nextGaussian(), random.nextGaussian()).times(deviation);
    }
}
