package dev.ambit.tracking.trajectory;

import dev.ambit.math.Vec2;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One object's path, with one size and kind.
 *
 * @param length whole, and at least the width
 * @param continues whether the path was too long to hold at once, so that another piece with this id follows
 * @param states in the order of time; at least one
 */
public record Trajectory(
        long id, @Nullable String kind, double length, double width, boolean continues, List<State> states) {
    /**
     * The object at one time.
     *
     * @param orientation of its length, in (−π, π], with its front the way that it mostly goes
     */
    public record State(double time, Vec2 position, Vec2 velocity, double orientation) {}

    public Trajectory {
        states = List.copyOf(states);
    }
}
