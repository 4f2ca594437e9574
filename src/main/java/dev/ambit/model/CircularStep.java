package dev.ambit.model;

import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;

/** One step along a circle at constant speed, for the state (x, y, vx, vy, ω). */
final class CircularStep {
    /** Below this angle the closed forms cancel, and their series are exact to rounding. */
    private static final double SMALL_ANGLE = 1e-2;

    private final Vector state;
    private final double dt;
    private final double cos;
    private final double sin;

    /** sin θ / θ and (1 − cos θ) / θ for θ = ω dt: the shares of the step that go ahead and to the left. */
    private final Vec2 chord;

    /** The derivative of the chord by θ. */
    private final Vec2 chordSlope;

    CircularStep(Vector state, double dt) {
        this.state = state;
        this.dt = dt;
        double angle = state.get(4) * dt;
        cos = Math.cos(angle);
        sin = Math.sin(angle);
        if (Math.abs(angle) < SMALL_ANGLE) {
            double square = angle * angle;
            chord = new Vec2(1 - square / 6 * (1 - square / 20), angle / 2 * (1 - square / 12 * (1 - square / 30)));
            chordSlope = new Vec2(-angle / 3 * (1 - square / 10), 0.5 - square / 8 * (1 - square / 18));
        } else {
            chord = new Vec2(sin / angle, (1 - cos) / angle);
            chordSlope = new Vec2((cos - chord.x()) / angle, (sin - chord.y()) / angle);
        }
    }

    private Vec2 velocity() {
        return new Vec2(state.get(2), state.get(3));
    }

    Vector advanced() {
        Vec2 step = velocity().rotated(chord.x(), chord.y()).times(dt);
        Vec2 turned = velocity().rotated(cos, sin);
        return Vector.of(state.get(0) + step.x(), state.get(1) + step.y(), turned.x(), turned.y(), state.get(4));
    }

    double[][] jacobian() {
        Vec2 step = chord.times(dt);
        Vec2 stepByRate = velocity().rotated(chordSlope.x(), chordSlope.y()).times(dt * dt);
        Vec2 turned = velocity().rotated(cos, sin);
        return new double[][] {
            {1, 0, step.x(), -step.y(), stepByRate.x()},
            {0, 1, step.y(), step.x(), stepByRate.y()},
            {0, 0, cos, -sin, -dt * turned.y()},
            {0, 0, sin, cos, dt * turned.x()},
            {0, 0, 0, 0, 1}
        };
    }
}
