package dev.ambit.evaluation.street;

import dev.ambit.math.Vec2;
import java.util.List;

/**
 * Solids that stand together in the world: a house, a tree's crown, or a road user at one moment. Their frame has x
 * along the footprint, and z up from the ground.
 *
 * @param base the height of the ground at its centre
 * @param tilt how the ground rises along it and to its left; its solids are sheared to match
 * @param bounds a box round its solids, in their frame
 * @param owner the index of the road user that it is, or {@link #SCENERY}
 */
record Prop(PlanBox footprint, double base, Vec2 tilt, Vec2 velocity, Solid bounds, List<Solid> solids, int owner) {
    static final int SCENERY = -1;

    /** Half the width of a walker or a cyclist is less than this. */
    private static final double BALANCES = 0.5;

    /** Upright, whatever the slope. */
    static Prop standing(Roadway ground, Vec2 place, Vec2 axis, List<Solid> solids) {
        Solid bounds = around(solids);
        var footprint =
                new PlanBox(place, axis, bounds.half().x(), bounds.half().y());
        return new Prop(footprint, ground.height(place), Vec2.ZERO, Vec2.ZERO, bounds, solids, SCENERY);
    }

    /** Leaning with the ground under its ends and sides, unless it is so narrow that it balances. */
    static Prop resting(Roadway ground, PlanBox box, Vec2 velocity, List<Solid> solids, int owner) {
        double length = box.halfLength();
        double width = box.halfWidth();
        Vec2 tilt = width < BALANCES
                ? Vec2.ZERO
                : new Vec2(
                        (ground.height(box.at(length, 0)) - ground.height(box.at(-length, 0))) / (2 * length),
                        (ground.height(box.at(0, width)) - ground.height(box.at(0, -width))) / (2 * width));
        return new Prop(box, ground.height(box.centre()), tilt, velocity, around(solids), solids, owner);
    }

    Prop shifted(Vec2 offset) {
        var moved = new PlanBox(
                footprint.centre().plus(offset), footprint.axis(), footprint.halfLength(), footprint.halfWidth());
        return new Prop(moved, base, tilt, velocity, bounds, solids, owner);
    }

    double lowest() {
        return base + bounds.centre().z() - bounds.half().z() - lean();
    }

    double highest() {
        return base + bounds.centre().z() + bounds.half().z() + lean();
    }

    /** Stops the beam if this is nearer than what it has met. {@code local} is overwritten. */
    void intercept(Beam beam, Beam local) {
        double cos = footprint.axis().x();
        double sin = footprint.axis().y();
        double x = beam.x - footprint.centre().x() - velocity.x() * beam.delay;
        double y = beam.y - footprint.centre().y() - velocity.y() * beam.delay;
        local.x = cos * x + sin * y;
        local.y = cos * y - sin * x;
        local.z = beam.z - base - tilt.x() * local.x - tilt.y() * local.y;
        local.dx = cos * beam.dx + sin * beam.dy;
        local.dy = cos * beam.dy - sin * beam.dx;
        local.dz = beam.dz - tilt.x() * local.dx - tilt.y() * local.dy;
        if (solids.size() == 1 || bounds.clip(local, beam.range)) {
            for (int i = 0; i < solids.size(); i++) {
                solids.get(i).intercept(local, beam, owner);
            }
        }
    }

    private double lean() {
        return Math.abs(tilt.x()) * footprint.halfLength() + Math.abs(tilt.y()) * footprint.halfWidth();
    }

    private static Solid around(List<Solid> solids) {
        double halfLength = 0;
        double halfWidth = 0;
        double bottom = Double.POSITIVE_INFINITY;
        double top = Double.NEGATIVE_INFINITY;
        for (Solid solid : solids) {
            halfLength = Math.max(
                    halfLength, Math.abs(solid.centre().x()) + solid.half().x());
            halfWidth = Math.max(
                    halfWidth, Math.abs(solid.centre().y()) + solid.half().y());
            bottom = Math.min(bottom, solid.centre().z() - solid.half().z());
            top = Math.max(top, solid.centre().z() + solid.half().z());
        }
        return Solid.of(Solid.SHARP, 0, 0, 2 * halfLength, 2 * halfWidth, bottom, top);
    }
}
