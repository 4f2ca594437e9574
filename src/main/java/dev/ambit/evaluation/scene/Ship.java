package dev.ambit.evaluation.scene;

import dev.ambit.math.Vec2;
import org.hipparchus.random.RandomGenerator;

/** A ship that crosses a round basin at a steady speed, on a gentle curve. */
record Ship(String id, Vec2 centre, double heading, double speed, double turnRate, Vec2 semiAxes) {
    /** From 40 to 200 m long, at 8 to 18 knots, and bound roughly for the middle. */
    static Ship entering(String id, double radius, RandomGenerator random) {
        double bearing = between(-Math.PI, Math.PI, random);
        double halfLength = 20 * Math.pow(5, random.nextDouble());
        return new Ship(
                id,
                new Vec2(radius, 0).rotated(bearing),
                bearing + Math.PI + between(-0.5, 0.5, random),
                between(4, 9, random),
                between(-0.002, 0.002, random),
                new Vec2(halfLength, halfLength / between(4, 6, random)));
    }

    Ship after(double dt) {
        Vec2 step = new Vec2(speed * dt, 0).rotated(heading + turnRate * dt / 2);
        return new Ship(id, centre.plus(step), heading + turnRate * dt, speed, turnRate, semiAxes);
    }

    /** A point drawn evenly from its ellipse. */
    Vec2 source(RandomGenerator random) {
        Vec2 unit = new Vec2(Math.sqrt(random.nextDouble()), 0).rotated(between(-Math.PI, Math.PI, random));
        return centre.plus(new Vec2(unit.x() * semiAxes.x(), unit.y() * semiAxes.y()).rotated(heading));
    }

    private static double between(double low, double high, RandomGenerator random) {
        return low + (high - low) * random.nextDouble();
    }
}
