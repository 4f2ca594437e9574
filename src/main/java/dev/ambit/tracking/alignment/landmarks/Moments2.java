package dev.ambit.tracking.alignment.landmarks;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Points;

/** The mean and covariance of points in the plane. */
record Moments2(Vec2 mean, Sym2 scatter) {
    /** Of the points at the first {@code count} indices. Sums are taken about one of them, so as to keep their digits. */
    static Moments2 of(Points points, int[] indices, int count) {
        Vec2 origin = points.get(indices[0]);
        double x = 0;
        double y = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int k = 1; k < count; k++) {
            double dx = points.x(indices[k]) - origin.x();
            double dy = points.y(indices[k]) - origin.y();
            x += dx;
            y += dy;
            xx += dx * dx;
            xy += dx * dy;
            yy += dy * dy;
        }
        var squares = new Sym2(xx - x * x / count, xy - x * y / count, yy - y * y / count);
        return new Moments2(origin.plus(new Vec2(x / count, y / count)), squares.times(1.0 / Math.max(1, count - 1)));
    }
}
