package dev.ambit.model.sensor;

/** What one number of a detection is. Lengths are in metres and angles in radians. */
public enum PointField {
    X,
    Y,
    Z,
    RANGE,
    /** Counter-clockwise from the sensor's x axis. */
    BEARING,
    /** Upwards from the sensor's plane. */
    ELEVATION,
    /** The speed along the ray, positive away from the sensor. */
    DOPPLER,
    /** Seconds after the batch's time. */
    TIME,
    SKIP
}
