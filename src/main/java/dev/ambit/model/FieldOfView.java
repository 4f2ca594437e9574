package dev.ambit.model;

import dev.ambit.math.Angles;
import dev.ambit.math.Vec2;

/** A sector centred on the sensor's heading: {@code width} is the whole angle, and {@code range} may be infinite. */
public record FieldOfView(double range, double width) {
    public boolean covers(Vec2 sensor, double heading, Vec2 point) {
        Vec2 ray = point.minus(sensor);
        return ray.length() <= range
                && (width >= 2 * Math.PI || Math.abs(Angles.wrap(ray.angle() - heading)) <= width / 2);
    }
}
