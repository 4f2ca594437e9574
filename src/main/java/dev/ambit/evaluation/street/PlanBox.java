package dev.ambit.evaluation.street;

import dev.ambit.math.Vec2;
import java.util.List;

/**
 * A rectangle on the ground.
 *
 * @param axis the unit vector along its length
 */
record PlanBox(Vec2 centre, Vec2 axis, double halfLength, double halfWidth) {
    /** The place so far ahead of its centre, and so far to the left. */
    Vec2 at(double ahead, double left) {
        return centre.plus(new Vec2(ahead, left).rotated(axis.x(), axis.y()));
    }

    List<Vec2> corners() {
        return List.of(
                at(halfLength, halfWidth),
                at(-halfLength, halfWidth),
                at(-halfLength, -halfWidth),
                at(halfLength, -halfWidth));
    }

    Vec2 normal() {
        return new Vec2(-axis.y(), axis.x());
    }

    PlanBox grown(double lengthwise, double sideways) {
        return new PlanBox(centre, axis, halfLength + lengthwise, halfWidth + sideways);
    }

    double distanceTo(Vec2 place) {
        Vec2 offset = place.minus(centre);
        return new Vec2(
                        Math.max(0, Math.abs(offset.dot(axis)) - halfLength),
                        Math.max(0, Math.abs(offset.dot(normal())) - halfWidth))
                .length();
    }

    /** By the separating axis theorem. */
    boolean overlaps(PlanBox other) {
        double reach = halfLength + halfWidth + other.halfLength + other.halfWidth;
        return Math.abs(centre.x() - other.centre.x()) < reach
                && Math.abs(centre.y() - other.centre.y()) < reach
                && meetsAlong(axis, other)
                && meetsAlong(normal(), other)
                && meetsAlong(other.axis, other)
                && meetsAlong(other.normal(), other);
    }

    private boolean meetsAlong(Vec2 direction, PlanBox other) {
        return Math.abs(centre.minus(other.centre).dot(direction)) < reach(direction) + other.reach(direction);
    }

    private double reach(Vec2 direction) {
        return halfLength * Math.abs(axis.dot(direction)) + halfWidth * Math.abs(normal().dot(direction));
    }
}
