package dev.ambit.evaluation;

import dev.ambit.math.Angles;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Points;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import java.util.List;
import java.util.Objects;
import org.hipparchus.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Draws the points of an object from which detections come, and the noise on them. */
public final class Sources {
    private Sources() {}

    /** Noisy detections of a body, as a sensor with these returns makes them. */
    public static Points detections(
            Body body, int count, Returns returns, @Nullable Vec2 sensor, Sym2 noise, RandomGenerator random) {
        return Points.generate(count, i -> draw(body, returns, sensor, random).plus(noise(noise, random)));
    }

    /** As a sensor with these returns sees the body. One with no position sees the outline from all sides. */
    public static Vec2 draw(Body body, Returns returns, @Nullable Vec2 sensor, RandomGenerator random) {
        return returns == Returns.SURFACE
                ? surface(body, random)
                : outline(body, Objects.requireNonNullElse(sensor, body.centre()), random);
    }

    /** Uniform over the area. */
    public static Vec2 surface(Body body, RandomGenerator random) {
        double u = random.nextDouble();
        double v = random.nextDouble();
        return body.fromUnit(
                body.shape() == Shape.RECTANGLE
                        ? new Vec2(2 * u - 1, 2 * v - 1)
                        : new Vec2(Math.sqrt(u), 0).rotated(2 * Math.PI * v));
    }

    /** Where a ray first meets the outline. Rays are uniform over the bearings that hit, as a lidar's are. */
    public static Vec2 outline(Body body, Vec2 sensor, RandomGenerator random) {
        Vec2 eye = body.toUnit(sensor);
        boolean round = body.shape() == Shape.ELLIPSE;
        boolean inside = (round ? eye.length() : Math.max(Math.abs(eye.x()), Math.abs(eye.y()))) <= 1;
        double bearing = inside
                ? 2 * Math.PI * random.nextDouble()
                : bearingAmong(round ? tangentPoints(body, eye) : body.corners(), body.centre(), sensor, random);
        Vec2 local = new Vec2(1, 0).rotated(bearing - body.orientation());
        Vec2 ray = new Vec2(
                local.x() / body.semiAxes().x(), local.y() / body.semiAxes().y());
        double side = inside ? 1 : -1;
        return body.fromUnit(eye.plus(ray.times(round ? toCircle(eye, ray, side) : toSquare(eye, ray, side))));
    }

    /** Normal, with zero mean. */
    public static Vec2 noise(Sym2 covariance, RandomGenerator random) {
        double x = Math.sqrt(covariance.xx()) * random.nextGaussian();
        double slope = covariance.xy() / covariance.xx();
        double rest = Math.sqrt(Math.max(0, covariance.yy() - slope * covariance.xy()));
        return new Vec2(x, slope * x + rest * random.nextGaussian());
    }

    private static List<Vec2> tangentPoints(Body ellipse, Vec2 eye) {
        Vec2 nearest = eye.times(1 / eye.length());
        double turn = Math.acos(1 / eye.length());
        return List.of(ellipse.fromUnit(nearest.rotated(turn)), ellipse.fromUnit(nearest.rotated(-turn)));
    }

    private static double bearingAmong(List<Vec2> extremes, Vec2 centre, Vec2 sensor, RandomGenerator random) {
        double middle = centre.minus(sensor).angle();
        double right = 0;
        double left = 0;
        for (Vec2 extreme : extremes) {
            double offset = Angles.wrap(extreme.minus(sensor).angle() - middle);
            right = Math.min(right, offset);
            left = Math.max(left, offset);
        }
        return middle + right + (left - right) * random.nextDouble();
    }

    /** How far along the ray it enters the unit circle (side −1) or leaves it (side 1). */
    private static double toCircle(Vec2 eye, Vec2 ray, double side) {
        double closest = -eye.dot(ray) / ray.dot(ray);
        Vec2 miss = eye.plus(ray.times(closest));
        return closest + side * Math.sqrt(Math.max(0, 1 - miss.dot(miss)) / ray.dot(ray));
    }

    /** The same for the square, which a ray enters with the later pair of sides and leaves with the earlier. */
    private static double toSquare(Vec2 eye, Vec2 ray, double side) {
        double byX = (side * Math.copySign(1, ray.x()) - eye.x()) / ray.x();
        double byY = (side * Math.copySign(1, ray.y()) - eye.y()) / ray.y();
        return side < 0 ? Math.max(byX, byY) : Math.min(byX, byY);
    }
}
