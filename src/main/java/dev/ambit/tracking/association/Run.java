package dev.ambit.tracking.association;

import dev.ambit.filter.Spread;
import dev.ambit.math.Vec2;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import java.util.Comparator;
import java.util.List;

/**
 * A stretch of steady motion at {@code minSpeed} or more. A speed alone proves little: as the view of a wall or a bush
 * changes, its estimate wanders. So the detections themselves must have gone where the velocity says.
 *
 * @param node the one sensor whose detections count, since each sees another side of the object
 * @param since the time of its first scan
 * @param from the mean of the detections then
 * @param scans how many it has lasted after that one
 * @param unseen in how many scans since the last of those only other sensors had detections
 * @param convincing whether it is long enough to show that the object moves
 */
public record Run(int node, double since, Vec2 from, int scans, int unseen, boolean convincing) {
    private static final int FEWEST_SCANS = 5;

    /** How far the detections may be from where the velocity puts them, as a share of the distance. */
    private static final double STEADY = 0.3;

    /** @param own a track's detections, of which there must be some */
    static Run starting(Scan own) {
        Observation fullest = own.observations().stream()
                .max(Comparator.comparingInt(seen -> seen.detections().size()))
                .orElseThrow();
        return new Run(fullest.node(), own.time(), Spread.of(List.of(fullest)).mean(), 0, 0, false);
    }

    /**
     * @param size the longer semi-axis of a typical object
     * @param patience for how many scans to wait for its sensor
     */
    Run after(Scan own, Vec2 velocity, double minSpeed, double size, int patience) {
        List<Observation> counted =
                own.observations().stream().filter(seen -> seen.node() == node).toList();
        if (counted.isEmpty()) {
            return unseen < patience ? new Run(node, since, from, scans, unseen + 1, convincing) : starting(own);
        }
        Spread seen = Spread.of(counted);
        double elapsed = own.time() - since;
        Vec2 travelled = seen.mean().minus(from);
        Vec2 expected = velocity.times(elapsed);
        double jitter = 2 * Math.sqrt((size * size / 3 + seen.noise().trace()) / seen.count());
        if (velocity.length() < minSpeed || travelled.minus(expected).length() > STEADY * expected.length() + jitter) {
            return starting(own);
        }
        // Far enough that a part of the same thing, seen by turns, would not explain it.
        double far = Math.max(
                minSpeed * elapsed, 2 * jitter + 2 * Math.sqrt(seen.scatter().trace()));
        return new Run(node, since, from, scans + 1, 0, scans + 1 >= FEWEST_SCANS && travelled.length() > far);
    }
}
