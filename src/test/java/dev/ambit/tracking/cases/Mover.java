package dev.ambit.tracking.cases;

import dev.ambit.evaluation.scene.Scoring;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import java.util.function.DoubleFunction;

/**
 * An object in a case.
 *
 * @param length along its heading
 * @param rest its heading while it stands
 */
record Mover(
        String id, String kind, double length, double width, double height, DoubleFunction<Vec2> path, double rest) {
    private static final double INSTANT = 1e-3;

    static Mover straight(String id, String kind, Vec3 size, Vec2 start, double heading, double speed) {
        Vec2 velocity = new Vec2(speed, 0).rotated(heading);
        return new Mover(id, kind, size.x(), size.y(), size.z(), time -> start.plus(velocity.times(time)), heading);
    }

    Vec2 centre(double time) {
        return path.apply(time);
    }

    Vec2 velocity(double time) {
        return centre(time + INSTANT).minus(centre(time - INSTANT)).times(0.5 / INSTANT);
    }

    double heading(double time) {
        Vec2 velocity = velocity(time);
        return velocity.length() > 0 ? velocity.angle() : rest;
    }

    Vec2 toWorld(Vec2 local, double time) {
        return centre(time).plus(local.rotated(heading(time)));
    }

    Vec2 toLocal(Vec2 place, double time) {
        return place.minus(centre(time)).rotated(-heading(time));
    }

    boolean isBoxy() {
        return Scoring.VEHICLES.contains(kind);
    }
}
