package dev.ambit.model;

import dev.ambit.math.Vec2;
import java.util.List;

/**
 * Where and what a tracker of many objects looks for. Polygons are lists of corners in the world frame.
 *
 * @param area detections outside it are dropped; empty for everywhere
 * @param masks detections inside any of them are dropped
 * @param minSpeed a track is published only once it has moved at this speed
 * @param maxTracks past it, tentative tracks are dropped first
 * @param maxCoast a track that sensors should see, but do not, ends after this many seconds and at least five scans
 */
public record Surveillance(List<Vec2> area, List<List<Vec2>> masks, double minSpeed, int maxTracks, double maxCoast) {
    public static final Surveillance DEFAULT = new Surveillance(List.of(), List.of(), 0, 2000, 1.5);

    public Surveillance {
        area = List.copyOf(area);
        masks = masks.stream().map(List::copyOf).toList();
    }
}
