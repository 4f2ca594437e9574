package dev.ambit.model;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.sensor.Calibration;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.model.sensor.SensorType;
import org.jspecify.annotations.Nullable;

/**
 * A member of the sensor network.
 *
 * @param noise the covariance of a detection in the node's frame: of range and bearing where that is polar
 * @param position in the world frame, whatever frame the detections use
 */
public record Node(
        String id,
        Role role,
        Sym2 noise,
        @Nullable Vec2 position,
        double heading,
        Frame frame,
        Returns returns,
        @Nullable FieldOfView fieldOfView,
        Sensor sensor,
        Calibration calibration) {
    public static final Sym2 DEFAULT_NOISE = Sym2.isotropic(0.1);
    public static final Sym2 DEFAULT_POLAR_NOISE = Sym2.diagonal(0.1, 1e-4);

    /** Whether a node makes detections or only passes messages on. */
    public enum Role {
        SENSOR,
        COMMUNICATION
    }

    /** With clean points in the plane. */
    public Node(
            String id,
            Role role,
            Sym2 noise,
            @Nullable Vec2 position,
            double heading,
            Frame frame,
            Returns returns,
            @Nullable FieldOfView fieldOfView) {
        this(id, role, noise, position, heading, frame, returns, fieldOfView, Sensor.PLAIN, Calibration.NONE);
    }

    /** A sensor that sends raw returns in its own frame, with the defaults of its type. */
    public static Node raw(String id, SensorType type) {
        return new Node(
                id,
                Role.SENSOR,
                type.defaultNoise(),
                null,
                0,
                Frame.SENSOR,
                type.defaultReturns(),
                null,
                Sensor.of(type),
                Calibration.NONE);
    }

    public static Node sensor(String id, Sym2 noise) {
        return new Node(id, Role.SENSOR, noise, null, 0, Frame.WORLD, Returns.SURFACE, null);
    }

    public static Node communication(String id) {
        return new Node(id, Role.COMMUNICATION, DEFAULT_NOISE, null, 0, Frame.WORLD, Returns.SURFACE, null);
    }

    public boolean isSensor() {
        return role == Role.SENSOR;
    }

    public Node withPose(Vec2 position, double heading) {
        return new Node(id, role, noise, position, heading, frame, returns, fieldOfView, sensor, calibration);
    }

    public Node withSensor(Sensor sensor) {
        return new Node(id, role, noise, position, heading, frame, returns, fieldOfView, sensor, calibration);
    }

    public Node withCalibration(Calibration calibration) {
        return new Node(id, role, noise, position, heading, frame, returns, fieldOfView, sensor, calibration);
    }

    public Node withFrame(Frame frame) {
        return new Node(id, role, noise, position, heading, frame, returns, fieldOfView, sensor, calibration);
    }

    public Node withReturns(Returns returns) {
        return new Node(id, role, noise, position, heading, frame, returns, fieldOfView, sensor, calibration);
    }

    public Node withFieldOfView(FieldOfView fieldOfView) {
        return new Node(id, role, noise, position, heading, frame, returns, fieldOfView, sensor, calibration);
    }
}
