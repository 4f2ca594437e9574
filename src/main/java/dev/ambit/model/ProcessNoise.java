package dev.ambit.model;

import dev.ambit.math.Symmetric;
import org.jspecify.annotations.Nullable;

/**
 * How fast knowledge of an object fades.
 *
 * @param interval {@code kinematics} and {@code extent} are added once in this many seconds, in proportion
 * @param kinematics C_w of the kinematics; without it, {@code acceleration} and {@code turnRate} apply
 * @param acceleration the intensity of white acceleration in m²/s³; of white jerk under constant acceleration
 * @param turnRate the growth of the turn rate's variance in rad²/s³, under a coordinated turn
 * @param extent C_w of the extent
 */
public record ProcessNoise(
        double interval, @Nullable Symmetric kinematics, double acceleration, double turnRate, Symmetric extent) {
    public static final ProcessNoise DEFAULT = new ProcessNoise(1, null, 2, 0.01, Symmetric.diagonal(0.05, 1e-4, 1e-4));

    public static ProcessNoise perInterval(double interval, Symmetric kinematics, Symmetric extent) {
        return new ProcessNoise(interval, kinematics, DEFAULT.acceleration, DEFAULT.turnRate, extent);
    }

    public static ProcessNoise whiteAcceleration(double acceleration, Symmetric extent) {
        return new ProcessNoise(1, null, acceleration, DEFAULT.turnRate, extent);
    }
}
