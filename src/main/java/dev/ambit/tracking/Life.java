package dev.ambit.tracking;

import dev.ambit.math.Vec2;
import dev.ambit.tracking.evidence.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * How a track has fared.
 *
 * @param born the time of its first scan
 * @param origin where it was then
 * @param points how many detections it took in the latest scan
 * @param evidence for one of many objects; the one object of a tracker needs none
 */
public record Life(
        double born, Vec2 origin, int points, @Nullable Evidence evidence) {
    public Life after(int points, @Nullable Evidence evidence) {
        return new Life(born, origin, points, evidence);
    }
}
