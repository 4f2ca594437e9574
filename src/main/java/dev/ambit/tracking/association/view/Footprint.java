package dev.ambit.tracking.association.view;

import dev.ambit.math.Vec2;
import java.util.List;

/** An object's box on the ground, whose first axis has the direction (cos, sin). */
public record Footprint(Vec2 centre, double cos, double sin, Vec2 semiAxes) {
    /** How far it would have to move to be clear of another; negative if it is. */
    public double depthIn(Footprint other) {
        Vec2 offset = other.centre.minus(centre);
        double depth = Double.POSITIVE_INFINITY;
        for (Vec2 axis : List.of(
                new Vec2(cos, sin),
                new Vec2(-sin, cos),
                new Vec2(other.cos, other.sin),
                new Vec2(-other.sin, other.cos))) {
            depth = Math.min(depth, reachAlong(axis) + other.reachAlong(axis) - Math.abs(offset.dot(axis)));
        }
        return depth;
    }

    /** Half its width along a direction. */
    public double reachAlong(Vec2 direction) {
        Vec2 local = direction.rotated(cos, -sin).times(1 / direction.length());
        return Math.abs(local.x()) * semiAxes.x() + Math.abs(local.y()) * semiAxes.y();
    }

    /** The corners of its box that are furthest to the left and to the right. */
    Vec2[] endsSeenFrom(Vec2 eye) {
        Vec2[] ends = {centre, centre};
        for (int k = 0; k < 4; k++) {
            Vec2 corner = centre.plus(
                    new Vec2(k < 2 ? semiAxes.x() : -semiAxes.x(), k % 2 == 0 ? semiAxes.y() : -semiAxes.y())
                            .rotated(cos, sin));
            Vec2 across = corner.minus(eye).rotated(0, -1);
            ends[0] = across.dot(ends[0].minus(eye)) > 0 ? corner : ends[0];
            ends[1] = across.dot(ends[1].minus(eye)) < 0 ? corner : ends[1];
        }
        return ends;
    }
}
