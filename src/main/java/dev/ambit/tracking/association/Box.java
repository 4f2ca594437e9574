package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import org.locationtech.jts.geom.Envelope;

/** A rectangle, by its centre, the direction of its first axis as a unit vector, and its semi-axes. */
record Box(Vec2 centre, Vec2 axis, Vec2 semiAxes) {
    static Box of(Estimate estimate) {
        Vec2 axes = estimate.semiAxes();
        return new Box(
                estimate.position(),
                direction(estimate.orientation()),
                new Vec2(Math.abs(axes.x()), Math.abs(axes.y())));
    }

    /** The smallest one with this axis that holds a set that is not empty. */
    static Box around(Cloud cloud, int[] set, Vec2 axis) {
        Vec2 origin = cloud.point(set[0]);
        double back = 0, front = 0, right = 0, left = 0;
        for (int i : set) {
            double dx = cloud.x(i) - origin.x();
            double dy = cloud.y(i) - origin.y();
            double along = dx * axis.x() + dy * axis.y();
            double across = dy * axis.x() - dx * axis.y();
            back = along < back ? along : back;
            front = along > front ? along : front;
            right = across < right ? across : right;
            left = across > left ? across : left;
        }
        Vec2 middle = new Vec2(back + front, right + left).times(0.5).rotated(axis.x(), axis.y());
        return new Box(origin.plus(middle), axis, new Vec2(front - back, left - right).times(0.5));
    }

    static Vec2 direction(double angle) {
        return new Vec2(Math.cos(angle), Math.sin(angle));
    }

    /** A point in the box's own axes. */
    Vec2 local(Vec2 point) {
        return point.minus(centre).rotated(axis.x(), -axis.y());
    }

    boolean contains(Vec2 point) {
        Vec2 local = local(point);
        return Math.abs(local.x()) <= semiAxes.x() && Math.abs(local.y()) <= semiAxes.y();
    }

    Box grown(double along, double across) {
        return new Box(centre, axis, semiAxes.plus(new Vec2(along, across)));
    }

    double longer() {
        return Math.max(semiAxes.x(), semiAxes.y());
    }

    /** The direction of the longer semi-axis. */
    Vec2 lengthwise() {
        return semiAxes.x() >= semiAxes.y() ? axis : axis.rotated(0, 1);
    }

    double shorter() {
        return Math.min(semiAxes.x(), semiAxes.y());
    }

    /** How far it reaches from its centre in a direction. */
    double reach(Vec2 direction) {
        Vec2 local = direction.rotated(axis.x(), -axis.y());
        return Math.abs(local.x()) * semiAxes.x() + Math.abs(local.y()) * semiAxes.y();
    }

    /** The widest gap between the two along any of their axes; negative where they overlap. */
    double gapTo(Box other) {
        double widest = Double.NEGATIVE_INFINITY;
        for (Vec2 direction : new Vec2[] {axis, axis.rotated(0, 1), other.axis, other.axis.rotated(0, 1)}) {
            double apart = Math.abs(other.centre.minus(centre).dot(direction));
            widest = Math.max(widest, apart - reach(direction) - other.reach(direction));
        }
        return widest;
    }

    Envelope envelope() {
        double x = reach(new Vec2(1, 0));
        double y = reach(new Vec2(0, 1));
        return new Envelope(centre.x() - x, centre.x() + x, centre.y() - y, centre.y() + y);
    }
}
