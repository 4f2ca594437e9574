package dev.ambit.tracking.association;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import java.util.function.IntToDoubleFunction;

/** The total weight, mean and scatter of a set of detections. */
record Moments(double weight, Vec2 mean, Sym2 scatter) {
    static Moments of(Cloud cloud, int[] set) {
        return of(cloud, set, k -> 1);
    }

    /** @param weights by place in a set that is not empty */
    static Moments of(Cloud cloud, int[] set, IntToDoubleFunction weights) {
        double total = Double.MIN_NORMAL;
        double x = 0, y = 0, xx = 0, xy = 0, yy = 0;
        Vec2 origin = cloud.point(set[0]);
        for (int k = 0; k < set.length; k++) {
            double weight = weights.applyAsDouble(k);
            double dx = cloud.x(set[k]) - origin.x();
            double dy = cloud.y(set[k]) - origin.y();
            total += weight;
            x += weight * dx;
            y += weight * dy;
            xx += weight * dx * dx;
            xy += weight * dx * dy;
            yy += weight * dy * dy;
        }
        var mean = new Vec2(x / total, y / total);
        var scatter = new Sym2(xx - x * mean.x(), xy - x * mean.y(), yy - y * mean.y());
        return new Moments(total, origin.plus(mean), scatter.times(1 / total));
    }

    /** The principal axis, as a unit vector. */
    Vec2 axis() {
        return Box.direction(scatter.principalAngle());
    }

    /** The variances along the principal axes, the larger first. */
    Vec2 variances() {
        double larger = Math.max(0, scatter.largerEigenvalue());
        return new Vec2(larger, Math.max(0, scatter.trace() - larger));
    }
}
