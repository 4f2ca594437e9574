package dev.ambit.testing;

import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.Points;
import java.util.Random;

/** A rigid ellipse at one instant, from which a test draws detections. */
public record MovingBody(Vec2 centre, double orientation, Vec2 semiAxes) {
    /** Sources spread evenly over the area, plus isotropic noise of this variance. */
    public Points detections(int count, double noise, Random random) {
        return Points.generate(count, i -> {
            Vec2 unit = new Vec2(Math.sqrt(random.nextDouble()), 0).rotated(2 * Math.PI * random.nextDouble());
            Vec2 source = new Vec2(unit.x() * semiAxes.x(), unit.y() * semiAxes.y()).rotated(orientation);
            return centre.plus(source)
                    .plus(new Vec2(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(noise)));
        });
    }

    public double distanceTo(Estimate estimate) {
        return new VehicleTrial.Sample(new Recording.Box(0, "", centre, orientation, semiAxes, ""), estimate).error();
    }
}
