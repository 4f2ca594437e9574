package dev.ambit.tracking.alignment;

import dev.ambit.math.Vec2;
import java.util.List;

/**
 * A landmark of the second sensor, and those of the first that it may be.
 *
 * @param place the landmark's
 * @param velocity the landmark's; zero if it hardly moves
 * @param size how far it must move for its errors to be new ones
 * @param logChance the log of the density with which an unrelated landmark would lie just there
 * @param candidates for each, two gaps at right angles for an object, or one for a wall
 */
public record Match(double time, Vec2 place, Vec2 velocity, double size, double logChance, List<List<Gap>> candidates) {
    public Match {
        candidates = candidates.stream().map(List::copyOf).toList();
    }

    boolean isWall() {
        return candidates.get(0).size() == 1;
    }

    boolean stands() {
        return velocity.equals(Vec2.ZERO);
    }

    /** Whether it is much the same sight of the same thing. */
    boolean repeats(Match other) {
        return isWall() == other.isWall()
                && place.minus(other.place).length() < size
                && (stands() || other.stands() || velocity.dot(other.velocity) > 0);
    }
}
