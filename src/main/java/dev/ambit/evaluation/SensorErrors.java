package dev.ambit.evaluation;

import dev.ambit.math.Vec2;
import dev.ambit.tracking.alignment.Misalignment;
import org.hipparchus.random.RandomGenerator;

/**
 * How well sensors' poses and clocks are known, as standard deviations. Each sensor draws its own errors for a run and
 * keeps them, and no filter is told of them.
 *
 * @param position in metres, along each axis
 * @param heading in radians
 * @param clock in seconds
 */
public record SensorErrors(double position, double heading, double clock) {
    public static final SensorErrors NONE = new SensorErrors(0, 0, 0);

    Misalignment draw(RandomGenerator random) {
        return equals(NONE)
                ? Misalignment.NONE
                : new Misalignment(
                        new Vec2(random.nextGaussian(), random.nextGaussian()).times(position),
                        heading * random.nextGaussian(),
                        clock * random.nextGaussian());
    }
}
