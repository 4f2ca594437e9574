package dev.ambit.tracking;

import dev.ambit.filter.Spread;
import dev.ambit.math.Vec2;

/**
 * A stretch of steady motion at {@code minSpeed} or more. A speed alone proves little: as the view of a wall or a bush
 * changes, its estimate wanders. So the detections themselves must have gone where the velocity says.
 *
 * @param since the time of its first scan
 * @param from the mean of the detections then
 * @param scans how many it has lasted after that one
 * @param convincing whether it is long enough to show that the object moves
 */
public record Run(double since, Vec2 from, int scans, boolean convincing) {
    private static final int FEWEST_SCANS = 5;

    /** How far the detections may be from where the velocity puts them, as a share of the distance. */
    private static final double STEADY = 0.3;

    static Run starting(double time, Spread seen) {
        return new Run(time, seen.mean(), 0, false);
    }

    /** @param size the longer semi-axis of a typical object */
    Run after(double time, Spread seen, Vec2 velocity, double minSpeed, double size) {
        Vec2 travelled = seen.mean().minus(from);
        Vec2 expected = velocity.times(time - since);
        double jitter = 2 * Math.sqrt((size * size / 3 + seen.noise().trace()) / seen.count());
        if (velocity.length() < minSpeed || travelled.minus(expected).length() > STEADY * expected.length() + jitter) {
            return starting(time, seen);
        }
        // Far enough that a part of the same thing, seen by turns, would not explain it.
        double far = Math.max(
                minSpeed * (time - since),
                2 * jitter + 2 * Math.sqrt(seen.scatter().trace()));
        return new Run(since, from, scans + 1, scans + 1 >= FEWEST_SCANS && travelled.length() > far);
    }
}
