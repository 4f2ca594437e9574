package dev.ambit.evaluation;

import dev.ambit.math.Vec2;
import dev.ambit.tracking.alignment.Misalignment;
import java.util.List;
import org.hipparchus.random.RandomGenerator;

/**
 * How well sensors' poses and clocks are known, as standard deviations. Each sensor draws its own errors for a run and
 * keeps them, and no filter is told of them.
 *
 * @param position in metres, along each axis
 * @param heading in radians
 * @param clock in seconds
 * @param exact the ids of the sensors that have no errors
 */
public record SensorErrors(double position, double heading, double clock, List<String> exact) {
    public static final SensorErrors NONE = new SensorErrors(0, 0, 0);

    public SensorErrors {
        exact = List.copyOf(exact);
    }

    /** Of every sensor. */
    public SensorErrors(double position, double heading, double clock) {
        this(position, heading, clock, List.of());
    }

    /** An exact sensor takes its turn at the random numbers too, so that the others' errors stay the same. */
    Misalignment draw(String node, RandomGenerator random) {
        var drawn = new Misalignment(
                new Vec2(random.nextGaussian(), random.nextGaussian()).times(position),
                heading * random.nextGaussian(),
                clock * random.nextGaussian());
        return position + heading + clock == 0 || exact.contains(node) ? Misalignment.NONE : drawn;
    }
}
