package dev.ambit.model;

import dev.ambit.math.Vector;

/** How the kinematic state evolves, (4). The state starts with x, y and, where it has them, vx, vy. */
public enum MotionModel {
    STATIONARY(2),
    CONSTANT_VELOCITY(4),
    /** Adds ax, ay. */
    CONSTANT_ACCELERATION(6),
    /** Adds the turn rate. */
    COORDINATED_TURN(5);

    private final int dimension;

    MotionModel(int dimension) {
        this.dimension = dimension;
    }

    public int dimension() {
        return dimension;
    }

    public Vector advance(Vector state, double dt) {
        if (this == COORDINATED_TURN) {
            return new CircularStep(state, dt).advanced();
        }
        double[] next = state.toArray();
        for (int i = 0; i + 2 < dimension; i++) {
            next[i] += dt * state.get(i + 2) + (i + 4 < dimension ? dt * dt / 2 * state.get(i + 4) : 0);
        }
        return Vector.of(next);
    }

    /** F: the Jacobian of {@link #advance} at a state. */
    public double[][] transition(Vector state, double dt) {
        if (this == COORDINATED_TURN) {
            return new CircularStep(state, dt).jacobian();
        }
        double[][] f = new double[dimension][];
        for (int i = 0; i < dimension; i++) {
            f[i] = new double[dimension];
            f[i][i] = 1;
            if (i + 2 < dimension) {
                f[i][i + 2] = dt;
            }
            if (i + 4 < dimension) {
                f[i][i + 4] = dt * dt / 2;
            }
        }
        return f;
    }
}
