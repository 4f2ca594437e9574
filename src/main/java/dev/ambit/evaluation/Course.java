package dev.ambit.evaluation;

import dev.ambit.math.Vec2;
import dev.ambit.model.Shape;
import java.util.List;

/**
 * The path of an object, whose first axis lies along its heading. The first scan, at time 0, finds it at the start.
 * Before each later one it turns as that scan's leg says, and then moves straight on for one interval.
 *
 * @param interval the seconds between scans
 */
public record Course(Vec2 start, double heading, double interval, List<Leg> legs) {
    /** Some scans at one speed, with a left turn of this many radians at each. */
    public record Leg(int scans, double speed, double turn) {}

    public Course {
        legs = List.copyOf(legs);
    }

    public long scans() {
        return legs.stream().mapToLong(Leg::scans).sum();
    }

    Truth first(Shape shape, Vec2 semiAxes) {
        Leg leg = legs.get(0);
        Vec2 velocity = new Vec2(leg.speed(), 0).rotated(heading);
        Vec2 acceleration = velocity.minus(velocity.rotated(-leg.turn())).times(1 / interval);
        return new Truth(0, new Body(shape, start, heading, semiAxes), velocity, acceleration, leg.turn() / interval);
    }

    Truth after(Truth before, int scan, Leg leg) {
        Body body = before.body();
        double turned = body.orientation() + leg.turn();
        Vec2 velocity = new Vec2(leg.speed(), 0).rotated(turned);
        return new Truth(
                scan * interval,
                new Body(body.shape(), body.centre().plus(velocity.times(interval)), turned, body.semiAxes()),
                velocity,
                velocity.minus(before.velocity()).times(1 / interval),
                leg.turn() / interval);
    }
}
