package dev.ambit.tracking;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Detections;
import dev.ambit.model.Frame;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.sensor.Cleaned;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Brings a batch from its sensor's frame into the world's. */
final class Frames {
    private Frames() {}

    static Observation toWorld(Batch batch, int index, Node node, @Nullable GeodeticOrigin origin) {
        Sym2 noise = Objects.requireNonNullElse(batch.noise(), node.noise());
        double heading = Objects.requireNonNullElse(batch.heading(), node.heading());
        Vec2 position = batch.position() != null ? batch.position() : node.position();
        // A sensor that reports in its own frame and has no pose defines the world's.
        Vec2 sensor = Objects.requireNonNullElse(position, Vec2.ZERO);
        Points points = batch.detections();
        Cleaned cleaned = batch.cleaned();
        Detections detections = cleaned != null
                ? withNoise(points, noise, node.frame(), sensor, heading).withMarks(cleaned.marks())
                : switch (node.frame()) {
                    case WORLD -> Detections.of(points, noise);
                    case SENSOR -> fromSensor(points, noise, sensor, heading);
                    case POLAR -> fromPolar(points, noise, sensor, heading);
                    case GEODETIC -> Detections.of(points.map(Objects.requireNonNull(origin)::toWorld), noise);
                };
        return new Observation(
                index,
                detections,
                node.frame().isOwn() ? sensor : position,
                heading,
                node.returns(),
                cleaned == null ? null : cleaned.sight(),
                cleaned != null && cleaned.counts().background() > 0,
                null);
    }

    /** For points that are in the world's frame already, while their noise is in the node's. */
    private static Detections withNoise(Points points, Sym2 noise, Frame frame, Vec2 sensor, double heading) {
        if (frame != Frame.POLAR) {
            return Detections.of(points, frame == Frame.SENSOR ? noise.rotated(heading) : noise);
        }
        Points polar = points.map(point ->
                new Vec2(point.minus(sensor).length(), point.minus(sensor).angle()));
        return new Detections(points, fromPolar(polar, noise, sensor, 0).covariances());
    }

    private static Detections fromSensor(Points points, Sym2 noise, Vec2 sensor, double heading) {
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        return Detections.of(points.map(point -> sensor.plus(point.rotated(cos, sin))), noise.rotated(cos, sin));
    }

    /**
     * The multiplicative unbiased conversion. A bearing error e of variance s shortens the mean ray by E cos e =
     * exp(−s/2), so the range is stretched by as much. The covariance is the converted point's, along and across the
     * ray; expm1 keeps its digits at long range, where r² is large and s small.
     */
    private static Detections fromPolar(Points points, Sym2 noise, Vec2 sensor, double heading) {
        double s = noise.yy();
        double stretch = Math.exp(s / 2);
        double sinSquared = -Math.expm1(-2 * s) / 2;
        double curvature = Math.max(0, Math.expm1(s) - sinSquared);
        Points world = points.map(point -> sensor.plus(new Vec2(stretch * point.x(), 0).rotated(heading + point.y())));
        return Detections.of(world, i -> {
            double range = points.x(i);
            var alongRay = new Sym2(
                    range * range * curvature + noise.xx() * (1 - sinSquared),
                    range * noise.xy() * (1 - 2 * sinSquared),
                    (range * range + noise.xx()) * sinSquared);
            return alongRay.rotated(heading + points.y(i));
        });
    }
}
