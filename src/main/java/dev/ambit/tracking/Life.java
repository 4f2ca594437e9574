package dev.ambit.tracking;

import dev.ambit.tracking.association.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * How a track has fared.
 *
 * @param born the time of its first scan
 * @param points how many detections it took in the latest scan
 * @param evidence for one of many objects; the one object of a tracker needs none
 */
public record Life(double born, int points, @Nullable Evidence evidence) {
    public Life(double born, int points) {
        this(born, points, null);
    }
}
