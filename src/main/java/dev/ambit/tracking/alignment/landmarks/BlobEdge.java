package dev.ambit.tracking.alignment.landmarks;

import dev.ambit.math.Vec2;
import dev.ambit.model.Points;

/**
 * A point by which a blob's place along one direction is judged.
 *
 * @param noise the variance that is new in each scan
 * @param bias the variance that stays while the view does
 * @param lean by about how much the point may be off along the direction because of the side from which it is seen
 */
public record BlobEdge(Vec2 point, double noise, double bias, double lean) {
    /** No face is flatter than this, in metres. */
    private static final double ROUGHNESS = 0.03;

    /** The share of its length by which an object's far end may be hidden by its own curve. */
    private static final double ROUNDING = 0.06;

    /**
     * The middle of points that come from anywhere on an object, though more readily from its near side.
     *
     * @param ray from the object to the sensor; zero if the sensor's place is not known
     */
    public static BlobEdge centre(Blob blob, Tracklet tracklet, Vec2 ray, Vec2 direction) {
        double scatter =
                Math.max(blob.scatter().quadratic(direction), blob.noise().quadratic(direction));
        double noise = Math.max(scatter / blob.count(), tracklet.jitter().quadratic(direction));
        double spread = Math.sqrt(Math.max(scatter, noise));
        double facing = ray.length() > 0 ? direction.dot(ray) / ray.length() : 0;
        return new BlobEdge(blob.centre(), noise, square(spread / 4), facing * tracklet.spread(direction) / 2);
    }

    /**
     * How far an outline reaches in a direction. A side that faces the sensor is seen as it is. One that faces away is
     * known only as the end of a flank, which falls short by about the step between the rays that graze it.
     *
     * @param missing how much shorter than the object the blob is known to be
     */
    public static BlobEdge outermost(Blob blob, Vec2 direction, double missing) {
        Points points = blob.points();
        double most = reach(blob, direction);
        double deviation = Math.sqrt(blob.noise().quadratic(direction));
        // The very outermost point is also the noisiest, so its neighbours are averaged with it.
        Vec2 sum = Vec2.ZERO;
        int count = 0;
        for (int i = 0; i < points.size(); i++) {
            Vec2 offset = points.get(i).minus(blob.centre());
            if (direction.dot(offset) >= most - 3 * deviation) {
                sum = sum.plus(offset);
                count++;
            }
        }
        Vec2 point = blob.centre().plus(sum.times(1.0 / count));
        Vec2 ray = blob.sensor().minus(blob.centre());
        double range = Math.max(ray.length(), deviation);
        double step = length(blob, new Vec2(-ray.y(), ray.x()).times(1 / range)) / blob.count();
        var across = new Vec2(-direction.y(), direction.x());
        double aside =
                Math.max(across.dot(ray) - reach(blob, across), -across.dot(ray) - reach(blob, across.times(-1)));
        double grazing = Math.max(aside / range, 0.01);
        double rough = square(ROUGHNESS) + square(deviation / 2);
        double shortfall = Math.max(step, deviation) / grazing + ROUNDING * length(blob, direction);
        if (direction.dot(ray) > most) {
            // The far end accounts for what is missing if it can. If not, something hides a part, at either end.
            double hidden = Math.max(0, missing - 2 * shortfall);
            return new BlobEdge(
                    point, square(deviation) / count + square(step * grazing) / 2, rough + square(hidden) / 2, 0);
        }
        return new BlobEdge(
                point.plus(direction.times(Math.min(shortfall / 2, blob.diagonal()))),
                square(deviation) / count,
                rough + square(shortfall) + square(missing),
                -Math.max(shortfall, missing) / 2);
    }

    /** Halfway to an edge that was taken in the opposite direction. */
    public BlobEdge midwayTo(BlobEdge opposite) {
        return new BlobEdge(
                point.plus(opposite.point).times(0.5),
                (noise + opposite.noise) / 4,
                (bias + opposite.bias) / 4,
                (lean - opposite.lean) / 2);
    }

    public static double length(Blob blob, Vec2 direction) {
        return reach(blob, direction) + reach(blob, direction.times(-1));
    }

    /** High where an outline's points hug the sides of their box at this orientation. */
    public static double closeness(Blob blob, double orientation) {
        double cos = Math.cos(orientation);
        double sin = Math.sin(orientation);
        Points points = blob.points();
        var box = new Bounds();
        for (int i = 0; i < points.size(); i++) {
            box.add(cos * points.x(i) + sin * points.y(i), cos * points.y(i) - sin * points.x(i));
        }
        double near = Math.sqrt(2 * blob.noise().trace());
        double sum = 0;
        for (int i = 0; i < points.size(); i++) {
            sum += 1 / (near + box.depth(cos * points.x(i) + sin * points.y(i), cos * points.y(i) - sin * points.x(i)));
        }
        return sum;
    }

    private static double reach(Blob blob, Vec2 direction) {
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < blob.points().size(); i++) {
            double along = direction.dot(blob.points().get(i).minus(blob.centre()));
            most = along > most ? along : most;
        }
        return most;
    }

    private static double square(double value) {
        return value * value;
    }
}
