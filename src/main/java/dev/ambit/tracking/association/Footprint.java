package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;

/**
 * The box round the detections that an outline last gave. A filter's box also holds the hidden part of the object,
 * which is a guess and gives few detections, so the footprint tells far better where the next ones will be.
 *
 * @param axis the direction of the first semi-axis, as a unit vector
 */
public record Footprint(double time, Vec2 centre, Vec2 axis, Vec2 semiAxes) {
    /** Fewer detections than this fall somewhere else on the object each time. */
    static final int FEWEST = 6;

    private static final int DIRECTIONS = 6;

    static Footprint of(Cloud cloud, int[] set, double time) {
        Box box = tightest(cloud, set);
        return new Footprint(time, box.centre(), box.axis(), box.semiAxes());
    }

    /** Of a few directions, since the principal axis of a corner is its diagonal. */
    static Box tightest(Cloud cloud, int[] set) {
        double principal = Moments.of(cloud, set).scatter().principalAngle();
        Box best = Box.around(cloud, set, Box.direction(principal));
        for (int k = 1; k < DIRECTIONS; k++) {
            Box box = Box.around(cloud, set, Box.direction(principal + Math.PI / 2 * k / DIRECTIONS));
            best = area(box) < area(best) ? box : best;
        }
        return best;
    }

    private static double area(Box box) {
        return box.semiAxes().x() * box.semiAxes().y();
    }
}
