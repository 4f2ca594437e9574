package dev.ambit.evaluation.street;

import dev.ambit.evaluation.scene.TrueObject;
import dev.ambit.math.Vec2;

/**
 * The truth about one road user in one frame.
 *
 * @param kind named as in the preset of road kinds
 * @param bottom the world's z of the ground under its centre
 * @param top the world's z of its top, above its centre
 * @param points how many returns it gave, to all lidars together
 */
public record StreetObject(
        String id,
        String kind,
        Vec2 centre,
        double orientation,
        double length,
        double width,
        double bottom,
        double top,
        Vec2 velocity,
        int points) {

    /** For scoring, where it counts as detected if it has so many points. */
    public TrueObject toTrueObject(double time, int leastPoints) {
        return new TrueObject(
                time, id, centre, orientation, new Vec2(length / 2, width / 2), kind, points >= leastPoints);
    }
}
