package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.X;
import static dev.ambit.filter.fit.Joint.Y;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;

/** A pose as a frame: u runs along the first semi-axis a, and v along the second, b. */
public record Pose(Vec2 centre, double cos, double sin, double a, double b, double perA, double perB) {
    public static Pose of(Vector pose) {
        double angle = pose.get(ANGLE);
        double a = pose.get(AXIS);
        double b = pose.get(AXIS + 1);
        return new Pose(new Vec2(pose.get(X), pose.get(Y)), Math.cos(angle), Math.sin(angle), a, b, 1 / a, 1 / b);
    }

    public Vec2 local(Vec2 point) {
        return point.minus(centre).rotated(cos, -sin);
    }

    public Sym2 local(Sym2 covariance) {
        return covariance.rotated(cos, -sin);
    }

    /** A vector with each component divided by its semi-axis: the map that makes the ellipse the unit circle. */
    public Vec2 scaled(Vec2 local) {
        return new Vec2(local.x() * perA, local.y() * perB);
    }

    public Sym2 scaled(Sym2 local) {
        return new Sym2(local.xx() * perA * perA, local.xy() * perA * perB, local.yy() * perB * perB);
    }

    /**
     * Writes how fast the outline moves along a vector as each variable of the pose grows.
     *
     * @param unit the place on the outline, in semi-axes
     * @param along in this frame
     */
    public void gradient(Vec2 unit, Vec2 along, double[] into) {
        into[X] = along.x() * cos - along.y() * sin;
        into[Y] = along.x() * sin + along.y() * cos;
        into[ANGLE] = along.y() * a * unit.x() - along.x() * b * unit.y();
        into[AXIS] = along.x() * unit.x();
        into[AXIS + 1] = along.y() * unit.y();
    }
}
