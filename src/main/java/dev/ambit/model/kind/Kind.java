package dev.ambit.model.kind;

import dev.ambit.math.Vec2;
import dev.ambit.model.StartHints;
import org.jspecify.annotations.Nullable;

/**
 * A kind of object.
 *
 * @param height of its top above the ground, if that is known
 * @param acceleration the intensity of its white acceleration, in m²/s³
 * @param share how common it is, relative to the other kinds
 */
public record Kind(
        String name,
        Dimension length,
        Dimension width,
        @Nullable Dimension height,
        double maxSpeed,
        double acceleration,
        double share) {

    /** A kind that says no more can change its speed by about this share of the greatest in a second. */
    private static final double AGILITY = 0.1;

    public static double defaultAcceleration(double maxSpeed) {
        return Math.pow(AGILITY * maxSpeed, 2);
    }

    /** What a filter is to believe of such an object before it has seen it. */
    public StartHints hints() {
        return new StartHints(
                new Vec2(length.mean(), width.mean()).times(0.5),
                new Vec2(Math.pow(length.deviation() / 2, 2), Math.pow(width.deviation() / 2, 2)),
                maxSpeed);
    }
}
